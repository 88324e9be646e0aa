//! Text from the real world: characters that a ROM lacks, and what to show for them.

pub(crate) mod alphabets;
mod keyed;
mod latin;
mod letters;
pub mod slots;
mod symbols;
mod writer;

pub use writer::Unicode;
pub(crate) use {
    keyed::{entry, find, find_run},
    letters::{Letters, Written},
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

/// Characters that follow each other: the first, how many there are, and the ASCII for them all.
/// Where that is a capital, every second one is its small letter.
const TWINS: &[[u8; 4]] = &[
    entry('\u{A0}', [1, b' ']),
    entry('«', [1, b'"']),
    entry('»', [1, b'"']),
    entry('ß', [1, b's']),
    entry('Ơ', [2, b'O']),
    entry('Ư', [2, b'U']),
    entry('Ǔ', [10, b'U']),
    entry('Ǟ', [4, b'A']),
    entry('Ǭ', [2, b'O']),
    entry('Ǻ', [2, b'A']),
    entry('Ȫ', [8, b'O']),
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

/// The ASCII for a sign, or for the letter under some accents.
pub fn plain(c: u16) -> Option<u8> {
    match find_run(rows_in_flash!(TWINS), c) {
        Some((capital @ b'A'..=b'Z', step)) => Some(capital | step << 5 & 0x20),
        Some((sign, _)) => Some(sign),
        None => latin::base(c),
    }
}

/// The columns of some rows, each drawn as five dots and a space.
#[allow(clippy::indexing_slicing)]
pub(crate) const fn art(rows: &str) -> [u8; 5] {
    let (art, mut columns, mut at) = (rows.as_bytes(), [0; 5], 0);
    while at < art.len() {
        if art[at] == b'#' {
            columns[at % 6] |= 1 << (at / 6);
        }
        at += 1;
    }
    columns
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
