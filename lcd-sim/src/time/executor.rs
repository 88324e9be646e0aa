//! Runs async firmware in virtual time.

use super::MS;
use crate::Simulator;
use std::{
    pin::pin,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    task::{Context, Poll, Wake, Waker},
};

/// After this many polls in one instant, a task that only yields is charged `SPIN_NS` for each.
const FREE_POLLS: u32 = 1000;
const SPIN_NS: u64 = 1000;

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}

impl Simulator {
    /// Runs async firmware to its end. While it only waits, the clock jumps to its next timer or input.
    pub fn run<T>(&self, firmware: impl Future<Output = T>) -> T {
        self.run_until(u64::MAX, firmware).expect("the firmware waits for ever")
    }

    /// The same for `ms` of virtual time at most; `None` if the firmware has not ended by then.
    ///
    /// Pin the future and pass `firmware.as_mut()` to go on with it later.
    pub fn run_for<T>(&self, ms: u32, firmware: impl Future<Output = T>) -> Option<T> {
        self.run_until(self.clock.now() + u64::from(ms) * MS, firmware)
    }

    fn run_until<T>(&self, end: u64, firmware: impl Future<Output = T>) -> Option<T> {
        #[cfg(feature = "embassy-time")]
        let _lent = super::embassy::Lent::new(&self.clock);
        let (clock, woken) = (&self.clock, Arc::new(Woken(true.into())));
        let (waker, mut firmware) = (Waker::from(woken.clone()), pin!(firmware));
        let (mut instant, mut polls) = (clock.now(), 0);
        loop {
            clock.ring_alarms();
            let is_woken = woken.0.swap(false, Relaxed);
            if is_woken
                && let Poll::Ready(outcome) =
                    firmware.as_mut().poll(&mut Context::from_waker(&waker))
            {
                return Some(outcome);
            }
            if clock.now() >= end {
                return None;
            }
            (instant, polls) = (clock.now(), if clock.now() == instant { polls + 1 } else { 0 });
            if !is_woken {
                // The steps are short, since another thread may wake the task.
                let next = clock.next_alarm().unwrap_or(end).min(instant.saturating_add(10 * MS));
                clock.pass_until(next.min(end));
            } else if polls >= FREE_POLLS {
                self.pass(SPIN_NS);
                instant = clock.now();
            }
        }
    }
}
