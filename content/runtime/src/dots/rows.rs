//! Unpacks the dots of a glyph.

use lcd_runtime::__private::Flash;

/// The most rows that are unpacked at once.
pub(super) const TILE: usize = 16;

/// The rows of one strip after another.
pub(super) struct Rows {
    bytes: Flash,
    /// The bits that are read and not yet taken, from the highest down, and their number.
    bits: u32,
    count: usize,
    /// The last row of this strip.
    pub above: u16,
}

impl Rows {
    #[inline]
    pub fn new(bytes: Flash) -> Self {
        Self { bytes, bits: 0, count: 0, above: 0 }
    }

    /// Fills a tile with the next rows, which have `width` bits from the highest down.
    // Apart, its loop has the registers to itself.
    #[inline(never)]
    pub fn unpack(&mut self, width: u8, tile: &mut [u16]) {
        let Self { mut bytes, mut bits, mut count, mut above } = *self;
        let width = usize::from(width % 32);
        for row in tile {
            while count <= width {
                let Some(byte) = bytes.get(0) else { break };
                bits |= u32::from(byte) << (24usize.wrapping_sub(count) % 32);
                (bytes, count) = (bytes.from(1), count + 8);
            }
            if bits >= 1 << 31 {
                above = ((bits << 1 & !(u32::MAX >> width)) >> 16) as u16;
                (bits, count) = (bits << width, count.wrapping_sub(width));
            }
            (*row, bits, count) = (above, bits << 1, count.wrapping_sub(1));
        }
        *self = Self { bytes, bits, count, above };
    }
}
