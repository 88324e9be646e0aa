//! The port expander on the back of the display. It stays powered when the MCU resets.

use super::{Backpack, mcp23008::Mcp23008};
use crate::{Simulator, board::Board, lines::Drive};
use std::mem::discriminant;

#[derive(Clone, Copy, Debug)]
pub enum Device {
    /// Its latch. A high bit is only a weak pull-up, which makes it an input too.
    Pcf8574(u8),
    Mcp23008(Mcp23008),
    /// Its output register.
    Hc595(u8),
}

impl Device {
    fn drive(&self, bit: u8) -> Drive {
        match self {
            Self::Mcp23008(chip) => chip.drive(bit),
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

impl Board {
    /// Powers an expander up, unless the same one is there already.
    pub(super) fn attach(&mut self, device: Device, wiring: Backpack) {
        let is_same = |old: Expander| {
            discriminant(&old.device) == discriminant(&device) && old.wiring == wiring
        };
        if !self.expander.is_some_and(is_same) {
            self.expander = Some(Expander { device, wiring });
            self.update_drives();
            self.preset(self.drives.levels(self.resting));
        }
    }

    /// Changes the expander's state, and then all its outputs at once.
    pub(super) fn change_expander(&mut self, change: impl FnOnce(&mut Device)) {
        if let Some(expander) = &mut self.expander {
            change(&mut expander.device);
        }
        self.update_drives();
        self.settle();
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
            0 => device.is_high(bit),
            line => levels & line != 0,
        };
        (0..8).fold(0, |port, bit| port | u8::from(is_high(bit)) << bit)
    }
}

impl Simulator {
    /// Whether the backlight is lit. It always is, unless a [`Backpack`] switches it.
    pub fn backlight(&self) -> bool {
        let Some(Expander { device, wiring }) = self.board().expander else { return true };
        wiring.backlight.is_none_or(|(bit, lights_when_high)| match lights_when_high {
            true => device.is_high(bit),
            false => device.drive(bit) == Drive::Low,
        })
    }
}
