//! Text from the real world: characters that a ROM lacks, and what to show for them.

mod keyed;
mod latin;
mod letters;
mod symbols;
mod writer;

pub use writer::Unicode;
pub(crate) use {
    keyed::{entry, find},
    letters::Letters,
};

use super::TextPanel;
use crate::facts::{Module, rows_in_flash};

/// The eight rows of a character that can be drawn into a glyph slot.
pub(crate) fn draw(c: u16) -> Option<[u8; 8]> {
    symbols::draw(c).or_else(|| latin::decompose(c).map(latin::draw))
}

/// The code for a character that the ROM lacks: its look-alike, its plain twin or its base letter.
pub(crate) fn stand_in<M: Module>(panel: TextPanel<M>, c: u16) -> Option<u8> {
    panel.nearest_code(c).or_else(|| panel.code(plain(c)?.into()))
}

/// Signs that follow each other: the first, how many there are, and the ASCII for them all.
const TWINS: &[[u8; 4]] = &[
    entry('\u{A0}', [1, b' ']),
    entry('«', [1, b'"']),
    entry('»', [1, b'"']),
    entry('ß', [1, b's']),
    entry('ʼ', [1, b'\'']),
    entry('\u{2000}', [11, b' ']),
    entry('\u{2010}', [6, b'-']),
    entry('‘', [4, b'\'']),
    entry('“', [4, b'"']),
    entry('…', [1, b'.']),
    entry('\u{202F}', [1, b' ']),
    entry('′', [1, b'\'']),
    entry('″', [1, b'"']),
    entry('\u{205F}', [1, b' ']),
    entry('−', [1, b'-']),
    entry('\u{3000}', [1, b' ']),
];

fn plain(c: u16) -> Option<u8> {
    let (twins, mut at) = (rows_in_flash!(TWINS), 0);
    while at < twins.len() {
        if c.wrapping_sub(twins.word_at(at)) < twins.at(at + 2).into() {
            return twins.get(at + 3);
        }
        at += 4;
    }
    Some(latin::decompose(c)?.plain())
}

/// Rows of five dots from a picture of `#` and `.` with a space between rows.
const fn rows<const ROWS: usize>(mut picture: &[u8]) -> [u8; ROWS] {
    let mut rows = [0; ROWS];
    let mut unfilled: &mut [u8] = &mut rows;
    while let [row, others @ ..] = unfilled {
        while let [dot, later @ ..] = picture {
            picture = later;
            if *dot == b' ' {
                break;
            }
            *row = *row << 1 | (*dot == b'#') as u8;
        }
        unfilled = others;
    }
    rows
}
