//! Text in cells of dots, with no frame in RAM and nothing read back.

use super::{
    Graphics,
    depth::Depth,
    map::{DotMap, Fold},
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::{Configured, Controller, Module, Sealed, Shape},
    flavour::flavoured,
    link::{Chips, Done, Orders, extras::Options, lcd},
    text::{CellFont, CellSize, Glyph, format},
};
use arrayvec::ArrayVec;
use core::fmt;

/// Characters on a graphic panel, drawn and sent as they are written.
#[derive(Debug)]
pub struct Characters {
    font: CellFont,
    /// In small cells.
    column: u8,
    row: u8,
    /// 1 for the double size.
    zoom: u8,
    is_inverse: bool,
    /// The columns of each custom glyph.
    glyphs: [[u8; 5]; 8],
}

impl Sealed for Characters {}
impl Configured for Characters {
    type Mode = Graphics;
}

/// How the cells lie in memory. Each is whole bytes, so that no neighbour has to be known.
struct Grid<M>(DotMap<M>);

impl<M: Module> Grid<M> {
    /// 1 where a word of memory holds sixteen dots, which are then drawn twice as wide.
    const STRETCH: u8 =
        (M::Controller::MEMORY.words && !DotMap::<M>::PAGED && DotMap::<M>::BITS == 1) as u8;

    #[inline(always)]
    fn new(shape: Shape) -> Self {
        Self(DotMap::new(shape).with_bits(1))
    }

    #[inline(always)]
    fn cell_width(&self) -> u16 {
        if DotMap::<M>::PAGED { 6 } else { self.0.dots() << Self::STRETCH }
    }

    /// The small cells across and down.
    #[inline(always)]
    fn cells(&self) -> (u8, u8) {
        let across = M::PANEL.width.checked_div(self.cell_width()).unwrap_or(0);
        (across.min(254) as u8, (M::PANEL.height / 8).min(254) as u8)
    }
}

impl Characters {
    /// Moves past a character, and returns its cell unless it only moves or does not fit.
    #[inline]
    fn advance(
        &self,
        [column, row]: &mut [u8; 2],
        c: char,
        (columns, rows): (u8, u8),
    ) -> Option<[u8; 2]> {
        let step = 1 << self.zoom;
        if c == '\n' || c != '\r' && *column + step > columns {
            (*column, *row) = (0, row.saturating_add(step));
        }
        if row.saturating_add(step) > rows {
            *row = 0;
        }
        if c == '\n' || c == '\r' || step > columns.min(rows) {
            *column = 0;
            return None;
        }
        *column += step;
        Some([*column - step, *row])
    }

    /// The columns of a character, with bit 0 on top, and that of the space after it.
    #[inline]
    fn columns(&self, c: char) -> [u8; 6] {
        match self.glyphs.get(c as usize).filter(|_| c < '\x08') {
            // A glyph fills its cell, so that bars and large digits join up.
            Some(&[a, b, c, d, e]) => [a, b, c, d, e, e],
            None => {
                let mut columns = [0; 6];
                self.font.draw(crate::facts::narrow(c), &mut columns);
                columns
            }
        }
    }
}

impl<M: Module> Grid<M> {
    /// Gathers the bytes of a cell from one dot on, as far as they follow each other in memory.
    /// Returns their offset, and moves `from` on, to 0 once the cell is done.
    fn gather(
        &self,
        mode: &Characters,
        columns: &[u8; 6],
        cell: [u8; 2],
        from: &mut [u8; 2],
        bytes: &mut ArrayVec<u8, 12>,
    ) -> usize {
        let (map, [mut x, y], width) = (self.0, *from, self.cell_width());
        let (left, top) = (u16::from(cell[0]) * width, u16::from(cell[1]) * 8);
        let (across, down) = if DotMap::<M>::PAGED { (1, 8) } else { (map.dots() as u8, 1) };
        let (memory_x, memory_y) = DotMap::<M>::unfold(left + u16::from(x), top + u16::from(y));
        let (column, row, _) = map.in_bytes(memory_x, memory_y);
        let width = (width as u8) << mode.zoom;
        // A fold may lie inside a cell.
        let end = if let Fold::RightToBelow = DotMap::<M>::FOLD { x + 1 } else { width };
        while x < end {
            let mut byte = if mode.is_inverse { map.shown_bits() } else { 0 };
            for place in 0..map.dots() as u8 {
                let (x, y) = if DotMap::<M>::PAGED { (x, y + place) } else { (x + place, y) };
                let index = usize::from(x >> (mode.zoom + Self::STRETCH)).min(5);
                if columns.get(index).is_some_and(|dots| dots >> ((y >> mode.zoom) % 8) & 1 != 0) {
                    byte ^= map.bit(place);
                }
            }
            _ = bytes.try_push(byte);
            x += across;
        }
        *from = if x < width { [x, y] } else { [0, (y + down) & ((8 << mode.zoom) - 1)] };
        map.offset(column, row)
    }
}

