use super::pause;
use crate::Simulator;

/// A blocking and async delay that advances virtual time, by default by exactly what it is asked.
#[derive(Clone, Debug)]
pub struct Delay {
    sim: Simulator,
    tick_ns: u64,
    early_ns: u64,
}

impl Simulator {
    /// A delay on this display's clock.
    pub fn delay(&self) -> Delay {
        Delay { sim: self.clone(), tick_ns: 1, early_ns: 0 }
    }
}

impl Delay {
    /// Rounds each wait up to whole ticks.
    #[must_use]
    pub fn whole_ticks(self, tick_ns: u32) -> Self {
        Self { tick_ns: tick_ns.max(1).into(), early_ns: 0, ..self }
    }

    /// Waits for as many ticks of a free-running counter, as many HALs do, and always has the worst
    /// of it: the first tick comes after 1 ns.
    #[must_use]
    pub fn early_ticks(self, tick_ns: u32) -> Self {
        Self { early_ns: tick_ns.saturating_sub(1).into(), ..self.whole_ticks(tick_ns) }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.sim.board().counters.delay_calls += 1;
        self.sim.pass(u64::from(ns).next_multiple_of(self.tick_ns).saturating_sub(self.early_ns));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        pause(true).await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}
