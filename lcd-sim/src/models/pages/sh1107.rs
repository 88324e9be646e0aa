//! The SH1107, after pages 18, 19 and 23 to 42 of its datasheet.

use super::{Commands, Screen, Shape};
use crate::{
    facts::Facts,
    models::{Complaint, Flags, bit, unknown},
};

pub struct Sh1107 {
    needs_converter: bool,
    converter: bool,
    /// Whether the page steps, not the column.
    vertical: bool,
    /// In read-modify-write mode, the page to go back to.
    first_page: u8,
}

impl Sh1107 {
    pub fn new(facts: &Facts) -> Self {
        let needs_converter = facts.setting("converter") != Some(0);
        Self { needs_converter, converter: true, vertical: false, first_page: 0 }
    }
}

impl Commands for Sh1107 {
    fn shape(&self) -> Shape {
        Shape { rows: 128, is_transposed: true, ..Shape::lcd(128) }
    }

    fn operands(&self, opcode: u8) -> usize {
        matches!(opcode, 0x81 | 0xA8 | 0xAD | 0xD3 | 0xD5 | 0xD9 | 0xDB | 0xDC).into()
    }

    fn run(
        &mut self,
        screen: &mut Screen,
        opcode: u8,
        [operand, ..]: [u8; 7],
    ) -> Option<Complaint> {
        match opcode {
            0x18..=0x1F | 0x40..=0x7F | 0xDA => return unknown(opcode),
            0x20 | 0x21 => self.vertical = opcode == 0x21,
            0xA8 => screen.scan.rows = u16::from(operand & 0x7F) + 1,
            0xAD => self.converter = bit(operand, 0u8),
            0xB0..=0xBF => screen.page = opcode & 0x0F,
            0xD3 => screen.scan.offset = u16::from(operand & 0x7F),
            0xDC => screen.start_line = operand & 0x7F,
            0xE0 => {
                self.first_page = screen.page;
                screen.modify(true);
            }
            0xEE => {
                if self.vertical && screen.modifying.is_some() {
                    screen.page = self.first_page;
                }
                screen.modify(false);
            }
            _ if screen.run_oled(opcode, operand) => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn step(&self, screen: &mut Screen) {
        match self.vertical {
            true => screen.page = (screen.page + 1) % 16,
            false => screen.column = (screen.column + 1) % 128,
        }
    }

    /// The low bits name the chip.
    fn status(&self, screen: &Screen, flags: Flags) -> u8 {
        u8::from(flags.busy) << 7 | u8::from(!screen.on) << 6 | 0x07
    }

    fn reset(&mut self, screen: &mut Screen) {
        (self.converter, self.vertical, screen.contrast) = (true, false, Some(0x80));
    }

    fn assume_running(&mut self) {}

    fn lacks(&self) -> Option<&'static str> {
        (self.needs_converter && !self.converter)
            .then_some("the DC-DC converter is off; AD 81 starts it")
    }

    fn reads_over_i2c(&self) -> bool {
        true
    }
}
