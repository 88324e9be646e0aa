//! The SH1106, after the command table on pages 30 and 31 of its datasheet.

use super::{Commands, Screen, Shape};
use crate::{
    facts::Facts,
    models::{Complaint, Flags, bit, unknown},
};

pub struct Sh1106 {
    needs_pump: bool,
    pump: bool,
}

impl Sh1106 {
    pub fn new(facts: &Facts) -> Self {
        Self { needs_pump: facts.setting("charge_pump") != Some(0), pump: true }
    }
}

impl Commands for Sh1106 {
    fn shape(&self) -> Shape {
        Shape { is_oled: true, ..Shape::lcd(132) }
    }

    fn operands(&self, opcode: u8) -> usize {
        matches!(opcode, 0x81 | 0xA8 | 0xAD | 0xD3 | 0xD5 | 0xD9 | 0xDA | 0xDB).into()
    }

    fn run(
        &mut self,
        screen: &mut Screen,
        opcode: u8,
        [operand, ..]: [u8; 7],
    ) -> Option<Complaint> {
        match opcode {
            0x30..=0x33 => {}
            0xAD => self.pump = bit(operand, 0u8),
            0xDA => screen.scan.alternates = bit(operand, 4u8),
            0xE0 | 0xEE => screen.modify(opcode == 0xE0),
            _ if screen.run_oled(opcode, operand) => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn step(&self, screen: &mut Screen) {
        screen.step_within_page();
    }

    /// The datasheet leaves bit 3 open. The OneBitDisplay library knows real chips by its being set.
    fn status(&self, screen: &Screen, flags: Flags) -> u8 {
        u8::from(flags.busy) << 7 | u8::from(!screen.on) << 6 | 0x08
    }

    fn reset(&mut self, screen: &mut Screen) {
        (self.pump, screen.contrast) = (true, Some(0x80));
    }

    fn assume_running(&mut self) {}

    fn lacks(&self) -> Option<&'static str> {
        (self.needs_pump && !self.pump).then_some("the charge pump is off; AD 8B starts it")
    }

    fn reads_over_i2c(&self) -> bool {
        true
    }
}
