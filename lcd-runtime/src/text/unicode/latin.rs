//! The letters of Europe's Latin alphabets, each as a base and a mark.

use super::rows;
use crate::facts::{Flash, in_flash, rows_in_flash};

/// A letter's capital base and mark, for Latin-1 and then for each pair of Latin Extended-A. The
/// bases 1, 2 and 3 are Æ, Œ and Þ.
const BASES: Flash = in_flash!(
    94,
    *b"AAAAAA1CEEEEIIIIDNOOOOO OUUUUY3Y\
    AAACCCCDDEEEEEGGGGHHIIIIIIJKLLLLLNNNNOOO2RRRSSSSTTTUUUUUUWYZZZ"
);
const MARKS: Flash = in_flash!(
    94,
    *b"`'^~:o ,`'^:`'^:/~`'^~: /`'^:' :\
    -u;'^.vv/-u.;v^u.,^/~-u;. ^,',v./',v;-u\" ',v'^,v,v/~-uo\";^^'.v"
);

/// The mark of each combining character from U+0300.
const COMBINING: Flash = in_flash!(13, *b"`'^~--u.:?o\"v");

/// The two rows of each mark above a letter, in the order of [`COMBINING`].
const ABOVE: &[[u8; 2]; 13] = &[
    rows(b".#... ..#.."),
    rows(b"...#. ..#.."),
    rows(b"..#.. .#.#."),
    rows(b".##.# #..#."),
    rows(b".###. ....."),
    rows(b".###. ....."),
    rows(b"#...# .###."),
    rows(b"..#.. ....."),
    rows(b".#.#. ....."),
    rows(b"..... ....."),
    rows(b".###. .#.#."),
    rows(b".#..# #..#."),
    rows(b".#.#. ..#.."),
];

const SHAPED: Flash = in_flash!(22, *b"ACDEGHIJKLNORSTUWYZ123");

/// The six rows under a mark, of the capital and the small form of each of [`SHAPED`].
const SHAPES: &[[u8; 8]; 22] = &[
    pair(b".###. #...# #...# ##### #...# #...#", b".###. ....# .#### #...# .#### ....."),
    pair(b".###. #...# #.... #.... #...# .###.", b".###. #.... #.... #...# .###. ....."),
    pair(b"###.. #..#. #...# #...# #..#. ###..", b"....# ....# .#### #...# #...# .####"),
    pair(b"##### #.... ####. #.... #.... #####", b".###. #...# ##### #.... .###. ....."),
    pair(b".#### #.... #..## #...# #...# .####", b".#### #...# #...# .#### ....# .###."),
    pair(b"#...# #...# ##### #...# #...# #...#", b"#.... #.... ####. #...# #...# #...#"),
    pair(b".###. ..#.. ..#.. ..#.. ..#.. .###.", b".##.. ..#.. ..#.. ..#.. .###. ....."),
    pair(b"..### ...#. ...#. ...#. #..#. .##..", b"..##. ...#. ...#. ...#. #..#. .##.."),
    pair(b"#...# #..#. ###.. #.#.. #..#. #...#", b"#.... #..#. #.#.. ##... #.#.. #..#."),
    pair(b".#... .#... .#... .#... .#... .####", b".##.. ..#.. ..#.. ..#.. ..#.. .###."),
    pair(b"#...# ##..# #.#.# #..## #...# #...#", b"#.##. ##..# #...# #...# #...# ....."),
    pair(b".###. #...# #...# #...# #...# .###.", b".###. #...# #...# #...# .###. ....."),
    pair(b"####. #...# ####. #.#.. #..#. #...#", b"#.##. ##..# #.... #.... #.... ....."),
    pair(b".#### #.... .###. ....# ....# ####.", b".###. #.... .###. ....# ####. ....."),
    pair(b"##### ..#.. ..#.. ..#.. ..#.. ..#..", b".#... ###.. .#... .#... .#..# ..##."),
    pair(b"#...# #...# #...# #...# #...# .###.", b"#...# #...# #...# #..## .##.# ....."),
    pair(b"#...# #...# #.#.# #.#.# #.#.# .#.#.", b"#...# #...# #.#.# #.#.# .#.#. ....."),
    pair(b"#...# #...# .#.#. ..#.. ..#.. ..#..", b"#...# #...# #...# .#### ....# .###."),
    pair(b"##### ...#. ..#.. .#... #.... #####", b"##### ...#. ..#.. .#... ##### ....."),
    pair(b".#### #.#.. #.### ###.. #.#.. #.###", b"##.#. ..#.# .#### #.#.. .#.## ....."),
    pair(b".#### #.#.. #.### #.#.. #.#.. .####", b".#.#. #.#.# #.### #.#.. .#.## ....."),
    pair(b"#.... ####. #...# #...# ####. #....", b"#.... ###.. #..#. ###.. #.... #...."),
];

const fn pair(capital: &[u8], small: &[u8]) -> [u8; 8] {
    (packed(capital) as u64 | (packed(small) as u64) << 32).to_le_bytes()
}

/// Six rows of five bits each, with the last row lowest.
const fn packed(picture: &[u8]) -> u32 {
    let (rows, mut bits) = (rows::<6>(picture), 0);
    let mut unseen = rows.as_slice();
    while let [row, later @ ..] = unseen {
        (bits, unseen) = (bits << 5 | *row as u32, later);
    }
    bits
}

