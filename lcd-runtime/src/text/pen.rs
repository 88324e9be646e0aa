//! Where the next character goes, in visual order.

use super::{Position, TextPanel, stride::General};
use crate::facts::Module;

/// The column to the left of column 0.
pub(super) const BEFORE_START: u8 = u8::MAX;

pub(crate) const NEWLINE: u16 = b'\n' as u16;
pub(crate) const RETURN: u16 = b'\r' as u16;

/// A column and a row.
pub(crate) type Cell = [u8; 2];

/// The writing position and how it moves.
///
/// It wraps only when a character needs the room, so a full row and a newline make one break.
#[derive(Clone, Copy, Debug)]
// In this order no long run of zeros starts out, which the compiler would clear by `memset`.
#[repr(C)]
pub(crate) struct Pen {
    pub column: u8,
    pub row: u8,
    pub fallback: u8,
    /// What the settings below are to the general ways of [`stride`](super::stride).
    pub style: u8,
    pub leftward: bool,
    pub autoscroll: bool,
    pub wrap: bool,
    /// `None` until a setting changes.
    pub general: Option<&'static General>,
}

impl Pen {
    #[inline]
    pub const fn new(fallback: u8) -> Self {
        Self {
            column: 0,
            row: 0,
            leftward: false,
            wrap: true,
            autoscroll: false,
            fallback,
            style: 0,
            general: None,
        }
    }

    #[inline]
    pub fn moved_to(self, column: u8, row: u8) -> Self {
        Self { column, row, ..self }
    }

    #[inline]
    pub fn cell(&self) -> Cell {
        [self.column, self.row]
    }

    /// At the start of the first row.
    #[inline]
    pub fn at_home<M: Module>(self, panel: TextPanel<M>) -> Self {
        self.moved_to(self.start_of(panel.columns()), 0)
    }

    /// The column and row of the next character, which may be off the panel.
    #[inline(always)]
    pub fn next_cell<M: Module>(&self, panel: TextPanel<M>) -> (u8, u8) {
        if self.autoscroll && self.column >= TextPanel::<M>::LINE_CELLS {
            (self.start_of(TextPanel::<M>::LINE_CELLS), self.row)
        } else if self.wrap && !self.autoscroll && self.column >= panel.columns() {
            (self.start_of(panel.columns()), self.next_row(panel))
        } else {
            (self.column, self.row)
        }
    }

    /// The cell of the next character, unless that is off the panel.
    pub fn position<M: Module>(&self, panel: TextPanel<M>) -> Option<Position<M>> {
        let (column, row) = self.next_cell(panel);
        panel.try_position(column, row).ok()
    }

    /// Moves past the next character's cell, and returns that cell.
    #[inline]
    pub fn advance<M: Module>(&mut self, panel: TextPanel<M>) -> (u8, u8) {
        let (column, row) = self.next_cell(panel);
        let next = match (column, self.leftward) {
            (BEFORE_START, true) => BEFORE_START,
            (_, true) => column.wrapping_sub(1),
            (_, false) => column.wrapping_add(1).min(BEFORE_START - 1),
        };
        *self = self.moved_to(next, row);
        (column, row)
    }

    /// Obeys `\n` and `\r`; false for any other character.
    #[inline]
    pub fn obey<M: Module>(&mut self, c: u16, panel: TextPanel<M>) -> bool {
        let row = match c {
            NEWLINE => self.next_row(panel),
            RETURN => self.row,
            _ => return false,
        };
        *self = self.moved_to(self.start_of(panel.columns()), row);
        true
    }

    #[inline]
    fn start_of(&self, columns: u8) -> u8 {
        if self.leftward { columns.saturating_sub(1) } else { 0 }
    }

    #[inline]
    fn next_row<M: Module>(&self, panel: TextPanel<M>) -> u8 {
        if self.row.saturating_add(1) < panel.rows() { self.row + 1 } else { 0 }
    }
}

/// A character, or a code that needs no encoding.
#[derive(Clone, Copy)]
pub(crate) enum Symbol {
    /// In the sixteen bits that a ROM can have.
    Char(u16),
    Code(u8),
}
