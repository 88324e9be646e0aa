//! Dots that wait in a buffer.

use super::{DelayNs, Error, Lcd, Module, Options, Outcome, Transport};
use crate::{
    capability::HasScroll,
    graphics::{Rotation, canvas::Canvas, patches},
    memory::Map,
    mode::BufferedGraphics,
};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// Dots in a buffer, drawn through embedded-graphics and sent by [`flush`](Self::flush).
impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options>
    Lcd<M, BufferedGraphics<N>, B, D, X>
{
    fn canvas(&self) -> Canvas<M> {
        Canvas::new(self.chips.shape, self.mode.rotation)
    }

    /// Turns what is drawn from now on.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.mode.rotation = rotation;
    }

    io_fns!(
        /// Sends what has changed, in the fewest bus cycles.
        pub async fn flush(&mut self) -> Outcome<B> {
            let map = self.canvas().map;
            if map.len() > N {
                return Err(Error::BufferTooSmall);
            }
            io!(self.chips.begin())?;
            if core::mem::take(&mut self.chips.stale) {
                self.mode.frame.distrust();
            }
            io!(self.chips.update(&mut self.mode.frame, map, None))?;
            io!(self.chips.end())
        }

        /// Shows memory from this dot row down, at once and whatever the rotation. Drawing keeps
        /// counting in memory. What follows the last row is up to the controller and its RAM.
        pub async fn scroll_to(&mut self, line: u16) -> Outcome<B>
        where
            M: HasScroll,
        {
            io!(self.chips.scroll_to(line))
        }

        /// Restores every setting and the picture after noise on the bus, without a clear.
        pub async fn resync(&mut self) -> Outcome<B> {
            io!(self.chips.resync())?;
            io!(self.flush())
        }
    );
}

impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options> OriginDimensions
    for Lcd<M, BufferedGraphics<N>, B, D, X>
{
    fn size(&self) -> Size {
        self.canvas().size()
    }
}

/// Drawing never fails. The error type is that of `flush`, so that one `?` serves both.
impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options> DrawTarget
    for Lcd<M, BufferedGraphics<N>, B, D, X>
{
    type Color = BinaryColor;
    type Error = Error<B::Error>;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Outcome<B> {
        let canvas = self.canvas();
        let dots =
            pixels.into_iter().filter_map(|Pixel(point, colour)| canvas.dot(point, colour.is_on()));
        dots.for_each(|dot| self.mode.apply(canvas.map, dot));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Outcome<B> {
        self.draw_iter(patches::pixels_in(self.canvas(), area, colours.into_iter()))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Outcome<B> {
        let canvas = self.canvas();
        canvas.fill(area, colour.is_on()).for_each(|patch| self.mode.apply(canvas.map, patch));
        Ok(())
    }
}
