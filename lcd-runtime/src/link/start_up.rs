//! The steps that start a chip, or bring it back into step: from a table, or from the settings.

use super::{
    Script,
    lower::{self, Nth},
};
use crate::{
    bus::{
        Bus, Kind,
        waits::{Cause, Wait, Waits},
    },
    facts::{Call, Context, Controller, Mode, Module, Sequence, StartUp},
};

/// Gives a step of a start-up, or [`Kind::END`] after the last. It is a pointer, so that only a
/// program that changes settings links the code that reads them. A table needs no context.
pub(crate) type Source<M> = fn(&Wanted, Option<&Context<<M as Module>::Controller>>) -> (Kind, u8);

/// Which step a [`Source`] is asked for.
#[repr(C)]
pub(crate) struct Wanted {
    pub number: u16,
    /// 0 unless firmware has stated it.
    pub supply_mv: u16,
    /// [`Kind::INIT`] or [`Kind::RESYNC`], and how many shifts of the text follow.
    pub part: (Kind, u8),
}

/// Whether there is a table that holds for the usual settings under this supply.
#[inline]
pub(crate) fn has_table<M: Module, K: Mode, B: Bus>(supply_mv: u16) -> bool {
    match const { table::<M>(K::GRAPHIC, B::WIDTH) } {
        Some(table) => supply_mv == 0 || !table.heeds_supply,
        None => false,
    }
}

const fn table<M: Module>(graphic: bool, bus_width: u8) -> Option<StartUp> {
    let mut tables = if Waits::<M>::ALL.is_whole { M::START_UPS } else { &[] };
    while let [table, others @ ..] = tables {
        if table.graphic == graphic && table.bus_width == bus_width {
            return Some(*table);
        }
        tables = others;
    }
    None
}

#[inline(always)]
pub(crate) fn from_table<M: Module, K: Mode, B: Bus>(
    wanted: &Wanted,
    _: Option<&Context<M::Controller>>,
) -> (Kind, u8) {
    let Wanted { number, part: (part, _), .. } = *wanted;
    let Some(StartUp { bounds: [first, second, last], steps, .. }) =
        (const { table::<M>(K::GRAPHIC, B::WIDTH) })
    else {
        return (Kind::END, 0);
    };
    let (from, to) = if part == Kind::INIT { (second, last) } else { (first, second) };
    let at = 2 * usize::from(if number < from { number } else { number + (to - from) });
    if at < steps.len() { (Kind(steps.at(at)), steps.at(at + 1)) } else { (Kind::END, 0) }
}

pub(crate) fn from_settings<M: Module, B: Bus>(
    wanted: &Wanted,
    context: Option<&Context<M::Controller>>,
) -> (Kind, u8) {
    let Some(context) = context else { return (Kind::END, 0) };
    let Wanted { number, supply_mv, part: (part, shifts) } = *wanted;
    let (nth, sequence) =
        (&mut Nth::new(number), if part == Kind::INIT { Sequence::Init } else { Sequence::Resync });
    lower::sequence::<M>(nth, context, Call { supply_mv, ..Call::new(sequence) }, B::WIDTH, None);
    for shift in (0..shifts).filter(|_| M::Controller::has(Sequence::Shift)) {
        let call = Call { supply_mv, ..Call::at(Sequence::Shift, u16::from(shift) + 1) };
        lower::sequence::<M>(nth, context, call, B::WIDTH, None);
    }
    nth.step
}

/// The two bytes of each step of a generated table, which has three: a letter, an index and the byte.
///
/// `i` and `d` write to a register for the instruction with that index, and `c` selects one. `s`
/// and `w` are a strobe and a wait, with an index into the controller's times for those.
#[allow(clippy::indexing_slicing)]
pub const fn lowered<M: Module, const N: usize>(mut listed: &[u8]) -> [u8; N] {
    let (mut steps, waits) = ([0; N], Waits::<M>::ALL);
    let [strobes, pauses] =
        if let Some(times) = M::Controller::WAITS_NS { times } else { [&[] as &[_]; 2] };
    while let [letter, index, byte, later @ ..] = listed {
        let (index, executing) = (*index as usize, Cause::Execution(M::Controller::READY));
        let (verb, wait) = match letter {
            b'i' => (Kind::INSTRUCTION, Wait(executing, M::LAYOUT.execution_ns[index])),
            b'd' => (Kind::DATA, Wait(executing, M::LAYOUT.execution_ns[index])),
            b'c' => (Kind::INSTRUCTION, Waits::<M>::SELECT),
            b's' => (Kind::STROBE, Wait(Cause::Strobe, strobes[index])),
            _ => (Kind::PAUSE, Wait(Cause::Pause, pauses[index])),
        };
        let at = N - lowered_len(listed);
        (steps[at], steps[at + 1], listed) = (verb.then(waits.search(wait)).0, *byte, later);
    }
    steps
}

/// How many bytes that gives.
pub const fn lowered_len(listed: &[u8]) -> usize {
    listed.len() / 3 * 2
}

/// Makes the [`StartUp`] of a module from its fields and a list for [`lowered`].
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_start_up {
    ($module:ty, $graphic:literal, $width:literal, $heeds:literal, $bounds:expr, $listed:literal) => {
        $crate::__private::StartUp {
            graphic: $graphic,
            bus_width: $width,
            heeds_supply: $heeds,
            bounds: $bounds,
            steps: $crate::__lcd_in_flash!(
                $crate::__private::lowered_len($listed),
                $crate::__private::lowered::<$module, { $crate::__private::lowered_len($listed) }>(
                    $listed
                )
            ),
        }
    };
}

/// Brings the lines to rest, and waits for whatever instruction that starts, or for a supply that
/// `is_new`. Meanwhile it may pulse the reset pin.
pub(crate) fn settle<M: Module, S: Script<M>>(script: &mut S, is_new: bool, resets: bool) {
    for stage in 0..S::WIRED.idle_steps {
        script.push(Kind::IDLE, stage);
    }
    let resets = resets && S::WIRED.has_reset;
    if resets {
        script.push(Kind::RESET, 1);
    }
    let [powering, settling] =
        const { [Waits::<M>::POWER_ON.pause::<M>(), Wait(Cause::Settling, 0).pause::<M>()] };
    script.push(if is_new { powering } else { settling }, 0);
    if resets {
        script.push(Kind::RESET, 0);
        lower::pause::<M>(script, M::TIMING.reset_recovery_ns);
    }
    if M::LAYOUT.chips == 1 && S::WIRED.has_selects {
        script.push(Kind::CHOOSE, 0);
    }
    // The last instruction may still wait for its look at the status.
    if M::Controller::REQUIRES_STATUS && S::WIRED.can_read {
        script.push(Kind::GLANCE, 0);
    }
}
