//! Bytes for memory that do not lie ready in a buffer: a part of each row, or dots of one bit that
//! are widened to grey levels.

use super::map::DotMap;
use crate::facts::Module;
use core::ops::Range;

/// The most bytes that are gathered at once, on the stack.
pub(super) const CHUNK: usize = if usize::BITS < 32 { 32 } else { 128 };

/// Some columns of some rows of a map.
#[derive(Clone, Copy)]
pub(crate) struct Area {
    pub column: u16,
    pub row: u16,
    pub width: u16,
    pub height: u16,
}

/// Walks through an area of a buffer in the order of memory.
pub(super) struct Gather<'a, M> {
    map: DotMap<M>,
    /// The buffer, and the offset in `map` of its first byte.
    bytes: &'a [u8],
    start: usize,
    /// The area in bytes of memory, and the next of them.
    pub stored: Area,
    next: (u16, u16),
}

impl<'a, M: Module> Gather<'a, M> {
    #[inline]
    pub fn new(map: DotMap<M>, bytes: &'a [u8], start: usize, area: Area) -> Self {
        let (across, down) = if map.is_narrow() { Self::WIDENING } else { (1, 1) };
        let (column, row) = (area.column * across, area.row * down);
        let stored = Area { column, row, width: area.width * across, height: area.height * down };
        Self { map, bytes, start, stored, next: (column, row) }
    }

    /// The columns and the rows of memory that one byte of a narrow buffer fills.
    const WIDENING: (u16, u16) = match (DotMap::<M>::PAGED, DotMap::<M>::BITS as u16) {
        (true, bits) => (1, bits),
        (false, bits) => (bits, 1),
    };

    /// Fills the start of `chunk`, and returns the offset in memory of its first byte and how many
    /// there are. Only with `crosses_rows` does it go on after the end of a row.
    pub fn fill(&mut self, chunk: &mut [u8], crosses_rows: bool) -> (usize, usize) {
        let Area { column: left, row: top, width, height } = self.stored;
        let offset = self.map.with_bits(DotMap::<M>::BITS).offset(self.next.0, self.next.1);
        let mut len = 0;
        while self.next.1 < top + height && len < chunk.len() {
            let (column, row) = self.next;
            let count = (left + width - column).min((chunk.len() - len) as u16);
            self.copy(column..column + count, row, chunk.get_mut(len..).unwrap_or_default());
            len += usize::from(count);
            self.next =
                if column + count < left + width { (column + count, row) } else { (left, row + 1) };
            if !crosses_rows {
                break;
            }
        }
        (offset, len)
    }

    #[inline]
    fn copy(&self, columns: Range<u16>, row: u16, target: &mut [u8]) {
        let source = |column, row| {
            let index = self.map.offset(column, row).wrapping_sub(self.start);
            self.bytes.get(index).copied().unwrap_or(0)
        };
        let (across, down) = Self::WIDENING;
        for (column, byte) in columns.zip(target) {
            *byte = match self.map.is_narrow() {
                true => widened::<M>(
                    source(column / across, row / down),
                    (column % across + row % down) as u8,
                ),
                false => source(column, row),
            };
        }
    }
}

/// One of the bytes of memory that eight dots of one bit become, counted from that of the first dots.
#[inline]
fn widened<M: Module>(dots: u8, part: u8) -> u8 {
    let bits = DotMap::<M>::BITS;
    let part = if M::LAYOUT.msb_first { bits - 1 - part } else { part };
    let dots = dots.wrapping_shr((part * (8 / bits)).into());
    // Each dot moves to the lowest bit of its level, and the product fills the others.
    if bits == 4 {
        (dots & 1 | (dots & 2) << 3) * 0x0F
    } else {
        let pairs = dots & 0x03 | (dots & 0x0C) << 2;
        ((pairs | pairs << 1) & 0x55) * 0x03
    }
}
