//! Finds and draws the glyphs of a font.

use super::{
    ink::{Ink, Shade},
    painter::{Paint, Painter},
    rows::{Rows, TILE},
};
use crate::tables::{LONG, STRIP_BITS, font::*};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_runtime::__private::Flash;

#[derive(Clone, Copy)]
pub(super) struct Font(pub Flash);

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub advance: u8,
    pub width: u8,
    height: u8,
    pub left: i8,
    top: u8,
    /// The offset of its dots.
    dots: usize,
}

impl Font {
    pub fn line_height(self) -> u8 {
        self.0.at(HEIGHT)
    }

    pub fn ascent(self) -> u8 {
        self.0.at(ASCENT)
    }

    /// The glyph of a character, or the one for those that the font lacks.
    pub fn glyph_of(self, c: char) -> Glyph {
        let (map, runs) = (self.0.from(self.0.word_at(MAP).into()), self.0.word_at(RUNS).into());
        let first =
            |run: usize| u32::from(map.word_at(run * 5)) | u32::from(map.at(run * 5 + 2)) << 16;
        let index = |run: usize| map.word_at(run * 5 + 3);
        let (mut run, mut end) = (0, runs);
        while run + 1 < end {
            let middle = (run + end) / 2;
            *(if first(middle) <= c.into() { &mut run } else { &mut end }) = middle;
        }
        let step = u32::from(c).wrapping_sub(first(run));
        let is_there = step < index(run + 1).wrapping_sub(index(run)).into();
        self.glyph(if is_there { index(run) + step as u16 } else { index(runs) })
    }

    #[inline(never)]
    pub fn glyph(self, index: u16) -> Glyph {
        let offset_bytes = self.0.at(OFFSET_BYTES);
        let entry = OFFSETS + usize::from(index) * usize::from(offset_bytes);
        let high = if offset_bytes > 2 { self.0.at(entry + 2) } else { 0 };
        let start = (u32::from(high) << 16 | u32::from(self.0.word_at(entry))) as usize;
        let head = |at| self.0.at(start + at);
        match (head(0), head(1), head(2)) {
            (LONG.., advance, width) => {
                let (height, left, top) = (head(3), head(4) as i8, head(5));
                Glyph { advance, width, height, left, top, dots: start + 6 }
            }
            (advance, size, corner) => Glyph {
                advance,
                width: (size >> 4) + 1,
                height: (size & 0xF) + 1,
                left: (corner >> 4) as i8,
                top: corner & 0xF,
                dots: start + 3,
            },
        }
    }

    /// Draws a glyph on the line whose top is at `pen`, and moves that past it.
    #[inline(never)]
    pub fn draw<P: Painter<T>, T: DrawTarget<Color: Shade>>(
        self,
        glyph: &Glyph,
        pen: &mut Point,
        ink: &Ink<T::Color>,
        target: &mut T,
    ) -> Result<(), T::Error> {
        let mut corner =
            Point::new(pen.x.wrapping_add(glyph.left.into()), pen.y.wrapping_add(glyph.top.into()));
        pen.x = pen.x.wrapping_add(glyph.advance.into());
        let Some(colour) = ink.text else { return Ok(()) };
        let bits = if T::Color::BITS == 1 { 1 } else { self.0.at(BITS) };
        let (paint, mut rows) = (Paint { bits, colour, ink }, Rows::new(self.0.from(glyph.dots)));
        // The bits of a dot are a power of two.
        let (most, mut left) = (STRIP_BITS >> (bits / 2 % 4), glyph.width);
        let tile = &mut [0; TILE];
        while left > 0 {
            let (width, mut below, mut top_left) =
                (most.min(left), usize::from(glyph.height), corner);
            rows.above = 0;
            while let Some(tile @ [_, ..]) = tile.get_mut(..below.min(TILE)) {
                rows.unpack(width * bits, tile);
                let area = Rectangle::new(top_left, Size::new(width.into(), tile.len() as u32));
                P::tile(&area, tile, paint, target)?;
                (top_left.y, below) = (top_left.y.wrapping_add(TILE as i32), below - tile.len());
            }
            (corner.x, left) = (corner.x.wrapping_add(width.into()), left - width);
        }
        Ok(())
    }
}
