//! Which letter each glyph slot holds, and which cells show it.

use super::walk::{Area, Cell, Walk};
use crate::Argument;
use lcd_runtime::Module;

/// A 40x4 has the most.
const MOST_CELLS: usize = 160;
/// In place of the letter of a slot that firmware has defined. No message has it.
const TAKEN: u16 = u16::MAX;

#[derive(Debug)]
pub(super) struct Slots {
    /// The letter of each slot, or 0.
    letters: [u16; 8],
    /// A nibble for each cell: 0, or one more than the slot that it shows.
    cells: [u8; MOST_CELLS / 2],
}

/// From the top, since firmware counts its own glyphs from the bottom.
fn find(letters: &[u16; 8], letter: u16) -> Option<u8> {
    letters.iter().rposition(|held| *held == letter).map(|slot| slot as u8)
}

impl Slots {
    #[inline(always)]
    pub const fn new() -> Self {
        Self { letters: [0; 8], cells: [0; MOST_CELLS / 2] }
    }

    /// Notes that no cell shows a slot.
    pub fn clear(&mut self) {
        self.cells.fill(0);
    }

    pub fn slot_of(&self, letter: u16) -> Option<u8> {
        find(&self.letters, letter)
    }

    /// The byte of a cell, and the place of its nibble.
    fn nibble<M: Module>(column: u8, row: u8) -> (usize, u8) {
        const {
            let cells = M::PANEL.columns as usize * M::PANEL.rows as usize;
            assert!(
                cells <= MOST_CELLS,
                "a panel of over 160 cells needs `buffered()` for messages"
            );
        }
        let offset = row * M::PANEL.columns + column;
        ((offset / 2).into(), offset % 2 * 4)
    }

    /// Finds a slot among the `free` ones for each letter of a message, which is to cover an area.
    /// If they are too few it changes nothing.
    #[inline(never)]
    pub fn assign<M: Module>(
        &mut self,
        free: u8,
        area: &Area,
        cells: &mut Walk<M, impl Argument>,
    ) -> Option<()> {
        let mut letters = [0; 8];
        for row in 0..M::PANEL.rows {
            for column in 0..M::PANEL.columns {
                let (byte, shift) = Self::nibble::<M>(column, row);
                let slot = usize::from(self.cells.get(byte)? >> shift & 0xF).wrapping_sub(1);
                if let Some((kept, letter)) = letters.get_mut(slot).zip(self.letters.get(slot)) {
                    let is_covered = area.rows.contains(&row) && area.columns.contains(&column);
                    *kept = if is_covered || *letter == TAKEN { *kept } else { *letter };
                }
            }
        }
        letters.iter_mut().fold(free, |free, letter| {
            *letter = if free & 1 == 0 { TAKEN } else { *letter };
            free >> 1
        });
        while !cells.is_done() {
            if let Cell::Letter(letter) = cells.next_cell() {
                let slot = find(&letters, letter).or_else(|| find(&letters, 0))?;
                *letters.get_mut(usize::from(slot))? = letter;
            }
        }
        // The barrier keeps this loop from becoming a call of `memcpy`.
        self.letters
            .iter_mut()
            .zip(&letters)
            .for_each(|(to, from)| *to = *core::hint::black_box(from));
        Some(())
    }

    /// Notes the slot that a cell now shows, if any.
    pub fn note<M: Module>(&mut self, column: u8, row: u8, slot: Option<u8>) {
        let (byte, shift) = Self::nibble::<M>(column, row);
        if let Some(pair) = self.cells.get_mut(byte) {
            *pair = *pair & !(0xF << shift) | slot.map_or(0, |slot| slot + 1) << shift;
        }
    }
}
