//! The two ways from the rows of a glyph to a target.

use super::ink::{Ink, Shade};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_runtime::__private::Stamp;

/// A graphic driver with a buffer, blocking or async, or a band: the bound for `show`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no buffer or band of a graphic driver",
    note = "call `.buffered()` on the driver, or use `draw`, which takes any `DrawTarget`"
)]
pub trait DotTarget: Stamp<Color: Shade> {}

#[diagnostic::do_not_recommend]
impl<T: Stamp<Color: Shade>> DotTarget for T {}

pub(super) trait Painter<T: DrawTarget<Color: Shade>> {
    /// Whether a target could show any of an area.
    fn shows_any(area: &Rectangle, target: &mut T) -> Result<bool, T::Error>;

    /// Draws the rows of an area, each from its highest bit down.
    fn tile(
        area: &Rectangle,
        rows: &[u16],
        paint: Paint<T::Color>,
        target: &mut T,
    ) -> Result<(), T::Error>;
}

/// The bits of a dot in a font, and an ink with the colour of its text.
#[derive(Clone, Copy)]
pub(super) struct Paint<'a, C> {
    pub bits: u8,
    pub colour: C,
    pub ink: &'a Ink<C>,
}

/// For any target.
pub(super) struct DotByDot;

impl<T: DrawTarget<Color: Shade>> Painter<T> for DotByDot {
    /// A band has the size of the whole panel, but asks for no colour of an area that it does not hold.
    fn shows_any(area: &Rectangle, target: &mut T) -> Result<bool, T::Error> {
        let mut is_asked = false;
        let none = core::iter::from_fn(|| {
            is_asked = true;
            None
        });
        target.fill_contiguous(area, none)?;
        Ok(is_asked)
    }

    #[inline]
    fn tile(
        area: &Rectangle,
        rows: &[u16],
        paint: Paint<T::Color>,
        target: &mut T,
    ) -> Result<(), T::Error> {
        let (Paint { colour, ink, .. }, corner) = (paint, area.top_left);
        let (mut rows, mut row, mut x, mut y) = (rows.iter(), 0u16, 0, corner.y.wrapping_sub(1));
        target.draw_iter(core::iter::from_fn(move || {
            let bits = if T::Color::BITS == 1 { 1 } else { paint.bits };
            while row == 0 {
                (row, x, y) = (*rows.next()?, corner.x.wrapping_sub(1), y.wrapping_add(1));
            }
            loop {
                let level = (row >> (16 - bits)) as u8;
                (row, x) = (row << bits, x.wrapping_add(1));
                if level != 0 {
                    return Some(Pixel(
                        Point::new(x, y),
                        if bits == 1 { colour } else { ink.mixed(level) },
                    ));
                }
            }
        }))
    }
}

/// For the drivers' own buffers.
pub(super) struct RowByRow;

impl<T: DotTarget> Painter<T> for RowByRow {
    #[inline]
    fn shows_any(area: &Rectangle, target: &mut T) -> Result<bool, T::Error> {
        Ok(T::touches(target, area))
    }

    #[inline]
    fn tile(
        area: &Rectangle,
        rows: &[u16],
        paint: Paint<T::Color>,
        target: &mut T,
    ) -> Result<(), T::Error> {
        if const { T::Color::BITS > 1 } {
            return DotByDot::tile(area, rows, paint, target);
        }
        T::stamp(target, area, rows, paint.colour.level() != 0);
        Ok(())
    }
}
