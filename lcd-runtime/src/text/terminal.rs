//! Text that scrolls.

use super::{Position, buffer::BufferedText, format, pen::Symbol, unicode::Letters};
use crate::{
    bus::transport,
    checks::Error,
    facts::{Module, Sealed},
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use core::{
    fmt,
    ops::{Deref, DerefMut},
    panic::{RefUnwindSafe, UnwindSafe},
};

const TAB_CELLS: u8 = 4;

/// A buffered driver that a [`Terminal`] can write on.
pub trait Surface: Sealed {
    /// The module.
    type Module: Module;
    /// What its bus reports.
    type BusError;
    /// What draws its characters: nothing for the controller's own.
    type Font: Copy;
    /// The custom glyphs, where the driver itself has no slots for them.
    #[doc(hidden)]
    type Glyphs: Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;
    /// Columns and rows.
    #[doc(hidden)]
    fn cells(&self, font: Self::Font) -> (u8, u8);
    #[doc(hidden)]
    fn put(&mut self, font: Self::Font, glyphs: &Self::Glyphs, column: u8, row: u8, c: char);
    #[doc(hidden)]
    fn scroll_up(&mut self, font: Self::Font);
    #[doc(hidden)]
    fn wipe(&mut self);
    #[doc(hidden)]
    fn show_cursor_at(&mut self, _column: u8, _row: u8) {}
}

/// A buffered driver `L` as a terminal: text wraps, and scrolls up when it passes the last row.
///
/// `\n` starts the next row and `\r` the same one. Backspace erases the cell before, a tab goes on
/// to the next multiple of four, and form feed clears. `flush` and every other method is that of `L`.
/// It is a [`Screen`](super::Screen).
pub struct Terminal<L: Surface> {
    lcd: L,
    font: L::Font,
    pub(crate) glyphs: L::Glyphs,
    /// One past the last column once a row is full, so that a full row and a newline make one break.
    column: u8,
    row: u8,
}

impl<L: Surface> Terminal<L> {
    pub(crate) fn new(lcd: L, font: L::Font) -> Self {
        Self { lcd, font, glyphs: Default::default(), column: 0, row: 0 }
    }

    /// Gives back the driver, with the text in its buffer.
    pub fn into_inner(self) -> L {
        self.lcd
    }

    /// Columns and rows of characters.
    pub fn cells(&self) -> (u8, u8) {
        self.lcd.cells(self.font)
    }

    /// Blanks the buffer and goes to the start of the first row.
    pub fn clear(&mut self) {
        self.lcd.wipe();
        self.move_to(0, 0);
    }

    /// Moves to a cell.
    pub fn set_position(&mut self, position: Position<L::Module>) {
        _ = self.try_set_position(position.column, position.row);
    }

    /// Moves to a column and a row, both from 0.
    pub fn try_set_position(&mut self, column: u8, row: u8) -> Result<(), Error<L::BusError>> {
        let (columns, rows) = self.cells();
        (column < columns && row < rows).then(|| self.move_to(column, row)).ok_or(Error::OutOfRange)
    }

    /// Writes text. It never fails, but returns a `Result` like the `fmt::Write` method that it hides.
    pub fn write_str(&mut self, text: &str) -> Result<(), Error<L::BusError>> {
        Letters::<L::Module>::new(text).for_each(|c| self.write(c));
        self.move_to(self.column, self.row);
        Ok(())
    }

    /// Makes `write!` work, with the same error type as `flush`. It never fails.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<L::BusError>> {
        format::blocking::each_piece(arguments, |text| self.write_str(text))
    }

    fn write(&mut self, c: char) {
        let (columns, rows) = self.cells();
        // A new config may have taken the row away.
        if L::Module::LAYOUT.can_hide_rows && self.row >= rows {
            self.row = rows - 1;
            self.next_row();
        }
        match c {
            '\n' => self.next_row(),
            '\r' => self.column = 0,
            '\t' => self.column = (self.column | (TAB_CELLS - 1)).saturating_add(1).min(columns),
            '\x0C' => self.clear(),
            '\x08' if self.column == 0 => {}
            '\x08' => {
                self.column -= 1;
                self.lcd.put(self.font, &self.glyphs, self.column, self.row, ' ');
            }
            _ => {
                if self.column >= columns {
                    self.next_row();
                }
                self.lcd.put(self.font, &self.glyphs, self.column, self.row, c);
                self.column = self.column.saturating_add(1);
            }
        }
    }

    fn next_row(&mut self) {
        self.column = 0;
        if self.row.saturating_add(1) < self.cells().1 {
            self.row += 1;
        } else {
            self.lcd.scroll_up(self.font);
        }
    }

    fn move_to(&mut self, column: u8, row: u8) {
        (self.column, self.row) = (column, row);
        self.lcd.show_cursor_at(column.min(self.cells().0.saturating_sub(1)), row);
    }
}

impl<L: Surface> Deref for Terminal<L> {
    type Target = L;

    fn deref(&self) -> &L {
        &self.lcd
    }
}

impl<L: Surface> DerefMut for Terminal<L> {
    fn deref_mut(&mut self) -> &mut L {
        &mut self.lcd
    }
}

impl<L: Surface> fmt::Write for Terminal<L> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<L: Surface> ufmt_write::uWrite for Terminal<L> {
    type Error = Error<L::BusError>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}

impl<L: Surface> fmt::Debug for Terminal<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terminal")
            .field("column", &self.column)
            .field("row", &self.row)
            .finish_non_exhaustive()
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// Text that scrolls.
    impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options>
        Lcd<M, BufferedText<N>, B, D, X>
    {
        /// Makes a terminal that starts in the first cell.
        pub fn terminal(self) -> Terminal<Self> {
            Terminal::new(self, ())
        }
    }

    impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options> Surface
        for Lcd<M, BufferedText<N>, B, D, X>
    {
        type Module = M;
        type BusError = B::Error;
        type Font = ();
        type Glyphs = ();

        fn cells(&self, (): ()) -> (u8, u8) {
            (self.text_panel().columns(), self.text_panel().rows())
        }

        fn put(&mut self, (): (), (): &(), column: u8, row: u8, c: char) {
            self.mode.set(self.text_panel(), column, row, Symbol::Char(crate::facts::narrow(c)));
        }

        fn scroll_up(&mut self, (): ()) {
            self.mode.scroll_up(self.text_panel());
        }

        fn wipe(&mut self) {
            self.clear();
        }

        fn show_cursor_at(&mut self, column: u8, row: u8) {
            self.mode.pen = self.mode.pen.moved_to(column, row);
        }
    }
);
