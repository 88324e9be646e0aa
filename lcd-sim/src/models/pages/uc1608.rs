//! The UC1608, after the commands on which u8g2 and CodeVisionAVR's library agree.

use super::{Commands, Screen, Shape};
use crate::{
    facts::Facts,
    models::{Complaint, Flags, bit, unknown},
};

pub struct Uc1608 {
    needs_pump: bool,
    pump: bool,
    /// Whether the address goes on in another page after the last column.
    wraps: bool,
    upward: bool,
}

impl Uc1608 {
    pub fn new(facts: &Facts) -> Self {
        let needs_pump = facts.setting("charge_pump") != Some(0);
        Self { needs_pump, pump: true, wraps: true, upward: false }
    }
}

impl Commands for Uc1608 {
    fn shape(&self) -> Shape {
        Shape { rows: 128, remaps_writes: true, ..Shape::lcd(240) }
    }

    fn operands(&self, opcode: u8) -> usize {
        (opcode == 0x81).into()
    }

    fn run(
        &mut self,
        screen: &mut Screen,
        opcode: u8,
        [operand, ..]: [u8; 7],
    ) -> Option<Complaint> {
        let flag = |index: u8| bit(opcode, index);
        match opcode {
            0x20..=0x27 => screen.scan.rows = if flag(2) { 128 } else { 96 },
            0x28..=0x2F => self.pump = flag(2),
            0x81 => screen.contrast = Some(operand & 0x3F),
            0x88..=0x8F => (self.wraps, self.upward) = (flag(0), flag(2)),
            0x90..=0x9F | 0xE8..=0xEB => {}
            0xA0 | 0xA1 => return unknown(opcode),
            0xB0..=0xBF => screen.page = opcode & 0x0F,
            0xC0..=0xCF => {
                (screen.scan.reversed, screen.segments_reversed) = (flag(3), flag(2));
                screen.msb_on_top = flag(0);
            }
            0xE2 => {
                screen.reset();
                self.reset(screen);
            }
            _ if screen.run_common(opcode) => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn step(&self, screen: &mut Screen) {
        screen.step_within_page();
        if self.wraps && screen.column > screen.last_column() {
            (screen.column, screen.page) =
                (0, (screen.page + if self.upward { 15 } else { 1 }) % 16);
        }
    }

    /// No driver at hand reads it.
    fn status(&self, _screen: &Screen, _flags: Flags) -> u8 {
        0
    }

    fn reset(&mut self, screen: &mut Screen) {
        (self.pump, self.wraps, self.upward) = (true, true, false);
        (screen.scan.rows, screen.contrast) = (128, Some(0));
    }

    fn assume_running(&mut self) {}

    fn lacks(&self) -> Option<&'static str> {
        (self.needs_pump && !self.pump).then_some("the charge pump is off; 2F starts it")
    }
}
