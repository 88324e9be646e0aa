//! The command tables: pages 32 to 36 of the SSD1322's and the SSD1325's datasheets, pages 33 to 37
//! of the SSD1327's, and pages 15 to 19 of a panel's with the SSD1362.

use super::{GreyChip, GreyChip::*, Look, Ssd132x};
use crate::{
    ViolationKind,
    models::{Complaint, bit, unknown, wrong_mode},
};

impl GreyChip {
    /// How many operands follow an opcode.
    pub(super) fn operands(self, opcode: u8) -> usize {
        match (self, opcode) {
            (_, 0x15 | 0x75) | (Ssd1322, 0xA0 | 0xA8 | 0xB4 | 0xD1) | (Ssd1362, 0xA3) => 2,
            (Ssd1325, 0xB8) => 8,
            (_, 0xB8) => 15,
            (_, 0xA0..=0xA2 | 0xA8 | 0xB1 | 0xB3 | 0xBE) => 1,
            (Ssd1322, 0xBB | 0xC1 | 0xC7 | 0xCA) => 1,
            (Ssd1325 | Ssd1327 | Ssd1362, 0x81 | 0xBC) => 1,
            (Ssd1322 | Ssd1327 | Ssd1362, 0xAB | 0xB5 | 0xB6 | 0xFD) => 1,
            (Ssd1325, 0x23 | 0xAD | 0xB0 | 0xB2 | 0xB4 | 0xBF) => 1,
            (Ssd1327, 0xD5) | (Ssd1362, 0x23 | 0xAD | 0xBD) => 1,
            (Ssd1325, 0x26) => 3,
            (Ssd1325, 0x24) => 5,
            (Ssd1325, 0x25) => 6,
            (Ssd1327, 0x26 | 0x27) => 7,
            _ => 0,
        }
    }
}

impl Ssd132x {
    pub(super) fn run(&mut self, opcode: u8, operands: [u8; 15]) -> Option<Complaint> {
        let ([a, b, ..], chip) = (operands, self.chip);
        let (registers, oled) = (&mut self.registers, &mut self.oled);
        let column_bits = if matches!(chip, Ssd1325 | Ssd1327) { 0x3F } else { 0x7F };
        let row_bits = if chip == Ssd1362 { 0x3F } else { 0x7F };
        match (chip, opcode) {
            (Ssd1322 | Ssd1327 | Ssd1362, 0xFD) => registers.locked = bit(a, 2u8),
            _ if registers.locked => return wrong_mode("the chip is locked until FD 12"),
            (_, 0x15) => registers.window.set_columns(a & column_bits, b & column_bits),
            (_, 0x75) => registers.window.set_rows(a & row_bits, b & row_bits),
            (_, 0xA0) => self.remap(a, b),
            (_, 0xA1) => oled.start_line = (a & row_bits).into(),
            (_, 0xA2) => oled.wiring.commons.offset = (a & row_bits).into(),
            (_, 0xA4..=0xA7) => {
                oled.look = match (chip, opcode) {
                    (_, 0xA5) => Look::AllOn,
                    (_, 0xA7) => Look::Inverse,
                    (Ssd1322, 0xA6) | (Ssd1325 | Ssd1327 | Ssd1362, 0xA4) => Look::Normal,
                    _ => Look::AllOff,
                }
            }
            (Ssd1322, 0xCA) | (Ssd1325 | Ssd1327 | Ssd1362, 0xA8) => {
                oled.wiring.commons.rows = u16::from(a & row_bits) + 1
            }
            (_, 0xAE | 0xAF) => registers.on = opcode == 0xAF,
            (Ssd1325, 0x81) => registers.contrast = a & 0x7F,
            (Ssd1322, 0xC1) | (Ssd1327 | Ssd1362, 0x81) => registers.contrast = a,
            (Ssd1322 | Ssd1327 | Ssd1362, 0xAB) => registers.regulator = bit(a, 0u8),
            (Ssd1322 | Ssd1327 | Ssd1362, 0xB8) if !operands.is_sorted_by(|a, b| a < b) => {
                let detail = "each level of the grey table must be above the one before";
                return Some((ViolationKind::OutOfRange, detail.into()));
            }
            (Ssd1325, 0xAD) => registers.has_vcc = !bit(a, 0u8),
            (Ssd1325, 0x23) => registers.drawing = a,
            (Ssd1325, 0x24 | 0x25) => self.draw(opcode == 0x25, operands),
            (Ssd1325 | Ssd1327, 0x2E | 0x2F) => registers.scrolling = opcode == 0x2F,
            (Ssd1322, 0x00 | 0x5C | 0x5D | 0xA9) | (Ssd1322 | Ssd1327 | Ssd1362, 0xB9) => {}
            (Ssd1325 | Ssd1327, 0x84..=0x86) | (Ssd1325, 0xE3) | (Ssd1327, 0xB2 | 0xBB) => {}
            _ if chip.operands(opcode) > 0 => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn remap(&mut self, a: u8, b: u8) {
        let (registers, wiring) = (&mut self.registers, &mut self.oled.wiring);
        let bits: [u8; 3] = if self.chip == Ssd1322 { [1, 2, 0] } else { [0, 1, 2] };
        [wiring.segments_reversed, registers.nibbles_swapped, registers.window.downward] =
            bits.map(|index| bit(a, index));
        wiring.commons.reversed = bit(a, 4u8);
        match self.chip {
            Ssd1322 => (wiring.commons.alternates, wiring.dual) = (bit(a, 5u8), bit(b, 4u8)),
            Ssd1325 | Ssd1327 => wiring.commons.alternates = bit(a, 6u8),
            Ssd1362 => {
                (wiring.segments.alternates, wiring.segments.swaps_halves) =
                    (bit(a, 6u8), bit(a, 7u8))
            }
        }
    }

    /// The SSD1325's rectangle or copy, after its pages 48 and 49.
    fn draw(&mut self, copies: bool, [left, top, right, bottom, e, f, ..]: [u8; 15]) {
        let ([left, right], [top, bottom]) =
            ([left, right].map(|it| it & 0x3F), [top, bottom].map(|it| it & 0x7F));
        let [fills, wraps, inverts] = [0u8, 1, 4].map(|index| bit(self.registers.drawing, index));
        let mut bytes = Vec::new();
        for (column, row) in (top..=bottom).flat_map(|y| (left..=right).map(move |x| (x, y))) {
            if copies {
                let (x, y) = (column - left + (e & 0x3F), row - top + (f & 0x7F));
                let byte = self.fetch((column, row), false) ^ if inverts { 0xFF } else { 0 };
                bytes.push(((if wraps { x % 64 } else { x }, y), byte));
            } else if fills || [left, right].contains(&column) || [top, bottom].contains(&row) {
                bytes.push(((column, row), e));
            }
        }
        for (address, byte) in bytes {
            self.store(address, false, byte);
        }
    }
}
