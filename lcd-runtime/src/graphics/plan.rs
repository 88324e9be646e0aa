//! Which bytes of a frame to send, so that an update takes the least time.

use super::{
    buffer::{Changes, Frames},
    map::DotMap,
};
use crate::facts::{Controller, Module};
use core::ops::Range;

/// The next span to send from `from` on. It goes through up to `bridge` unchanged bytes in a row,
/// where that is quicker than a seek.
#[inline]
pub(crate) fn next_span<M: Module, const N: usize>(
    map: DotMap<M>,
    frames: &Frames<N, impl Changes<N>>,
    mut from: usize,
    bridge: usize,
) -> Option<Range<usize>> {
    let is_dirty = |offset: &usize| frames.changes.includes(*offset, &frames.wanted);
    let odd = usize::from(M::Controller::MEMORY.words);
    let first = loop {
        from = frames.changes.skip(from, &frames.wanted);
        if from >= map.len() {
            return None;
        }
        // As far as the next place to skip from.
        let end = ((from | 3) + 1).min(map.len());
        match (from..end).find(is_dirty) {
            Some(first) => break first,
            None => from = end,
        }
    };
    let mut start = first & !odd;
    let run = map.run_at(start);
    // From the first column, a window goes on in the next page.
    let may_widen = DotMap::<M>::CONTINUES && DotMap::<M>::PAGED && run.column <= bridge;
    let limit = if may_widen { map.len() } else { start + run.room };
    let mut end = first + 1;
    // Looking from the far side of each gap passes a changed frame in strides.
    while let Some(last) = (end..limit.min(((end + odd) & !odd) + bridge + 1)).rfind(is_dirty) {
        end = last + 1;
    }
    if end > start + run.room {
        start -= run.column;
    }
    Some(start..(end + odd) & !odd)
}
