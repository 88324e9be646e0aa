//! The fonts of the character mode, five dots wide and eight high.

use super::unicode::{self, Written, alphabets, art, find};
use crate::facts::{Flash, narrow, rows_in_flash};

/// How large the characters of [`Characters`](crate::mode::Characters) are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CellSize {
    /// Eight dots high.
    #[default]
    Small,
    /// Twice as wide and twice as high.
    Double,
}

/// The font of [`characters`](crate::Lcd::characters). Only the one that is named takes flash, and
/// a character that it lacks shows as `?`. A content spec can make one from a font of your own.
#[derive(Clone, Copy, Debug)]
pub struct CellFont {
    shape: fn(u16, &mut [u8; 6]),
    /// Set where marks join their letters, so that a program in ASCII holds no code for that.
    join: Option<Join>,
}

type Join = fn(&mut Written, &mut [u8; 2], u16) -> Option<u16>;

impl CellFont {
    /// Printable ASCII.
    pub const ASCII: Self = Self { shape: ascii, join: None };
    /// The Latin, Cyrillic and Greek letters of Europe, arrows and common signs. A combining mark
    /// joins its letter, and typographic quotes, dashes and spaces show as plain ones.
    pub const EUROPEAN: Self = joining_font(european);

    /// The dots of a character from the left, with bit 0 on top.
    #[doc(hidden)]
    #[inline]
    pub fn columns(self, c: char) -> [u8; 5] {
        let mut columns = [0; 6];
        self.draw(narrow(c), &mut columns);
        let [a, b, c, d, e, _] = columns;
        [a, b, c, d, e]
    }

    /// Gives the same for a [`narrow`] character, and the blank column after it. To return the
    /// array would link `memcpy`.
    #[inline]
    pub(crate) fn draw(self, c: u16, columns: &mut [u8; 6]) {
        (self.shape)(c, columns)
    }

    /// What to draw next, if anything. For a mark that is the `last` letter again, in its own cell.
    #[inline]
    pub(crate) fn next(self, last: &mut Written, cell: &mut [u8; 2], c: u16) -> Option<u16> {
        self.join.map_or(Some(c), |join| join(last, cell, c))
    }

    /// The same for a glyph whose rows have bit 4 leftmost.
    pub(crate) fn columns_of(rows: [u8; 8]) -> [u8; 5] {
        let column = |bit: u8| rows.iter().rev().fold(0, |dots, row| dots << 1 | row >> bit & 1);
        [4, 3, 2, 1, 0].map(column)
    }
}

fn ascii(c: u16, columns: &mut [u8; 6]) {
    let index = c.wrapping_sub(0x20).min(PRINTABLE.len() as u16 - 1) as u8;
    let glyph = rows_in_flash!(PRINTABLE).from(usize::from(index) * 5);
    glyph.until(5).copy_to(columns);
}

fn european(mut c: u16, columns: &mut [u8; 6]) {
    while c >= 0x80 {
        if let Some(own) = alphabets::columns(c) {
            return own.copy_to(columns);
        } else if let Some([a, b, c, d, e]) = unicode::draw(c).map(CellFont::columns_of) {
            return *columns = [a, b, c, d, e, 0];
        }
        let nearest = alphabets::twin(c).or_else(|| alphabets::greek_base(c));
        c = nearest.unwrap_or_else(|| unicode::plain(c).unwrap_or(b'?').into());
    }
    ascii(c, columns)
}

/// A font in which marks join their letters. That of a content spec calls [`draw_listed`].
pub const fn joining_font(shape: fn(u16, &mut [u8; 6])) -> CellFont {
    CellFont { shape, join: Some(Written::join) }
}

/// Draws from a table of characters with five columns each. The first is for any that it lacks.
pub fn draw_listed(table: Flash, c: u16, columns: &mut [u8; 6]) {
    let own = find(table, 5, c).or_else(|| find(table, 5, unicode::plain(c)?.into()));
    own.unwrap_or(table.from(2).until(5)).copy_to(columns)
}

