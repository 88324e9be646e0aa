//! Which letter each glyph slot holds, and which cells show it.

use super::walk::Cell;
use lcd_runtime::{Module, text::Position};

/// A 40x4 has the most.
const MOST_CELLS: usize = 160;
const SLOTS: u8 = 8;

#[derive(Debug)]
pub(super) struct Slots {
    letters: Letters,
    /// A nibble for each cell: 0, or one more than the slot that it shows.
    cells: [u8; MOST_CELLS / 2],
}

/// The letter of each slot, or 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Letters([u16; SLOTS as usize]);

impl Letters {
    pub fn slot_of(&self, letter: u16) -> Option<u8> {
        (0..SLOTS).rev().find(|slot| self.0.get(usize::from(*slot)) == Some(&letter))
    }
}

impl Slots {
    pub const EMPTY: Self = Self { letters: Letters([0; 8]), cells: [0; MOST_CELLS / 2] };

    fn offset<M: Module>(position: Position<M>) -> u8 {
        const {
            let cells = M::PANEL.columns as usize * M::PANEL.rows as usize;
            assert!(
                cells <= MOST_CELLS,
                "a panel of over 160 cells needs `buffered()` for messages"
            );
        }
        position.row() * M::PANEL.columns + position.column()
    }

    /// The letters that the slots must hold once a box has these cells; `None` if the `free` slots
    /// are too few. `cells` is called twice.
    pub fn plan<M: Module, I>(&self, free: u8, cells: impl Fn() -> Option<I>) -> Option<Letters>
    where
        I: Iterator<Item = (Position<M>, Cell)>,
    {
        // The cells of a box come in the order of their offsets.
        let (mut inside, mut shown) = (cells()?.map(|cell| Self::offset(cell.0)).peekable(), 0u16);
        for offset in 0..MOST_CELLS as u8 {
            if inside.next_if_eq(&offset).is_none() {
                let pair = self.cells.get(usize::from(offset / 2))?;
                shown |= 1 << (pair >> (offset % 2 * 4) & 0xF);
            }
        }
        // A slot that firmware has defined gets a letter that no message has.
        let mut letters = self.letters;
        for (slot, letter) in (0..).zip(&mut letters.0) {
            if free & 1 << slot == 0 {
                *letter = u16::MAX;
            } else if shown & 2 << slot == 0 || *letter == u16::MAX {
                *letter = 0;
            }
        }
        for (_, cell) in cells()? {
            if let Cell::Letter(letter) = cell {
                let slot = letters.slot_of(letter).or_else(|| letters.slot_of(0))?;
                *letters.0.get_mut(usize::from(slot))? = letter;
            }
        }
        Some(letters)
    }

    pub fn adopt(&mut self, letters: Letters) {
        self.letters = letters;
    }

    /// Notes the slot that a cell now shows, if any.
    pub fn note<M: Module>(&mut self, position: Position<M>, slot: Option<u8>) {
        let offset = Self::offset(position);
        if let Some(pair) = self.cells.get_mut(usize::from(offset / 2)) {
            let shift = offset % 2 * 4;
            *pair = *pair & !(0xF << shift) | slot.map_or(0, |slot| slot + 1) << shift;
        }
    }
}
