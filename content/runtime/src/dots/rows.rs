//! Unpacks the dots of a glyph.

use crate::tables::STRIP_BITS;
use lcd_runtime::__private::Flash;

/// The rows of a glyph's strips, one after the other.
pub(super) struct Rows {
    bytes: Flash,
    next: usize,
    /// The bits that are read and not yet taken, from the highest down.
    bits: u32,
    count: u8,
    /// The last row, from the highest bit down.
    pub row: u16,
}

impl Rows {
    #[inline(always)]
    pub fn new(bytes: Flash, start: usize) -> Self {
        Self { bytes, next: start, bits: 0, count: 0, row: 0 }
    }

    /// Moves on to the next row, which is `width` bits wide.
    #[inline(always)]
    pub fn advance(&mut self, width: u8) {
        while self.count <= width {
            self.bits |= u32::from(self.bytes.at(self.next)) << ((24 - self.count) % 32);
            (self.next, self.count) = (self.next + 1, self.count + 8);
        }
        let is_new = self.bits >= 1 << 31;
        (self.bits, self.count) = (self.bits << 1, self.count - 1);
        if is_new {
            self.row = (self.bits >> STRIP_BITS) as u16 & !(0xFFFF_u32 >> (width % 32)) as u16;
            (self.bits, self.count) = (self.bits << (width % 32), self.count - width);
        }
    }
}
