//! The delays of popular HALs, on a simulator's clock.
//!
//! embassy-time is the real crate. The others need their chips, so they are modelled on their sources.

use crate::embassy_clock;
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_sim::Simulator;

const NS_PER_S: u64 = 1_000_000_000;

/// Whose delay a firmware uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hal {
    /// Waits as long as it is asked.
    Exact,
    /// Counts ticks of a free-running counter, as rp2040-hal's `Timer` and esp-hal do at 1 MHz.
    Counter {
        /// Ticks in a second.
        hz: u64,
    },
    /// embassy-time's `Delay`, at 1 MHz or with the feature `embassy-32k` at 32,768 Hz.
    Embassy,
    /// A timer of stm32f1xx-hal or stm32f4xx-hal, whose `delay_ns` waits microseconds.
    Stm32Timer,
    /// nrf-hal's `Timer`, which rounds down to microseconds, and for none waits until it wraps.
    NrfTimer,
    /// avr-hal's loop, which deducts the time of a call even where the call is inlined.
    Avr {
        /// 8 or 16.
        mhz: u64,
    },
}

impl Hal {
    /// Every delay that is not exact.
    pub const INEXACT: [Self; 7] = [
        Self::Counter { hz: 1_000_000 },
        Self::Counter { hz: 32_768 },
        Self::Embassy,
        Self::Stm32Timer,
        Self::NrfTimer,
        Self::Avr { mhz: 8 },
        Self::Avr { mhz: 16 },
    ];

    /// This HAL's delay on the clock of `sim`.
    pub fn delay(self, sim: &Simulator) -> Delay {
        Delay { hal: self, sim: sim.clone() }
    }

    /// Lets time pass until 1 ns before a tick, the worst moment for a wait to begin.
    pub fn approach_a_tick(self, sim: &Simulator) {
        let hz = match self {
            Self::Counter { hz } => hz,
            Self::Embassy => embassy_time::TICK_HZ,
            _ => return,
        };
        advance_to(sim, time_of(tick_at(sim, hz) + 2, hz) - 1);
    }
}

/// A blocking and async delay.
#[derive(Clone, Debug)]
pub struct Delay {
    hal: Hal,
    sim: Simulator,
}

impl Delay {
    fn modelled_ns(&self, ns: u32) -> u64 {
        match self.hal {
            Hal::Stm32Timer => self.modelled_us(ns),
            Hal::NrfTimer => self.modelled_us(ns / 1000),
            Hal::Counter { .. } | Hal::Avr { .. } => self.modelled_us(ns.div_ceil(1000)),
            Hal::Exact | Hal::Embassy => ns.into(),
        }
    }

    /// How many nanoseconds `delay_us` takes if it is called now.
    fn modelled_us(&self, us: u32) -> u64 {
        let us = u64::from(us);
        match self.hal {
            Hal::Counter { hz } => {
                let end = tick_at(&self.sim, hz) + (us * hz).div_ceil(1_000_000);
                time_of(end, hz).saturating_sub(self.sim.now_ns())
            }
            Hal::NrfTimer if us == 0 => 1000 << 32,
            Hal::Avr { mhz } => {
                let deducted_ns = if mhz == 8 { 2000 } else { 1250 };
                let piece_ns = |us: u64| (us * 1000).saturating_sub(deducted_ns);
                (us >> 12) * piece_ns(0xFFF) + piece_ns(us & 0xFFF)
            }
            _ => us * 1000,
        }
    }

    /// One pause in which a test may drop the future, as the simulator's own delay has.
    async fn pass(&mut self, ns: u64) {
        let end = self.sim.now_ns() + ns;
        AsyncDelayNs::delay_ns(&mut self.sim.delay(), ns.min(NS_PER_S) as u32).await;
        advance_to(&self.sim, end);
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        if self.hal == Hal::Embassy {
            embassy_clock::spin(&self.sim, ns.into());
            return DelayNs::delay_ns(&mut embassy_time::Delay, ns);
        }
        advance_to(&self.sim, self.sim.now_ns() + self.modelled_ns(ns));
    }

    fn delay_us(&mut self, us: u32) {
        if self.hal == Hal::Embassy {
            embassy_clock::spin(&self.sim, u64::from(us) * 1000);
            return DelayNs::delay_us(&mut embassy_time::Delay, us);
        }
        advance_to(&self.sim, self.sim.now_ns() + self.modelled_us(us));
    }
}

impl AsyncDelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        if self.hal == Hal::Embassy {
            embassy_clock::sleep(&self.sim);
            return AsyncDelayNs::delay_ns(&mut embassy_time::Delay, ns).await;
        }
        self.pass(self.modelled_ns(ns)).await;
    }

    async fn delay_us(&mut self, us: u32) {
        if self.hal == Hal::Embassy {
            embassy_clock::sleep(&self.sim);
            return AsyncDelayNs::delay_us(&mut embassy_time::Delay, us).await;
        }
        self.pass(self.modelled_us(us)).await;
    }
}

pub(crate) fn tick_at(sim: &Simulator, hz: u64) -> u64 {
    (u128::from(sim.now_ns()) * u128::from(hz) / u128::from(NS_PER_S)) as u64
}

pub(crate) fn time_of(tick: u64, hz: u64) -> u64 {
    (u128::from(tick) * u128::from(NS_PER_S)).div_ceil(hz.into()) as u64
}

pub(crate) fn advance_to(sim: &Simulator, end_ns: u64) {
    while let Some(left @ 1..) = end_ns.checked_sub(sim.now_ns()) {
        DelayNs::delay_ns(&mut sim.delay(), left.min(NS_PER_S) as u32);
    }
}
