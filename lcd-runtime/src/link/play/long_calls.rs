//! Keeps a call in place of its steps, where an async script might not hold those: for a file that
//! a release generated, which does not tell how long its sequences are, or for many chips.

use super::recording::{self, Recording};
use crate::{
    bus::{Bus, Kind, waits::Waits},
    facts::{Call, Context, Controller, Module, Sequence},
    link::{
        Push,
        lower::{self, Nth},
    },
};

/// The room that a call takes.
pub(super) const STEPS: u8 = 6;

/// The steps beside its sequences that a recovery takes, and one turn of a loop with the end of a call.
const RECOVERY: usize = 14;
const TURN: usize = 22;

/// The most steps of three sequences on all chips.
const fn three_calls<M: Module>() -> usize {
    (M::LAYOUT.chips as usize)
        .saturating_mul((M::Controller::THREE_LONGEST as usize).saturating_add(3))
}

/// A recovery has up to three sequences and two parts for each chip, and the rest of a call six.
/// A wait that is not listed takes further steps.
pub(super) const fn are_kept<M: Module>() -> bool {
    !Waits::<M>::ALL.is_whole || three_calls::<M>() > (recording::STEPS - RECOVERY - TURN) / 3
}

/// With more steps than this, another turn of a loop might not fit.
pub(super) const fn roomy<M: Module>() -> usize {
    recording::STEPS
        - TURN
        - 2 * if are_kept::<M>() { 3 * STEPS as usize } else { three_calls::<M>() }
}

#[inline]
pub(super) fn keep(recording: &mut Recording, call: Call, on_all: Option<u8>) {
    let Call { sequence, on, cursor, blink, rightward, bit, bits, .. } = call;
    let flags =
        u8::from(on) | u8::from(cursor) << 1 | u8::from(blink) << 2 | u8::from(rightward) << 3;
    let flags = flags | u8::from(on_all.is_some()) << 4 | bit << 5;
    // No sequence has both bits and a cursor.
    let bits = if sequence == Sequence::Show { on_all.unwrap_or(0) } else { bits };
    let words =
        [u16::from_le_bytes([flags, bits]), call.address, call.column, call.line, call.width];
    keep_words(recording, sequence, &words);
}

fn keep_words(recording: &mut Recording, sequence: Sequence, words: &[u16; 5]) {
    recording.push(Kind::CALL, sequence as u8);
    for [low, high] in words.iter().map(|word| word.to_le_bytes()) {
        recording.push(Kind(low), high);
    }
}

/// One step, by its number, of the call that is `kept` first.
pub(super) fn step<M: Module, B: Bus>(
    kept: &[(Kind, u8)],
    context: &Context<M::Controller>,
    number: u16,
    supply_mv: u16,
) -> (Kind, u8) {
    let nth = &mut Nth::new(number);
    let word = |(Kind(low), high)| u16::from_le_bytes([low, high]);
    if let &[(_, sequence), (Kind(flags), bits), address, column, line, width, ..] = kept {
        let has = |flag: u8| flags >> flag & 1 != 0;
        let call = Call {
            on: has(0),
            cursor: has(1),
            blink: has(2),
            rightward: has(3),
            bit: flags >> 5,
            bits,
            page: word(line) as u8,
            column: word(column),
            line: word(line),
            width: word(width),
            supply_mv,
            ..Call::at(Sequence::numbered(sequence), word(address))
        };
        lower::sequence::<M>(nth, context, call, B::WIDTH, has(4).then_some(bits));
    }
    nth.step
}
