//! The RA8835, after pages 12 to 57 of its datasheet.

use super::{
    Cell, Complaint, Controls, CursorStyle, Flags, Font, Model, bit, hints_where, junk,
    ram::{Area, Ram},
    unknown, wrong_mode,
};
use crate::facts::Facts;
use lcd_spec::model::Register;

const SYSTEM_SET: u8 = 0x40;
const WRITE: u8 = 0x42;
const READ: u8 = 0x43;
const SCROLL: u8 = 0x44;
const READ_CURSOR: u8 = 0x47;
const SLEEP_IN: u8 = 0x53;
const GLYPH_HOME: u8 = 0x5C;

pub struct Ra8835 {
    font: Font,
    ram: Ram,
    dots: (u16, u16),
    command: u8,
    /// How many operands of the command have gone by.
    count: usize,
    /// The low byte of a block's or the glyphs' address, which waits for its high byte.
    low_byte: u8,
    system: [u8; 8],
    scroll: [u8; 10],
    cursor_form: [u8; 2],
    glyph_home: [u8; 2],
    cursor: [u8; 2],
    direction: u8,
    /// Two bits each for the cursor and the blocks 1, 2 and 3; 0 hides one.
    shown: u8,
    dot_shift: u8,
    overlay: u8,
    on: bool,
    asleep: bool,
}

impl Ra8835 {
    pub fn new(facts: &Facts) -> Self {
        Self {
            font: Font::new(facts.module.rom.as_ref()),
            ram: Ram::new(facts.module.spec.panel.ram_bytes.unwrap_or(0x10000) as usize),
            dots: facts.dots,
            command: 0,
            count: 0,
            low_byte: 0,
            system: std::array::from_fn(junk),
            scroll: std::array::from_fn(|at| junk(at + 8)),
            cursor_form: [0; 2],
            glyph_home: [0; 2],
            cursor: [0x45, 0x01],
            direction: 0,
            shown: 0,
            dot_shift: 0,
            overlay: 0,
            on: false,
            asleep: false,
        }
    }

    fn command(&mut self, opcode: u8) -> Option<Complaint> {
        (self.command, self.count) = (opcode, 0);
        match opcode {
            SYSTEM_SET => self.on = false,
            SLEEP_IN => self.asleep = true,
            _ if self.asleep => return wrong_mode("asleep, the chip takes no command but 40"),
            0x4C..=0x4F => self.direction = opcode & 3,
            0x58 | 0x59 => self.on = opcode == 0x59,
            WRITE | READ | SCROLL | 0x46 | READ_CURSOR | 0x5A..=0x5D => {}
            _ => return unknown(opcode),
        }
        None
    }

    fn operand(&mut self, byte: u8) -> Option<Complaint> {
        let registers: &mut [u8] = match self.command {
            SYSTEM_SET => &mut self.system,
            SCROLL => &mut self.scroll,
            0x46 => &mut self.cursor,
            0x58 | 0x59 => std::slice::from_mut(&mut self.shown),
            0x5A => std::slice::from_mut(&mut self.dot_shift),
            0x5B => std::slice::from_mut(&mut self.overlay),
            GLYPH_HOME => &mut self.glyph_home,
            0x5D => &mut self.cursor_form,
            _ => &mut [],
        };
        let at = self.count;
        if at >= registers.len() {
            return wrong_mode(format!("command {:#04X} takes no further data", self.command));
        }
        match (self.command, at) {
            (SCROLL, 0 | 3 | 6 | 8) | (GLYPH_HOME, 0) => self.low_byte = byte,
            (SCROLL, 1 | 4 | 7 | 9) | (GLYPH_HOME, 1) => {
                registers[at - 1..=at].copy_from_slice(&[self.low_byte, byte]);
            }
            _ => registers[at] = byte,
        }
        // Only the first operand of a system set gets here while the chip is asleep, and wakes it.
        (self.count, self.asleep) = (at + 1, false);
        None
    }

    fn address(&self) -> u16 {
        u16::from_le_bytes(self.cursor)
    }

    fn pitch(&self) -> u16 {
        u16::from_le_bytes([self.system[6], self.system[7]])
    }

    /// The cursor's address before it moves on.
    fn step(&mut self) -> u16 {
        let (address, pitch) = (self.address(), self.pitch());
        let step = [1, u16::MAX, pitch.wrapping_neg(), pitch][usize::from(self.direction)];
        self.cursor = address.wrapping_add(step).to_le_bytes();
        address
    }

