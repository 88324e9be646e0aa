use super::yield_once;
use crate::Simulator;

/// A blocking and async delay that advances virtual time by exactly what it is asked.
#[derive(Clone, Debug)]
pub struct Delay {
    sim: Simulator,
}

impl Simulator {
    /// A delay on this display's clock.
    pub fn delay(&self) -> Delay {
        Delay { sim: self.clone() }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.sim.board().wait(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        yield_once().await;
        self.sim.board().wait(ns.into());
    }
}
