//! Text in a font on a buffer of dots.

use super::{
    buffer::{BufferedGraphics, Changes, Frames, Marks},
    depth::Monochrome,
    quick::glyph_corner,
    sheet::Sheet,
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
    text::{Glyph, Surface, Terminal, screen},
};
use core::borrow::BorrowMut;
use embedded_graphics::{
    image::GetPixel, mono_font::MonoFont, pixelcolor::BinaryColor, prelude::*,
};

type Font = &'static MonoFont<'static>;

/// The rows of each custom glyph that firmware has defined.
type Slots = [Option<[u8; 8]>; 8];

#[inline]
fn cell_size(font: Font) -> Size {
    (font.character_size + Size::new(font.character_spacing, 0)).component_max(Size::new(1, 1))
}

/// Draws dot by dot, which is less code than a blit and quick enough for a cell.
fn draw_cell<M: Module>(
    sheet: &mut Sheet<M, impl Marks>,
    font: Font,
    glyphs: &Slots,
    cell: (u8, u8),
    c: char,
) {
    let (width, height) = (cell_size(font).width as u16, cell_size(font).height as u16);
    let (custom, (left, top)) = (glyphs.get(c as usize).copied().flatten(), glyph_corner(font, c));
    for y in 0..height {
        for x in 0..width {
            let is_lit = match custom {
                // A glyph is stretched over its cell, so that bars and large digits join up.
                Some(rows) => rows
                    .get(usize::from(y * 8 / height))
                    .is_some_and(|row| row << (x * 5 / width) & 0x10 != 0),
                None if u32::from(x) >= font.character_size.width => false,
                None => {
                    let at = Point::new(left as i32 + i32::from(x), top as i32 + i32::from(y));
                    font.image.pixel(at) == Some(BinaryColor::On)
                }
            };
            let at = Point::new(
                (u16::from(cell.0) * width + x).into(),
                (u16::from(cell.1) * height + y).into(),
            );
            sheet.draw_iter::<Monochrome>([Pixel(at, is_lit.into())]);
        }
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, screen::Flush)]
    /// Text on dots, with the `fonts` feature.
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        /// Makes a terminal that draws its text in a font of embedded-graphics.
        pub fn terminal(self, font: &'static MonoFont<'static>) -> Terminal<Self> {
            Terminal::new(self, font)
        }
    }

    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Terminal<Lcd<M, BufferedGraphics<N, T, F>, B, D, X>>
    {
        /// Fills one of eight glyph slots, for the text that is written from now on.
        pub fn define_glyph(&mut self, glyph: &Glyph<M>) -> Outcome<B> {
            *self.glyphs.get_mut(usize::from(glyph.slot)).ok_or(Error::OutOfRange)? =
                Some(glyph.rows);
            Ok(())
        }
    }

    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Surface for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        type Module = M;
        type BusError = B::Error;
        type Font = Font;
        type Glyphs = Slots;

        fn cells(&self, font: Font) -> (u8, u8) {
            let (panel, cell) = (self.size(), cell_size(font));
            let count = |dots: u32, each| dots.checked_div(each).unwrap_or(0).clamp(1, 254) as u8;
            (count(panel.width, cell.width), count(panel.height, cell.height))
        }

        fn put(&mut self, font: Font, glyphs: &Slots, column: u8, row: u8, c: char) {
            draw_cell(&mut self.sheet(), font, glyphs, (column, row), c);
        }

        fn scroll_up(&mut self, font: Font) {
            self.sheet().scroll_up(cell_size(font).height.try_into().unwrap_or(u16::MAX));
        }

        fn wipe(&mut self) {
            _ = self.clear(BinaryColor::Off);
        }
    }

    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Flush for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        io_fns!(
            async fn send_changes(&mut self) -> Outcome<B> {
                io!(self.flush())
            }
        );
    }
);
