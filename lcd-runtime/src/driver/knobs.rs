//! One trait over the controls of every driver.

#[cfg(feature = "graphics")]
use crate::graphics::{
    Graphics,
    buffer::{BufferedGraphics, Changes, Frames},
    depth::Depth,
    drift::Drifting,
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::{Controller, Module, Sequence},
    flavour::flavoured,
    graphics::characters::Characters,
    link::{extras::Options, lcd},
    text::{Surface, Terminal, Text, Unicode, buffer::BufferedText},
};
#[cfg(feature = "graphics")]
use core::borrow::BorrowMut;
use core::ops::RangeInclusive;

fn contrast_range<C: Controller>(mut settings: C::Settings) -> Option<RangeInclusive<u8>> {
    let mut levels =
        (0..=u8::MAX).filter(|&level| C::adjust(&mut settings, Sequence::Contrast, level));
    let least = levels.next()?;
    Some(least..=levels.next_back().unwrap_or(least))
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// The controls of any driver whose calls fail with `E`: `S: Screen + Controls<S::Error>`.
    ///
    /// Unlike the driver's own methods they exist on every module, and tell what it lacks.
    pub trait Controls<E> {
        /// The levels that `set_contrast` takes; `None` if the module has a knob instead.
        fn contrast_range(&self) -> Option<RangeInclusive<u8>>;

        io_fns!(
            /// Sets the contrast of an LCD or the brightness of an OLED; false if the module cannot.
            async fn set_contrast(&mut self, level: u8) -> Result<bool, E>;
            /// Switches the backlight of a backpack; false on any other bus.
            async fn set_backlight(&mut self, on: bool) -> Result<bool, E>;
            /// Goes to sleep or wakes. A controller without a sleep mode switches its panel instead.
            async fn set_sleeping(&mut self, sleeping: bool) -> Result<(), E>;
            /// Brings the bus back into step after noise, and restores all that the driver remembers.
            async fn resync(&mut self) -> Result<(), E>;
        );
    }

    macro_rules! of_mode {
        ([$($generics:tt)*] $mode:ty) => {
            impl<M: Module, B: Transport, D: DelayNs, X: Options, $($generics)*> Controls<Error<B::Error>> for Lcd<M, $mode, B, D, X> {
                fn contrast_range(&self) -> Option<RangeInclusive<u8>> {
                    contrast_range::<M::Controller>(self.chips.context.settings)
                }

                io_fns!(
                    async fn set_contrast(&mut self, level: u8) -> Outcome<B, bool> {
                        if M::Controller::has(Sequence::Contrast) {
                            io!(self.control(Sequence::Contrast, level))?;
                        }
                        Ok(M::Controller::has(Sequence::Contrast))
                    }

                    async fn set_backlight(&mut self, on: bool) -> Outcome<B, bool> {
                        if B::HAS_BACKLIGHT {
                            io_when!(B::HAS_BACKLIGHT, self.switch_backlight(on))?;
                        }
                        Ok(B::HAS_BACKLIGHT)
                    }

                    async fn set_sleeping(&mut self, sleeping: bool) -> Outcome<B> {
                        io!(self.sleep(sleeping))
                    }

                    async fn resync(&mut self) -> Outcome<B> {
                        io!(Self::resync(self))
                    }
                );
            }
        };
    }

    of_mode!([] Text);
    of_mode!([const N: usize] BufferedText<N>);
    of_mode!([] Characters);
    #[cfg(feature = "graphics")]
    of_mode!([S: Depth] Graphics<S>);
    #[cfg(feature = "graphics")]
    of_mode!([const N: usize, T: Changes<N>, F: BorrowMut<Frames<N, T>>, S: Depth] BufferedGraphics<N, T, F, S>);

    macro_rules! of_inner {
        ($wrapper:ident $(: $bound:ident)?) => {
            impl<E, L: Controls<E> $(+ $bound)?> Controls<E> for $wrapper<L> {
                fn contrast_range(&self) -> Option<RangeInclusive<u8>> {
                    L::contrast_range(self)
                }

                io_fns!(
                    async fn set_contrast(&mut self, level: u8) -> Result<bool, E> {
                        io!(L::set_contrast(self, level))
                    }

                    async fn set_backlight(&mut self, on: bool) -> Result<bool, E> {
                        io!(L::set_backlight(self, on))
                    }

                    async fn set_sleeping(&mut self, sleeping: bool) -> Result<(), E> {
                        io!(L::set_sleeping(self, sleeping))
                    }

                    async fn resync(&mut self) -> Result<(), E> {
                        io!(L::resync(self))
                    }
                );
            }
        };
    }

    of_inner!(Unicode);
    of_inner!(Terminal: Surface);
    #[cfg(feature = "graphics")]
    of_inner!(Drifting);
);
