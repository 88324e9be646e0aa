//! The port expander on the back of the display. It stays powered when the MCU resets.

use super::{Backpack, mcp230xx::Mcp230xx};
use crate::{Simulator, board::Board, lines::Drive};
use lcd_spec::model::BusKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    /// Its latch. A high bit is only a weak pull-up, which makes it an input too.
    Pcf8574(u8),
    Mcp230xx(Mcp230xx),
    /// Its output register.
    Hc595(u8),
}

impl Device {
    /// The same part as it powers up.
    fn restarted(self) -> Self {
        match self {
            Self::Pcf8574(_) => Self::Pcf8574(0xFF),
            Self::Mcp230xx(chip) => Self::Mcp230xx(Mcp230xx::new(chip.wired())),
            Self::Hc595(_) => Self::Hc595(0),
        }
    }

    fn drive(&self, bit: u8) -> Drive {
        match self {
            Self::Mcp230xx(chip) => chip.drive(bit),
            Self::Pcf8574(latch) | Self::Hc595(latch) if latch >> bit & 1 == 0 => Drive::Low,
            Self::Pcf8574(_) => Drive::PulledUp,
            Self::Hc595(_) => Drive::High,
        }
    }

    fn is_high(&self, bit: u8) -> bool {
        matches!(self.drive(bit), Drive::High | Drive::PulledUp)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Expander {
    pub device: Device,
    wiring: Backpack,
}

impl Expander {
    pub fn is_on_i2c(&self) -> bool {
        !matches!(self.device, Device::Hc595(_))
    }
}

impl Board {
    pub(crate) fn restart_expander(&mut self) {
        if let Some(expander) = &mut self.expander {
            expander.device = expander.device.restarted();
        }
        self.update_drives();
    }

    /// Powers an expander up, unless the same one is there already.
    pub(super) fn attach(&mut self, device: Device, wiring: Backpack) {
        self.use_bus(BusKind::Motorola);
        let is_same = |old: Expander| old.device.restarted() == device && old.wiring == wiring;
        if !self.expander.is_some_and(is_same) {
            self.expander = Some(Expander { device, wiring });
            self.update_drives();
            self.preset(self.target());
        }
    }

    /// Changes the expander's state, and then all its outputs at once.
    pub(super) fn change_expander(&mut self, change: impl FnOnce(&mut Device)) {
        if let Some(expander) = &mut self.expander {
            change(&mut expander.device);
            self.update_drives();
            self.settle();
        }
    }

    fn update_drives(&mut self) {
        let Some(Expander { device, wiring }) = self.expander else { return };
        for (line, bit) in wiring.lines.into_iter().zip(0..) {
            self.drives.set(line, device.drive(bit));
        }
    }

    /// The levels at the expander's pins.
    pub(super) fn read_port(&mut self) -> u8 {
        let Some(Expander { device, wiring }) = self.expander else { return 0xFF };
        let levels = self.sample(wiring.lines.iter().fold(0, |all, line| all | line));
        let is_high = |bit: u8| match wiring.lines[usize::from(bit)] {
            0 if matches!(device, Device::Pcf8574(_)) && wiring.loaded >> bit & 1 == 1 => false,
            0 => device.is_high(bit),
            line => levels & line != 0,
        };
        (0..8).fold(0, |port, bit| port | u8::from(is_high(bit)) << bit)
    }

    pub(crate) fn backlight(&self) -> bool {
        let is_switched_on = |Expander { device, wiring }| {
            wiring.backlight.is_none_or(|(bit, lights_when_high)| match lights_when_high {
                true => device.is_high(bit),
                false => device.drive(bit) == Drive::Low,
            })
        };
        self.has_power && self.expander.is_none_or(is_switched_on)
    }
}

impl Simulator {
    /// Whether the backlight is lit. It is while there is power, unless a [`Backpack`] switches it.
    pub fn backlight(&self) -> bool {
        self.board().backlight()
    }
}
