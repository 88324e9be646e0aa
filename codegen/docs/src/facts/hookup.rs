//! The ways to wire a module to an MCU. The drawing and the snippet of each take their pins from here.

use super::straps;
use lcd_spec::{
    Module,
    model::{Active, BusKind, Pin, Signal},
};

/// One bus of a connector, at one width.
#[derive(Clone, Copy)]
pub(crate) struct Hookup {
    pub kind: BusKind,
    /// The bits of a word.
    pub width: u8,
}

/// Where a signal pin goes.
pub(crate) enum Lead {
    /// To the MCU, under its name in the firmware snippet.
    Mcu(String),
    Tied(&'static str),
}

impl Hookup {
    /// All that the connector offers, in the order of the spec.
    pub fn all(module: &Module) -> Vec<Self> {
        let of_kind = |kind: BusKind| {
            let widths = match kind.info().widths {
                [only] => vec![*only],
                _ => module.bus_widths(),
            };
            widths.into_iter().map(move |width| Self { kind, width })
        };
        module.buses().into_iter().flat_map(of_kind).collect()
    }

    pub fn title(self) -> String {
        match self.kind {
            BusKind::Motorola => format!("6800 bus with {} bits", self.width),
            kind => title(kind),
        }
    }

    /// The stem of its drawing.
    pub fn drawing(self) -> String {
        match self.kind {
            BusKind::Motorola => format!("wiring-{}-bit", self.width),
            kind => format!("wiring-{}", kind.key()),
        }
    }

    /// The pins that it uses and then those that it straps, each with where it goes.
    pub fn leads(self, module: &Module) -> Vec<(&Pin, Lead)> {
        use Signal::*;
        let selects = (0..4).map(Select);
        let each = |pin: &Signal| match pin {
            Enable(_) => (0..3).map(Enable).collect(),
            Select(_) => selects.clone().collect(),
            other => vec![*other],
        };
        let data = (0..8).map(Data).chain(selects.clone()).filter(|_| self.kind.is_parallel());
        let signals = self.kind.info().pins.iter().flat_map(each).chain(data);
        let lead = |signal: Signal| {
            let pin = module.bus_pin(self.kind, signal)?;
            Some((pin, self.lead(module, pin, signal)))
        };
        let mut leads: Vec<_> = signals.chain([Reset, DisplayOff]).filter_map(lead).collect();
        for pin in &module.pins {
            if !leads.iter().any(|(used, _)| *used == pin) {
                leads.extend(straps::tie(module, self.kind, pin).map(|to| (pin, Lead::Tied(to))));
            }
        }
        leads
    }

    fn lead(self, module: &Module, pin: &Pin, signal: Signal) -> Lead {
        let (reads, is_i2c) = (module.controller.requires_status(), self.kind == BusKind::I2c);
        let name = match signal {
            Signal::Rs if self.kind == BusKind::Spi => "dc",
            Signal::Rs => "rs",
            Signal::Rw if reads => "rw",
            Signal::Rw => return Lead::Tied("GND"),
            Signal::Write => "wr",
            Signal::Read if reads => "rd",
            Signal::Read => return Lead::Tied("VDD"),
            Signal::Enable(0) => "e",
            Signal::Enable(1) => "e2",
            Signal::Enable(_) => "e3",
            Signal::Clock if is_i2c => "i2c: SCL",
            Signal::Clock => "spi: SCK",
            Signal::SerialData if is_i2c => "i2c: SDA",
            Signal::SerialData => "spi: MOSI",
            Signal::Data(bit) => {
                let index = bit.checked_sub(8 - self.width);
                let idle = Lead::Tied(straps::tie(module, self.kind, pin).unwrap_or("open"));
                return index.map_or(idle, |at| Lead::Mcu(format!("data[{at}]")));
            }
            Signal::Select(index) if module.selects().len() > 1 => {
                return Lead::Mcu(format!("selects[{index}]"));
            }
            Signal::Select(_) if !self.kind.is_parallel() => "spi: CS",
            Signal::Select(_) if pin.details.active == Some(Active::High) => {
                return Lead::Tied("VDD");
            }
            Signal::Select(_) => return Lead::Tied("GND"),
            Signal::Reset => "reset",
            _ => "display_off",
        };
        Lead::Mcu(name.to_owned())
    }

    /// The names of the pins that may need wiring, of which the specs do not say where they go.
    pub fn idle_pins(self, module: &Module) -> Vec<&str> {
        use Signal::*;
        let used: Vec<_> = self.leads(module).into_iter().map(|(pin, _)| pin).collect();
        let is_idle = |pin: &&Pin| {
            let of_a_bus = matches!(pin.signal, Rs | Rw | Enable(_) | Data(_) | Select(_))
                || matches!(pin.signal, Write | Read | Clock | SerialData);
            (of_a_bus || pin.signal == Other) && !used.contains(pin)
        };
        module.pins.iter().filter(is_idle).map(|pin| &*pin.details.name).collect()
    }
}

/// The heading of a bus.
pub(crate) fn title(kind: BusKind) -> String {
    if kind.is_parallel() {
        format!("{kind} bus")
    } else {
        super::labels::sentence(&kind.to_string())
    }
}
