//! Dots that wait in a buffer.

use super::{
    Rotation,
    buffer::{BufferedGraphics, Changes, Frames, MarksIn},
    canvas::Canvas,
    depth::Depth,
    map::DotMap,
    plan,
    sheet::Sheet,
};
use crate::{
    bus::{Outcome, transport},
    checks::{Error, capability::HasScroll},
    facts::{Module, Sequence},
    flavour::flavoured,
    link::{Chips, Flag, Pass, extras::Options, lcd, play},
};
use core::borrow::BorrowMut;
use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

/// The least bytes of memory in a piece of a flush that is resumed. It is rounded up to whole rows.
const PIECE: usize = 64;

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// Dots in a buffer, drawn through embedded-graphics and sent by [`flush`](Self::flush).
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        fn canvas(&self) -> Canvas<M> {
            Canvas::new(DotMap::new(self.chips.shape).with_bits(S::BITS), self.mode.rotation)
        }

        #[inline]
        pub(in crate::graphics) fn sheet(&mut self) -> Sheet<'_, M, MarksIn<'_, N, T>> {
            let (canvas, Frames { wanted, changes, .. }) =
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
                let bridge = self.link.widest_bridge(&self.chips.context, Sequence::SeekDots);
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                let (chips, frames) = (&mut self.chips, self.mode.frames.borrow_mut());
                let (len, columns) = (map.len(), usize::from(map.columns().max(1)));
                let widening = u16::from(DotMap::<M>::BITS / S::BITS);
                let bridge = (u16::from(bridge) / widening).into();
                // Changes are looked for from `from` on. Up to `grouped`, a window has been considered.
                let (mut from, mut grouped) = (0, 0);
                if chips.flags.set(Flag::Stale, false) {
                    (frames.unsent, from) = (Pass::new(chips.first_offset(script, map), len), len);
                    frames.changes.forget();
                    chips.doubt_text();
                }
                // Only what has arrived for certain counts, so a flush that can be resumed sends
                // what it owes in pieces.
                let mut most = if Chips::resumes(script) {
                    (PIECE / usize::from(widening)).next_multiple_of(columns)
                } else {
                    len
                };
                loop {
                    let mut area = None;
                    if frames.unsent.is_done() {
                        let Some(mut span) = plan::next_span(map, frames, from, bridge) else {
                            break;
                        };
                        if const { DotMap::<M>::WINDOW } && span.start >= grouped {
                            (grouped, area) = plan::group(map, frames, span.clone(), bridge);
                        }
                        if area.is_some() {
                            span.end = grouped;
                        }
                        if Chips::resumes(script) {
                            T::hand_over(&mut frames.changes, span.end);
                        }
                        (from, most, frames.unsent) = (span.end, len, Pass::over(span));
                    }
                    let piece = frames.unsent.piece(len, most);
                    let bytes = frames.wanted.0.get(piece.clone()).unwrap_or_default();
                    if let Some(area) = area {
                        io_when!(
                            DotMap::<M>::WINDOW,
                            script.write_area(chips, map, &frames.wanted.0, area)
                        )?;
                    } else if const { DotMap::<M>::BITS > S::BITS } {
                        io_when!(
                            DotMap::<M>::BITS > S::BITS,
                            script.write_widened(chips, map, piece.start, bytes)
                        )?;
                    } else {
                        io!(script.write_stored(chips, piece.start, bytes))?;
                    }
                    frames.unsent.advance(piece.end, len);
                    frames.changes.settle(&frames.wanted, piece);
                }
                // Otherwise no change was found, and there is nothing to forget.
                if from > 0 {
                    frames.changes.forget();
                }
                chips.note_whole_picture(script);
                if const { DotMap::<M>::SHOWS_MORE } {
                    io_when!(DotMap::<M>::SHOWS_MORE, script.tidy(chips))?;
                }
                io!(script.end(chips))
            }

            /// Shows memory from this dot row down, at once and whatever the rotation. Drawing keeps
            /// counting in memory. The rows after the last are blank, until the controller's
            /// memory wraps around. A row that the module's RAM has no room for is out of range.
            pub async fn scroll_to(&mut self, line: u16) -> Outcome<B>
            where
                M: HasScroll,
            {
                io!(Player::new(&mut self.link).scroll_to(&mut self.chips, line))
            }

            /// Restores every setting and the picture after noise on the bus, without a clear.
            pub async fn resync(&mut self) -> Outcome<B> {
                io!(self.resync_without_flush())?;
                io!(self.flush())
            }
        );
    }

    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > OriginDimensions for Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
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
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > GetPixel for Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        type Color = S::Colour;

        fn pixel(&self, point: Point) -> Option<S::Colour> {
            let dot = self.canvas().dot(point, 0)?;
            self.mode
                .frames
                .borrow()
                .wanted
                .0
                .get(dot.offset)
                .map(|byte| S::colour(*byte, dot.mask))
        }
    }

    /// Drawing never fails. The error type is that of `flush`, so that one `?` serves both.
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > DrawTarget for Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        type Color = S::Colour;
        type Error = Error<B::Error>;

        fn draw_iter<I: IntoIterator<Item = Pixel<S::Colour>>>(&mut self, pixels: I) -> Outcome<B> {
            self.sheet().draw_iter::<S>(pixels);
            Ok(())
        }

        fn fill_contiguous<I: IntoIterator<Item = S::Colour>>(
            &mut self,
            area: &Rectangle,
            colours: I,
        ) -> Outcome<B> {
            self.sheet().fill_contiguous::<S>(area, colours.into_iter());
            Ok(())
        }

        fn fill_solid(&mut self, area: &Rectangle, colour: S::Colour) -> Outcome<B> {
            self.sheet().fill_solid(area, S::pattern(colour));
            Ok(())
        }

        fn clear(&mut self, colour: S::Colour) -> Outcome<B> {
            self.sheet().clear(S::pattern(colour));
            Ok(())
        }
    }
);
