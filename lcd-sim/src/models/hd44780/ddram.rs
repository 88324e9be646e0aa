//! Character memory: a ring of cells, addressed as one line or as two.

use crate::{
    ViolationKind,
    models::{Complaint, junk},
};

const SECOND_LINE: u8 = 0x40;

pub struct Ddram {
    pub cells: Vec<u8>,
    pub two_lines: bool,
    /// How far the display has moved left.
    pub shift: usize,
}

impl Ddram {
    pub fn new(line_len: usize) -> Self {
        Self { cells: (0..2 * line_len).map(junk).collect(), two_lines: false, shift: 0 }
    }

    fn line_len(&self) -> usize {
        self.cells.len() / if self.two_lines { 2 } else { 1 }
    }

    /// The cell at an address. One past the end of a line means the start of the next, as
    /// a recording of a real chip shows for 0x28; the rest of the gap is assumed to do the same.
    pub fn index(&self, address: u8) -> usize {
        let (line, offset) = match self.two_lines {
            true => (address / SECOND_LINE, address % SECOND_LINE),
            false => (0, address),
        };
        let len = self.line_len();
        (usize::from(line) * len + usize::from(offset).min(len)) % self.cells.len()
    }

    pub fn address(&self, index: usize) -> u8 {
        (index / self.line_len()) as u8 * SECOND_LINE + (index % self.line_len()) as u8
    }

    pub fn check(&self, address: u8) -> Option<Complaint> {
        (self.address(self.index(address)) != address).then(|| {
            let last = self.line_len() - 1;
            let mut allowed = format!("0x00 to {last:#04X}");
            if self.two_lines {
                allowed += &format!(" or 0x40 to {:#04X}", last + usize::from(SECOND_LINE));
            }
            (ViolationKind::OutOfRange, format!("address is {address:#04X}, must be {allowed}"))
        })
    }

    /// The place after or before `index` on the ring.
    pub fn next(&self, index: usize, forward: bool) -> usize {
        (index + if forward { 1 } else { self.cells.len() - 1 }) % self.cells.len()
    }

    /// The cell shown at a place on a line; `None` if that line is not scanned.
    pub fn shown(&self, second_line: bool, offset: usize) -> Option<usize> {
        let len = self.line_len();
        let index = usize::from(second_line) * len + (offset + self.shift) % len;
        (index < self.cells.len()).then_some(index)
    }
}
