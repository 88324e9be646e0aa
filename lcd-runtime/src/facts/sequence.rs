//! How drivers call the sequences of a controller's spec.

use super::{Command, Controller, Module};
use core::convert::Infallible;

/// One step of a sequence for controller `C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step<C> {
    /// Send an instruction and wait until it is done.
    Send(Command<C>),
    /// Give one bare E pulse to the instruction register, then wait.
    Strobe {
        /// The data lines; a 4-bit bus sends the high half.
        byte: u8,
        /// The wait afterwards.
        wait_ns: u32,
    },
    /// Wait this many nanoseconds.
    Wait(u32),
}

/// The sequences that drivers know.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Sequence {
    Init,
    Resync,
    Show,
    Clear,
    Home,
    Shift,
    SeekText,
    SeekGlyph,
    SeekDots,
    Scroll,
    SetDot,
    ClearDot,
    Contrast,
    Invert,
    MirrorX,
    MirrorY,
    Sleep,
    Icons,
    Cursor,
    /// What comes before and after the instruction whose index is the address.
    EnterSet,
    LeaveSet,
    Reclaim,
}

#[cfg(feature = "async")]
impl Sequence {
    /// The sequence with this discriminant. A table would take an AVR's RAM.
    #[inline]
    pub(crate) fn numbered(number: u8) -> Self {
        macro_rules! one_of {
            ($($name:ident)*) => {$(if number == Self::$name as u8 { return Self::$name; })*};
        }
        one_of!(Clear Home Shift SeekText SeekGlyph SeekDots Scroll SetDot ClearDot Contrast Invert);
        one_of!(MirrorX MirrorY Sleep Icons Cursor EnterSet LeaveSet Reclaim);
        Self::Show
    }
}

/// A sequence with the values of its `arg.` names.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
#[non_exhaustive]
pub struct Call {
    pub sequence: Sequence,
    pub on: bool,
    pub cursor: bool,
    pub blink: bool,
    pub rightward: bool,
    pub address: u16,
    pub page: u8,
    pub column: u16,
    pub line: u16,
    pub bit: u8,
    pub bits: u8,
    pub running: bool,
    pub width: u16,
    /// 0 stands for the module's usual supply.
    pub supply_mv: u16,
}

impl Call {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(sequence: Sequence) -> Self {
        Self::at(sequence, 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn at(sequence: Sequence, address: u16) -> Self {
        let (on, cursor, blink, rightward) = (false, false, false, false);
        Self {
            sequence,
            on,
            cursor,
            blink,
            rightward,
            address,
            page: 0,
            column: 0,
            line: 0,
            bit: 0,
            bits: 0,
            running: matches!(sequence, Sequence::Resync),
            width: 0,
            supply_mv: 0,
        }
    }
}

/// Takes the steps of a sequence.
pub trait Sink<C> {
    /// What ends the sequence early.
    type Stop;
    /// Takes one step.
    fn step(&mut self, step: Step<C>) -> Result<(), Self::Stop>;
}

impl<C, F: FnMut(Step<C>)> Sink<C> for F {
    type Stop = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Step<C>) -> Result<(), Infallible> {
        self(step);
        Ok(())
    }
}

/// What a config adds to a sequence's formulas.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
#[non_exhaustive]
// Aligned, it is copied in registers rather than by a call.
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Context<C: Controller> {
    pub settings: C::Settings,
    pub graphic: bool,
}

impl<C: Controller> Context<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn emit<M: Module, S: Sink<C>>(
        &self,
        call: Call,
        bus_width: u8,
        sink: &mut S,
    ) -> Result<(), S::Stop> {
        let supply_mv = match call.supply_mv {
            0 => M::ELECTRICAL.supply_mv.usual().map_or(0, |usual| usual as u16),
            given => given,
        };
        C::emit::<M, S>(Call { supply_mv, ..call }, self, bus_width, sink)
    }
}
