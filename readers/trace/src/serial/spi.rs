//! SPI that is read as its clock rises, highest bit first: modes 0 and 3.

use super::{CLOCK, DATA, Pace, Pulses};
use crate::capture::{Change, Levels};
use std::mem;

#[derive(Clone, Copy, Debug)]
pub struct Format {
    pub word_bits: u32,
    /// The chip select's bit, or none if it is tied, and its level when it is active.
    pub select: Levels,
    pub active: Levels,
}

impl Format {
    pub fn is_selected(&self, levels: Levels) -> bool {
        levels & self.select == self.active & self.select
    }

    /// How many bits of a word that began earlier open the changes.
    ///
    /// Pauses, and the lines in `markers`, lie between words more often than within them.
    pub fn stray_bits(&self, changes: &[Change], markers: Levels) -> u32 {
        let pause = Pulses::of(changes).period() * 3 / 2;
        let mut votes = vec![0; self.word_bits as usize];
        let (mut bits, mut last_rise) = (0, None);
        for pair in changes.windows(2).take_while(|pair| self.is_selected(pair[0].levels)) {
            let moved = pair[0].levels ^ pair[1].levels;
            let vote = &mut votes[bits % self.word_bits as usize];
            if moved & (markers | self.select) != 0 {
                *vote += 1;
            }
            if moved & pair[1].levels & CLOCK != 0 {
                let last = last_rise.replace(pair[1].time);
                *vote += u32::from(pair[1].time - last.unwrap_or(changes[0].time) > pause);
                bits += 1;
            }
        }
        (0..self.word_bits).rev().max_by_key(|&bits| votes[bits as usize]).unwrap_or(0)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Symbol {
    Begin,
    Word {
        word: u16,
        pace: Pace,
    },
    /// The select is released, with so many bits of an unfinished word.
    End {
        stray_bits: u32,
    },
}

#[derive(Debug)]
pub struct Decoder {
    format: Format,
    levels: Option<Levels>,
    pub selected: bool,
    /// How many more bits to pass over.
    skipped: u32,
    bits: u16,
    pace: Pace,
}

impl Decoder {
    pub fn new(format: Format, skipped: u32) -> Self {
        Self { format, levels: None, selected: false, skipped, bits: 0, pace: Pace::default() }
    }

    /// A bit in the very sample in which the select moves is taken to lie inside the transfer.
    pub fn take(&mut self, change: Change) -> impl Iterator<Item = Symbol> + use<> {
        let Change { time, levels, recorded } = change;
        let before = mem::replace(&mut self.levels, recorded.then_some(levels));
        let selected = recorded && self.format.is_selected(levels);
        let was_selected = mem::replace(&mut self.selected, selected);
        let begin = (selected && !was_selected).then_some(Symbol::Begin);
        let rose = before.is_some_and(|before| !before & levels & CLOCK != 0);
        let word = (rose && (selected || was_selected)).then(|| self.bit(time, levels)).flatten();
        let end = (was_selected && !selected).then(|| {
            let stray_bits = mem::take(&mut self.pace).rises;
            Symbol::End { stray_bits: if recorded { stray_bits } else { 0 } }
        });
        begin.into_iter().chain(word).chain(end)
    }

    /// Forgets the bits of an unfinished word, as a chip does in a reset.
    pub fn restart_word(&mut self) {
        (self.pace, self.skipped) = (Pace::default(), 0);
    }

    fn bit(&mut self, time: u64, levels: Levels) -> Option<Symbol> {
        if self.skipped > 0 {
            self.skipped -= 1;
            return None;
        }
        self.pace.rise(time);
        self.bits = self.bits << 1 | u16::from(levels & DATA != 0);
        let word = self.bits & ((1 << self.format.word_bits) - 1);
        (self.pace.rises == self.format.word_bits)
            .then(|| Symbol::Word { word, pace: mem::take(&mut self.pace) })
    }
}
