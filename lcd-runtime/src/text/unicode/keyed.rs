//! Tables in flash whose entries are a character and a fixed number of bytes.

use crate::facts::{Flash, narrow};

/// An entry, which is two bytes longer than its value.
#[allow(clippy::indexing_slicing)]
pub(crate) const fn entry<const N: usize, const LEN: usize>(c: char, value: [u8; N]) -> [u8; LEN] {
    const { assert!(LEN == N + 2) };
    let (mut entry, mut at) = ([0; LEN], 0);
    [entry[0], entry[1]] = narrow(c).to_le_bytes();
    while at < N {
        entry[at + 2] = value[at];
        at += 1;
    }
    entry
}

/// The value of `len` bytes that a table gives a character.
pub(crate) fn find(table: Flash, len: usize, c: u16) -> Option<Flash> {
    let mut at = 0;
    while at < table.len() {
        if table.word_at(at) == c {
            return Some(table.from(at + 2).until(len));
        }
        at += len + 2;
    }
    None
}

/// The byte that a table of runs gives a character, and how far into its run the character lies.
/// An entry is the first character, a count and the byte.
pub(crate) fn find_run(table: Flash, c: u16) -> Option<(u8, u8)> {
    let mut at = 0;
    while at < table.len() {
        let step = c.wrapping_sub(table.word_at(at));
        if step < table.at(at + 2).into() {
            return Some((table.at(at + 3), step as u8));
        }
        at += 4;
    }
    None
}
