//! Positions, encoded text and custom glyphs, each checked against a panel; writers and widgets.
//!
//! [`position!`](crate::position), [`text!`](macro@crate::text) and [`glyph!`](crate::glyph) make
//! them while compiling; [`TextPanel`] makes them at run time by the same rules.

// Rustdoc lists the driver's methods in this order.
mod direct;

mod ascii;
pub(crate) mod buffer;
mod buffered;
pub(crate) mod cell_font;
pub(crate) mod cells;
pub(crate) mod format;
mod map;
pub(crate) mod mode;
mod panel;
pub(crate) mod pen;
mod plan;
mod resume;
pub(crate) mod screen;
pub(crate) mod stride;
mod terminal;
pub(crate) mod unicode;
mod update;
mod widgets;
pub(crate) mod writers;

use crate::facts::Sealed;
use core::{fmt, marker::PhantomData};
pub(crate) use mode::{HasText, Text};
#[cfg(feature = "async")]
pub use screen::asynch::Screen as AsyncScreen;
pub use {
    ascii::Ascii,
    cell_font::{CellFont, CellSize},
    panel::TextPanel,
    screen::blocking::Screen,
    terminal::{Surface, Terminal},
    unicode::Unicode,
    widgets::{Bar, LargeDigits, Ticker},
};

/// A cell on the panel of module `M`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position<M> {
    pub(crate) column: u8,
    pub(crate) row: u8,
    module: PhantomData<M>,
}

impl<M> Position<M> {
    /// The column, from 0.
    pub const fn column(&self) -> u8 {
        self.column
    }

    /// The row, from 0.
    pub const fn row(&self) -> u8 {
        self.row
    }
}

/// Text as codes of module `M`'s ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoded<'a, M> {
    pub(crate) codes: &'a [u8],
    module: PhantomData<M>,
}

impl<'a, M> Encoded<'a, M> {
    /// One code for each cell.
    pub const fn codes(&self) -> &'a [u8] {
        self.codes
    }
}

/// Text that is encoded for module `M` already: an [`Encoded`].
#[diagnostic::on_unimplemented(
    message = "rule `encoded`: `write_at` takes text that is encoded for `{M}`, not `{Self}`",
    label = "not encoded for this module",
    note = "wrap a literal in `text!(Module, \"…\")`, or call `set_position` and then `write_str`"
)]
pub trait AsCodes<M>: Sealed {
    #[doc(hidden)]
    fn as_codes(&self) -> &[u8];
}

impl<M> Sealed for Encoded<'_, M> {}

#[diagnostic::do_not_recommend]
impl<M> AsCodes<M> for Encoded<'_, M> {
    #[inline]
    fn as_codes(&self) -> &[u8] {
        self.codes
    }
}

/// A custom character of `ROWS` dot rows for one slot of module `M`.
///
/// Once defined, it is shown by its [`code`](Self::code): put it in a `write!`, or write that
/// code as a character such as `'\x01'`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph<M, const ROWS: usize = 8> {
    pub(crate) slot: u8,
    pub(crate) rows: [u8; ROWS],
    module: PhantomData<M>,
}

impl<M> Glyph<M> {
    /// A glyph for text that the driver draws in dots, which has slots 0 to 7 on any module. Each row
    /// has five dots, with bit 4 leftmost. For a controller's own slots, use [`glyph!`](crate::glyph).
    pub const fn new(slot: u8, rows: [u8; 8]) -> Self {
        Self { slot, rows, module: PhantomData }
    }
}

impl<M, const ROWS: usize> Glyph<M, ROWS> {
    /// The character code that shows it: its slot, or twice that in the tall font.
    pub const fn code(&self) -> u8 {
        map::glyph_code(self.slot, ROWS as u8)
    }

    /// The dots from the top, with bit 4 leftmost.
    pub const fn rows(&self) -> [u8; ROWS] {
        self.rows
    }
}

impl<M, const ROWS: usize> fmt::Display for Glyph<M, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Write::write_char(f, self.code().into())
    }
}

/// A way along a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards column 0.
    Left,
    /// Away from column 0.
    Right,
}
