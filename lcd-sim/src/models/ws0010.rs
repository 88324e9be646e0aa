//! The WS0010: an HD44780 with longer lines, four fonts, a graphic mode and other start-up habits.

use super::{
    Cell, Complaint, Controls, CursorStyle, Flags, Font, Model, bit, hd44780::Hd44780, junk,
    out_of_range,
};
use crate::facts::Facts;
use lcd_spec::{Rom, model::Register};
use std::sync::Arc;

const COLUMNS: u8 = 100;

/// The catalogue's names for FT = 0 to 3.
const FONT_TABLES: [&str; 4] = ["japanese", "european1", "russian", "european2"];

pub struct Ws0010 {
    text: Hd44780,
    roms: [Option<Arc<Rom>>; 4],
    graphic: bool,
    power: bool,
    pages: [[u8; COLUMNS as usize]; 2],
    page: u8,
    column: u8,
    zero_nibbles: u8,
    facts: Arc<Facts>,
    /// The dot column of the panel at which this chip begins, and the row.
    origin: (u16, u16),
}

impl Ws0010 {
    pub fn new(facts: &Arc<Facts>, chip: u8) -> Self {
        let module = &facts.module;
        let rom = |name| module.controller.roms.get(name).or(module.rom.as_ref()).cloned();
        let mut model = Self {
            text: Hd44780::new(module, chip, 64),
            roms: FONT_TABLES.map(rom),
            graphic: false,
            // The datasheet's list of reset values says both off and on.
            power: true,
            pages: [0, 1].map(|page| std::array::from_fn(|column| junk(page * 128 + column))),
            page: 0,
            column: 0,
            zero_nibbles: 0,
            facts: facts.clone(),
            origin: facts.tile(chip).0,
        };
        model.text.font = Font::new(model.roms[0].as_ref());
        model
    }

    fn instruction(&mut self, mut byte: u8) -> Option<Complaint> {
        match byte {
            0x01..=0x03 => {
                (self.page, self.column) = (0, 0);
                if byte == 0x01 {
                    self.pages.as_flattened_mut().fill(0);
                }
            }
            0x13 | 0x17 | 0x1B | 0x1F => {
                (self.graphic, self.power) = (bit(byte, 3u8), bit(byte, 2u8));
                return None;
            }
            0x20..=0x3F => {
                self.text.font = Font::new(self.roms[usize::from(byte & 3)].as_ref());
                // Assumed: DL = 1 does not leave 4-bit mode, which is why Hitachi's init fails.
                if self.text.four_bit {
                    byte &= !0x10;
                }
            }
            0x40..=0x7F if self.graphic => {
                self.page = byte & 1;
                return out_of_range("page", byte & 0x3F, 1u8);
            }
            0x80..=0xFF if self.graphic => {
                self.column = (byte & 0x7F) % COLUMNS;
                return out_of_range("column", byte & 0x7F, COLUMNS - 1);
            }
            _ => {}
        }
        self.text.write(Register::Instruction, byte)
    }

    fn step(&mut self) {
        self.column = (self.column + if self.text.increment { 1 } else { COLUMNS - 1 }) % COLUMNS;
    }
}

impl Model for Ws0010 {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        if register == Register::Instruction {
            return self.instruction(byte);
        }
        if !self.graphic {
            return self.text.write(register, byte);
        }
        self.pages[usize::from(self.page)][usize::from(self.column)] = byte;
        self.step();
        None
    }

    fn output(&self) -> u8 {
        match self.graphic {
            true => self.pages[usize::from(self.page)][usize::from(self.column)],
            false => self.text.output(),
        }
    }

    fn read(&mut self) -> Option<Complaint> {
        if !self.graphic {
            return self.text.read();
        }
        self.step();
        None
    }

    fn status(&self, flags: Flags) -> u8 {
        if self.graphic { u8::from(flags.busy) << 7 | self.column } else { self.text.status(flags) }
    }

    fn reset(&mut self) {
        self.text.reset();
        for byte in [0x01, 0x30, 0x17] {
            self.instruction(byte);
        }
    }

    fn erase(&mut self) {
        self.text.erase();
        self.pages.as_flattened_mut().fill(0);
    }

    fn assume_running(&mut self, four_bit: bool) {
        self.text.assume_running(four_bit);
    }

    fn is_on(&self) -> bool {
        self.power && self.text.is_on()
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        if !self.graphic {
            return self.text.dot(x, y);
        }
        let (x, y) = self.facts.fold.place(x, y);
        let (x, y) = (x.wrapping_sub(self.origin.0), y.wrapping_sub(self.origin.1));
        let scanned = &self.pages[..if self.text.ddram.two_lines { 2 } else { 1 }];
        let byte = scanned.get(usize::from(y / 8)).and_then(|page| page.get(usize::from(x)));
        byte.is_some_and(|&byte| bit(byte, y % 8))
    }

    fn place(&self, register: Register, byte: u8) -> Option<u32> {
        let dots = u32::from(self.page + 1) << 8 | u32::from(self.column);
        match self.graphic {
            true => (register == Register::Data).then_some(dots),
            false => self.text.place(register, byte),
        }
    }

    fn controls(&self) -> Controls {
        Controls { asleep: !self.power, ..Controls::default() }
    }

    fn four_bit(&self) -> bool {
        self.text.four_bit
    }

    fn wakes(&self, nibble: u8) -> bool {
        nibble == 0
    }

    /// Assumed from public drivers: five zero nibbles in a row put the bus back to 8 bits.
    fn resynchronises(&mut self, is_instruction: bool, nibble: u8) -> bool {
        let counts = self.text.four_bit && is_instruction && nibble == 0;
        self.zero_nibbles = if counts { self.zero_nibbles + 1 } else { 0 };
        self.text.four_bit &= self.zero_nibbles < 5;
        self.zero_nibbles == 5
    }

    fn grid(&self) -> (u8, u8) {
        if self.graphic { (0, 0) } else { self.text.grid() }
    }

    fn takes_codes(&self) -> bool {
        !self.graphic && self.text.takes_codes()
    }

    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        self.text.cell(column, row).filter(|_| !self.graphic)
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        self.text.shape(cell)
    }

    fn font(&self) -> Option<&Font> {
        self.text.font()
    }

    fn cursor_style(&self) -> CursorStyle {
        self.text.cursor_style()
    }

    fn hints(&self) -> Vec<String> {
        let power = (!self.power).then(|| "the DC-DC converter is off".to_owned());
        let one_page = self.graphic && self.facts.fold.stored.1 > 8 && !self.text.ddram.two_lines;
        let pages = one_page.then(|| "with N = 0 only the upper eight rows are scanned".to_owned());
        let text = self.text.hints().into_iter().filter(|_| !self.graphic);
        power.into_iter().chain(pages).chain(text).collect()
    }
}
