//! Takes spikes off a serial bus: an analyser sees some that the chip's own input filter does not.

use super::{CLOCK, DATA};
use crate::{
    capture::{Change, Levels},
    sampling::Sampling,
};
use anyhow::Result;
use std::{collections::VecDeque, iter};

/// How many changes are held back to see a pulse among its neighbours.
const LOOK_AHEAD: usize = 16;

/// So many short pulses in a row are a faster clock, not noise.
const BURST: usize = 4;

/// The spike that inputs for fast-mode I²C must suppress.
const I2C_SPIKE_NS: u64 = 50;

/// How long the clock usually stays low and high.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pulses([u64; 2]);

impl Pulses {
    pub fn of(changes: &[Change]) -> Self {
        let edges =
            changes.windows(2).filter(|pair| (pair[0].levels ^ pair[1].levels) & CLOCK != 0);
        let edges: Vec<Change> = edges.map(|pair| pair[1]).collect();
        Self([0, CLOCK].map(|level| {
            let pulses = edges.windows(2).filter(|pair| pair[0].levels & CLOCK == level);
            let mut widths: Vec<u64> = pulses.map(|pair| pair[1].time - pair[0].time).collect();
            widths.sort_unstable();
            // The lower quartile, since pauses lengthen many pulses and spikes are few.
            widths.get(widths.len() / 4).copied().unwrap_or(0)
        }))
    }

    pub fn period(self) -> u64 {
        self.0[0] + self.0[1]
    }

    /// Whether pulses are so short that one may fall between two samples.
    pub fn may_be_missed(self, sampling: Sampling) -> bool {
        self.0.iter().any(|&width| width <= sampling.period_ns)
    }
}

#[derive(Clone, Debug)]
struct Line {
    mask: Levels,
    /// By level: the usual pulse, and the longest spike.
    usual: [u64; 2],
    spike: [u64; 2],
    /// Whether its last pulse was short, and yet kept.
    hurried: bool,
}

impl Line {
    fn new(mask: Levels, usual: [u64; 2], spike: u64) -> Self {
        let spike = usual.map(|usual| if usual >= 3 * spike { spike } else { usual / 4 });
        Self { mask, usual, spike, hurried: false }
    }

    fn level(&self, change: &Change) -> usize {
        usize::from(change.levels & self.mask != 0)
    }

    /// For how many changes a spike lasts, if the first of them begins one.
    fn spike_at_start(&mut self, changes: &VecDeque<Change>) -> Option<usize> {
        let mut from = 0;
        let mut next_pulse = || {
            let level = self.level(&changes[from]);
            let end = (from + 1..changes.len()).find(|&at| self.level(&changes[at]) != level)?;
            let width = changes[end].time - changes[from].time;
            from = end;
            let is_short = 2 * width < self.usual[level] && width <= 3 * self.spike[level];
            Some((end, is_short, width <= self.spike[level]))
        };
        let (end, is_short, is_spike) = next_pulse().unwrap_or_default();
        let is_spike = is_short
            && is_spike
            && !self.hurried
            && !(1..BURST).all(|_| next_pulse().is_some_and(|(_, is_short, _)| is_short));
        self.hurried = is_short && !is_spike;
        is_spike.then_some(end)
    }
}

#[derive(Clone, Debug, Default)]
pub struct GlitchFilter {
    lines: Vec<Line>,
    held: VecDeque<Change>,
    given: Option<Levels>,
    /// How many spikes were taken out.
    pub removed: u64,
}

impl GlitchFilter {
    pub fn for_i2c(pulses: Pulses, sampling: Sampling) -> Self {
        let spike = sampling.period_ns.max(I2C_SPIKE_NS);
        // Around a start or a stop, SDA may rightly move within a third of a clock.
        let data = Line::new(DATA, [pulses.period() / 3; 2], spike);
        Self { lines: vec![Line::new(CLOCK, pulses.0, spike), data], ..Self::default() }
    }

    pub fn for_spi(pulses: Pulses, sampling: Sampling) -> Self {
        Self { lines: vec![Line::new(CLOCK, pulses.0, sampling.period_ns)], ..Self::default() }
    }

    /// The changes without their spikes.
    pub fn over(
        mut self,
        changes: impl Iterator<Item = Result<Change>>,
    ) -> impl Iterator<Item = Result<Change>> {
        let mut changes = changes.fuse();
        iter::from_fn(move || {
            let given = changes.find_map(|change| change.map(|it| self.push(it)).transpose());
            given.or_else(|| self.pop().map(Ok))
        })
    }

    /// Takes a change, and gives an earlier one.
    pub fn push(&mut self, change: Change) -> Option<Change> {
        self.held.push_back(change);
        if self.held.len() > LOOK_AHEAD { self.pop() } else { None }
    }

    /// Gives the oldest change that is held.
    pub fn pop(&mut self) -> Option<Change> {
        let first = *self.held.front()?;
        let moved = self.given.map_or(0, |given| given ^ first.levels);
        for line in self.lines.iter_mut().filter(|line| moved & line.mask != 0) {
            if let Some(end) = line.spike_at_start(&self.held) {
                self.held.range_mut(..end).for_each(|change| change.levels ^= line.mask);
                self.removed += 1;
            }
        }
        let change = self.held.pop_front()?;
        self.given = change.recorded.then_some(change.levels);
        Some(change)
    }
}
