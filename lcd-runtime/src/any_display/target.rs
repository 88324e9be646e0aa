//! A `DrawTarget` behind a pointer, which that trait's generic methods do not allow.

use core::fmt;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The `DrawTarget` of any [`GraphicScreen`](super::GraphicScreen) whose calls fail with `E`.
///
/// Its type does not name the display, so drawing code is compiled once for all of them.
pub struct AnyTarget<'a, E, C = BinaryColor> {
    target: &'a mut dyn Erased<E, C>,
    size: Size,
}

trait Erased<E, C: PixelColor> {
    fn dots(&mut self, pixels: &mut dyn Iterator<Item = Pixel<C>>) -> Result<(), E>;
    fn image(&mut self, area: &Rectangle, colours: &mut dyn Iterator<Item = C>) -> Result<(), E>;
    /// Without an area, it clears.
    fn solid(&mut self, area: Option<&Rectangle>, colour: C) -> Result<(), E>;
}

impl<T: DrawTarget> Erased<T::Error, T::Color> for T {
    fn dots(&mut self, pixels: &mut dyn Iterator<Item = Pixel<T::Color>>) -> Result<(), T::Error> {
        self.draw_iter(pixels)
    }

    fn image(
        &mut self,
        area: &Rectangle,
        colours: &mut dyn Iterator<Item = T::Color>,
    ) -> Result<(), T::Error> {
        self.fill_contiguous(area, colours)
    }

    fn solid(&mut self, area: Option<&Rectangle>, colour: T::Color) -> Result<(), T::Error> {
        match area {
            Some(area) => self.fill_solid(area, colour),
            None => self.clear(colour),
        }
    }
}

impl<'a, E, C: PixelColor> AnyTarget<'a, E, C> {
    #[inline]
    pub(super) fn new(
        target: &'a mut (impl DrawTarget<Color = C, Error = E> + OriginDimensions),
    ) -> Self {
        Self { size: target.size(), target }
    }
}

impl<E, C> fmt::Debug for AnyTarget<'_, E, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyTarget").field("size", &self.size).finish_non_exhaustive()
    }
}

impl<E, C> OriginDimensions for AnyTarget<'_, E, C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<E, C: PixelColor> DrawTarget for AnyTarget<'_, E, C> {
    type Color = C;
    type Error = E;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), E> {
        self.target.dots(&mut pixels.into_iter())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), E> {
        self.target.image(area, &mut colours.into_iter())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: C) -> Result<(), E> {
        self.target.solid(Some(area), colour)
    }

    fn clear(&mut self, colour: C) -> Result<(), E> {
        self.target.solid(None, colour)
    }
}