    fn cell_size(&self) -> (u16, u16) {
        (u16::from(self.system[1] & 0x0F) + 1, u16::from(self.system[2] & 0x0F) + 1)
    }

    /// The byte of a row at a dot, and the dot within it. A cell of more than eight dots has two.
    fn column_at(&self, x: u16) -> (u16, u16) {
        let width = self.cell_size().0;
        (x / width * width.div_ceil(8) + x % width / 8, x % width % 8)
    }

    /// The cells in a row.
    fn row_cells(&self) -> u16 {
        self.row_bytes() / self.cell_size().0.div_ceil(8)
    }

    fn row_bytes(&self) -> u16 {
        u16::from(self.system[3]) + 1
    }

    fn lines(&self) -> u16 {
        u16::from(self.system[5]) + 1
    }

    fn area(&self, block: usize) -> Area {
        let at = [0, 3, 6, 8][block];
        Area {
            home: u16::from_le_bytes([self.scroll[at], self.scroll[at + 1]]),
            pitch: self.pitch(),
        }
    }

    fn is_shown(&self, block: usize) -> bool {
        self.shown >> [2, 4, 6, 4][block] & 3 != 0
    }

    fn holds_text(&self, block: usize) -> bool {
        !bit(self.overlay, 4u8)
            && block.is_multiple_of(2)
            && !bit(self.overlay, 2 + block as u8 / 2)
    }

    /// The block of one of the first two layers at a dot row, and the row within it.
    fn block_at(&self, layer: usize, y: u16) -> Option<(usize, u16)> {
        let (last, is_dual) = (u16::from(self.scroll[2 + 3 * layer]), bit(self.system[0], 3u8));
        match y.checked_sub(if is_dual { self.lines() / 2 } else { last + 1 }) {
            None => (y <= last).then_some((layer, y)),
            Some(below) => (is_dual || layer == 0).then_some((layer + 2, below)),
        }
    }

    fn glyph_row(&self, code: u8, row: u16) -> u8 {
        let (is_external, has_64) = (bit(self.system[0], 0u8), bit(self.system[0], 1u8));
        let index = match code {
            0x80..=0x9F => code,
            0xE0.. if has_64 => code & !0x40,
            // No module has the external ROM.
            _ if is_external => return 0,
            0x10..=0x1F => return if row < 8 { 0xFC } else { 0 },
            _ => return self.font.shape(code).get(usize::from(row)).map_or(0, |dots| dots << 3),
        };
        let rows = if bit(self.system[0], 2u8) { 16 } else { 8 };
        let glyphs = Area { home: u16::from_le_bytes(self.glyph_home), pitch: rows };
        if row < rows { self.ram.get(glyphs.at(row, index.into())) } else { 0 }
    }

    /// A dot of one block; `None` if the block is hidden.
    fn block_dot(&self, (block, y): (usize, u16), x: u16) -> Option<bool> {
        let ((column, dot), height) = (self.column_at(x), self.cell_size().1);
        let byte_at = |row| self.ram.get(self.area(block).at(column, row));
        let byte = match self.holds_text(block) {
            true => self.glyph_row(byte_at(y / height), y % height),
            false => byte_at(y),
        };
        self.is_shown(block).then(|| bit(byte, 7 - dot))
    }

    /// The text block's address at a dot.
    fn text_address(&self, x: u16, y: u16) -> Option<u16> {
        let (block, y) = self.block_at(0, y).filter(|(block, _)| self.holds_text(*block))?;
        Some(self.area(block).at(self.column_at(x).0, y / self.cell_size().1))
    }

    fn is_under_cursor(&self, x: u16, y: u16) -> bool {
        let ((width, height), [across, down]) = (self.cell_size(), self.cursor_form);
        let (row, last) = (y % height, u16::from(down & 0x0F));
        self.shown & 3 != 0
            && self.text_address(x - x % width, y) == Some(self.address())
            && x % width <= u16::from(across & 0x0F)
            && (row == last || (bit(down, 7u8) && row < last))
    }
}

