//! The LC7981, after the "Display control instruction" chapter of the RG160160B datasheet.

use super::{Cell, Complaint, CursorStyle, Flags, Font, Model, bit, junk, ram::Ram};
use lcd_spec::{Module, model::Register};

const ON: u8 = 0x20;
const MASTER: u8 = 0x10;
const BLINK: u8 = 0x08;
const CURSOR: u8 = 0x04;
const GRAPHIC: u8 = 0x02;
const EXTERNAL_FONT: u8 = 0x01;

pub struct Lc7981 {
    font: Font,
    ram: Ram,
    width: u16,
    height: u16,
    duty: u16,
    instruction: u8,
    mode: u8,
    hp: u16,
    vp: u16,
    hn: u16,
    nx: u16,
    cp: u16,
    start: u16,
    cursor: u16,
    output: u8,
}

impl Lc7981 {
    /// Registers that a reset does not define get values that no panel wants.
    pub fn new(module: &Module) -> Self {
        let ((width, height), panel) = (module.dots(), &module.spec.panel);
        Self {
            font: Font::new(module.rom.as_ref()),
            ram: Ram::new(panel.ram_bytes.map_or(0x10000, |bytes| bytes as usize)),
            width,
            height,
            duty: panel.duty.max(1),
            instruction: 0,
            mode: 0,
            hp: 6,
            vp: 3,
            hn: 2,
            nx: 7,
            cp: 2,
            start: 0x0123,
            cursor: 0x0145,
            output: junk(0),
        }
    }

    fn has(&self, mode_bits: u8) -> bool {
        self.mode & mode_bits == mode_bits
    }

    /// Changes the byte at the cursor and moves on.
    fn modify(&mut self, change: impl Fn(u8) -> u8) -> Option<Complaint> {
        let address = self.cursor;
        self.cursor = address.wrapping_add(1);
        self.ram.set(address, change(self.ram.get(address)))
    }

    /// The scan line on a row of the glass. Too few lines repeat, and too many push the first off.
    fn scan_line(&self, y: u16) -> u16 {
        let within = (y % self.duty + self.nx.saturating_sub(self.duty)) % self.nx;
        (y / self.duty).wrapping_mul(self.nx).wrapping_add(within)
    }

    fn address(&self, column: u16, row: u16) -> u16 {
        self.start.wrapping_add(row.wrapping_mul(self.hn)).wrapping_add(column)
    }

    fn glyph(&self, code: u8) -> [u8; 8] {
        // No module has the external ROM.
        if self.has(EXTERNAL_FONT) { [0; 8] } else { self.font.shape(code) }
    }
}

impl Model for Lc7981 {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        if register == Register::Instruction {
            self.instruction = byte & 0x0F;
            return None;
        }
        let value = u16::from(byte);
        match self.instruction {
            0x00 => self.mode = byte,
            0x01 => (self.vp, self.hp) = ((value >> 4) + 1, (value & 7) + 1),
            0x02 => self.hn = value + 1,
            0x03 => self.nx = value + 1,
            0x04 => self.cp = (value & 0x0F) + 1,
            0x08 => self.start = self.start & 0xFF00 | value,
            0x09 => self.start = self.start & 0x00FF | value << 8,
            0x0A => {
                // The cursor is a counter: the fall of bit 7 clocks the high byte.
                let carry = (self.cursor & !value & 0x80) << 1;
                self.cursor = (self.cursor & 0xFF00 | value).wrapping_add(carry);
            }
            0x0B => self.cursor = self.cursor & 0x00FF | value << 8,
            0x0C => return self.modify(|_| byte),
            0x0E => return self.modify(|old| old & !(1 << (byte & 7))),
            0x0F => return self.modify(|old| old | 1 << (byte & 7)),
            _ => {}
        }
        None
    }

    fn output(&self) -> u8 {
        self.output
    }

    fn read(&mut self) -> Option<Complaint> {
        if self.instruction == 0x0D {
            self.output = self.ram.get(self.cursor);
            self.cursor = self.cursor.wrapping_add(1);
        }
        None
    }

    fn status(&self, flags: Flags) -> u8 {
        // The other bits are undefined, so a driver must not count on zeros.
        u8::from(flags.busy) << 7 | 0x7F
    }

    fn reset(&mut self) {
        (self.mode, self.hp) = (self.mode & !(ON | MASTER), 6);
    }

    fn erase(&mut self) {
        self.ram.erase();
        (self.start, self.cursor) = (0, 0);
    }

    fn assume_running(&mut self, _four_bit: bool) {
        self.mode = ON | MASTER | GRAPHIC;
        (self.hp, self.hn, self.nx) = (8, self.width.div_ceil(8), self.duty);
    }

    fn is_on(&self) -> bool {
        self.has(ON | MASTER)
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        let (column, place, line) = (x / self.hp, x % self.hp, self.scan_line(y));
        if column >= self.hn {
            return false;
        }
        if self.has(GRAPHIC) {
            return bit(self.ram.get(self.address(column, line)), place);
        }
        let (address, row) = (self.address(column, line / self.vp), line % self.vp);
        let dots = self.glyph(self.ram.get(address)).get(usize::from(row)).copied().unwrap_or(0);
        (self.has(CURSOR) && address == self.cursor && row + 1 == self.cp)
            || (place < 5 && bit(dots, 4 - place))
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        let writes = register == Register::Data && matches!(self.instruction, 0x0C | 0x0E | 0x0F);
        writes.then_some(self.cursor.into())
    }

    fn rs_high(&self) -> Register {
        Register::Instruction
    }

    fn grid(&self) -> (u8, u8) {
        let count = |cells: u16| if self.has(GRAPHIC) { 0 } else { cells.min(255) as u8 };
        (count(self.hn.min(self.width / self.hp)), count(self.height / self.vp))
    }

    fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        (column < self.grid().0 && row < self.grid().1).then(|| {
            let line = self.scan_line(u16::from(row) * self.vp);
            let address = self.address(column.into(), line / self.vp);
            Cell { code: self.ram.get(address), slot: None, at_cursor: address == self.cursor }
        })
    }

    fn shape(&self, cell: Cell) -> Vec<u8> {
        self.glyph(cell.code).into()
    }

    fn font(&self) -> Option<&Font> {
        Some(&self.font).filter(|_| !self.has(EXTERNAL_FONT))
    }

    fn cursor_style(&self) -> CursorStyle {
        CursorStyle { underline: self.has(CURSOR) && self.cp <= self.vp, blink: self.has(BLINK) }
    }

    fn hints(&self) -> Vec<String> {
        let Self { hp, hn, nx, duty, width, .. } = *self;
        let row_fits = match self.has(GRAPHIC) {
            true => hp * hn == width,
            false => hn == width / hp / 2 * 2,
        };
        let hints = [
            (
                !self.has(MASTER),
                "the controller is in slave mode, so nothing clocks the panel".into(),
            ),
            (nx != duty, format!("Nx is {nx}, but the panel's duty is 1/{duty}")),
            (!row_fits, format!("Hp x HN is {hp} x {hn}, but the panel is {width} dots wide")),
            (self.has(EXTERNAL_FONT), "the external character generator is selected".into()),
        ];
        hints.into_iter().filter_map(|(applies, hint)| applies.then_some(hint)).collect()
    }
}
