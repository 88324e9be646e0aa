//! Finds and draws the glyphs of a font.

use super::{
    ink::{Ink, Shade},
    rows::Rows,
};
use crate::tables::{LONG, STRIP_BITS, font::*};
use embedded_graphics::prelude::*;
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
    pub fn draw<T: DrawTarget<Color: Shade>>(
        self,
        glyph: &Glyph,
        pen: &mut Point,
        ink: &Ink<T::Color>,
        target: &mut T,
    ) -> Result<(), T::Error> {
        let corner =
            Point::new(pen.x.wrapping_add(glyph.left.into()), pen.y.wrapping_add(glyph.top.into()));
        pen.x = pen.x.wrapping_add(glyph.advance.into());
        let Some(colour) = ink.text else { return Ok(()) };
        let bits = if T::Color::BITS == 1 { 1 } else { self.0.at(BITS) };
        let mut rows = Rows::new(self.0, glyph.dots);
        let (mut strip, mut y, mut x, mut row) = (0u16, 0u8, 0i32, 0u16);
        let mut at = corner;
        target.draw_iter(core::iter::from_fn(
            #[inline(always)]
            move || {
                while row == 0 {
                    if y == glyph.height {
                        (strip, y, rows.row) = (strip + u16::from(STRIP_BITS / bits), 0, 0);
                    }
                    let left =
                        u16::from(glyph.width).checked_sub(strip).filter(|left| *left > 0)?;
                    rows.advance((left * u16::from(bits)).min(STRIP_BITS.into()) as u8);
                    at.y = corner.y.wrapping_add(y.into());
                    (row, x, y) = (rows.row, corner.x.wrapping_add(strip.into()), y + 1);
                }
                loop {
                    let level = (row >> (16 - bits)) as u8;
                    at.x = x;
                    (row, x) = (row << bits, x.wrapping_add(1));
                    if level != 0 {
                        return Some(Pixel(at, if bits == 1 { colour } else { ink.mixed(level) }));
                    }
                }
            },
        ))
    }
}
