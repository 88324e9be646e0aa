//! The time driver behind `embassy_clock!`.

use super::Clock;
use embassy_time_driver::{Driver, TICK_HZ};
use std::{cell::RefCell, sync::Arc, task::Waker};

pub use embassy_time_driver::time_driver_impl;

const SECOND_NS: u128 = 1_000_000_000;
/// Reading the clock takes time, or a blocking delay would never end.
const READ_NS: u64 = 250;

/// Makes the simulator the time driver of embassy-time. Write it once in a program or test file.
///
/// Timers then count the virtual time of whichever simulator's [`run`](crate::Simulator::run) or
/// [`run_for`](crate::Simulator::run_for) they are in, so tests can run side by side.
#[macro_export]
macro_rules! embassy_clock {
    () => {
        $crate::__embassy::time_driver_impl!(
            static SIMULATED_CLOCK: $crate::__embassy::Simulated = $crate::__embassy::Simulated
        );
    };
}

thread_local!(static RUNNING: RefCell<Option<Arc<Clock>>> = const { RefCell::new(None) });

/// Lends a clock to this thread's timers, and holds the one that they had before.
pub(super) struct Lent(Option<Arc<Clock>>);

impl Lent {
    pub fn new(clock: &Arc<Clock>) -> Self {
        Self(RUNNING.replace(Some(clock.clone())))
    }
}

impl Drop for Lent {
    fn drop(&mut self) {
        RUNNING.set(self.0.take());
    }
}

fn running() -> Arc<Clock> {
    let clock = RUNNING.with_borrow(Clone::clone);
    clock.expect("embassy-time has a clock only inside `Simulator::run` and `run_for`")
}

/// The driver.
#[derive(Debug)]
pub struct Simulated;

impl Driver for Simulated {
    fn now(&self) -> u64 {
        let clock = running();
        clock.pass_until(clock.now() + READ_NS);
        (u128::from(clock.now()) * u128::from(TICK_HZ) / SECOND_NS) as u64
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        let ns = (u128::from(at) * SECOND_NS).div_ceil(TICK_HZ.into());
        running().wake_at(ns.try_into().unwrap_or(u64::MAX), waker);
    }
}
