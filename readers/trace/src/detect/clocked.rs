//! Which channels can be the wires of an SPI bus, by how they move against its clock.

use super::bench::{Bench, Found};
use crate::{
    bus::SELECT,
    capture::{Capture, Change},
    serial::spi,
    wiring::Wiring,
};
use anyhow::Result;
use lcd_sim::{Module, Signal};

/// MOSI and MISO. More lines that move within words are a parallel bus.
const MOST_DATA_LINES: usize = 2;

/// How a channel moves against a clock.
struct Rhythm {
    /// By level: how often it was held, and how often with no clock meanwhile.
    held: [u32; 2],
    idle: [u32; 2],
    /// How often it was held for a part of a word.
    broken: u32,
}

impl Rhythm {
    fn of(changes: &[Change], clock: u8, bit: u8, word_bits: u32) -> Self {
        let (mut rhythm, mut rises) = (Self { held: [0; 2], idle: [0; 2], broken: 0 }, None);
        for pair in changes.windows(2) {
            let (before, after) = (pair[0].levels, pair[1].levels);
            // The first stretch may have begun before the recording.
            if (before ^ after) >> bit & 1 == 1
                && let Some(rises) = rises.replace(0)
            {
                let level = (before >> bit & 1) as usize;
                rhythm.held[level] += 1;
                rhythm.idle[level] += u32::from(rises == 0);
                // Longer words may be padded to whole bytes.
                let is_padded = rises % 8 == 0 && rises > word_bits;
                rhythm.broken += u32::from(rises % word_bits != 0 && !is_padded);
            }
            rises = rises.map(|rises| rises + ((!before & after) >> clock & 1));
        }
        rhythm
    }

    fn keeps_words(&self) -> bool {
        4 * self.broken <= self.held[0] + self.held[1]
    }

    fn rests_at(&self, level: usize) -> bool {
        self.held[level] > 0 && 4 * self.idle[level] >= 3 * self.held[level]
    }
}

/// Every channel that suits a signal which is sought.
///
/// The clock moves most, data moves within words, and a select rests while the clock does, unless
/// the bus `is_shared`.
fn candidates(
    bench: &Bench,
    wiring: &Wiring,
    format: spi::Format,
    (changes, moving): (&[Change], &[u8]),
    is_shared: bool,
) -> Option<Found> {
    let edges = |bit: &u8| {
        changes.windows(2).filter(|it| (it[0].levels ^ it[1].levels) >> bit & 1 == 1).count()
    };
    let clock = bench.options(Signal::Clock, moving).into_iter().max_by_key(edges)?;
    let others = moving.iter().filter(|&&bit| bit != clock);
    let rhythms: Vec<_> =
        others.map(|&bit| (bit, Rhythm::of(changes, clock, bit, format.word_bits))).collect();
    let active = usize::from(format.active != 0);
    let suits = |signal, rhythm: &Rhythm| match signal {
        Signal::SerialData => !rhythm.keeps_words(),
        _ if !rhythm.keeps_words() || rhythm.held == [0; 2] => false,
        // A 74HC595's latch may pulse either way.
        SELECT if wiring.bus.to_backpack => rhythm.rests_at(0) != rhythm.rests_at(1),
        SELECT => (is_shared || rhythm.rests_at(1 - active)) && !rhythm.rests_at(active),
        _ => !rhythm.rests_at(0) && !rhythm.rests_at(1),
    };
    let mut found = vec![(Signal::Clock, clock)];
    for signal in [Signal::SerialData, SELECT, Signal::Rs] {
        let suited = rhythms.iter().filter(|it| wiring.seeks(signal) && suits(signal, &it.1));
        found.extend(suited.map(|it| (signal, it.0)));
    }
    Some(found)
}

fn count(found: &Found, signal: Signal) -> usize {
    found.iter().filter(|pin| pin.0 == signal).count()
}

/// The signals that only one channel suits, if all that are needed are among them.
pub fn find(
    bench: &Bench,
    wiring: &Wiring,
    format: spi::Format,
    stretch: (&[Change], &[u8]),
) -> Option<Found> {
    let all = candidates(bench, wiring, format, stretch, false)?;
    let found: Found = all.iter().copied().filter(|pin| count(&all, pin.0) == 1).collect();
    wiring.missing().iter().all(|&signal| count(&found, signal) == 1).then_some(found)
}

/// What is left to choose from on a bus with other devices, as in `SCK=D0, CS=D2 or D4`.
pub fn choices(module: &Module, capture: &Capture, wiring: &Wiring) -> Result<Option<String>> {
    let bus = wiring.bus;
    if bus.to_backpack || !wiring.seeks(SELECT) || bus.kind.is_parallel() {
        return Ok(None);
    }
    let (bench, format) = (Bench::new(capture, wiring), bus.format(module, 0));
    let is_spi = |found: &Found| {
        count(found, Signal::SerialData) <= MOST_DATA_LINES
            && wiring.missing().into_iter().chain([SELECT]).all(|it| count(found, it) > 0)
    };
    let found = bench.search(capture, 1, |changes, moving| {
        candidates(&bench, wiring, format, (changes, moving), true).filter(is_spi)
    })?;
    let choice = |pins: &[(Signal, u8)]| {
        let names: Vec<_> = pins.iter().map(|pin| bench.name(pin.1)).collect();
        format!("{}={}", bus.label(pins[0].0), names.join(" or "))
    };
    Ok(found.map(|found| {
        let open = found.chunk_by(|one, next| one.0 == next.0).filter(|it| wiring.seeks(it[0].0));
        open.map(choice).collect::<Vec<_>>().join(", ")
    }))
}
