//! Where one picture ends and the next begins.

use lcd_sim::{Access, Transfer};
use std::collections::HashSet;

/// A picture that stands for this long was meant to be seen.
const PAUSE_NS: u64 = 20_000_000;

/// A frame ends at a pause, at a clear, or where writing comes back to where some of it began.
#[derive(Debug, Default)]
pub struct Frames {
    /// The number of the latest frame, from 1. The first begins with the first write to memory.
    pub count: u64,
    last_write: u64,
    /// The chip and place at which each run of writes in this frame began.
    runs: HashSet<(u8, u32)>,
    /// Whether an instruction has come since the last write to memory.
    has_moved: bool,
    /// The bytes in the run under way, and in the longest that has ended.
    run: u64,
    pub longest_run: u64,
}

impl Frames {
    /// Whether the latest frame has ended with a pause by now.
    pub fn has_paused(&self, time: u64) -> bool {
        self.count > 0 && time.saturating_sub(self.last_write) >= PAUSE_NS
    }

    /// Takes a transfer, with its place if it wrote to memory.
    pub fn take(&mut self, transfer: &Transfer, place: Option<u32>, clears: bool) {
        if transfer.access != Access::Write {
            return;
        }
        let place = place.map(|place| (transfer.chip, place));
        // A run that overshoots into another is no new picture, unless it is the only one.
        let may_return = self.has_moved || self.runs.len() == 1;
        let returns =
            place.is_some_and(|place| self.count == 0 || may_return && self.runs.contains(&place));
        if returns || clears && !self.runs.is_empty() || self.has_paused(transfer.time_ns) {
            self.count += 1;
            self.runs.clear();
        }
        self.runs.extend(place.filter(|_| self.has_moved || self.runs.is_empty()));
        self.longest_run = self.longest_run.max(if place.is_none() { self.run } else { 0 });
        self.run = if place.is_some() { self.run + 1 } else { 0 };
        (self.last_write, self.has_moved) = (transfer.time_ns, place.is_none());
    }
}
