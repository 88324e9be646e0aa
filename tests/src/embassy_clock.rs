//! A time driver that gives embassy-time the clock of this thread's simulator.

use crate::delays::{advance_to, tick_at, time_of};
use embassy_time_driver::{Driver, TICK_HZ, time_driver_impl};
use lcd_sim::Simulator;
use std::{cell::RefCell, task::Waker};

struct Wait {
    sim: Simulator,
    /// The tick near which a busy loop will end. Without one, only an alarm moves the clock.
    spins_until: Option<u64>,
    has_looked: bool,
}

thread_local!(static WAIT: RefCell<Option<Wait>> = const { RefCell::new(None) });

/// Readies the clock for a busy loop of about `ns`.
pub fn spin(sim: &Simulator, ns: u64) {
    let spins_until = Some(tick_at(sim, TICK_HZ) + ns * TICK_HZ / 1_000_000_000);
    WAIT.set(Some(Wait { sim: sim.clone(), spins_until, has_looked: false }));
}

/// Readies the clock for an async timer.
pub fn sleep(sim: &Simulator) {
    WAIT.set(Some(Wait { sim: sim.clone(), spins_until: None, has_looked: false }));
}

struct SimulatedClock;

impl Driver for SimulatedClock {
    fn now(&self) -> u64 {
        WAIT.with_borrow_mut(|wait| {
            let Wait { sim, spins_until, has_looked } = wait.as_mut().expect("no wait has begun");
            if let (Some(end), true) = (*spins_until, std::mem::replace(has_looked, true)) {
                // Halving the distance keeps a long loop quick, and still shows it the last ticks.
                let now = tick_at(sim, TICK_HZ);
                advance_to(sim, time_of(now + (end.saturating_sub(now) / 2).max(1), TICK_HZ));
            }
            tick_at(sim, TICK_HZ)
        })
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        WAIT.with_borrow(|wait| {
            advance_to(&wait.as_ref().expect("no wait has begun").sim, time_of(at, TICK_HZ));
        });
        waker.wake_by_ref();
    }
}

time_driver_impl!(static CLOCK: SimulatedClock = SimulatedClock);
