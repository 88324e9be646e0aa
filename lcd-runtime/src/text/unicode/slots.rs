//! What a glyph slot can be made to show. Content specs and the simulator ask here too.

use super::alphabets;
use crate::facts::Flash;

/// Gives the rows of a character that a ROM lacks. It may first put a look-alike in its place.
pub type Source = fn(&mut u16) -> Option<[u8; 8]>;

/// The character that looks the same and that a ROM is likelier to have, or else this one.
pub fn twin(c: u16) -> u16 {
    alphabets::twin(c).unwrap_or(c)
}

/// The rows of any character that has a shape for a slot, with bit 4 leftmost.
pub fn rows(c: u16) -> Option<[u8; 8]> {
    super::draw(c).or_else(|| {
        let (columns, mut rows) = (alphabets::columns(c)?, [0; 8]);
        for x in 0..5 {
            let mut dots = columns.at(x);
            for row in &mut rows {
                (*row, dots) = (*row << 1 | dots & 1, dots >> 1);
            }
        }
        Some(rows)
    })
}

/// The rows that a table of characters gives one of them.
pub fn listed(table: Flash, c: u16) -> Option<[u8; 8]> {
    let mut rows = [0; 8];
    super::find(table, rows.len(), c)?.copy_to(&mut rows);
    Some(rows)
}

/// The [`Source`] of all that `CellFont::EUROPEAN` has.
pub(crate) fn european(c: &mut u16) -> Option<[u8; 8]> {
    *c = twin(alphabets::greek_base(*c).unwrap_or(*c));
    rows(*c)
}
