//! The ST7920, after pages 11 to 24 of its datasheet.

use super::{
    Cell, Complaint, Controls, CursorStyle, Flags, Font, Model, bit, hints_where, junk,
    out_of_range, wrong_mode,
};
use crate::facts::Facts;
use lcd_spec::model::Register;

/// The bytes in a line of text or a row of dots. An address holds two.
const ROW: usize = 32;

/// Stands in for the 16x16 characters, of which there is no table here.
fn wide_box(row: usize) -> u16 {
    match row {
        1 | 14 => 0x7FFE,
        2..14 => 0x4002,
        _ => 0,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Memory {
    Text,
    Glyphs,
    Dots,
}

pub struct St7920 {
    font: Font,
    dots: (u16, u16),
    folded: bool,
    text: [u8; 4 * ROW],
    glyphs: [u8; 4 * ROW],
    graphics: [u8; 64 * ROW],
    memory: Memory,
    /// In bytes.
    address: usize,
    output: u8,
    /// The first byte of a graphic address, while the second is due.
    row_sent: Option<u8>,
    /// The last function set.
    function: u8,
    graphics_on: bool,
    on: bool,
    standby: bool,
    cursor: CursorStyle,
    increment: bool,
    autoscroll: bool,
    /// How many bytes the text has moved left.
    shift: usize,
    scrolls: bool,
    scroll: u16,
    reversed_line: Option<u16>,
}

impl St7920 {
    pub fn new(facts: &Facts) -> Self {
        Self {
            font: Font::new(facts.module.rom.as_ref()),
            dots: facts.dots,
            folded: facts.module.spec.panel.folded,
            text: std::array::from_fn(junk),
            glyphs: std::array::from_fn(|at| junk(at + 128)),
            graphics: std::array::from_fn(|at| junk(at + 256)),
            memory: Memory::Text,
            address: 0,
            output: junk(0),
            row_sent: None,
            function: 0x30,
            graphics_on: false,
            on: false,
            standby: false,
            cursor: CursorStyle::default(),
            increment: true,
            autoscroll: false,
            shift: 0,
            scrolls: false,
            scroll: 0,
            reversed_line: None,
        }
    }

    fn instruction(&mut self, byte: u8) -> Option<Complaint> {
        self.standby = false;
        if let Some(row) = self.row_sent.take() {
            self.seek(Memory::Dots, usize::from(row & 0x3F) * 16 + usize::from(byte & 0x0F));
            return out_of_range("the graphic row", row & 0x7F, 63u8).or(out_of_range(
                "the word",
                byte & 0x7F,
                15u8,
            ));
        }
        let flag = |index: u8| bit(byte, index);
        match (bit(self.function, 2u8), byte) {
            (_, 0x20..=0x3F) => return self.function_set(byte),
            (false, 0x01..=0x03) => {
                if byte == 0x01 {
                    (self.text, self.increment) = ([b' '; 4 * ROW], true);
                }
                (self.memory, self.address, self.shift) = (Memory::Text, 0, 0);
            }
            (false, 0x04..=0x07) => (self.increment, self.autoscroll) = (flag(1), flag(0)),
            (false, 0x08..=0x0F) => {
                (self.on, self.cursor) =
                    (flag(2), CursorStyle { underline: flag(1), blink: flag(0) })
            }
            (false, 0x10..=0x17) => self.next_word(flag(2)),
            (false, 0x18..=0x1F) => self.shift_text(!flag(2)),
            (false, 0x40..=0x7F) if self.scrolls => {
                return wrong_mode("the glyph address needs SR = 0");
            }
            (false, 0x40..=0x7F) => self.seek(Memory::Glyphs, usize::from(byte & 0x3F)),
            (false, 0x80..) => self.seek(Memory::Text, usize::from(byte & 0x3F)),
            (true, 0x01) => self.standby = true,
            (true, 0x02 | 0x03) => self.scrolls = flag(0),
            (true, 0x04..=0x07) => {
                self.reversed_line = self.reversed_line.xor(Some(u16::from(byte & 3)))
            }
            (true, 0x40..=0x7F) if self.scrolls => self.scroll = u16::from(byte & 0x3F),
            (true, 0x40..=0x7F) => return wrong_mode("the scroll address needs SR = 1"),
            (true, 0x80..) => self.row_sent = Some(byte),
            _ => {}
        }
        None
    }

    /// Assumed: G acts only once the chip is in the extended set, as the basic one has no such bit.
    fn function_set(&mut self, byte: u8) -> Option<Complaint> {
        let changed = std::mem::replace(&mut self.function, byte) ^ byte;
        let (changes_set, wants_dots) = (bit(changed, 2u8), byte & 0x06 == 0x06);
        if bit(byte, 2u8) && !changes_set {
            self.graphics_on = wants_dots;
        }
        // Four open data lines set every low bit, in the strobes that choose the 4-bit bus.
        let is_bare = byte & 0x0F == 0x0F;
        let at_once = changes_set && (bit(changed, 4u8) || (wants_dots && !self.graphics_on));
        wrong_mode("DL and G cannot change in the same instruction as RE")
            .filter(|_| at_once && !is_bare)
    }

    fn seek(&mut self, memory: Memory, word: usize) {
        (self.memory, self.address) = (memory, word * 2);
    }

    fn shift_text(&mut self, leftward: bool) {
        self.shift = (self.shift + if leftward { 2 } else { ROW - 2 }) % ROW;
    }

    fn next_word(&mut self, forward: bool) {
        let ring = if self.memory == Memory::Dots { ROW } else { 4 * ROW };
        let within = ((self.address & !1) + if forward { 2 } else { ring - 2 }) % ring;
        self.address = self.address / ring * ring + within;
    }

    /// The addressed byte. The address then moves on, from a high byte to its low one.
    fn next(&mut self) -> &mut u8 {
        let address = self.address;
        match address % 2 {
            0 => self.address += 1,
            _ => self.next_word(self.increment || self.memory == Memory::Dots),
        }
        match self.memory {
            Memory::Text => &mut self.text[address],
            Memory::Glyphs => &mut self.glyphs[address],
            Memory::Dots => &mut self.graphics[address],
        }
    }

    /// The byte column and the row of memory at a dot. The lower half of a folded panel lies to the right.
    fn unfold(&self, x: u16, y: u16) -> (usize, u16) {
        let half = if self.folded { self.dots.1 / 2 } else { self.dots.1 }.max(1);
        (usize::from(x + y / half * self.dots.0) / 8 % ROW, (y % half + self.scroll) % 64)
    }

    fn text_index(&self, (column, row): (usize, u16)) -> usize {
        usize::from(row / 16) * ROW + (column + self.shift) % ROW
    }

    /// The eight dots that a byte of text has in a row.
    fn text_dots(&self, index: usize, row: usize) -> u8 {
        let (high, low) = (self.text[index & !1], self.text[index | 1]);
        match high {
            0 => self.glyphs[usize::from(low & 6) * 16 + row * 2 + index % 2],
            0x80.. => wide_box(row).to_be_bytes()[index % 2],
            _ => self.font.shape(self.text[index])[row / 2] << 2,
        }
    }

    fn is_at_cursor(&self, index: usize) -> bool {
        self.memory == Memory::Text && index == self.address
    }
}

impl Model for St7920 {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        if register == Register::Instruction {
            return self.instruction(byte);
        }
        *self.next() = byte;
        if self.autoscroll && self.memory == Memory::Text && self.address.is_multiple_of(2) {
            self.shift_text(self.increment);
        }
        None
    }

    fn output(&self) -> u8 {
        self.output
    }

    fn read(&mut self) -> Option<Complaint> {
        self.output = *self.next();
        None
    }

    fn status(&self, flags: Flags) -> u8 {
        u8::from(flags.busy) << 7 | (self.address / 2 % 128) as u8
    }

    fn reset(&mut self) {
        (self.row_sent, self.scrolls, self.scroll, self.reversed_line) = (None, false, 0, None);
        (self.function, self.graphics_on) = (0x30, false);
        for byte in [0x02, 0x08, 0x06] {
            self.instruction(byte);
        }
    }

    fn interrupt(&mut self) {
        self.row_sent = None;
    }

    fn erase(&mut self) {
        (self.text, self.glyphs, self.graphics) = ([b' '; 4 * ROW], [0; 4 * ROW], [0; 64 * ROW]);
    }

    fn assume_running(&mut self, four_bit: bool) {
        (self.function, self.on) = (if four_bit { 0x20 } else { 0x30 }, true);
    }

    fn is_on(&self) -> bool {
        self.on && !self.standby
    }

    /// Assumed: text and dots are combined by exclusive or.
    fn dot(&self, x: u16, y: u16) -> bool {
        let place @ (column, row) = self.unfold(x, y);
        let index = self.text_index(place);
        let underlined = self.cursor.underline
            && row % 16 == 15
            && self.is_at_cursor((index & !1) + self.address % 2);
        let text = underlined || bit(self.text_dots(index, usize::from(row % 16)), 7 - x % 8);
        let dots =
            self.graphics_on && bit(self.graphics[usize::from(row) * ROW + column], 7 - x % 8);
        text ^ dots ^ (self.reversed_line == Some(row / 16))
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        let shown = register == Register::Data && self.memory != Memory::Glyphs;
        shown.then_some((self.memory as u32) << 16 | self.address as u32)
    }

    fn four_bit(&self) -> bool {
        !bit(self.function, 4u8)
    }

    fn wakes(&self, nibble: u8) -> bool {
        nibble == 0x3
    }

    fn grid(&self) -> (u8, u8) {
        ((self.dots.0 / 8) as u8, (self.dots.1 / 16) as u8)
    }

    fn shows_dots(&self) -> bool {
        self.graphics_on
    }

    fn takes_codes(&self) -> bool {
        self.memory == Memory::Text
    }

    fn is_half_of_wide(&self, column: u8, row: u8) -> bool {
        let index = self.text_index(self.unfold(u16::from(column) * 8, u16::from(row) * 16));
        self.text[index & !1] >= 0x80
    }

    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        (column < self.grid().0 && row < self.grid().1).then(|| {
            let index = self.text_index(self.unfold(u16::from(column) * 8, u16::from(row) * 16));
            let slot = (self.text[index & !1] == 0).then_some(self.text[index | 1] >> 1 & 3);
            Cell { code: self.text[index], slot, at_cursor: self.is_at_cursor(index) }
        })
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        self.font.shape(cell.code).into()
    }

    fn font(&self) -> Option<&Font> {
        Some(&self.font)
    }

    fn cursor_style(&self) -> CursorStyle {
        self.cursor
    }

    fn controls(&self) -> Controls {
        Controls { asleep: self.standby, ..Controls::default() }
    }

    fn hints(&self) -> Vec<String> {
        hints_where([(
            self.memory == Memory::Dots && !self.graphics_on,
            "dots are addressed, but G = 0 hides them",
        )])
    }
}
