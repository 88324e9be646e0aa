//! Dots that are sent as they are drawn.

use super::{DelayNs, Error, Lcd, Module, Options, Outcome, Transport, chips::Chips};
use crate::{
    Controller,
    bus::Readable,
    capability::{HasDotAccess, HasMemory, HasScroll},
    dots::DotMap,
    graphics::{
        Rotation,
        canvas::{Canvas, Patch},
        patches::{self, Band},
    },
    memory::{Frame, Map},
    mode::{BufferedGraphics, Graphics},
    sequence::{Call, Sequence},
};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// Up to this many dots of a byte, bit instructions beat reading it back.
const FEW_DOTS: u32 = 2;

impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
    io_fns!(
        pub async fn scroll_to(&mut self, line: u16) -> Outcome<B> {
            if line >= M::PANEL.height {
                return Err(Error::OutOfRange);
            }
            self.view.scroll = Some((line, DotMap::<M>::new(self.shape).address_of_line(line)));
            io!(self.begin())?;
            io!(self.scroll())?;
            io!(self.end())
        }

        async fn patch(&mut self, map: DotMap<M>, patch: Patch) -> Outcome<B> {
            let Patch { place, mask, bits } = patch;
            let can_read = B::POLLS_FROM_NS.is_some() && M::Controller::MEMORY.read.is_some();
            let mut old = [0];
            if mask == map.shown_bits() {
            } else if M::Controller::has(Sequence::SetDot)
                && (mask.count_ones() <= FEW_DOTS || !can_read)
            {
                for bit in (0..8).filter(|bit| mask & 1 << bit != 0) {
                    let sequence =
                        if bits & 1 << bit != 0 { Sequence::SetDot } else { Sequence::ClearDot };
                    io!(self.point_at(map, place))?;
                    self.set_head(place.chip, map.after(place.address));
                    io!(self.run(place.chip, Call { bit, ..Call::new(sequence) }))?;
                }
                return Ok(());
            } else {
                io!(self.read(place.chip, map.seek(place.address), &mut old))?;
            }
            let [old] = old;
            io!(self.put(map, place, patch.over(old)))
        }

        async fn patch_all(
            &mut self,
            map: DotMap<M>,
            patches: impl Iterator<Item = Patch>,
        ) -> Outcome<B> {
            io!(self.begin())?;
            self.stale = true;
            for patch in patches {
                io!(self.patch(map, patch))?;
            }
            io!(self.end())
        }
    );
}

/// Dots, sent as they are drawn. The blocking driver is an embedded-graphics `DrawTarget`.
impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Graphics, B, D, X> {
    fn canvas(&self) -> Canvas<M> {
        Canvas::new(self.chips.shape, self.mode.rotation)
    }

    /// Turns what is drawn from now on.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.mode.rotation = rotation;
    }

    /// Switches to a blank buffer that is sized for the module's default graphic config.
    pub fn buffered<const N: usize>(self) -> Lcd<M, BufferedGraphics<N>, B, D, X>
    where
        M: HasMemory<Graphics, N>,
    {
        self.buffered_with_capacity()
    }

    /// Switches to a blank buffer of `N` bytes, for a config with fewer dots in a byte.
    pub fn buffered_with_capacity<const N: usize>(self) -> Lcd<M, BufferedGraphics<N>, B, D, X> {
        let mode = BufferedGraphics { rotation: self.mode.rotation, frame: Frame::filled(0) };
        Lcd { chips: self.chips, mode }
    }

    io_fns!(
        /// Sets every dot.
        pub async fn clear(&mut self, colour: BinaryColor) -> Outcome<B> {
            let map = self.canvas().map;
            io!(self.chips.begin())?;
            self.chips.stale = true;
            io!(self.chips.fill(map, None, if colour.is_on() { map.shown_bits() } else { 0 }))?;
            io!(self.chips.end())
        }

        /// Draws pixels; those off the panel are dropped.
        pub async fn draw_iter(
            &mut self,
            pixels: impl IntoIterator<Item = Pixel<BinaryColor>>,
        ) -> Outcome<B>
        where
            M: HasDotAccess<B>,
        {
            let canvas = self.canvas();
            io!(self.chips.patch_all(canvas.map, patches::of_pixels(canvas, pixels.into_iter())))
        }

        /// Fills an area, whole bytes at a time.
        pub async fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Outcome<B>
        where
            M: HasDotAccess<B>,
        {
            let canvas = self.canvas();
            io!(self.chips.patch_all(canvas.map, canvas.fill(area, colour.is_on())))
        }

        /// Fills an area row by row from `colours`, whole bytes at a time.
        pub async fn fill_contiguous(
            &mut self,
            area: &Rectangle,
            colours: impl IntoIterator<Item = BinaryColor>,
        ) -> Outcome<B>
        where
            M: HasDotAccess<B>,
        {
            let canvas = self.canvas();
            let pixels = patches::pixels_in(canvas, area, colours.into_iter());
            let Some(mut band) = Band::new(canvas, area) else {
                return io!(self.draw_iter(pixels));
            };
            for pixel in pixels {
                while !band.take(pixel) {
                    io!(self.chips.patch_all(canvas.map, band.drain()))?;
                }
            }
            io!(self.chips.patch_all(canvas.map, band.drain()))
        }

        /// Reads one dot back.
        pub async fn read_dot(&mut self, point: Point) -> Outcome<B, BinaryColor>
        where
            B: Readable,
        {
            let (canvas, mut byte) = (self.canvas(), [0]);
            let Patch { place, mask, .. } = canvas.dot(point, true).ok_or(Error::OutOfRange)?;
            io!(self.chips.begin())?;
            io!(self.chips.read(place.chip, canvas.map.seek(place.address), &mut byte))?;
            io!(self.chips.end())?;
            let [byte] = byte;
            Ok((byte & mask != 0).into())
        }

        /// Shows memory from this dot row down, whatever the rotation. Drawing keeps counting in
        /// memory. What follows the last row is up to the controller and its RAM.
        pub async fn scroll_to(&mut self, line: u16) -> Outcome<B>
        where
            M: HasScroll,
        {
            io!(self.chips.scroll_to(line))
        }

        /// Restores every setting after noise on the bus, without a clear.
        pub async fn resync(&mut self) -> Outcome<B> {
            io!(self.chips.resync())
        }
    );
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> OriginDimensions
    for Lcd<M, Graphics, B, D, X>
{
    fn size(&self) -> Size {
        self.canvas().size()
    }
}
