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
    link::{Chips, extras::Options, lcd, play},
    text::{
        CellFont, CellSize, Glyph, format,
        pen::{NEWLINE, RETURN},
        unicode::Written,
    },
};
use arrayvec::ArrayVec;
use core::fmt;

/// Characters on a graphic panel, drawn and sent as they are written.
#[derive(Debug)]
pub struct Characters {
    font: CellFont,
    /// 1 for the double size.
    zoom: u8,
    is_inverse: bool,
    /// The columns of each custom glyph, once there is one.
    glyphs: Option<[[u8; 5]; 8]>,
    /// Set with a size, inversion or glyph, so that other programs hold no code for them.
    styled: Option<Gather>,
}

/// [`Grid::gather`] for a panel's [`Shape`].
type Gather = fn(&Shape, &Characters, &mut Cell) -> usize;

/// A character on its way to memory.
struct Cell {
    c: u16,
    position: [u8; 2],
    /// The next dot across and down.
    from: [u8; 2],
    /// Its columns with bit 0 on top, and that of the space after it.
    columns: [u8; 6],
    bytes: ArrayVec<u8, 12>,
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

    /// Whether the columns of a small character are its bytes.
    const TAKES_COLUMNS: bool = DotMap::<M>::PAGED
        && DotMap::<M>::BITS == 1
        && matches!(DotMap::<M>::FOLD, Fold::Flat)
        && !M::LAYOUT.msb_first;

    fn new(shape: Shape) -> Self {
        Self(DotMap::new(shape).with_bits(1))
    }

    fn cell_width(&self) -> u16 {
        if DotMap::<M>::PAGED { 6 } else { self.0.dots() << Self::STRETCH }
    }

    /// The small cells across and down.
    fn cells(&self) -> (u8, u8) {
        let across = M::PANEL.width.checked_div(self.cell_width()).unwrap_or(0);
        (across.min(250) as u8, (M::PANEL.height / 8).min(250) as u8)
    }
}

impl Characters {
    /// Moves past a character, and returns its cell unless it only moves or does not fit.
    fn advance(
        &self,
        [column, row]: &mut [u8; 2],
        c: u16,
        (columns, rows): (u8, u8),
    ) -> Option<[u8; 2]> {
        let step = 1 + self.zoom;
        if c == NEWLINE || c != RETURN && *column + step > columns {
            (*column, *row) = (0, *row + step);
        }
        if *row + step > rows {
            *row = 0;
        }
        if c == NEWLINE || c == RETURN || step > columns.min(rows) {
            *column = 0;
            return None;
        }
        *column += step;
        Some([*column - step, *row])
    }
}

