//! The SBN1661G, after pages 19 to 31 of its datasheet.

use super::{Commands, Screen, Shape};
use crate::models::{Complaint, Flags, unknown};

#[derive(Default)]
pub struct Sbn1661g {
    static_drive: bool,
}

impl Commands for Sbn1661g {
    fn shape(&self) -> Shape {
        Shape { rows: 32, ..Shape::lcd(80) }
    }

    fn operands(&self, _opcode: u8) -> usize {
        0
    }

    fn run(&mut self, screen: &mut Screen, opcode: u8, _operands: [u8; 7]) -> Option<Complaint> {
        match opcode {
            0x00..=0x4F => screen.column = opcode,
            0xA0 | 0xA1 | 0xAE | 0xAF => _ = screen.run_common(opcode),
            0xA4 | 0xA5 => (self.static_drive, screen.all_lit) = (opcode == 0xA5, opcode == 0xA5),
            0xA8 | 0xA9 => screen.scan.rows = 16 << (opcode & 1),
            0xB8..=0xBB => screen.page = opcode & 3,
            0xC0..=0xDF => screen.start_line = opcode & 0x1F,
            0xE0 | 0xEE => screen.modify(opcode == 0xE0),
            0xE2 => (screen.start_line, screen.page) = (0, 3),
            _ => return unknown(opcode),
        }
        None
    }

    fn step(&self, screen: &mut Screen) {
        screen.column = (screen.column + 1) % 80;
    }

    fn status(&self, screen: &Screen, flags: Flags) -> u8 {
        let bits = [flags.busy, screen.segments_reversed, !screen.on, flags.resetting];
        bits.into_iter().fold(0, |all, flag| all << 1 | u8::from(flag)) << 4
    }

    fn reset(&mut self, screen: &mut Screen) {
        (self.static_drive, screen.page, screen.scan.rows) = (false, 3, 32);
    }

    fn assume_running(&mut self) {}

    fn lacks(&self) -> Option<&'static str> {
        None
    }

    fn is_asleep(&self, screen: &Screen) -> bool {
        self.static_drive && !screen.on
    }
}
