//! How much some strobes look like what is sent to a character display.
//!
//! Every module that takes nibbles speaks the HD44780's instructions, so these are literal.

use lcd_sim::{
    Signal,
    replay::{Lines, RS, RW},
};

/// How many strobes are weighed.
const WEIGHED: usize = 256;

/// Of two, the greater is the likelier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    /// Whether it opens as only an init of a 4-bit bus does.
    pub has_init: bool,
    /// Random bytes get less than a point each, and text about three.
    pub score: i32,
    /// Whether there are bytes, and nearly all have halves that agree in RS and R/W.
    pub pairs_up: bool,
    pub bytes: i32,
}

/// The levels just before each fall of a line in `enables`.
pub fn strobes(states: &[Lines], enables: Lines) -> Vec<Lines> {
    let falls = states.windows(2).filter(|pair| pair[0] & !pair[1] & enables != 0);
    falls.map(|pair| pair[0]).take(WEIGHED).collect()
}

impl Likeness {
    pub fn of_nibbles(strobes: &[Lines]) -> Self {
        if let Some(first) = after_wake_up(strobes.iter().map(|&lines| lines & (RS | RW | 0xF0))) {
            return Self { has_init: true, ..Self::of_pairs(&strobes[first..]) };
        }
        Self::of_pairs(strobes).max(Self::of_pairs(strobes.get(1..).unwrap_or_default()))
    }

    fn of_pairs(strobes: &[Lines]) -> Self {
        let whole = strobes.chunks_exact(2).filter(|pair| (pair[0] ^ pair[1]) & (RS | RW) == 0);
        let split = strobes.len() / 2 - whole.clone().count();
        let bytes = whole.map(|pair| pair[0] & !0x0F | pair[1] >> 4 & 0x0F);
        let score = bytes.map(weight).sum::<i32>() - 4 * split as i32;
        let bytes = strobes.len() / 2;
        Self { has_init: false, score, pairs_up: 10 * split < bytes, bytes: bytes as i32 }
    }

    /// The score in sixteenths for each byte, by which readings of unequal length compare.
    pub fn per_byte(self) -> i32 {
        16 * self.score / self.bytes.max(1)
    }

    pub fn of_bytes(strobes: &[Lines]) -> Self {
        let is_function_set = |lines: &Lines| lines & (RS | RW | 0xF3) == 0x30;
        let has_init = strobes.iter().take(2).any(is_function_set);
        let score =
            strobes.iter().map(|lines| if is_function_set(lines) { 2 } else { weight(*lines) });
        Self { has_init, score: score.sum(), ..Self::default() }
    }
}

/// Where whole bytes begin, if a function set follows a wake-up and the lone nibble 2.
fn after_wake_up(nibbles: impl Iterator<Item = Lines>) -> Option<usize> {
    let opening: Vec<Lines> = nibbles.take(24).collect();
    let lone = opening.windows(2).position(|pair| pair == [0x20, 0x20])?;
    let is_woken = matches!(opening[..lone], [.., 0x30] | [.., 0, 0, 0, 0, 0]);
    // Some firmware skips the wake-up, and the first strobe may be that of a line that floated.
    let is_plain = lone <= 1 && matches!(opening.get(lone + 2), Some(0x00 | 0x80 | 0xC0));
    (is_woken || is_plain).then_some(lone + 1)
}

/// How usual a byte is, with its RS and R/W.
fn weight(lines: Lines) -> i32 {
    match (lines & (RS | RW), lines as u8) {
        (RS, b' ' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z') => 3,
        (RS, b'!'..=b'~') => 1,
        (RS, 0..0x20) | (RW, _) => 0,
        (0, 0x01 | 0x02 | 0x06 | 0x08 | 0x0C | 0x28 | 0x80 | 0xC0) => 3,
        (0, 0x04..=0x2F | 0x40..=0xA7 | 0xC1..=0xE7) => 1,
        _ => -2,
    }
}

type Mapping = (Likeness, Vec<(Signal, u8)>);

/// Every way to give the pins of a 4-bit bus some of the `lines`, or only those that show an init.
///
/// A pin in `known` keeps its line. Lines are bit numbers of the `states`.
fn mappings(
    states: &[Lines],
    lines: &[u8],
    known: &[(Signal, u8)],
    needs_init: bool,
) -> Vec<Mapping> {
    let options = |signal| match known.iter().find(|pin| pin.0 == signal) {
        Some(pin) => vec![pin.1],
        None => {
            lines.iter().copied().filter(|&line| known.iter().all(|pin| pin.1 != line)).collect()
        }
    };
    let mut found = Vec::new();
    for enable in options(Signal::Enable(0)) {
        let strobes = strobes(states, 1 << enable);
        let mut pins = vec![(Signal::Enable(0), enable)];
        complete(&strobes, &mut pins, &options, needs_init, &mut found);
    }
    found
}

/// The mapping that reads most like text and instructions, if any does.
pub fn guess(states: &[Lines], lines: &[u8], known: &[(Signal, u8)]) -> Option<Vec<(Signal, u8)>> {
    let all = mappings(states, lines, known, false).into_iter();
    let likely = all.filter(|(it, _)| it.pairs_up && it.bytes >= 4 && it.per_byte() > 24);
    // Letters with their bits swapped are often letters still, and people clip probes on in order.
    let rank = |(it, pins): &Mapping| {
        let places = [2, 1, 3, 4].map(|pin| lines.iter().position(|&line| line == pins[pin].1));
        let is_in_order = places.is_sorted() || places.iter().rev().is_sorted();
        (it.per_byte() + 8 * i32::from(is_in_order), std::cmp::Reverse(pins.len()))
    };
    likely.max_by_key(rank).map(|(_, pins)| pins)
}

/// Which of some `lines` are which pins of a 4-bit bus, if an init shows it beyond doubt.
pub fn infer(states: &[Lines], lines: &[u8], known: &[(Signal, u8)]) -> Option<Mapping> {
    let mut found = mappings(states, lines, known, true);
    found.sort_by_key(|(likeness, pins)| (*likeness, std::cmp::Reverse(pins.len())));
    let best = found.pop()?;
    let is_rival = |other: &(Likeness, Vec<_>)| other.0 == best.0 && other.1[..6] != best.1[..6];
    (best.0.pairs_up && !found.iter().any(is_rival)).then_some(best)
}

/// Tries every line for the next pin. DB5 and DB4 come first, since the wake-up rules most out.
fn complete(
    strobes: &[Lines],
    pins: &mut Vec<(Signal, u8)>,
    options: &dyn Fn(Signal) -> Vec<u8>,
    needs_init: bool,
    found: &mut Vec<Mapping>,
) {
    use Signal::{Data, Rs, Rw};
    let gather = |state: &Lines| {
        let high = pins.iter().skip(1).filter(|pin| state >> pin.1 & 1 == 1);
        high.fold(0, |lines, pin| lines | lcd_sim::replay::line(pin.0))
    };
    if needs_init && pins.len() >= 3 && after_wake_up(strobes.iter().map(gather)).is_none() {
        return;
    }
    if pins.len() >= 6 {
        let strobes: Vec<Lines> = strobes.iter().map(gather).collect();
        found.push((Likeness::of_nibbles(&strobes), pins.clone()));
    }
    let Some(&signal) = [Data(5), Data(4), Data(6), Data(7), Rs, Rw].get(pins.len() - 1) else {
        return;
    };
    for line in options(signal) {
        if pins.iter().all(|pin| pin.1 != line) {
            pins.push((signal, line));
            complete(strobes, pins, options, needs_init, found);
            pins.pop();
        }
    }
}
