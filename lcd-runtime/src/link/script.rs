//! What the deciders append their steps to.

use super::{
    extras::Options,
    lower,
    start_up::{Source, Wanted},
};
use crate::{
    bus::{Bus, Kind, limits::Promises},
    checks::can_occur,
    facts::{Call, Context, Module},
};

/// Takes steps.
pub(crate) trait Push {
    fn push(&mut self, kind: Kind, byte: u8);
}

/// All that deciders know of the wiring.
#[derive(Clone, Copy)]
pub(crate) struct Wired {
    pub bus_width: u8,
    pub idle_steps: u8,
    pub can_read: bool,
    /// Whether a byte costs less in the company of others.
    pub gathers: bool,
    pub has_reset: bool,
    pub has_display_off: bool,
    pub has_panel_supply: bool,
    pub has_selects: bool,
    pub can_fail: bool,
}

impl Wired {
    pub const fn of<B: Bus, X: Options>() -> Self {
        let can_read = B::POLLS_FROM_NS.is_some();
        Self {
            bus_width: B::WIDTH,
            idle_steps: B::IDLE_STEPS,
            can_read,
            gathers: B::OVERHEAD > 0,
            has_reset: X::HAS_RESET,
            has_display_off: X::HAS_DISPLAY_OFF,
            has_panel_supply: X::HAS_PANEL_SUPPLY,
            has_selects: X::HAS_SELECTS,
            can_fail: can_occur::<B::Error>() || B::HAS_FALLIBLE_PIN || can_read || X::FALLIBLE,
        }
    }
}

/// The steps of one call to module `M`. What can be longer than any array has a method of its own.
pub(crate) trait Script<M: Module>: Push + Sized {
    const WIRED: Wired;
    /// Whether steps wait for an await, at which the call can also be dropped.
    const IS_ASYNC: bool = false;
    const CAN_BE_INTERRUPTED: bool = Self::IS_ASYNC || Self::WIRED.can_fail;

    fn promises(&self) -> Promises;

    /// Whether to play it, or to learn of an error, before deciding more.
    fn is_due(&self) -> bool;

    /// Ends a transfer, where a blocking bus might add the next step to it.
    fn cut(&mut self) {}

    /// Appends one write of memory over and over.
    fn repeat(&mut self, kind: Kind, byte: u8, count: usize);

    /// Appends a sequence for the chosen chip, or for all with the one that has the caret.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(&mut self, context: &Context<M::Controller>, call: Call, on_all: Option<u8>) {
        let call = Call { supply_mv: self.promises().supply_mv, ..call };
        lower::sequence::<M>(self, context, call, Self::WIRED.bus_width, on_all);
        if const { lower::joins_instructions::<M>() } {
            self.cut();
        }
    }

    /// Appends all steps of [`Wanted::part`].
    fn unroll(&mut self, source: Source<M>, context: &Context<M::Controller>, part: (Kind, u8)) {
        let mut wanted = Wanted { number: 0, supply_mv: self.promises().supply_mv, part };
        loop {
            match source(&wanted, context) {
                (Kind::END, _) => return self.cut(),
                (kind, byte) => self.push(kind, byte),
            }
            wanted.number += 1;
        }
    }
}
