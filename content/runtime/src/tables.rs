//! The formats of the tables in flash. Written files hold them, so a format never changes.
//!
//! Numbers of several bytes have the low one first.
//!
//! A **message** is its width and its height in two bytes each, and then a text for each language.
//! A text is its length and its steps. A length from [`LONG`] on takes two bytes, the high one first.
//!
//! A **font** has a [`font`] head, the offset of each glyph, a map and the glyphs. The map is a sorted
//! list of runs of characters: the first in three bytes, and its glyph in two. One more entry ends
//! the last run, and its glyph stands for any character that the font lacks.
//!
//! A **glyph** is its advance, width, height, left edge and top edge, which counts from the top of
//! the line. If the advance is below [`LONG`], the other four are two bytes of nibbles, the high one
//! first, with one less for the width and the height. Otherwise all five follow that byte.
//! Then come its dots as bits, the highest first, in
//! strips that are up to [`STRIP_BITS`] bits wide. Each row of a strip is a 1 and its dots, or a 0
//! if it equals the row above. The row above the first is blank.
//!
//! An **image** is its width and its height in two bytes each, the bits of a dot, and then all its
//! dots row by row, with no gap between rows.

use lcd_runtime::__private::Flash;

/// The flag of the long form of a length or a glyph.
pub const LONG: u8 = 0x80;
/// The most bits in a row of a glyph's strip.
pub const STRIP_BITS: u8 = 16;

/// The steps of a text in cells. Any other byte is a code of the ROM, and the cells after the last are blank.
pub mod cell_step {
    /// The next byte is a code of the ROM.
    pub const CODE: u8 = 0x08;
    /// The next byte counts blank cells.
    pub const BLANKS: u8 = 0x09;
    /// The index of an argument follows, and its `Format`.
    pub const FIELD: u8 = 0x0A;
    /// The next two bytes are a letter for a glyph slot.
    pub const WIDE_LETTER: u8 = 0x0B;
    /// Up to [`LAST`], this plus the high byte of a letter. The low byte follows.
    pub const LETTER: u8 = 0x0C;
    /// The highest of the steps.
    pub const LAST: u8 = 0x10;
}

/// The steps of a text in dots. Any lower byte is the index of a glyph.
pub mod dot_step {
    /// Up to [`WIDE_GLYPH`], this plus the high byte of a glyph's index. The low byte follows.
    pub const GLYPH: u8 = 0xF0;
    /// The next two bytes are the index of a glyph.
    pub const WIDE_GLYPH: u8 = 0xFB;
    /// The next byte is a signed move to the right.
    pub const RIGHT: u8 = 0xFC;
    /// The next byte is a signed move downwards.
    pub const DOWN: u8 = 0xFD;
    /// The index of an argument follows, its `Format`, and its width in dots in two bytes.
    pub const FIELD: u8 = 0xFE;
    /// The start of the next line.
    pub const LINE: u8 = 0xFF;
}

/// Where the head of a font has each figure.
pub mod font {
    /// The bits of a dot.
    pub const BITS: usize = 0;
    /// The height of a line.
    pub const HEIGHT: usize = 1;
    /// The rows of a line down to its baseline.
    pub const ASCENT: usize = 2;
    /// The bytes of a glyph's offset: 2 or 3.
    pub const OFFSET_BYTES: usize = 3;
    /// The offset of the map, in two bytes.
    pub const MAP: usize = 4;
    /// The number of its runs, in two bytes.
    pub const RUNS: usize = 6;
    /// The offsets of the glyphs.
    pub const OFFSETS: usize = 8;
}

/// Reads a table from its start.
#[derive(Clone, Copy)]
pub(crate) struct Reader(pub Flash);

impl Reader {
    /// The steps of a message in one language.
    pub fn of_text(message: Flash, language: u8) -> Self {
        let (mut texts, mut left) = (Self(message.from(4)), language);
        loop {
            let len = match texts.byte() {
                high @ LONG.. => u16::from_be_bytes([high - LONG, texts.byte()]),
                len => len.into(),
            };
            let Some(later) = left.checked_sub(1) else { return Self(texts.0.until(len.into())) };
            (texts.0, left) = (texts.0.from(len.into()), later);
        }
    }

    pub fn step(&mut self) -> Option<u8> {
        let byte = self.0.get(0)?;
        self.0 = self.0.from(1);
        Some(byte)
    }

    pub fn byte(&mut self) -> u8 {
        self.step().unwrap_or(0)
    }

    pub fn word(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }
}
