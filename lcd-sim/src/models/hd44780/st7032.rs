//! What the ST7032 adds to the HD44780, after pages 20 to 28 of its datasheet, and the ST7036,
//! after pages 27 to 38 of its own.

use crate::{
    ViolationKind,
    facts::Facts,
    models::{Complaint, Controls, bit, junk, unknown, wrong_mode},
};
use lcd_spec::model::Register;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Chip {
    St7032,
    St7036 { three_lines: bool },
}

pub struct Extension {
    chip: Chip,
    double_height: bool,
    /// Whether double height takes the upper two of three lines.
    doubles_top: bool,
    /// The instruction table.
    table: u8,
    icons: [u8; 16],
    icons_on: bool,
    /// The address counter, while it points into the icons.
    icon_address: Option<usize>,
    follower: bool,
    needs_follower: bool,
    contrast: u8,
}

impl Extension {
    pub fn new(facts: &Facts) -> Self {
        Self::powered(
            Chip::St7032,
            std::array::from_fn(|at| junk(at + 256) & 0x1F),
            facts.setting("follower") != Some(0),
        )
    }

    pub fn st7036(facts: &Facts, three_lines: bool) -> Self {
        Self { chip: Chip::St7036 { three_lines }, ..Self::new(facts) }
    }

    fn powered(chip: Chip, icons: [u8; 16], needs_follower: bool) -> Self {
        Self {
            chip,
            double_height: false,
            doubles_top: false,
            table: 0,
            icons,
            icons_on: false,
            icon_address: None,
            follower: false,
            needs_follower,
            contrast: 0x20,
        }
    }

    /// Takes a byte, and gives what is left of it for the HD44780.
    pub fn write(
        &mut self,
        register: Register,
        byte: u8,
        increment: bool,
    ) -> Result<Option<u8>, Complaint> {
        if register == Register::Data {
            let Some(address) = self.icon_address else { return Ok(Some(byte)) };
            self.icons[address] = byte & 0x1F;
            self.step(increment);
            return Ok(None);
        }
        let (extended, three_lines) = (self.table == 1, self.has_three_lines());
        match byte {
            0x20..=0x3F => {
                self.table = byte & if self.chip == Chip::St7032 { 1 } else { 3 };
                self.double_height = byte & 0x0C == if three_lines { 0x0C } else { 0x04 };
                // Four open data lines give both bits, in the strobes that choose the 4-bit bus.
                let forbidden = wrong_mode("double height needs one-line mode");
                return forbidden
                    .filter(|_| byte & 0x0E == 0x0C && !three_lines)
                    .map_or(Ok(Some(byte & !0x04)), Err);
            }
            0x10..=0x1F if extended && self.chip != Chip::St7032 => {
                if bit(byte, 0u8) != three_lines {
                    let detail = "FX must be 1 for three lines, and 0 for fewer";
                    return Err((ViolationKind::OutOfRange, detail.into()));
                }
            }
            0x10..=0x1F if extended => {}
            0x10..=0x1F if self.table == 2 => self.doubles_top = bit(byte, 3u8),
            0x10..=0x1F | 0x40..=0x7F if self.table > 1 => {
                return unknown(byte).map_or(Ok(None), Err);
            }
            0x40..=0x4F if extended => self.icon_address = Some(usize::from(byte & 0x0F)),
            0x50..=0x5F if extended => {
                (self.icons_on, self.contrast) =
                    (bit(byte, 3u8), self.contrast & 0x0F | (byte & 3) << 4);
            }
            0x60..=0x6F if extended => self.follower = bit(byte, 3u8),
            0x70..=0x7F if extended => self.contrast = self.contrast & 0x30 | byte & 0x0F,
            0xA8.. if self.double_height && !three_lines => {
                let detail = format!("address is {:#04X}, must be 0x00 to 0x27", byte & 0x7F);
                return Err((ViolationKind::OutOfRange, detail));
            }
            0x01..=0x03 | 0x40.. => {
                self.icon_address = None;
                return Ok(Some(byte));
            }
            _ => return Ok(Some(byte)),
        }
        Ok(None)
    }

    fn has_three_lines(&self) -> bool {
        self.chip == Chip::St7036 { three_lines: true }
    }

    pub fn doubled_line(&self) -> Option<u16> {
        self.double_height.then(|| (self.has_three_lines() && !self.doubles_top).into())
    }

    pub fn output(&self) -> Option<u8> {
        self.icon_address.map(|address| self.icons[address])
    }

    pub fn step(&mut self, forward: bool) {
        self.icon_address = self.icon_address.map(|at| (at + if forward { 1 } else { 15 }) % 16);
    }

    pub fn reset(&mut self) {
        *self = Self::powered(self.chip, self.icons, self.needs_follower);
    }

    pub fn erase(&mut self) {
        self.icons.fill(0);
    }

    pub fn assume_running(&mut self) {
        self.follower = true;
    }

    pub fn has_voltage(&self) -> bool {
        self.follower || !self.needs_follower
    }

    pub fn controls(&self) -> Controls {
        Controls { contrast: Some(self.contrast), inverted: false, asleep: !self.has_voltage() }
    }

    pub fn icons(&self) -> Vec<u8> {
        if self.icons_on { self.icons.into() } else { vec![0; 16] }
    }
}
