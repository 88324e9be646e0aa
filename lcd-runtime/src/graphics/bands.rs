//! Drawing a whole picture through a buffer that holds only a part of it.

use super::{
    Graphics,
    canvas::Canvas,
    depth::{Depth, Monochrome},
    map::DotMap,
    sheet::Sheet,
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd, play},
};
use core::{convert::Infallible, fmt, marker::PhantomData};
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// The whole picture of module `M` as a `DrawTarget`, of which only one band is kept.
pub struct Band<'a, M, S = Monochrome> {
    pub(super) sheet: Sheet<'a, M, ()>,
    depth: PhantomData<S>,
}

impl<M, S> fmt::Debug for Band<'_, M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Band").finish_non_exhaustive()
    }
}

impl<M: Module, S: Depth> OriginDimensions for Band<'_, M, S> {
    fn size(&self) -> Size {
        self.sheet.canvas.size()
    }
}

impl<M: Module, S: Depth> DrawTarget for Band<'_, M, S> {
    type Color = S::Colour;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<S::Colour>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.sheet.draw_iter::<S>(pixels);
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = S::Colour>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        self.sheet.fill_contiguous::<S>(area, colours.into_iter());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: S::Colour) -> Result<(), Infallible> {
        self.sheet.fill_solid(area, S::pattern(colour));
        Ok(())
    }

    fn clear(&mut self, colour: S::Colour) -> Result<(), Infallible> {
        self.sheet.clear(S::pattern(colour));
        Ok(())
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// Whole pictures with little RAM.
    impl<M: Module, S: Depth, B: Transport, D: DelayNs, X: Options> Lcd<M, Graphics<S>, B, D, X> {
        io_fns!(
            /// Replaces the picture with what `scene` draws on a blank panel, on any bus and without flicker.
            ///
            /// The scene is drawn once for each `buffer`-full of the panel's memory, and must draw
            /// the same each time. Any buffer of two bytes or more will do; a larger one is quicker.
            pub async fn draw_in_bands(
                &mut self,
                buffer: &mut [u8],
                mut scene: impl FnMut(&mut Band<'_, M, S>) -> Result<(), Infallible>,
            ) -> Outcome<B> {
                let canvas = Canvas::new(self.canvas().map.with_bits(S::BITS), self.mode.rotation);
                let (size, len) = (buffer.len() & !canvas.map.odd(), canvas.map.len());
                if size == 0 {
                    return Err(Error::BufferTooSmall);
                }
                // Each script ends before the next band, so that it is not on the stack under the scene.
                let first = io!(self.begin_bands(canvas.map))?;
                let (mut start, mut end) = (first, len);
                while start < end {
                    let bytes = buffer.get_mut(..size.min(end - start)).unwrap_or_default();
                    bytes.fill(0);
                    let Ok(()) = scene(&mut Band {
                        sheet: Sheet::band(canvas, start, bytes, ()),
                        depth: PhantomData,
                    });
                    io!(self.send_band(canvas.map, start, bytes))?;
                    start += size;
                    if first > 0 && start >= end && end == len {
                        (start, end) = (0, first);
                    }
                }
                io!(self.end_bands())
            }

            /// Starts the call, and gives the offset of the first band.
            #[inline(never)]
            async fn begin_bands(&mut self, map: DotMap<M>) -> Outcome<B, usize> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_drawing(script);
                io!(script.catch_up(&mut self.chips))?;
                Ok(self.chips.first_offset(script, map))
            }

            #[inline(never)]
            async fn send_band(
                &mut self,
                map: DotMap<M>,
                start: usize,
                bytes: &[u8],
            ) -> Outcome<B> {
                io!(Player::new(&mut self.link).write_dots(&mut self.chips, map, start, bytes))
            }

            #[inline(never)]
            async fn end_bands(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.note_whole_picture(script);
                if const { DotMap::<M>::SHOWS_MORE } {
                    io_when!(DotMap::<M>::SHOWS_MORE, script.tidy(&mut self.chips))?;
                }
                io!(script.end(&mut self.chips))
            }
        );
    }
);
