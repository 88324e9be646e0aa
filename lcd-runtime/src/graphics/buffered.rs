//! Dots that wait in a buffer.

use super::{
    Rotation,
    buffer::{BufferedGraphics, Changes},
    canvas::Canvas,
    patches, plan,
};
use crate::{
    bus::{Outcome, transport},
    checks::{Error, capability::HasScroll},
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// Dots in a buffer, drawn through embedded-graphics and sent by [`flush`](Self::flush).
    impl<M: Module, const N: usize, T: Changes<N>, B: Transport, D: DelayNs, X: Options>
        Lcd<M, BufferedGraphics<N, T>, B, D, X>
    {
        fn canvas(&self) -> Canvas<M> {
            Canvas::new(self.chips.shape, self.mode.rotation)
        }

        /// Turns what is drawn from now on.
        pub fn set_rotation(&mut self, rotation: Rotation) {
            self.mode.rotation = rotation;
        }

        io_fns!(
            /// Sends what has changed, in the least time.
            pub async fn flush(&mut self) -> Outcome<B> {
                let map = self.canvas().map;
                if map.len() > N {
                    return Err(Error::BufferTooSmall);
                }
                self.chips.begin()?;
                let (Self { chips, mode }, mut sent) = (self, 0);
                let (is_stale, bridge) =
                    (chips.stale, chips.widest_bridge(map.run_at(0).seek).into());
                if is_stale {
                    chips.blank_unused_text()?;
                    io!(chips.blank_margin())?;
                }
                let is_dirty = |offset| is_stale || mode.changes.includes(offset, &mode.wanted);
                while let Some(span) = plan::next_span(map, sent, bridge, is_dirty) {
                    sent = span.end;
                    io!(chips.write_dots(
                        map,
                        span.start,
                        mode.wanted.get(span).unwrap_or_default()
                    ))?;
                }
                mode.changes.settle(&mode.wanted);
                chips.stale = false;
                io!(chips.end())
            }

            /// Shows memory from this dot row down, at once and whatever the rotation. Drawing keeps
            /// counting in memory. The rows after the last are blank, until the controller's
            /// memory wraps around. A row that the module's RAM has no room for is out of range.
            pub async fn scroll_to(&mut self, line: u16) -> Outcome<B>
            where
                M: HasScroll,
            {
                io!(self.chips.scroll_to(line))
            }

            /// Restores every setting and the picture after noise on the bus, without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                self.chips.begin_anew()?;
                io!(self.chips.end())?;
                io!(self.flush())
            }
        );
    }

    impl<M: Module, const N: usize, T: Changes<N>, B: Transport, D: DelayNs, X: Options>
        OriginDimensions for Lcd<M, BufferedGraphics<N, T>, B, D, X>
    {
        fn size(&self) -> Size {
            self.canvas().size()
        }
    }

    /// Reads a dot of the buffer, as drawn and whether or not it is flushed.
    impl<M: Module, const N: usize, T: Changes<N>, B: Transport, D: DelayNs, X: Options> GetPixel
        for Lcd<M, BufferedGraphics<N, T>, B, D, X>
    {
        type Color = BinaryColor;

        fn pixel(&self, point: Point) -> Option<BinaryColor> {
            let dot = self.canvas().dot(point, true)?;
            self.mode.wanted.get(dot.offset).map(|byte| (byte & dot.mask != 0).into())
        }
    }

    /// Drawing never fails. The error type is that of `flush`, so that one `?` serves both.
    impl<M: Module, const N: usize, T: Changes<N>, B: Transport, D: DelayNs, X: Options> DrawTarget
        for Lcd<M, BufferedGraphics<N, T>, B, D, X>
    {
        type Color = BinaryColor;
        type Error = Error<B::Error>;

        fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
            &mut self,
            pixels: I,
        ) -> Outcome<B> {
            self.canvas().dots(pixels).for_each(|dot| self.mode.apply(dot));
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
            self.canvas().fill(area, colour.is_on()).for_each(|patch| self.mode.apply(patch));
            Ok(())
        }
    }
);
