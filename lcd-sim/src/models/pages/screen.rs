//! The memory and the registers that these chips have in common.

use super::glass::{Glass, Shape};
use crate::{
    facts::Facts,
    models::{Complaint, bit, hints_where, junk, out_of_range, scan::Scan},
};

pub struct Screen {
    pub shape: Shape,
    pub page: u8,
    pub column: u8,
    /// The byte that the last read fetched for the next.
    pub output: u8,
    /// In read-modify-write mode, the column to go back to.
    pub modifying: Option<u8>,
    pub on: bool,
    pub inverted: bool,
    pub all_lit: bool,
    pub contrast: Option<u8>,
    pub start_line: u8,
    pub segments_reversed: bool,
    /// Whether a byte is stored with its highest bit at the top.
    pub msb_on_top: bool,
    pub scan: Scan,
    glass: Glass,
    memory: Vec<u8>,
}

impl Screen {
    pub fn new(facts: &Facts, chip: u8, shape: Shape) -> Self {
        let len = usize::from((shape.rows / 8 + u16::from(shape.has_icons)) * shape.columns);
        Self {
            shape,
            page: 0,
            column: 0,
            output: junk(0),
            modifying: None,
            on: false,
            inverted: false,
            all_lit: false,
            contrast: None,
            start_line: 0,
            segments_reversed: false,
            msb_on_top: false,
            scan: Scan::new(shape.rows),
            glass: Glass::new(facts, chip, shape),
            memory: (0..len).map(|at| junk(usize::from(chip) * len + at)).collect(),
        }
    }

    pub fn reset(&mut self) {
        (self.page, self.column, self.start_line, self.modifying) = (0, 0, 0, None);
        (self.on, self.inverted, self.all_lit, self.segments_reversed) =
            (false, false, false, false);
        self.msb_on_top = false;
        let rows = if self.shape.is_oled { self.shape.rows } else { self.glass.scan.rows };
        self.scan = Scan { rows, alternates: self.shape.is_oled, ..Scan::new(self.shape.rows) };
    }

    pub fn erase(&mut self) {
        self.memory.fill(0);
    }

    /// Switches on with the picture upright.
    pub fn suit_glass(&mut self) {
        (self.on, self.segments_reversed, self.scan) =
            (true, self.glass.segments_reversed, self.glass.scan);
    }

    /// Runs the instructions that have the same opcode in the SSD130x, the SH1106 and the ST756x.
    /// False if it is none of them.
    pub fn run_common(&mut self, opcode: u8) -> bool {
        let flag = bit(opcode, 0u8);
        match opcode {
            0x00..=0x0F => self.column = self.column & 0xF0 | opcode,
            0x10..=0x1F => self.column = self.column & 0x0F | opcode << 4,
            0x40..=0x7F => self.start_line = opcode & 0x3F,
            0xA0 | 0xA1 => self.segments_reversed = flag,
            0xA4 | 0xA5 => self.all_lit = flag,
            0xA6 | 0xA7 => self.inverted = flag,
            0xAE | 0xAF => self.on = flag,
            0xB0..=0xB7 => self.page = opcode & 7,
            0xC0..=0xCF => self.scan.reversed = bit(opcode, 3u8),
            0xE3 => {}
            _ => return false,
        }
        true
    }

    /// The same for those that only the OLED controllers have, each with one operand.
    pub fn run_oled(&mut self, opcode: u8, operand: u8) -> bool {
        match opcode {
            0x81 => self.contrast = Some(operand),
            0xA8 => self.scan.rows = u16::from(operand & 0x3F) + 1,
            0xD3 => self.scan.offset = u16::from(operand & 0x3F),
            0xDA => {
                (self.scan.alternates, self.scan.swaps_halves) =
                    (bit(operand, 4u8), bit(operand, 5u8))
            }
            0xD5 | 0xD9 | 0xDB => {}
            _ => return self.run_common(opcode),
        }
        true
    }

