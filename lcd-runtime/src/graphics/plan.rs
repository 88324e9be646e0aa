//! Which bytes of a frame to send, so that an update takes the least time.

use super::{
    buffer::{Changes, Frames},
    gather::Area,
    map::DotMap,
};
use crate::facts::Module;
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
    let odd = map.odd();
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
    let may_widen = DotMap::<M>::CONTINUES && DotMap::<M>::WRAPS_TO_START && run.column <= bridge;
    let limit = if may_widen { map.len() } else { start + run.room };
    let mut end = first + 1;
    // Looking from the far side of each gap passes a changed frame in strides.
    if odd == 0 {
        end = frames.changes.stride(end, limit, bridge + 1, &frames.wanted);
    }
    while let Some(last) = (end..limit.min(((end + odd) & !odd) + bridge + 1)).rfind(is_dirty) {
        end = last + 1;
    }
    if end > start + run.room {
        start -= run.column;
    }
    Some(start..(end + odd) & !odd)
}

/// Takes `first` together with the spans that follow closely below it. Returns where the last one
/// ends, and the area around them all if one window on it is quicker than a seek for each.
pub(crate) fn group<M: Module, const N: usize>(
    map: DotMap<M>,
    frames: &Frames<N, impl Changes<N>>,
    first: Range<usize>,
    bridge: usize,
) -> (usize, Option<Area>) {
    let (columns, seek) = (usize::from(map.columns().max(1)), bridge + 1);
    let (top, mut end, mut apart) = (first.start / columns, first.end, 0usize);
    let (mut left, mut right, mut bottom, mut next) = (columns, 0, top, Some(first));
    while let Some(span) = next {
        let (row, last_row) = (span.start / columns, (span.end - 1) / columns);
        let (own_left, own_right) = match row == last_row {
            true => (span.start % columns, span.end - row * columns),
            false => (0, columns),
        };
        let wider = (left.min(own_left), right.max(own_right));
        if row.saturating_sub(bottom + 1) * (wider.1 - wider.0) > seek {
            break;
        }
        ((left, right), bottom, end) = (wider, last_row, span.end);
        apart = apart.saturating_add(span.len() + seek);
        next = next_span(map, frames, end, bridge);
    }
    let (width, height) = (right - left, bottom + 1 - top);
    let is_quicker = width * height + seek < apart;
    let [column, row, width, height] = [left, top, width, height].map(|count| count as u16);
    (end, is_quicker.then_some(Area { column, row, width, height }))
}
