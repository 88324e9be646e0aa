//! The buses on which a module may have been recorded, and the wires of each.

use crate::{
    capture::Levels,
    serial::{self, spi},
};
use lcd_sim::{Module, Signal, replay};
use lcd_spec::model::{BusKind, Wires};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bus {
    pub kind: BusKind,
    /// Whether the wires end at a port expander, and not at the controller.
    pub to_backpack: bool,
}

/// The bit of [`Levels`] that carries a signal; none for a supply or the like.
pub fn line(signal: Signal) -> Levels {
    match signal {
        Signal::Clock => serial::CLOCK,
        Signal::SerialData => serial::DATA,
        other => replay::line(other),
    }
}

pub const SELECT: Signal = Signal::Select(0);

impl Bus {
    /// Those of the connector, those of backpacks, and last the controller's other serial ones.
    pub fn all(module: &Module) -> Vec<Self> {
        let (offered, direct) = (module.buses(), |kind| Self { kind, to_backpack: false });
        let backpacks = [BusKind::I2c, BusKind::Spi].map(|kind| Self { kind, to_backpack: true });
        let backpacks = backpacks.into_iter().filter(|_| module.bus_widths().contains(&4));
        let others = module.controller.bus_kinds().into_iter();
        let others = others.filter(|kind| !kind.is_parallel() && !offered.contains(kind));
        offered.iter().copied().map(direct).chain(backpacks).chain(others.map(direct)).collect()
    }

    pub fn is_offered(self, module: &Module) -> bool {
        self.to_backpack || module.buses().contains(&self.kind)
    }

    /// The signals that are worth recording.
    pub fn signals(self, module: &Module) -> Vec<Signal> {
        use Signal::*;
        let pins = self.kind.info().pins;
        if !self.kind.is_parallel() {
            let reaches = |pin: &Signal| !self.to_backpack || !matches!(pin, Rs | Reset);
            return pins.iter().copied().chain([Reset]).filter(reaches).collect();
        }
        let belongs = |signal: &Signal| match signal {
            Enable(_) => pins.contains(&Enable(0)),
            Rw | Write | Read | Clock | SerialData => pins.contains(signal),
            _ => line(*signal) != 0,
        };
        let borrowed = [Rs, Enable(0), Rw, Write, Read].into_iter().filter(|&signal| {
            module.pin(signal).is_none() && module.bus_pin(self.kind, signal).is_some()
        });
        module.pins.iter().map(|pin| pin.signal).chain(borrowed).filter(belongs).collect()
    }

    /// Whether nothing can be decoded without a signal. DB0 to DB3 depend on more than the bus.
    pub fn needs(self, module: &Module, signal: Signal) -> bool {
        use Signal::*;
        match signal {
            Rs | Enable(_) | Write | Data(4..) | Clock | SerialData => true,
            Data(_) => !self.takes_nibbles(module),
            Select(_) if self.kind.is_parallel() => module.selects().len() > 1,
            Select(_) => self.to_backpack,
            _ => false,
        }
    }

    pub fn takes_nibbles(self, module: &Module) -> bool {
        self.kind == BusKind::Motorola && module.bus_widths().contains(&4)
    }

    /// The level of a line that is not recorded, or not driven.
    pub fn resting(self, module: &Module) -> Levels {
        let own = replay::resting(module) & !(serial::CLOCK | serial::DATA);
        match self.kind.wires() {
            Wires::Parallel(_) => own,
            Wires::I2c => own | serial::CLOCK | serial::DATA,
            // Undriven lines make neither a transfer nor a rise of the clock.
            Wires::Spi(_) => {
                own & !line(SELECT) | !self.format(module, 0).active & line(SELECT) | serial::CLOCK
            }
        }
    }

    /// The words of an SPI bus, given the lines that are recorded.
    pub fn format(self, module: &Module, recorded: Levels) -> spi::Format {
        let own = module.controller.bus(self.kind);
        let word_bits = self.kind.word_bits(&own).into();
        let active = if own.select_active_high && !self.to_backpack { Levels::MAX } else { 0 };
        spi::Format { word_bits, select: recorded & line(SELECT), active }
    }

    /// A signal's usual name on this bus.
    pub fn label(self, signal: Signal) -> String {
        match (self.kind.wires(), signal) {
            (Wires::Spi(_), Signal::Clock) => "SCK".into(),
            (Wires::Spi(_), Signal::SerialData) => "MOSI".into(),
            (Wires::Spi(_), Signal::Rs) => "DC".into(),
            (Wires::Spi(_), SELECT) => "CS".into(),
            (Wires::Spi(_) | Wires::I2c | Wires::Parallel(_), _) => signal.to_string(),
        }
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            BusKind::Spi if self.to_backpack => f.pad("SPI"),
            kind => kind.fmt(f),
        }
    }
}