    /// Enters read-modify-write mode, or leaves it.
    pub fn modify(&mut self, begins: bool) {
        match self.modifying.take() {
            _ if begins => self.modifying = Some(self.column),
            Some(column) => self.column = column,
            None => {}
        }
    }

    pub fn last_column(&self) -> u8 {
        (self.shape.columns - 1) as u8
    }

    /// Moves to the next column, but no further than just past the last.
    pub fn step_within_page(&mut self) {
        self.column += u8::from(self.column <= self.last_column());
    }

    /// The byte of the addressed page at a column.
    fn addressed(&mut self, column: u8) -> Option<&mut u8> {
        let from_right = self.last_column().checked_sub(column)?;
        let column =
            if self.shape.remaps_writes && self.segments_reversed { from_right } else { column };
        self.memory
            .get_mut(usize::from(self.page) * usize::from(self.shape.columns) + usize::from(column))
    }

    pub fn store(&mut self, byte: u8) -> Option<Complaint> {
        let stored = if self.msb_on_top { byte.reverse_bits() } else { byte };
        let Some(place) = self.addressed(self.column) else {
            let last_page = self.memory.len() as u16 / self.shape.columns - 1;
            return out_of_range("column", self.column, self.last_column())
                .or(out_of_range("page", self.page, last_page));
        };
        // What was written stays in the latch, which is why a read after a write is a dummy.
        (*place, self.output) = (stored, byte);
        None
    }

    pub fn fetch(&mut self) {
        self.output = self.addressed(self.column).map_or(junk(1), |byte| *byte);
    }

    /// Moves a window of memory one column, and brings the column that leaves in at the other end.
    pub fn rotate(&mut self, pages: (u8, u8), columns: (u8, u8), rightward: bool) {
        let rows = self.memory.chunks_mut(self.shape.columns.into()).take(usize::from(pages.1) + 1);
        for row in rows.skip(pages.0.into()) {
            match row.get_mut(columns.0.into()..=columns.1.into()) {
                Some([]) | None => {}
                Some(window) if rightward => window.rotate_right(1),
                Some(window) => window.rotate_left(1),
            }
        }
    }

    pub fn dot(&self, x: u16, y: u16) -> bool {
        let Shape { columns, rows, remaps_writes, is_transposed, .. } = self.shape;
        let (x, y) = if is_transposed { (y, x) } else { (x, y) };
        let Some((segment, common)) = self.glass.outputs(x, y, columns) else { return false };
        let column =
            if self.segments_reversed && !remaps_writes { columns - 1 - segment } else { segment };
        self.scan.row(common).is_some_and(|row| {
            let line = (row + u16::from(self.start_line)) % rows;
            let (column, line) = if is_transposed { (line, column) } else { (column, line) };
            self.all_lit
                || bit(self.memory[usize::from(line / 8 * columns + column)], line % 8)
                    != self.inverted
        })
    }

    pub fn icons(&self) -> Vec<u8> {
        let picture = usize::from(self.shape.rows / 8 * self.shape.columns);
        self.memory[picture..].iter().map(|byte| byte & 1).collect()
    }

    pub fn hints(&self) -> Vec<String> {
        let (sent, wired) = (self.scan, self.glass.scan);
        let (segments, commons) = (
            self.segments_reversed != self.glass.segments_reversed,
            sent.reversed != wired.reversed,
        );
        let (across, down) =
            if self.shape.is_transposed { (commons, segments) } else { (segments, commons) };
        hints_where([
            (self.all_lit && self.on, "all dots are forced on"),
            (across, "left and right are swapped for this glass"),
            (down, "top and bottom are swapped for this glass"),
            (!sent.has_pins_of(wired), "the COM pins are not configured as the glass is wired"),
            (
                sent.rows != wired.rows,
                &format!("{} rows are scanned, but the glass needs {}", sent.rows, wired.rows),
            ),
        ])
    }
}
