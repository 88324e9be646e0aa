//! One trait over every text driver, with its glyphs, its cursor and its controls.

use super::{OneOf, one_of::held};
#[cfg(feature = "fonts")]
use crate::graphics::buffer::{BufferedGraphics, Changes, Frames};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    driver::knobs,
    facts::{Module, Sealed},
    flavour::flavoured,
    graphics::characters::Characters,
    link::{extras::Options, lcd},
    text::{Glyph, Surface, Terminal, Text, TextPanel, Unicode, buffer::BufferedText, screen},
};
#[cfg(feature = "fonts")]
use core::borrow::BorrowMut;

impl<L> Sealed for Unicode<L> {}
impl<L: Surface> Sealed for Terminal<L> {}

/// The same glyph for a module. No module has more than eight slots.
fn typed<M, E>(glyph: &Glyph<()>) -> Result<Glyph<M>, Error<E>> {
    (glyph.slot < 8).then(|| Glyph::new(glyph.slot, glyph.rows)).ok_or(Error::OutOfRange)
}

/// The same, if a controller has the slot.
fn fitting<M: Module, E>(
    panel: TextPanel<M>,
    glyph: &Glyph<()>,
) -> Result<Option<Glyph<M>>, Error<E>> {
    typed(glyph).map(|glyph| Some(glyph).filter(|glyph| panel.takes(glyph)))
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, knobs::Controls, screen::Screen)]
    /// Any text driver whose calls fail with `E`: a [`Screen`] with its [`Controls`], glyphs, cursor
    /// and wrapping.
    ///
    /// The blocking form also works as `dyn`. Each method returns false if the driver cannot do as it is told.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is no text screen with the error `{E}`",
        note = "a graphic driver needs `.characters(CellFont::ASCII)` or a terminal",
        note = "the drivers in a `OneOf` need the same error type"
    )]
    pub trait TextScreen<E>: Screen<Error = E> + Controls<E> + Sealed {
        /// Sets whether a full row goes on in the next. A terminal and the character mode always wrap.
        fn set_wrap(&mut self, wrap: bool) -> bool;

        io_fns!(
            /// Fills a slot, from 0 to 7, with a glyph of [`Glyph::new`] or of a widget.
            async fn define_glyph(&mut self, glyph: &Glyph<()>) -> Result<bool, E>;
            /// Shows or hides the underline cursor. Text that is drawn in dots has none.
            async fn set_cursor_visible(&mut self, visible: bool) -> Result<bool, E>;
            /// Sets whether the cell at the cursor blinks.
            async fn set_blink(&mut self, blink: bool) -> Result<bool, E>;
        );
    }

    macro_rules! unbuffered {
        ($driver:ty) => {
            impl<M: Module, B: Transport, D: DelayNs, X: Options> TextScreen<Error<B::Error>> for $driver {
                fn set_wrap(&mut self, wrap: bool) -> bool {
                    Lcd::<M, Text, B, D, X>::set_wrap(self, wrap);
                    true
                }

                io_fns!(
                    async fn define_glyph(&mut self, glyph: &Glyph<()>) -> Outcome<B, bool> {
                        let Some(glyph) = fitting(self.text_panel(), glyph)? else { return Ok(false) };
                        io!(Lcd::<M, Text, B, D, X>::define_glyph(self, &glyph)).map(|()| true)
                    }

                    async fn set_cursor_visible(&mut self, visible: bool) -> Outcome<B, bool> {
                        io!(Lcd::<M, Text, B, D, X>::set_cursor_visible(self, visible)).map(|()| true)
                    }

                    async fn set_blink(&mut self, blink: bool) -> Outcome<B, bool> {
                        io!(Lcd::<M, Text, B, D, X>::set_blink(self, blink)).map(|()| true)
                    }
                );
            }
        };
    }

    unbuffered!(Lcd<M, Text, B, D, X>);
    unbuffered!(Unicode<Lcd<M, Text, B, D, X>>);

    macro_rules! buffered {
        ($driver:ty, $may_cut:literal) => {
            impl<M: Module, const N: usize, B: Transport, D: DelayNs, X: Options> TextScreen<Error<B::Error>> for $driver {
                fn set_wrap(&mut self, wrap: bool) -> bool {
                    if $may_cut {
                        Lcd::<M, BufferedText<N>, B, D, X>::set_wrap(self, wrap);
                    }
                    $may_cut || wrap
                }

                io_fns!(
                    async fn define_glyph(&mut self, glyph: &Glyph<()>) -> Outcome<B, bool> {
                        let Some(glyph) = fitting(self.text_panel(), glyph)? else { return Ok(false) };
                        Lcd::<M, BufferedText<N>, B, D, X>::define_glyph(self, &glyph).map(|()| true)
                    }

                    async fn set_cursor_visible(&mut self, visible: bool) -> Outcome<B, bool> {
                        Lcd::<M, BufferedText<N>, B, D, X>::set_cursor_visible(self, visible);
                        Ok(true)
                    }

                    async fn set_blink(&mut self, blink: bool) -> Outcome<B, bool> {
                        Lcd::<M, BufferedText<N>, B, D, X>::set_blink(self, blink);
                        Ok(true)
                    }
                );
            }
        };
    }

    buffered!(Lcd<M, BufferedText<N>, B, D, X>, true);
    buffered!(Terminal<Lcd<M, BufferedText<N>, B, D, X>>, false);

    macro_rules! in_dots {
        ([$($generics:tt)*] $driver:ty) => {
            impl<M: Module, B: Transport, D: DelayNs, X: Options, $($generics)*> TextScreen<Error<B::Error>> for $driver {
                fn set_wrap(&mut self, wrap: bool) -> bool {
                    wrap
                }

                io_fns!(
                    async fn define_glyph(&mut self, glyph: &Glyph<()>) -> Outcome<B, bool> {
                        Self::define_glyph(self, &typed(glyph)?).map(|()| true)
                    }

                    async fn set_cursor_visible(&mut self, visible: bool) -> Outcome<B, bool> {
                        Ok(!visible)
                    }

                    async fn set_blink(&mut self, blink: bool) -> Outcome<B, bool> {
                        Ok(!blink)
                    }
                );
            }
        };
    }

    in_dots!([] Lcd<M, Characters, B, D, X>);
    #[cfg(feature = "fonts")]
    in_dots!([const N: usize, T: Changes<N>, F: BorrowMut<Frames<N, T>>] Terminal<Lcd<M, BufferedGraphics<N, T, F>, B, D, X>>);

    impl<E, A: TextScreen<E>, B: TextScreen<E>> TextScreen<E> for OneOf<A, B> {
        fn set_wrap(&mut self, wrap: bool) -> bool {
            held!(self, lcd => lcd.set_wrap(wrap))
        }

        io_fns!(
            async fn define_glyph(&mut self, glyph: &Glyph<()>) -> Result<bool, E> {
                held!(self, lcd => io!(lcd.define_glyph(glyph)))
            }

            async fn set_cursor_visible(&mut self, visible: bool) -> Result<bool, E> {
                held!(self, lcd => io!(lcd.set_cursor_visible(visible)))
            }

            async fn set_blink(&mut self, blink: bool) -> Result<bool, E> {
                held!(self, lcd => io!(lcd.set_blink(blink)))
            }
        );
    }
);
