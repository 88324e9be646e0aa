//! The delay as the buses see it.

use super::extras::Options;
use crate::{
    bus::{Tuned, delay, waits},
    facts::{Module, Timing},
    flavour::flavoured,
};
use core::marker::PhantomData;

/// The timing that the builder was given, or else the datasheet's.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn limits<M: Module>(extras: &impl Options) -> &Tuned {
    extras.tuned().unwrap_or(const { &Tuned::new::<M>(Timing::new()) })
}

/// The delay, with the timing and the control pins that the builder was given.
pub(crate) struct Pacer<M, D, X> {
    pub delay: D,
    pub extras: X,
    pub module: PhantomData<M>,
}

/// A pacer that may be told that strobes follow each other at once, so that each wait ends on a
/// tick for the next.
pub(super) struct Aligned<'a, M, D, X> {
    pub pacer: &'a mut Pacer<M, D, X>,
    pub is_aligned: bool,
}

flavoured!(
    #[uses(waits::Waiter, delay::pass)]
    impl<M: Module, D: DelayNs, X: Options> Waiter for Pacer<M, D, X> {
        type Module = M;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn timing(&self) -> &Tuned {
            limits::<M>(&self.extras)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn wait_count(&mut self, count: u32) -> Io!(()) {
            pass(&mut self.delay, limits::<M>(&self.extras).trust, count, false)
        }
    }

    impl<M: Module, D: DelayNs, X: Options> Waiter for Aligned<'_, M, D, X> {
        type Module = M;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn timing(&self) -> &Tuned {
            limits::<M>(&self.pacer.extras)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn wait_count(&mut self, count: u32) -> Io!(()) {
            pass(
                &mut self.pacer.delay,
                limits::<M>(&self.pacer.extras).trust,
                count,
                self.is_aligned,
            )
        }
    }
);