impl<M: Module, L: Orders<M>> Chips<M, L> {
    /// Starts a call that draws characters.
    #[inline]
    fn begin_drawing(&mut self) -> Done<L> {
        self.begin()?;
        self.stale = true;
        self.disown_text();
        Ok(())
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, format::for_each_char)]
    /// Other ways to use the dots.
    impl<M: Module, S: Depth, B: Transport, D: DelayNs, X: Options> Lcd<M, Graphics<S>, B, D, X> {
        /// Draws a grey panel in `BinaryColor`, so that a buffer takes one bit a dot and code for
        /// monochrome panels runs unchanged. On a monochrome panel it changes nothing.
        #[inline(always)]
        pub fn monochrome(self) -> Lcd<M, Graphics, B, D, X> {
            Lcd { chips: self.chips, mode: self.mode.into_depth() }
        }

        /// Switches to characters in a font, on any bus. It keeps no frame, and is never rotated.
        #[inline(always)]
        pub fn characters(self, font: CellFont) -> Lcd<M, Characters, B, D, X> {
            let mode = Characters {
                font,
                column: 0,
                row: 0,
                zoom: 0,
                is_inverse: false,
                glyphs: [[0; 5]; 8],
            };
            Lcd { chips: self.chips, mode }
        }
    }

    /// Characters on a graphic panel. Text wraps at the end of a row, and after the last row goes on in the first.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Characters, B, D, X> {
        /// Columns and rows of small characters, in which positions always count.
        pub fn cells(&self) -> (u8, u8) {
            Grid::<M>::new(self.chips.shape).cells()
        }

        /// Moves to a column and a row, both from 0.
        pub fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
            let (columns, rows) = self.cells();
            let exists = column < columns && row < rows;
            exists
                .then(|| (self.mode.column, self.mode.row) = (column, row))
                .ok_or(Error::OutOfRange)
        }

        /// Sets the size of what is written from now on.
        pub fn set_size(&mut self, size: CellSize) {
            self.mode.zoom = (size == CellSize::Double).into();
        }

        /// Sets whether what is written from now on is dark on lit cells.
        pub fn set_inverse(&mut self, is_inverse: bool) {
            self.mode.is_inverse = is_inverse;
        }

        /// Fills one of eight glyph slots, for the text that is written from now on.
        pub fn define_glyph(&mut self, glyph: &Glyph<M>) -> Outcome<B> {
            let slot =
                self.mode.glyphs.get_mut(usize::from(glyph.slot)).ok_or(Error::OutOfRange)?;
            *slot = CellFont::columns_of(glyph.rows);
            Ok(())
        }

        io_fns!(
            /// Blanks the panel and goes to the start of the first row.
            pub async fn clear(&mut self) -> Outcome<B> {
                io!(self.chips.clear_dots(0))?;
                [self.mode.column, self.mode.row] = [0, 0];
                Ok(())
            }

            /// Writes text from the present position. `\n` starts the next row and `\r` the same one.
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                let mut position = [self.mode.column, self.mode.row];
                self.chips.begin_drawing()?;
                for c in text.chars() {
                    io!(self.draw(&mut position, c))?;
                }
                io!(self.finish(position))
            }

            /// Makes `write!` work, with the bus's own error.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let mut position = [self.mode.column, self.mode.row];
                self.chips.begin_drawing()?;
                for_each_char!(c in arguments, {
                    io!(self.draw(&mut position, c))?;
                });
                io!(self.finish(position))
            }

            /// Restores every setting after noise on the bus, without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                self.chips.begin_anew()?;
                io!(self.chips.end())
            }

            async fn draw(&mut self, position: &mut [u8; 2], c: char) -> Outcome<B> {
                let Some(cell) = self.mode.advance(position, c, self.cells()) else {
                    return Ok(());
                };
                let (columns, mut from) = (self.mode.columns(c), [0, 0]);
                loop {
                    let (grid, mut bytes) = (Grid::new(self.chips.shape), ArrayVec::new());
                    let offset = grid.gather(&self.mode, &columns, cell, &mut from, &mut bytes);
                    io!(self.chips.write_dots(grid.0, offset, &bytes))?;
                    if from == [0, 0] {
                        return Ok(());
                    }
                }
            }

            /// Ends a call, and only then moves the position.
            #[cfg_attr(not(debug_assertions), inline(always))]
            async fn finish(&mut self, position: [u8; 2]) -> Outcome<B> {
                if const { DotMap::<M>::SHOWS_MORE } {
                    io_when!(DotMap::<M>::SHOWS_MORE, self.chips.tidy())?;
                }
                io!(self.chips.end())?;
                [self.mode.column, self.mode.row] = position;
                Ok(())
            }
        );
    }
);
