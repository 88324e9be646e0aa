use super::SOLID;
use crate::text::Glyph;
use core::fmt::{self, Write};

const DOTS_IN_CELL: u32 = 5;

/// A bar graph with five steps to a cell. It always takes all its cells, and so erases a longer one.
///
/// Define its [`glyphs`](Self::glyphs) once, then put it in a `write!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    dots: u32,
    cells: u8,
}

impl Bar {
    /// A bar of `cells` that is empty at 0 and full from `full` up.
    pub const fn new(value: u16, full: u16, cells: u8) -> Self {
        let all = cells as u32 * DOTS_IN_CELL;
        let dots = match (value as u32 * all + full as u32 / 2).checked_div(full as u32) {
            Some(dots) if value < full => dots,
            _ if value == 0 => 0,
            _ => all,
        };
        Self { dots, cells }
    }

    /// Its glyphs, for slots 0 to 4 of a font of eight rows.
    pub const fn glyphs<M>() -> [Glyph<M>; 5] {
        [
            Glyph::new(0, [SOLID; 8]),
            Glyph::new(1, [0b10000; 8]),
            Glyph::new(2, [0b11000; 8]),
            Glyph::new(3, [0b11100; 8]),
            Glyph::new(4, [0b11110; 8]),
        ]
    }
}

impl fmt::Display for Bar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..u32::from(self.cells)).try_for_each(|cell| {
            f.write_char(match self.dots.saturating_sub(cell * DOTS_IN_CELL) {
                0 => ' ',
                dots @ 1..DOTS_IN_CELL => (dots as u8).into(),
                _ => '\0',
            })
        })
    }
}