/// From the space on. The last is for every other character.
#[allow(clippy::indexing_slicing)]
const PRINTABLE: &[[u8; 5]; 96] = &{
    let (mut table, mut index) = ([[0; 5]; 96], 0);
    while index < table.len() {
        table[index] = printable(0x20 + index as u8);
        index += 1;
    }
    table
};

const fn printable(code: u8) -> [u8; 5] {
    match code {
        b' ' => [0; 5],
        b'!' => art("..#.. ..#.. ..#.. ..#.. ..#.. ..... ..#.."),
        b'"' => art(".#.#. .#.#."),
        b'#' => art("..... .#.#. ##### .#.#. ##### .#.#."),
        b'$' => art("..#.. .#### #.#.. .###. ..#.# ####. ..#.."),
        b'%' => art("##..# ##..# ...#. ..#.. .#... #..## #..##"),
        b'&' => art(".#... #.#.. #.#.. .#... #.#.# #..#. .##.#"),
        b'\'' => art("..#.. ..#.."),
        b'(' => art("...#. ..#.. ..#.. ..#.. ..#.. ..#.. ...#."),
        b')' => art(".#... ..#.. ..#.. ..#.. ..#.. ..#.. .#..."),
        b'*' => art("..... #.#.# .###. ##### .###. #.#.#"),
        b'+' => art("..... ..#.. ..#.. ##### ..#.. ..#.."),
        b',' => art("..... ..... ..... ..... ..... ..#.. ..#.. .#..."),
        b'-' => art("..... ..... ..... .###."),
        b'.' => art("..... ..... ..... ..... ..... ..... ..#.."),
        b'/' => art("....# ...#. ...#. ..#.. .#... .#... #...."),
        b'0' => art(".###. #...# #...# #.#.# #...# #...# .###."),
        b'1' => art("..#.. ###.. ..#.. ..#.. ..#.. ..#.. #####"),
        b'2' => art(".###. #...# ....# ..##. .#... #.... #####"),
        b'3' => art("####. ....# ....# .###. ....# ....# ####."),
        b'4' => art("#..#. #..#. #..#. ##### ...#. ...#. ...#."),
        b'5' => art("##### #.... #.... ####. ....# ....# ####."),
        b'6' => art(".###. #.... #.... ####. #...# #...# .###."),
        b'7' => art("##### ....# ...#. ...#. ..#.. ..#.. ..#.."),
        b'8' => art(".###. #...# #...# .###. #...# #...# .###."),
        b'9' => art(".###. #...# #...# .#### ....# ....# .###."),
        b':' => art("..... ..... ..#.. ..... ..... ..#.."),
        b';' => art("..... ..... ..#.. ..... ..... ..#.. ..#.. .#..."),
        b'<' => art("..... ...#. ..#.. .#... ..#.. ...#."),
        b'=' => art("..... ..... ##### ..... #####"),
        b'>' => art("..... .#... ..#.. ...#. ..#.. .#..."),
        b'@' => art(".###. #...# #.### #.#.# #.### #.... .###."),
        b'A' => art("..#.. .#.#. #...# #...# ##### #...# #...#"),
        b'B' => art("####. #...# #...# ####. #...# #...# ####."),
        b'C' => art(".#### #.... #.... #.... #.... #.... .####"),
        b'D' => art("####. #...# #...# #...# #...# #...# ####."),
        b'E' => art("##### #.... #.... ####. #.... #.... #####"),
        b'F' => art("##### #.... #.... ####. #.... #.... #...."),
        b'G' => art(".#### #.... #.... #..## #...# #...# .####"),
        b'H' => art("#...# #...# #...# ##### #...# #...# #...#"),
        b'I' => art("##### ..#.. ..#.. ..#.. ..#.. ..#.. #####"),
        b'J' => art("..### ....# ....# ....# ....# #...# .###."),
        b'K' => art("#...# #..#. #.#.. ###.. #..#. #...# #...#"),
        b'L' => art("#.... #.... #.... #.... #.... #.... #####"),
        b'M' => art("#...# ##.## #.#.# #...# #...# #...# #...#"),
        b'N' => art("#...# ##..# ##..# #.#.# #..## #..## #...#"),
        b'O' => art(".###. #...# #...# #...# #...# #...# .###."),
        b'P' => art("####. #...# #...# #...# ####. #.... #...."),
        b'Q' => art(".###. #...# #...# #...# #...# #.#.# .###. ....#"),
        b'R' => art("####. #...# #...# ####. #..#. #...# #...#"),
        b'S' => art(".###. #...# #.... .###. ....# #...# .###."),
        b'T' => art("##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#.."),
        b'U' => art("#...# #...# #...# #...# #...# #...# .###."),
        b'V' => art("#...# #...# #...# .#.#. .#.#. ..#.. ..#.."),
        b'W' => art("#...# #...# #...# #...# #.#.# ##.## #...#"),
        b'X' => art("#...# .#.#. .#.#. ..#.. .#.#. .#.#. #...#"),
        b'Y' => art("#...# #...# .#.#. ..#.. ..#.. ..#.. ..#.."),
        b'Z' => art("##### ....# ...#. ..#.. .#... #.... #####"),
        b'[' => art("..##. ..#.. ..#.. ..#.. ..#.. ..#.. ..##."),
        b'\\' => art("#.... .#... .#... ..#.. ...#. ...#. ....#"),
        b']' => art(".##.. ..#.. ..#.. ..#.. ..#.. ..#.. .##.."),
        b'^' => art("..#.. .#.#. #...#"),
        b'_' => art("..... ..... ..... ..... ..... ..... ..... #####"),
        b'`' => art(".#... ..#.."),
        b'a' => art("..... ..... .#### #...# #...# #..## .##.#"),
        b'b' => art("#.... #.... ####. #...# #...# #...# ####."),
        b'c' => art("..... ..... .#### #.... #.... #.... .####"),
        b'd' => art("....# ....# .#### #...# #...# #...# .####"),
        b'e' => art("..... ..... .###. #...# ##### #.... .####"),
        b'f' => art("..### .#... ####. .#... .#... .#... .#..."),
        b'g' => art("..... ..... .#### #...# #...# .#### ....# ####."),
        b'h' => art("#.... #.... ####. #...# #...# #...# #...#"),
        b'i' => art("..#.. ..... ###.. ..#.. ..#.. ..#.. #####"),
        b'j' => art("...#. ..... .###. ...#. ...#. ...#. ...#. ###.."),
        b'k' => art("#.... #.... #...# #..#. ###.. #..#. #...#"),
        b'l' => art("###.. ..#.. ..#.. ..#.. ..#.. ..#.. ...##"),
        b'm' => art("..... ..... ####. #.#.# #.#.# #.#.# #.#.#"),
        b'n' => art("..... ..... ####. #...# #...# #...# #...#"),
        b'o' => art("..... ..... .###. #...# #...# #...# .###."),
        b'p' => art("..... ..... ####. #...# #...# ####. #.... #...."),
        b'q' => art("..... ..... .#### #...# #...# .#### ....# ....#"),
        b'r' => art("..... ..... #.### ##... #.... #.... #...."),
        b's' => art("..... ..... .#### #.... .###. ....# ####."),
        b't' => art(".#... .#... ####. .#... .#... .#... ..###"),
        b'u' => art("..... ..... #...# #...# #...# #...# .####"),
        b'v' => art("..... ..... #...# #...# .#.#. .#.#. ..#.."),
        b'w' => art("..... ..... #...# #.#.# #.#.# #.#.# .#.#."),
        b'x' => art("..... ..... #...# .#.#. ..#.. .#.#. #...#"),
        b'y' => art("..... ..... #...# #...# #...# .#### ....# ####."),
        b'z' => art("..... ..... ##### ...#. ..#.. .#... #####"),
        b'{' => art("...## ..#.. ..#.. ##... ..#.. ..#.. ...##"),
        b'|' => art("..#.. ..#.. ..#.. ..#.. ..#.. ..#.. ..#.. ..#.."),
        b'}' => art("##... ..#.. ..#.. ...## ..#.. ..#.. ##..."),
        b'~' => art("..... ..... .#... #.#.# ...#."),
        _ => art(".###. #...# ....# ..##. ..#.. ..... ..#.."),
    }
}
