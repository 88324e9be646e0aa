//! The RA6963, after pages 9 to 27 of the T6963C's datasheet.

use super::{
    Cell, Complaint, CursorStyle, Flags, Font, Model, bit, hints_where,
    ram::{Area, Ram},
    unknown, wrong_mode,
};
use crate::facts::Facts;
use lcd_spec::model::{Access, Register};

const GRAPHICS: u8 = 0x08;
const TEXT: u8 = 0x04;
const CURSOR: u8 = 0x02;
const BLINK: u8 = 0x01;
/// The bit of the mode that takes every glyph from RAM.
const EXTERNAL_FONT: u8 = 0x08;
const ATTRIBUTES: u8 = 0x04;
/// What a dual scan adds to the addresses of its lower half.
const LOWER_HALF: u16 = 0x8000;

pub struct Ra6963 {
    font: Font,
    ram: Ram,
    /// The dots in a byte, as the FS pins are strapped.
    font_width: u16,
    /// The bytes of a row, the last of which may be only partly on the glass.
    columns: u16,
    whole_columns: u16,
    height: u16,
    /// The rows of the upper half of a dual-scan panel, or else all.
    duty: u16,
    operands: [u8; 2],
    burst: Option<Access>,
    address: u16,
    output: u8,
    /// STA6: the last screen peek or copy lay outside the graphic area.
    failed: bool,
    text: Area,
    graphics: Area,
    glyph_home: u16,
    mode: u8,
    layers: u8,
    cursor: (u16, u16),
    cursor_rows: u16,
}

impl Ra6963 {
    /// Registers that a reset does not define get values that no panel wants.
    pub fn new(facts: &Facts) -> Self {
        let (module, (width, height)) = (&facts.module, facts.dots);
        let font_width = facts.setting("font_width").unwrap_or(8).clamp(1, 8);
        Self {
            font: Font::new(module.rom.as_ref()).with_space_at_zero(),
            ram: Ram::new(module.spec.panel.ram_bytes.unwrap_or(0x10000) as usize),
            font_width,
            columns: width.div_ceil(font_width),
            whole_columns: width / font_width,
            height,
            duty: module.spec.panel.duty.max(1),
            operands: [0; 2],
            burst: None,
            address: 0x0145,
            output: 0,
            failed: false,
            text: Area { home: 0x0123, pitch: 7 },
            graphics: Area { home: 0x0321, pitch: 9 },
            glyph_home: 0x1800,
            mode: 0,
            layers: 0,
            cursor: (0, 0),
            cursor_rows: 1,
        }
    }

    fn command(&mut self, opcode: u8) -> Option<Complaint> {
        let ([low, high], address) = (self.operands, self.address);
        let word = u16::from_le_bytes(self.operands);
        match opcode {
            0xB2 => self.burst = None,
            _ if self.burst.is_some() => {
                return wrong_mode("in auto mode the chip takes no command but B2");
            }
            0x21 => self.cursor = ((low & 0x7F).into(), (high & 0x1F).into()),
            0x22 => self.glyph_home = u16::from(low & 0x1F) << 11,
            0x24 => self.address = word,
            0x40 => self.text.home = word,
            0x41 => self.text.pitch = low.into(),
            0x42 => self.graphics.home = word,
            0x43 => self.graphics.pitch = low.into(),
            0x80..=0x8F => self.mode = opcode & 0x0F,
            0x90..=0x9F => self.layers = opcode & 0x0F,
            0xA0..=0xA7 => self.cursor_rows = u16::from(opcode & 7) + 1,
            0xB0 => self.burst = Some(Access::Write),
            0xB1 => self.burst = Some(Access::Read),
            0xC0..=0xC5 => {
                self.address =
                    address.wrapping_add_signed([1, -1, 0][usize::from(opcode >> 1 & 3)]);
                self.output = self.ram.get(address);
                // Of several operands the last counts.
                return if opcode & 1 == 0 { self.ram.set(address, high) } else { None };
            }
            0xE8 if self.mode & ATTRIBUTES != 0 || self.duty < self.height => {
                return wrong_mode("screen copy works neither with attributes nor on a dual scan");
            }
            0xE0 | 0xE8 => {
                self.failed = self.shown_at(address).is_none();
                let byte = self.shown_at(address)?;
                if opcode == 0xE8 {
                    return self.copy_row();
                }
                self.output = byte;
            }
            0xF0..=0xFF => {
                let cleared = self.ram.get(address) & !(1 << (opcode & 7));
                return self.ram.set(address, cleared | u8::from(bit(opcode, 3u8)) << (opcode & 7));
            }
            _ => return unknown(opcode),
        }
        None
    }

    /// What is shown at an address, if that lies in the graphic area.
    fn shown_at(&self, address: u16) -> Option<u8> {
        let is_lower = self.duty < self.height && address >= LOWER_HALF;
        let (address, top) =
            if is_lower { (address - LOWER_HALF, self.duty) } else { (address, 0) };
        let (offset, pitch) = (address.wrapping_sub(self.graphics.home), self.graphics.pitch);
        let is_inside = self.graphics.holds(address, self.duty);
        is_inside.then(|| self.combined(offset % pitch, top + offset / pitch))
    }

    /// Copies what is shown into the graphic area, from the address to the end of its row.
    fn copy_row(&mut self) -> Option<Complaint> {
        let column = self.address.wrapping_sub(self.graphics.home) % self.graphics.pitch.max(1);
        (column..self.columns).find_map(|_| {
            let address = self.address;
            self.address = address.wrapping_add(1);
            self.ram.set(address, self.shown_at(address)?)
        })
    }

