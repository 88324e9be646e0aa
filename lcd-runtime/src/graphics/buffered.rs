//! Dots that wait in a buffer.

use super::{
    Rotation,
    buffer::{BufferedGraphics, Changes, Frames, MarksIn},
    canvas::Canvas,
    plan,
    sheet::Sheet,
};
use crate::{
    bus::{Outcome, transport},
    checks::{Error, capability::HasScroll},
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use core::borrow::BorrowMut;
use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// Dots in a buffer, drawn through embedded-graphics and sent by [`flush`](Self::flush).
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
        fn canvas(&self) -> Canvas<M> {
            Canvas::new(self.chips.shape, self.mode.rotation)
        }

        #[inline(always)]
        pub(in crate::graphics) fn sheet(&mut self) -> Sheet<'_, M, MarksIn<'_, N, T>> {
            let (canvas, Frames { wanted, changes }) =
                (self.canvas(), self.mode.frames.borrow_mut());
            Sheet::whole(canvas, &mut wanted.0, MarksIn(changes))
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
                let (chips, frames) = (&mut self.chips, self.mode.frames.borrow_mut());
                let bridge = chips.widest_bridge(map.run_at(0).seek).into();
                let mut next = Some(0..map.len());
                if chips.stale {
                    chips.blank_unused_text()?;
                    io!(chips.blank_margin())?;
                } else {
                    next = plan::next_span(map, frames, 0, bridge);
                }
                while let Some(span) = next {
                    let bytes = frames.wanted.0.get(span.clone()).unwrap_or_default();
                    io!(chips.write_dots(map, span.start, bytes))?;
                    next = plan::next_span(map, frames, span.end, bridge);
                    frames.changes.settle(&frames.wanted, span);
                }
                frames.changes.forget();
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

    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > OriginDimensions for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        fn size(&self) -> Size {
            self.canvas().size()
        }
    }

    /// Reads a dot of the buffer, as drawn and whether or not it is flushed.
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > GetPixel for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        type Color = BinaryColor;

        fn pixel(&self, point: Point) -> Option<BinaryColor> {
            let dot = self.canvas().dot(point, true)?;
            self.mode
                .frames
                .borrow()
                .wanted
                .0
                .get(dot.offset)
                .map(|byte| (byte & dot.mask != 0).into())
        }
    }

    /// Drawing never fails. The error type is that of `flush`, so that one `?` serves both.
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > DrawTarget for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        type Color = BinaryColor;
        type Error = Error<B::Error>;

        fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
            &mut self,
            pixels: I,
        ) -> Outcome<B> {
            self.sheet().draw_iter(pixels);
            Ok(())
        }

        fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
            &mut self,
            area: &Rectangle,
            colours: I,
        ) -> Outcome<B> {
            self.sheet().fill_contiguous(area, colours.into_iter());
            Ok(())
        }

        fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Outcome<B> {
            self.sheet().fill_solid(area, colour);
            Ok(())
        }

        fn clear(&mut self, colour: BinaryColor) -> Outcome<B> {
            self.sheet().clear(colour);
            Ok(())
        }
    }
);
