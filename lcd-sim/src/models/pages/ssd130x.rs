//! The SSD1305, SSD1306, SSD1306B, SSD1309 and SSD1315, after the command tables of their datasheets.

use super::{Commands, Screen, Shape};
use crate::{
    facts::Facts,
    models::{Complaint, Flags, bit, unknown, wrong_mode},
};
use Solomon::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solomon {
    Ssd1305,
    Ssd1306,
    Ssd1306b,
    Ssd1309,
    Ssd1315,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Addressing {
    Horizontal,
    Vertical,
    Page,
}

pub struct Ssd130x {
    chip: Solomon,
    needs_pump: bool,
    pump: bool,
    addressing: Addressing,
    /// False while a recording has not shown the addressing mode.
    knows_addressing: bool,
    columns: (u8, u8),
    pages: (u8, u8),
    /// Where a page starts again in page mode.
    page_start: u8,
    scrolling: bool,
    locked: bool,
}

impl Ssd130x {
    pub fn new(chip: Solomon, facts: &Facts) -> Self {
        Self::powered(
            chip,
            matches!(chip, Ssd1306 | Ssd1306b | Ssd1315) && facts.setting("charge_pump") != Some(0),
        )
    }

    fn powered(chip: Solomon, needs_pump: bool) -> Self {
        Self {
            chip,
            needs_pump,
            pump: false,
            addressing: Addressing::Page,
            knows_addressing: true,
            columns: (0, if chip == Ssd1305 { 131 } else { 127 }),
            pages: (0, 7),
            page_start: 0,
            scrolling: false,
            locked: false,
        }
    }

    /// The datasheets give each way of setting the address to its own modes. Recordings of real
    /// displays show that those of page mode work in the others too; the reverse is assumed.
    fn check_addressing(&mut self, opcode: u8, is_for_pages: bool) -> Option<Complaint> {
        if !self.knows_addressing && !is_for_pages {
            self.addressing = Addressing::Horizontal;
        }
        if !self.knows_addressing || is_for_pages == (self.addressing == Addressing::Page) {
            return None;
        }
        let modes = if is_for_pages { "page" } else { "horizontal or vertical" };
        wrong_mode(format!("{opcode:#04X} is specified only for {modes} addressing"))
    }
}

/// The place after `at` in a window, and whether that is its start again.
fn next(at: u8, (first, last): (u8, u8), end: u8) -> (u8, bool) {
    if at == last || at >= end { (first, true) } else { (at + 1, false) }
}

impl Commands for Ssd130x {
    fn shape(&self) -> Shape {
        let columns = if self.chip == Ssd1305 { 132 } else { 128 };
        Shape { is_oled: true, remaps_writes: true, ..Shape::lcd(columns) }
    }

    fn operands(&self, opcode: u8) -> usize {
        match (self.chip, opcode) {
            (Ssd1309, 0xFD) => 1,
            _ if self.locked => 0,
            (_, 0x20 | 0x81 | 0xA8 | 0xD3 | 0xD5 | 0xD9 | 0xDA | 0xDB) => 1,
            (Ssd1305, 0x82 | 0xAD | 0xD8) | (Ssd1309, 0xDC) => 1,
            (Ssd1306 | Ssd1306b | Ssd1315, 0x23 | 0x8D | 0xD6) | (Ssd1306b | Ssd1315, 0xAD) => 1,
            (_, 0x21 | 0x22 | 0xA3) => 2,
            (Ssd1305, 0xAB) => 3,
            (Ssd1305, 0x26 | 0x27 | 0x91..=0x93) => 4,
            (Ssd1309, 0x26 | 0x27 | 0x29 | 0x2A | 0x2C | 0x2D) | (Ssd1315, 0x29 | 0x2A) => 7,
            (_, 0x29 | 0x2A) => 5,
            (_, 0x26 | 0x27) | (Ssd1306b | Ssd1315, 0x2C | 0x2D) => 6,
            _ => 0,
        }
    }

    fn run(&mut self, screen: &mut Screen, opcode: u8, operands: [u8; 7]) -> Option<Complaint> {
        let [a, b, _, d, e, f, g] = operands;
        let column_bits = if matches!(self.chip, Ssd1305 | Ssd1309) { 0xFF } else { 0x7F };
        match (self.chip, opcode) {
            (Ssd1309, 0xFD) => self.locked = bit(a, 2u8),
            _ if self.locked => return self.refusal(),
            (_, 0x00..=0x1F | 0xB0..=0xB7) => {
                screen.run_common(opcode);
                if opcode < 0x20 {
                    screen.column &= column_bits;
                    self.page_start = screen.column;
                }
                return self.check_addressing(opcode, true);
            }
            (_, 0x20) => {
                let modes = [Addressing::Horizontal, Addressing::Vertical, Addressing::Page];
                self.addressing = modes.get(usize::from(a & 3)).copied().unwrap_or(self.addressing);
                self.knows_addressing = true;
            }
            (_, 0x21) => {
                (self.columns, screen.column) =
                    ((a & column_bits, b & column_bits), a & column_bits);
                return self.check_addressing(opcode, false);
            }
            (_, 0x22) => {
                (self.pages, screen.page) = ((a & 7, b & 7), a & 7);
                return self.check_addressing(opcode, false);
            }
            (_, 0x2E | 0x2F) => self.scrolling = opcode == 0x2F,
            (Ssd1309, 0x2C | 0x2D) => screen.rotate((b & 7, d & 7), (f, g), opcode == 0x2C),
            (Ssd1306b | Ssd1315, 0x2C | 0x2D) => {
                screen.rotate((b & 7, d & 7), (e & 0x7F, f & 0x7F), opcode == 0x2C)
            }
            (Ssd1306 | Ssd1306b | Ssd1315, 0x8D) => self.pump = bit(a, 2u8),
            (Ssd1305, 0xAC) => screen.on = true,
            (Ssd1305, 0xE0 | 0xEE) => screen.modify(opcode == 0xE0),
            _ if screen.run_oled(opcode, a) || self.operands(opcode) > 0 => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn step(&self, screen: &mut Screen) {
        let end = screen.last_column();
        let (column, ends_row) = next(screen.column, self.columns, end);
        let (page, ends_column) = next(screen.page, self.pages, 7);
        (screen.column, screen.page) = match self.addressing {
            Addressing::Horizontal => (column, if ends_row { page } else { screen.page }),
            Addressing::Vertical => (if ends_column { column } else { screen.column }, page),
            Addressing::Page => (next(screen.column, (self.page_start, end), end).0, screen.page),
        };
    }

    fn refusal(&self) -> Option<Complaint> {
        match (self.locked, self.scrolling) {
            (true, _) => wrong_mode("the chip is locked until FD 12"),
            (_, true) => wrong_mode("memory may not be touched while the chip scrolls"),
            _ => None,
        }
    }

    fn status(&self, screen: &Screen, _flags: Flags) -> u8 {
        u8::from(!screen.on) << 6
    }

    fn reset(&mut self, screen: &mut Screen) {
        *self = Self::powered(self.chip, self.needs_pump);
        screen.contrast = Some(if self.chip == Ssd1305 { 0x80 } else { 0x7F });
    }

    fn assume_running(&mut self) {
        (self.pump, self.knows_addressing) = (true, false);
    }

    fn lacks(&self) -> Option<&'static str> {
        (self.needs_pump && !self.pump).then_some("the charge pump is off; 8D 14 starts it")
    }
}
