//! The state that the display is in when a recording starts or resumes.

use crate::{
    display::Display,
    traffic::{Event, Events},
};
use lcd_sim::{
    Module, Signal,
    replay::{DATA, ENABLES, Lines, RS, RW, Start, UPPER_DATA, line},
};
use std::collections::BTreeSet;

/// How many strobes are looked at. Later ones may belong to a second init.
const OPENING: usize = 64;

struct Strobe {
    /// How many states of the lines come before the one in which E has fallen.
    index: usize,
    time: u64,
    levels: Lines,
}

/// The states of the lines up to the first gap, each with its time.
pub fn states(events: &Events) -> impl Iterator<Item = (u64, Lines)> + Clone {
    let recorded = events.iter().skip_while(|it| matches!(it.1, Event::Gap));
    recorded.take_while(|it| !matches!(it.1, Event::Gap)).filter_map(|(time, event)| match event {
        Event::Lines(lines) => Some((*time, *lines)),
        _ => None,
    })
}

fn strobes(events: &Events) -> Vec<Strobe> {
    let pairs = states(events).zip(states(events).enumerate().skip(1));
    let falls = pairs.filter(|(before, (_, after))| before.1 & !after.1 & ENABLES != 0);
    let strobe = |((_, levels), (index, (time, _)))| Strobe { index, time, levels };
    falls.map(strobe).take(OPENING).collect()
}

/// The state of a display that takes nibbles, or else of a `trial` one that has had no init.
pub fn state(module: &Module, takes_nibbles: bool, events: &Events, trial: Display) -> Start {
    let strobes = strobes(events);
    // E may float high until the MCU sets its pins up.
    let stray = usize::from(states(events).next().is_some_and(|first| first.1 & ENABLES != 0));
    let holds_init = match takes_nibbles && module.controller.spec.simulator.is_some() {
        true => wakes_up(strobes.get(stray..).unwrap_or_default()),
        false => is_reset(events) || sets_up(module, events, trial),
    };
    if holds_init {
        return Start::BeforeInit;
    }
    let lower = |strobe: &Strobe| strobe.levels & DATA & !UPPER_DATA;
    let four_bit =
        takes_nibbles && strobes.windows(2).all(|pair| lower(&pair[0]) == lower(&pair[1]));
    Start::Running { four_bit }
}

/// How many states of a 4-bit bus to pass over so that no byte is cut in half.
pub fn to_whole_byte(events: &Events) -> usize {
    let strobes = strobes(events);
    if opens_mid_byte(&strobes) { strobes[0].index } else { 0 }
}

/// A function set for 8 bits, the lone nibble that leaves them, or a wake-up sequence.
fn wakes_up(strobes: &[Strobe]) -> bool {
    let writes = strobes.iter().filter(|strobe| strobe.levels & RW == 0).take(12);
    let nibble = |strobe: &Strobe| (strobe.levels & RS == 0).then_some(strobe.levels as u8 >> 4);
    let nibbles: Vec<Option<u8>> = writes.map(nibble).collect();
    let has_run =
        |nibble, len| nibbles.windows(len).any(|run| run.iter().all(|&it| it == Some(nibble)));
    matches!(nibbles[..], [Some(3), ..] | [Some(2), Some(2), ..]) || has_run(3, 3) || has_run(0, 5)
}

fn is_reset(events: &Events) -> bool {
    let mut levels = states(events).map(|state| state.1 & line(Signal::Reset));
    levels.next().is_some_and(|first| levels.any(|level| level != first))
}

fn sent_by<'a>(module: &'a Module, sequence: &str) -> BTreeSet<&'a str> {
    let steps = module.controller.steps(sequence).unwrap_or_default();
    module.controller.sent_by(steps).map(|sent| sent.name).collect()
}

/// The instructions that only a start-up has reason to send.
pub fn settings(module: &Module) -> BTreeSet<&str> {
    &sent_by(module, "init") - &(&sent_by(module, "seek_text") | &sent_by(module, "seek_dots"))
}

/// Whether the display is switched on, or given three of its settings, before memory is written.
fn sets_up(module: &Module, events: &Events, mut trial: Display) -> bool {
    let (switches, mut settings) = (sent_by(module, "show"), settings(module));
    let all = settings.len();
    for (time, event) in events {
        trial.feed(*time, event);
        for transfer in std::mem::take(&mut trial.transfers) {
            if trial.replay.place(&transfer).is_some() {
                return all == 0;
            }
            let Some(name) = trial.replay.name(&transfer) else { continue };
            settings.remove(name);
            if switches.contains(name) || all - settings.len() >= all.min(3) {
                return true;
            }
        }
    }
    all == 0
}

/// The halves of a byte agree in RS and R/W, and lie closer together than two bytes do.
fn opens_mid_byte(strobes: &[Strobe]) -> bool {
    let pairs = strobes.len().saturating_sub(1) / 2;
    let cost = |skipped: usize| {
        let bytes = strobes.get(skipped..).unwrap_or_default().chunks_exact(2).take(pairs);
        bytes.fold((0, 0), |(mismatches, gaps), byte| {
            let differs = (byte[0].levels ^ byte[1].levels) & (RS | RW) != 0;
            (mismatches + u32::from(differs), gaps + (byte[1].time - byte[0].time))
        })
    };
    let (in_step, out_of_step) = (cost(0), cost(1));
    // The margin keeps jitter between evenly spaced strobes from deciding.
    (out_of_step.0, out_of_step.1 + out_of_step.1 / 8) < in_step
}
