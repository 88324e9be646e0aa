use super::extras::Options;
use crate::{
    bus::{Tuned, delay, waits},
    facts::{Call, Command, Module, Timing},
    flavour::flavoured,
};
use core::marker::PhantomData;

/// The delay, with the timing and the control pins that the builder was given.
pub(crate) struct Pacer<M, D, X> {
    pub delay: D,
    pub extras: X,
    pub module: PhantomData<M>,
}

impl<M: Module, D, X: Options> Pacer<M, D, X> {
    const UNTUNED: &Tuned = &Tuned::new::<M>(Timing::new());

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn limits(&self) -> &Tuned {
        self.extras.tuned().unwrap_or(Self::UNTUNED)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn execution_ns(&self, command: &Command<M::Controller>) -> u32 {
        let ns = command.execution_ns::<M>();
        if let Some(tuned) = self.extras.tuned() { tuned.execution::<M>(ns) } else { ns }
    }

    /// Tells a sequence of the supply that firmware has stated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_supply(&self, call: Call) -> Call {
        Call { supply_mv: self.limits().stated_supply_mv, ..call }
    }

    /// A wait of the spec, stretched for a slow oscillator or clone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pause_ns(&self, ns: u32) -> u32 {
        if let Some(tuned) = self.extras.tuned() { tuned.pause::<M>(ns) } else { ns }
    }
}

/// A pacer for strobes that follow each other at once, so that each wait ends on a tick for the next.
pub(crate) struct Aligned<'a, M, D, X>(pub &'a mut Pacer<M, D, X>);

flavoured!(
    #[uses(waits::Waiter, delay::pass)]
    impl<M: Module, D: DelayNs, X: Options> Waiter for Pacer<M, D, X> {
        type Module = M;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn timing(&self) -> &Tuned {
            self.limits()
        }

        io_fns!(
            #[cfg_attr(not(debug_assertions), inline(always))]
            async fn wait_count(&mut self, count: u32) {
                let trust = self.limits().trust;
                io!(pass(&mut self.delay, trust, count, false));
            }
        );
    }

    impl<M: Module, D: DelayNs, X: Options> Waiter for Aligned<'_, M, D, X> {
        type Module = M;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn timing(&self) -> &Tuned {
            self.0.limits()
        }

        io_fns!(
            #[cfg_attr(not(debug_assertions), inline(always))]
            async fn wait_count(&mut self, count: u32) {
                let trust = self.0.limits().trust;
                io!(pass(&mut self.0.delay, trust, count, true));
            }
        );
    }
);
