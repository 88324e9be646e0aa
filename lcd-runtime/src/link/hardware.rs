//! What a driver owns of the board.

use super::{cost, extras::Options};
use crate::{
    bus::{
        Bus, Kind, Outcome, Times,
        tuned::Tuned,
        waits::{Waits, polls},
    },
    checks::Error,
    facts::{Context, Module, Sequence},
};
use core::marker::PhantomData;

/// With pins that are only types it is empty, and its functions take no `self` pointer.
#[repr(C)]
pub(crate) struct Link<M, B, D, X> {
    pub bus: B,
    pub delay: D,
    pub extras: X,
    pub module: PhantomData<M>,
}

impl<M: Module, B: Bus, D, X: Options> Link<M, B, D, X> {
    #[inline]
    pub fn times(&self) -> Times<'_, M, B, X::Timing> {
        Times::new(self.extras.tuned(), 0)
    }

    /// Each wait of a timing that was given at run time, for a driver that will `seek` so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fitted(&self, context: &Context<M::Controller>, seek: Sequence) -> Option<Tuned> {
        self.times().fitted(
            #[inline(always)]
            |limits| cost::widest_bridge::<M, B>(context, seek, limits),
        )
    }

    /// The same link with that timing. It is written anew, since a move would link `memcpy`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retuned(self, tuned: Option<Tuned>) -> Self {
        let extras =
            if let Some(tuned) = tuned { X::retuned(self.extras, tuned) } else { self.extras };
        Self { bus: B::moved(self.bus), extras, ..self }
    }

    /// The widest run of unchanged bytes that is quicker to write again than to `seek` past.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn widest_bridge(&self, context: &Context<M::Controller>, seek: Sequence) -> u8 {
        self.times().widest_bridge(
            #[inline(always)]
            |limits| cost::widest_bridge::<M, B>(context, seek, limits),
        )
    }

    /// The bits of the status to wait for after each step of a kind, if it is to be watched.
    #[inline(always)]
    pub(super) fn ready_after(&self, kind: Kind, unlisted_ns: u32) -> Option<u8> {
        let times = Times::<M, B, X::Timing>::new(self.extras.tuned(), unlisted_ns);
        let is_polled = const { polls::<M, B>(u32::MAX) } && kind.sends() && times.pace(kind).polls;
        if is_polled { Some(Waits::<M>::ready_bits(kind.wait())) } else { None }
    }

    /// Takes a step that only sets a control pin or chooses a chip; `None` for any other.
    pub(super) fn set_pin(&mut self, kind: Kind, byte: u8) -> Option<Outcome<B>> {
        let (extras, acts, layout) = (&mut self.extras, byte != 0, M::LAYOUT);
        let outcome = match kind {
            Kind::RESET if X::HAS_RESET => extras.set_reset(acts == layout.reset_active_high),
            Kind::BLANK if X::HAS_DISPLAY_OFF => {
                extras.set_display_off(acts == layout.display_off_active_high)
            }
            Kind::SUPPLY if X::HAS_PANEL_SUPPLY => extras.set_panel_supply(acts),
            Kind::CHOOSE if X::HAS_SELECTS || layout.chips > 1 => {
                if layout.chips > 1 {
                    self.bus.choose_enable(byte);
                }
                extras.set_selects(layout.select_levels(byte))
            }
            _ => return None,
        };
        Some(outcome.map_err(Error::Pin))
    }
}
