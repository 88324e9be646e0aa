//! What a driver owns of the board.

use super::{cost, extras::Options};
use crate::{
    bus::{Bus, Kind, Outcome, Times, waits::polls},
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
    pub fn times(&self) -> Times<'_, M, B, X::Timing> {
        Times::new(self.extras.tuned(), 0)
    }

    /// Works out each wait of a timing that was given at run time, for a driver that will `seek` so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fit_timing(&mut self, context: &Context<M::Controller>, seek: Sequence) {
        if let Some(fitted) = self.times().fitted(
            #[inline(always)]
            |limits| cost::widest_bridge::<M, B>(context, seek, limits),
        ) {
            X::retune(&mut self.extras, fitted);
        }
    }

    /// The widest run of unchanged bytes that is quicker to write again than to `seek` past.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn widest_bridge(&self, context: &Context<M::Controller>, seek: Sequence) -> u8 {
        self.times().widest_bridge(
            #[inline(always)]
            |limits| cost::widest_bridge::<M, B>(context, seek, limits),
        )
    }

    /// Whether a step ends with a read of the status.
    #[inline]
    pub(super) fn polls_after(&self, kind: Kind, unlisted_ns: u32) -> bool {
        let times = Times::<M, B, X::Timing>::new(self.extras.tuned(), unlisted_ns);
        (const { polls::<M, B>(u32::MAX) })
            && (kind == Kind::GLANCE || kind.sends() && times.pace(kind).polls)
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