impl Model for Ra8835 {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        match (register, self.command) {
            (Register::Instruction, _) => self.command(byte),
            // The command was reported already.
            (_, command) if self.asleep && command != SYSTEM_SET => None,
            (_, WRITE) => {
                let address = self.step();
                self.ram.set(address, byte)
            }
            _ => self.operand(byte),
        }
    }

    fn output(&self) -> u8 {
        if self.command == READ_CURSOR {
            self.cursor[self.count % 2]
        } else {
            // Page 34: a visible cursor makes reads run ahead.
            let ahead = if self.shown & 3 != 0 { 2 } else { 0 };
            self.ram.get(self.address().wrapping_add(ahead))
        }
    }

    fn read(&mut self) -> Option<Complaint> {
        match self.command {
            READ => _ = self.step(),
            READ_CURSOR => self.count += 1,
            _ => return wrong_mode("data was read without command 43 or 47"),
        }
        None
    }

    fn status(&self, _flags: Flags) -> u8 {
        0
    }

    fn reset(&mut self) {
        (self.on, self.asleep, self.command) = (false, false, 0);
    }

    fn erase(&mut self) {
        self.ram.erase();
    }

    fn assume_running(&mut self, _four_bit: bool) {
        let (bytes, last_line) = (self.dots.0.div_ceil(8) as u8, (self.dots.1 - 1) as u8);
        self.system = [0x30, 0x87, 0x07, bytes - 1, bytes + 3, last_line, bytes, 0];
        self.scroll = [0, 0, last_line, 0, 0, last_line, 0, 0, 0, 0];
        (self.on, self.shown, self.overlay) = (true, 0x04, 0x0C);
    }

    fn is_on(&self) -> bool {
        self.on && !self.asleep
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        if self.column_at(x).0 >= self.row_bytes() || y >= self.lines() {
            return false;
        }
        let x = x + u16::from(self.dot_shift & 7);
        let [first, second] = [0, 1].map(|layer| self.block_dot(self.block_at(layer, y)?, x));
        let both = match (first, second, self.overlay & 3) {
            (Some(first), Some(second), 1) => first != second,
            (Some(first), Some(second), 2) => first && second,
            _ => first == Some(true) || second == Some(true),
        };
        let third = bit(self.overlay, 4u8) && self.block_dot((2, y), x) == Some(true);
        both || third || self.is_under_cursor(x, y)
    }

    fn rs_high(&self) -> Register {
        Register::Instruction
    }

    fn rs_high_read(&self) -> Register {
        Register::Data
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        (register == Register::Data && self.command == WRITE).then_some(self.address().into())
    }

    fn grid(&self) -> (u8, u8) {
        let (width, height) = self.cell_size();
        let count = |cells: u16| if self.holds_text(0) { cells.min(255) as u8 } else { 0 };
        (count(self.row_cells().min(self.dots.0 / width)), count(self.dots.1 / height))
    }

    fn shows_text(&self) -> bool {
        self.is_shown(0)
    }

    fn shows_dots(&self) -> bool {
        self.is_shown(1) || !self.holds_text(0)
    }

    fn takes_codes(&self) -> bool {
        self.area(0).holds(self.address().wrapping_sub(1), self.grid().1.into())
    }

    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        let ((columns, rows), (width, height)) = (self.grid(), self.cell_size());
        let address = self.text_address(u16::from(column) * width, u16::from(row) * height)?;
        let code = self.ram.get(address);
        let cell =
            Cell { code, slot: Cell::slot_from(0x80, code), at_cursor: address == self.address() };
        (column < columns && row < rows).then_some(cell)
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        (0..8).map(|row| self.glyph_row(cell.code, row) >> 3).collect()
    }

    fn font(&self) -> Option<&Font> {
        Some(&self.font).filter(|_| !bit(self.system[0], 0u8))
    }

    fn cursor_style(&self) -> CursorStyle {
        CursorStyle { underline: self.shown & 3 != 0, blink: self.shown & 2 != 0 }
    }

    fn controls(&self) -> Controls {
        Controls { asleep: self.asleep, ..Controls::default() }
    }

    fn hints(&self) -> Vec<String> {
        let (across, lines, (width, height)) =
            (self.row_cells() * self.cell_size().0, self.lines(), self.dots);
        hints_where([
            (self.shown >> 2 == 0, "every block is hidden"),
            (across < width, &format!("C/R x FX is {across}, but the panel is {width} dots wide")),
            (lines != height, &format!("L/F is {lines}, but the panel has {height} rows")),
            (u16::from(self.system[4]) + 1 < self.row_bytes() + 4, "TC/R is less than C/R + 4"),
        ])
    }
}
