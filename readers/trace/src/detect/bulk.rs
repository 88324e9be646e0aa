//! The part of a recording that is traffic, without the chatter of lines as the power comes and goes.

use crate::capture::{Change, Levels};

/// So many rises at an even pace are a word, and not chatter.
const BURST: usize = 8;

/// Where the first word of a `clock` begins and its last ends, if it has an even pace.
pub fn words(changes: &[Change], clock: Levels) -> Option<[usize; 2]> {
    let rises: Vec<usize> = (1..changes.len())
        .filter(|&at| !changes[at - 1].levels & changes[at].levels & clock != 0)
        .collect();
    let period = |pair: &[usize]| changes[pair[1]].time - changes[pair[0]].time;
    let mut periods: Vec<u64> = rises.windows(2).map(period).collect();
    periods.sort_unstable();
    let usual = *periods.get(periods.len() / 2)?;
    let is_word = |burst: &&[usize]| {
        burst.windows(2).all(|pair| (usual / 2..=2 * usual).contains(&period(pair)))
    };
    let mut words = rises.windows(BURST).filter(is_word);
    let first = words.next()?;
    Some([first[0], words.next_back().unwrap_or(first)[BURST - 1]])
}

/// The changes from just before the first word to just after the last; all, if there are no words.
pub fn of(changes: &[Change], clock: Levels) -> &[Change] {
    let Some([first, last]) = words(changes, clock) else { return changes };
    // A select and a start condition come a few changes before the clock, and end a few after it.
    let (start, end) = (first.saturating_sub(4), last + 6);
    // A few changes more are no chatter.
    let start = if start > BURST { start } else { 0 };
    let end = if end + BURST < changes.len() { end } else { changes.len() };
    &changes[start..end]
}