    /// The byte of a layer at a dot row, where each byte covers `rows` of them.
    fn byte(&self, area: Area, column: u16, y: u16, rows: u16) -> u8 {
        let half = if y >= self.duty { LOWER_HALF } else { 0 };
        self.ram.get(area.at(column, y % self.duty / rows).wrapping_add(half))
    }

    fn glyph_row(&self, code: u8, row: u16) -> u8 {
        match code < 0x80 && self.mode & EXTERNAL_FONT == 0 {
            true => self.font.shape(code)[usize::from(row)],
            false => self.ram.get(self.glyph_home | u16::from(code) << 3 | row),
        }
    }

    /// The dots of both layers.
    fn combined(&self, column: u16, y: u16) -> u8 {
        let text = self.glyph_row(self.byte(self.text, column, y, 8), y % 8);
        let dots = self.byte(self.graphics, column, y, 1);
        match (self.layers & (TEXT | GRAPHICS), self.mode & 7) {
            (0, _) | (GRAPHICS, ATTRIBUTES..) => 0,
            (TEXT, _) => text,
            (GRAPHICS, _) => dots,
            (_, 1) => text ^ dots,
            (_, 3) => text & dots,
            (_, ATTRIBUTES..) => match self.byte(self.graphics, column, y, 8) & 7 {
                5 => !text,
                3 => 0,
                _ => text,
            },
            _ => text | dots,
        }
    }

    fn is_at_cursor(&self, column: u16, y: u16) -> bool {
        self.cursor == (column, y / self.duty * 0x10 + y % self.duty / 8)
    }
}

impl Model for Ra6963 {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        match (register, self.burst) {
            (Register::Instruction, _) => return self.command(byte),
            (_, None) => self.operands = [self.operands[1], byte],
            (_, Some(Access::Write)) => {
                self.address = self.address.wrapping_add(1);
                return self.ram.set(self.address.wrapping_sub(1), byte);
            }
            _ => return wrong_mode("data was written in auto read mode"),
        }
        None
    }

    fn output(&self) -> u8 {
        if self.burst == Some(Access::Read) { self.ram.get(self.address) } else { self.output }
    }

    fn read(&mut self) -> Option<Complaint> {
        if self.burst? == Access::Write {
            return wrong_mode("data was read in auto write mode");
        }
        self.address = self.address.wrapping_add(1);
        None
    }

    /// The flags that the datasheet calls invalid in a mode are 0 there, so that none can be counted on.
    fn status(&self, flags: Flags) -> u8 {
        let ready =
            self.burst.map_or(0x03, |burst| if burst == Access::Write { 0x08 } else { 0x04 });
        0x80 | u8::from(self.failed) << 6
            | u8::from(!flags.resetting) << 5
            | if flags.busy { 0 } else { ready }
    }

    fn reset(&mut self) {
        (self.burst, self.mode, self.layers) = (None, 0, 0);
    }

    fn erase(&mut self) {
        self.ram.erase();
    }

    fn assume_running(&mut self, _four_bit: bool) {
        (self.graphics, self.layers) = (Area { home: 0, pitch: self.columns }, GRAPHICS);
    }

    fn is_on(&self) -> bool {
        self.layers & (TEXT | GRAPHICS) != 0
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        let column = x / self.font_width;
        let marked = self.layers & CURSOR != 0
            && self.is_at_cursor(column, y)
            && y % 8 + self.cursor_rows >= 8;
        marked || bit(self.combined(column, y), self.font_width - 1 - x % self.font_width)
    }

    fn rs_high(&self) -> Register {
        Register::Instruction
    }

    fn place(&self, register: Register, byte: u8) -> Option<u32> {
        let writes = match register {
            Register::Instruction => {
                self.burst.is_none() && matches!(byte, 0xC0 | 0xC2 | 0xC4 | 0xF0..)
            }
            _ => self.burst == Some(Access::Write),
        };
        writes.then_some(self.address.into())
    }

    fn grid(&self) -> (u8, u8) {
        (self.whole_columns.min(255) as u8, (self.height / 8) as u8)
    }

    fn shows_text(&self) -> bool {
        self.layers & TEXT != 0
    }

    fn shows_dots(&self) -> bool {
        self.layers & GRAPHICS != 0
    }

    fn takes_codes(&self) -> bool {
        self.text.holds(self.address.wrapping_sub(1), self.height / 8)
    }

    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        let (column, y) = (u16::from(column), u16::from(row) * 8);
        (column < self.columns && y < self.height).then(|| {
            let code = self.byte(self.text, column, y, 8);
            Cell {
                code,
                slot: Cell::slot_from(0x80, code),
                at_cursor: self.is_at_cursor(column, y),
            }
        })
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        (0..8).map(|row| self.glyph_row(cell.code, row)).collect()
    }

    fn font(&self) -> Option<&Font> {
        Some(&self.font).filter(|_| self.mode & EXTERNAL_FONT == 0)
    }

    fn cursor_style(&self) -> CursorStyle {
        let underline = self.layers & CURSOR != 0;
        CursorStyle { underline, blink: underline && self.layers & BLINK != 0 }
    }

    fn hints(&self) -> Vec<String> {
        let is_narrow = |layer, area: Area| self.layers & layer != 0 && area.pitch < self.columns;
        let (columns, dots) = (self.columns, self.font_width);
        hints_where([
            (self.burst.is_some(), "the chip is still in auto mode, which only B2 ends"),
            (
                is_narrow(TEXT, self.text) || is_narrow(GRAPHICS, self.graphics),
                &format!("an area is narrower than the panel's {columns} bytes of {dots} dots"),
            ),
        ])
    }
}
