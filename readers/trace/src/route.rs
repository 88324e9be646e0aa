//! How the recorded wires reach the display, and all else that must be known to decode them.

use crate::{
    backpack::Backpack,
    finding::Finding,
    sampling::Sampling,
    serial::{GlitchFilter, Pulses},
    wiring::Wiring,
};
use lcd_sim::replay::Lines;
use lcd_spec::model::{BusKind, Wires};

#[derive(Clone, Debug)]
pub struct Route {
    pub wiring: Wiring,
    pub sampling: Sampling,
    /// Whether time 0 is power-on.
    pub from_power_on: bool,
    pub pulses: Pulses,
    /// On SPI, the bits of a word that began before the recording.
    pub stray_bits: u32,
    /// On I²C, the display's address, and what to add if it does not answer.
    pub address: Option<(u8, String)>,
    pub backpack: Option<Backpack>,
    /// Whether the traffic bears the route out.
    pub is_confirmed: bool,
    pub findings: Vec<Finding>,
    pub notes: Vec<String>,
}

impl Route {
    /// The bus at the controller's own pins.
    pub fn controller_bus(&self) -> BusKind {
        if self.backpack.is_some() { BusKind::Motorola } else { self.wiring.bus.kind }
    }

    /// The controller's lines whose levels are known.
    pub fn known_lines(&self) -> Lines {
        self.backpack.as_ref().map_or(self.wiring.recorded(), |backpack| backpack.layout.wired())
    }

    pub fn glitch_filter(&self) -> Option<GlitchFilter> {
        match self.wiring.bus.kind.wires() {
            Wires::Parallel(_) => None,
            Wires::I2c => Some(GlitchFilter::for_i2c(self.pulses, self.sampling)),
            Wires::Spi(_) => Some(GlitchFilter::for_spi(self.pulses, self.sampling)),
        }
    }
}