impl<M: Module> Grid<M> {
    /// Gathers the bytes of a cell from one dot on, as far as they follow each other in memory.
    /// Returns their offset, and moves `from` on, to 0 once the cell is done.
    fn gather(shape: &Shape, mode: &Characters, cell: &mut Cell) -> usize {
        let (grid, Cell { c, position: cell, from, columns, bytes }) = (Self::new(*shape), cell);
        // A glyph fills its cell, so that bars and large digits join up.
        if let Some(&[a, b, c, d, e]) =
            mode.glyphs.as_ref().and_then(|all| all.get(usize::from(*c)))
        {
            *columns = [a, b, c, d, e, e];
        }
        bytes.clear();
        let (map, [mut x, y], width) = (grid.0, *from, grid.cell_width());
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

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player, format::for_each_char)]
    /// Other ways to use the dots.
    impl<M: Module, S: Depth, B: Transport, D: DelayNs, X: Options> Lcd<M, Graphics<S>, B, D, X> {
        /// Draws a grey panel in `BinaryColor`, so that a buffer takes one bit a dot and code for
        /// monochrome panels runs unchanged. On a monochrome panel it changes nothing.
        pub fn monochrome(self) -> Lcd<M, Graphics, B, D, X> {
            Lcd { chips: self.chips, link: self.link, mode: self.mode.into_depth() }
        }

        /// Switches to characters in a font, on any bus. It keeps no frame, and is never rotated.
        #[inline(always)]
        pub fn characters(self, font: CellFont) -> Lcd<M, Characters, B, D, X> {
            let mode = Characters { font, zoom: 0, is_inverse: false, glyphs: None, styled: None };
            Lcd { chips: self.chips, link: self.link, mode }
        }
    }

    /// Characters on a graphic panel. Text wraps at the end of a row, and after the last row goes on in the first.
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Characters, B, D, X> {
        /// Columns and rows of small characters, in which positions always count.
        pub fn cells(&self) -> (u8, u8) {
            Grid::<M>::new(self.chips.shape).cells()
        }

        fn move_to(&mut self, cell: [u8; 2]) {
            (self.chips.text.cell, self.chips.settled.cell) = (cell, cell);
        }

        /// Moves to a column and a row, both from 0.
        pub fn try_set_position(&mut self, column: u8, row: u8) -> Outcome<B> {
            let (columns, rows) = self.cells();
            let exists = column < columns && row < rows;
            exists.then(|| self.move_to([column, row])).ok_or(Error::OutOfRange)
        }

        /// Sets the size of what is written from now on.
        pub fn set_size(&mut self, size: CellSize) {
            self.mode.styled = Some(Grid::<M>::gather);
            self.mode.zoom = (size == CellSize::Double).into();
        }

        /// Sets whether what is written from now on is dark on lit cells.
        pub fn set_inverse(&mut self, is_inverse: bool) {
            self.mode.styled = Some(Grid::<M>::gather);
            self.mode.is_inverse = is_inverse;
        }

        /// Fills one of eight glyph slots, for the text that is written from now on.
        pub fn define_glyph(&mut self, glyph: &Glyph<M>) -> Outcome<B> {
            self.mode.styled = Some(Grid::<M>::gather);
            let glyphs = self.mode.glyphs.get_or_insert_default();
            let slot = glyphs.get_mut(usize::from(glyph.slot)).ok_or(Error::OutOfRange)?;
            *slot = CellFont::columns_of(glyph.rows);
            Ok(())
        }

        io_fns!(
            /// Blanks the panel and goes to the start of the first row.
            pub async fn clear(&mut self) -> Outcome<B> {
                io!(Player::new(&mut self.link).clear_dots(&mut self.chips, 0))?;
                self.move_to([0, 0]);
                Ok(())
            }

            /// Writes text from the present position. `\n` starts the next row and `\r` the same one.
            pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
                let (font, last) = (self.mode.font, &mut Written::default());
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_drawing(script);
                for c in format::narrow_chars(text) {
                    if let Some(c) = font.next(last, &mut self.chips.text.cell, c) {
                        io!(script.draw(&mut self.chips, &self.mode, c))?;
                    }
                }
                io!(script.finish_drawing(&mut self.chips))
            }

            /// Makes `write!` work, with the bus's own error.
            pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Outcome<B> {
                let (font, last) = (self.mode.font, &mut Written::default());
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_drawing(script);
                for_each_char!(c in arguments, {
                    if let Some(c) = font.next(last, &mut self.chips.text.cell, c) {
                        io!(script.draw(&mut self.chips, &self.mode, c))?;
                    }
                });
                io!(script.finish_drawing(&mut self.chips))
            }

            /// Restores every setting after noise on the bus, without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_anew(script);
                io!(script.end(&mut self.chips))
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        io_fns!(
            #[inline(never)]
            async fn draw(
                &mut self,
                chips: &mut Chips<M>,
                mode: &Characters,
                c: u16,
            ) -> Outcome<B> {
                let grid = Grid::<M>::new(chips.shape);
                let Some(position @ [column, row]) =
                    mode.advance(&mut chips.text.cell, c, grid.cells())
                else {
                    return Ok(());
                };
                let mut cell =
                    Cell { c, position, from: [0; 2], columns: [0; 6], bytes: ArrayVec::new() };
                // A slot without a glyph is blank.
                if c >= 8 {
                    mode.font.draw(c, &mut cell.columns);
                }
                loop {
                    let styled = if Grid::<M>::TAKES_COLUMNS {
                        mode.styled
                    } else {
                        Some(Grid::<M>::gather as Gather)
                    };
                    let (offset, bytes) = match styled {
                        Some(gather) => (gather(&chips.shape, mode, &mut cell), &*cell.bytes),
                        None => {
                            (grid.0.offset(u16::from(column) * 6, row.into()), &cell.columns[..])
                        }
                    };
                    io!(self.write_dots(chips, grid.0, offset, bytes))?;
                    if cell.from == [0, 0] {
                        return Ok(());
                    }
                }
            }

            async fn finish_drawing(&mut self, chips: &mut Chips<M>) -> Outcome<B> {
                if const { DotMap::<M>::SHOWS_MORE } {
                    io_when!(DotMap::<M>::SHOWS_MORE, self.tidy(chips))?;
                }
                io!(self.end(chips))
            }
        );
    }
);
