//! The runtime's shapes of 5x8 dots, as a font.

use super::{Face, Glyph};
use crate::picture::{Picture, brightest};
use lcd_content::__private::{CellFont, letters};
use std::collections::BTreeMap;

pub(super) const SIZE: usize = 8;
pub(crate) const ADVANCE: usize = 6;
const ASCENT: i32 = 7;

/// The rows of the images that stand for characters.
pub(crate) type OwnLetters = BTreeMap<char, [u8; 8]>;

pub(super) struct Builtin {
    pub own: std::rc::Rc<OwnLetters>,
    pub zoom: usize,
}

/// The rows that the character mode draws for a character, unless it only stands in for it.
pub(crate) fn rows(c: char) -> Option<[u8; 8]> {
    let twin = letters::twin(letters::narrow(c));
    let columns = CellFont::EUROPEAN.columns(c);
    let row = |y| columns.iter().fold(0, |row, column| row << 1 | column >> y & 1);
    (matches!(twin, 0x20..0x7F) || letters::rows(twin).is_some()).then(|| std::array::from_fn(row))
}

impl Face for Builtin {
    fn find(&self, c: char) -> Option<u32> {
        (self.own.contains_key(&c) || rows(c).is_some()).then_some(c.into())
    }

    fn glyph(&self, number: u32, bits: u8) -> Result<Glyph, String> {
        let rows =
            char::from_u32(number).and_then(|c| self.own.get(&c).copied().or_else(|| rows(c)));
        let dots = Picture::of_cell(rows.unwrap_or_default());
        Glyph::new(&dots, (0, ASCENT), ADVANCE as i32)?.enlarged(self.zoom, brightest(bits))
    }

    fn extent(&self) -> (i32, i32) {
        (ASCENT * self.zoom as i32, (SIZE as i32 - ASCENT) * self.zoom as i32)
    }

    fn size(&self) -> usize {
        SIZE * self.zoom
    }
}