/// Where a byte first stands in a table.
fn position(table: Flash, byte: u8) -> Option<usize> {
    let mut at = 0;
    while table.get(at)? != byte {
        at += 1;
    }
    Some(at)
}

#[derive(Clone, Copy)]
pub(super) struct Letter {
    base: u8,
    mark: u8,
    is_small: bool,
}

impl Letter {
    /// The ASCII letter under the mark.
    pub fn plain(self) -> u8 {
        let base = match self.base {
            b'1' => b'A',
            b'2' => b'O',
            b'3' => b'T',
            letter => letter,
        };
        base | u8::from(self.is_small) << 5
    }
}

pub(super) fn decompose(c: u16) -> Option<Letter> {
    // Capitals and small letters alternate in Latin Extended-A, but for three that stand alone.
    let twice = match c {
        0xFF => 63,
        0x178 => 62,
        0xC0..=0xDE | 0xE0..=0xFE => (c & 0x1F) * 2 + (c >> 5 & 1),
        0x100..=0x137 => c - 0xC0,
        0x139..=0x148 => c - 0xC1,
        0x14A..0x178 => c - 0xC2,
        0x179..0x17F => c - 0xC3,
        // Romanian's comma is drawn as the cedilla of Ş and Ţ.
        0x218..0x21A => c - 0x218 + 0x15E - 0xC2,
        0x21A..0x21C => c - 0x21A + 0x162 - 0xC2,
        _ => return None,
    };
    let index = usize::from(twice / 2);
    let base = BASES.get(index).filter(|base| *base != b' ')?;
    // The small partner of İ is the dotless ı.
    let mark = if c == 0x131 { b' ' } else { MARKS.get(index)? };
    Some(Letter { base, mark, is_small: twice % 2 == 1 })
}

/// Latin Extended Additional, as runs of capital and small pairs over one letter. `@` is for none.
#[rustfmt::skip]
const ADDITIONAL: Flash = in_flash!(33, [
    pairs(b'A', 1), pairs(b'B', 3), pairs(b'C', 1), pairs(b'D', 5), pairs(b'E', 5), pairs(b'F', 1),
    pairs(b'G', 1), pairs(b'H', 5), pairs(b'I', 2), pairs(b'K', 3), pairs(b'L', 4), pairs(b'M', 3),
    pairs(b'N', 4), pairs(b'O', 4), pairs(b'P', 2), pairs(b'R', 4), pairs(b'S', 5), pairs(b'T', 4),
    pairs(b'U', 5), pairs(b'V', 2), pairs(b'W', 5), pairs(b'X', 2), pairs(b'Y', 1), pairs(b'Z', 3),
    pairs(b'@', 5), pairs(b'A', 8), pairs(b'A', 4), pairs(b'E', 8), pairs(b'I', 2), pairs(b'O', 8),
    pairs(b'O', 4), pairs(b'U', 7), pairs(b'Y', 4),
]);

const fn pairs(base: u8, count: u8) -> u8 {
    (count - 1) << 5 | base & 0x1F
}

/// The ASCII letter under one accent or several, whether or not they can be drawn.
pub(super) fn base(c: u16) -> Option<u8> {
    let [low, 0x1E] = c.to_le_bytes() else { return Some(decompose(c)?.plain()) };
    let (mut pair, mut at) = (low >> 1, 0);
    while let Some(later) = pair.checked_sub((ADDITIONAL.get(at)? >> 5) + 1) {
        (pair, at) = (later, at + 1);
    }
    let letter = ADDITIONAL.at(at) & 0x1F;
    (letter != 0).then_some(letter | 0x40 | low << 5 & 0x20)
}

/// The one character for a letter and a combining mark, if there is one.
pub(super) fn compose(base: u16, combining: u16) -> Option<u16> {
    let mark = match combining {
        0x326 | 0x327 => b',',
        0x328 => b';',
        _ => COMBINING.get(combining.wrapping_sub(0x300).into())?,
    };
    let is_it = |found: Letter| found.mark == mark && u16::from(found.plain()) == base;
    (0xC0..0x17F).find(|c| decompose(*c).is_some_and(is_it))
}

pub(super) fn draw(Letter { base, mark, is_small }: Letter) -> [u8; 8] {
    const STROKE: u32 = packed(b"..... ...#. ..#.. .#... #.... .....");
    let shapes = rows_in_flash!(SHAPES);
    let mut body = position(SHAPED, base).map_or(0, |shape| {
        let at = shape * 8 + usize::from(is_small) * 4;
        u32::from(shapes.word_at(at)) | u32::from(shapes.word_at(at + 2)) << 16
    });
    // The tail of a g leaves no room below.
    let mark = if (base, mark, is_small) == (b'G', b',', true) { b'\'' } else { mark };
    if mark == b'/' {
        body |= STROKE;
    }
    let above = position(COMBINING, mark).map(|at| rows_in_flash!(ABOVE).word_at(at * 2));
    let [first, second] = above.unwrap_or(0).to_le_bytes();
    // With nothing above, a letter of six rows moves up to the baseline.
    let lift = usize::from(above.is_none() && body & 0x1F != 0);
    let mut rows = [first, second, 0, 0, 0, 0, 0, 0];
    for row in rows.iter_mut().rev().skip(lift).take(6) {
        (*row, body) = (body as u8 & 0x1F, body >> 5);
    }
    rows[7] |= match mark {
        b',' => 0b01100,
        b';' => 0b00011,
        _ => 0,
    };
    rows
}
