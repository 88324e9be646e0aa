//! The changes that follow a dump's definitions.

use super::{header::WIDEST_VECTOR, words::Words};
use crate::capture::{
    channel::{Change, Levels, Probes, Tap, level},
    time::{FS_PER_NS, nanoseconds},
};
use anyhow::{Result, bail, ensure};
use std::mem;

pub struct Body<'a> {
    words: Words<'a>,
    probes: &'a Probes,
    wired: Wired<'a>,
    tick_fs: u64,
    ticks: u64,
    levels: Levels,
    moved: bool,
    /// Between `$dumpoff` and `$dumpon`.
    paused: bool,
    gap_due: bool,
    /// The last digits of a vector, while its identifier is read.
    digits: Vec<u8>,
}

/// The identifiers of the probed variables, each with its taps.
pub struct Wired<'a>(pub Vec<(&'a [u8], Vec<Tap>)>);

impl Wired<'_> {
    fn taps(&self, id: &[u8]) -> Option<&[Tap]> {
        // Identifiers are mostly a byte long, too short for `==` and its call of memcmp.
        let same = |other: &[u8]| other.len() == id.len() && other.iter().eq(id);
        self.0.iter().find(|wire| same(wire.0)).map(|wire| &wire.1[..])
    }
}

impl<'a> Body<'a> {
    pub fn new(words: Words<'a>, probes: &'a Probes, wired: Wired<'a>, tick_fs: u64) -> Self {
        let (levels, digits) = (probes.resting, Vec::new());
        let (moved, paused, gap_due) = (false, false, false);
        Self { words, probes, wired, tick_fs, ticks: 0, levels, moved, paused, gap_due, digits }
    }

    pub fn next_change(&mut self) -> Result<Option<Change>> {
        loop {
            if mem::take(&mut self.gap_due) {
                return Ok(Some(Change { recorded: false, ..self.now()? }));
            }
            let mut next_ticks = self.ticks;
            match self.words.word()? {
                [] => return self.moved_to(),
                [b'#', digits @ ..] => {
                    let Some(ticks) = timestamp(digits) else { return self.damaged() };
                    ensure!(ticks >= self.ticks, "time runs backwards at line {}", self.words.line);
                    next_ticks = ticks;
                }
                b"$dumpoff" => self.gap_due = !mem::replace(&mut self.paused, true),
                &[symbol, ref id @ ..] if let Ok(value) = level(symbol) => {
                    let id = if id.is_empty() { self.words.word()? } else { id };
                    if let Some(taps) = self.wired.taps(id).filter(|_| !self.paused) {
                        self.levels = self.probes.apply(self.levels, taps, |_| value);
                        self.moved = true;
                    }
                    continue;
                }
                [b'b' | b'B', digits @ ..] => {
                    self.digits.clear();
                    self.digits.extend(digits.iter().rev().take(WIDEST_VECTOR as usize));
                    self.vector()?;
                    continue;
                }
                // A real, a string or a port's strengths, and its identifier.
                [b'r' | b'R' | b's' | b'S' | b'p', ..] => {
                    self.words.word()?;
                    continue;
                }
                b"$dumpon" => {
                    self.moved |= mem::take(&mut self.paused);
                    continue;
                }
                b"$dumpvars" | b"$dumpall" | b"$end" => continue,
                [b'$', ..] => match self.words.until_end()? {
                    Some(_) => continue,
                    None => return self.damaged(),
                },
                _ => return self.damaged(),
            }
            let change = self.moved_to()?;
            self.ticks = next_ticks;
            if change.is_some() {
                return Ok(change);
            }
        }
    }

    fn vector(&mut self) -> Result<()> {
        let id = self.words.word()?;
        let (is_cut, taps) = (id.is_empty(), self.wired.taps(id).filter(|_| !self.paused));
        let is_garbled = || self.digits.iter().any(|&digit| level(digit).is_err());
        if is_cut || taps.is_some() && is_garbled() {
            return self.damaged();
        }
        let Some(taps) = taps else { return Ok(()) };
        let value = |digit: &u8| level(*digit).ok().flatten();
        // A short vector is filled from the left with zeros, or with its own x or z.
        let fill = self.digits.last().and_then(value).map(|_| false);
        let bit = |bit: u32| self.digits.get(bit as usize).map_or(fill, value);
        (self.levels, self.moved) = (self.probes.apply(self.levels, taps, bit), true);
        Ok(())
    }

    fn now(&self) -> Result<Change> {
        Ok(Change::new(nanoseconds(self.ticks, self.tick_fs, FS_PER_NS)?, self.levels))
    }

    fn moved_to(&mut self) -> Result<Option<Change>> {
        mem::take(&mut self.moved).then(|| self.now()).transpose()
    }

    fn damaged<T>(&self) -> Result<T> {
        bail!("it is damaged or cut short at line {}", self.words.line)
    }
}

fn timestamp(digits: &[u8]) -> Option<u64> {
    let whole = digits.iter().try_fold(0_u64, |sum, digit| {
        sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into())
    });
    // Some scripts write times as fractions.
    let fraction = || str::from_utf8(digits).ok()?.parse::<f64>().ok().filter(|it| *it >= 0.0);
    whole.filter(|_| !digits.is_empty()).or_else(|| Some(fraction()?.round() as u64))
}
