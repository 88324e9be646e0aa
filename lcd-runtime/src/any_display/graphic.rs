//! One trait over every graphic driver.

use super::{AnyTarget, Drifting, OneOf, one_of::held};
use crate::{
    bus::{BlockingBus, Outcome, transport},
    checks::{Error, capability::HasDotAccess},
    driver::knobs,
    facts::{Controller, Module, Sealed, Sequence},
    flavour::flavoured,
    graphics::{
        Graphics, Rotation,
        buffer::{BufferedGraphics, Changes, Frames},
        depth::Depth,
    },
    link::{extras::Options, lcd},
};
use core::borrow::BorrowMut;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// The methods that are the same with a buffer and without.
macro_rules! of_every_driver {
    ($flavour:ident) => {
        fn draw_target(&mut self) -> AnyTarget<'_, Error<B::Error>, S::Colour> {
            AnyTarget::new(self)
        }

        fn set_rotation(&mut self, rotation: Rotation) {
            self.mode.rotation = rotation;
        }

        crate::flavour::$flavour::io_fns!(
            async fn set_inverted(&mut self, inverted: bool) -> Outcome<B, bool> {
                if M::Controller::has(Sequence::Invert) {
                    crate::flavour::$flavour::io!(self.control(Sequence::Invert, inverted.into()))?;
                }
                Ok(M::Controller::has(Sequence::Invert))
            }

            async fn power_off(&mut self) -> Outcome<B, bool> {
                if M::Controller::has(Sequence::Sleep) {
                    crate::flavour::$flavour::io!(self.shut_down())?;
                }
                Ok(M::Controller::has(Sequence::Sleep))
            }
        );
    };
}

macro_rules! of_blocking {
    () => {
        of_every_driver!(blocking);
    };
}

#[cfg(feature = "async")]
macro_rules! of_async {
    () => {
        of_every_driver!(asynch);
    };
}

/// Without a buffer, all has been sent by the time of a flush.
impl<M, S, B, D, X> blocking::GraphicScreen<Error<B::Error>, S::Colour>
    for lcd::blocking::Lcd<M, Graphics<S>, B, D, X>
where
    M: HasDotAccess<B>,
    S: Depth,
    B: BlockingBus,
    D: embedded_hal::delay::DelayNs,
    X: Options,
{
    of_blocking!();

    fn flush(&mut self) -> Outcome<B> {
        Ok(())
    }

    fn flush_at_most(&mut self, _: usize) -> Outcome<B, bool> {
        Ok(true)
    }

    fn resync_without_flush(&mut self) -> Outcome<B> {
        Self::resync(self)
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, knobs::Controls)]
    /// Any graphic driver that draws in colour `C` and whose calls fail with `E`, with its [`Controls`].
    ///
    /// The blocking form also works as `dyn`. A method that returns a `bool` tells whether the module has that control.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is no graphic screen with the colour `{C}` and the error `{E}`",
        note = "call `.buffered()` on a graphic driver, and `.monochrome()` before that to draw in `BinaryColor` on a grey panel",
        note = "the drivers in a `OneOf` need the same colour and the same error type"
    )]
    pub trait GraphicScreen<E, C = BinaryColor>: Controls<E> + Sealed {
        /// What embedded-graphics draws on: `text.draw(&mut lcd.draw_target())`.
        fn draw_target(&mut self) -> AnyTarget<'_, E, C>;

        /// Turns what is drawn from now on.
        fn set_rotation(&mut self, rotation: Rotation);

        io_fns!(
            /// Sends whatever waits in a buffer.
            async fn flush(&mut self) -> Result<(), E>;
            /// Sends it for no longer than `bytes` bytes take, and tells whether that was all.
            async fn flush_at_most(&mut self, bytes: usize) -> Result<bool, E>;
            /// Restores every setting after noise, and leaves the picture to the flushes that follow.
            async fn resync_without_flush(&mut self) -> Result<(), E>;
            /// Swaps lit and dark dots on the panel.
            async fn set_inverted(&mut self, inverted: bool) -> Result<bool, E>;
            /// Goes to sleep, and returns when the supply may be removed. After false, keep it on.
            async fn power_off(&mut self) -> Result<bool, E>;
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
    > GraphicScreen<Error<B::Error>, S::Colour> for Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        either!(of_blocking, of_async,);

        io_fns!(
            async fn flush(&mut self) -> Outcome<B> {
                io!(Self::flush(self))
            }

            async fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, bool> {
                io!(Self::flush_at_most(self, bytes))
            }

            async fn resync_without_flush(&mut self) -> Outcome<B> {
                io!(Self::resync_without_flush(self))
            }
        );
    }

    /// Passes on every call but that for the target. `$with` gives the inner driver to a call.
    macro_rules! passing_on {
        ($with:ident) => {
            fn set_rotation(&mut self, rotation: Rotation) {
                $with!(self, lcd => lcd.set_rotation(rotation))
            }

            io_fns!(
                async fn flush(&mut self) -> Result<(), E> {
                    $with!(self, lcd => io!(lcd.flush()))
                }

                async fn flush_at_most(&mut self, bytes: usize) -> Result<bool, E> {
                    $with!(self, lcd => io!(lcd.flush_at_most(bytes)))
                }

                async fn resync_without_flush(&mut self) -> Result<(), E> {
                    $with!(self, lcd => io!(lcd.resync_without_flush()))
                }

                async fn set_inverted(&mut self, inverted: bool) -> Result<bool, E> {
                    $with!(self, lcd => io!(lcd.set_inverted(inverted)))
                }

                async fn power_off(&mut self) -> Result<bool, E> {
                    $with!(self, lcd => io!(lcd.power_off()))
                }
            );
        };
    }

    macro_rules! inner {
        ($wrapper:ident, $lcd:ident => $call:expr) => {{
            let $lcd: &mut L = $wrapper;
            $call
        }};
    }

    impl<E, C, A: GraphicScreen<E, C>, B: GraphicScreen<E, C>> GraphicScreen<E, C> for OneOf<A, B> {
        fn draw_target(&mut self) -> AnyTarget<'_, E, C> {
            held!(self, lcd => lcd.draw_target())
        }

        passing_on!(held);
    }

    impl<E, C: PixelColor, L> GraphicScreen<E, C> for Drifting<L>
    where
        L: GraphicScreen<E, C> + DrawTarget<Color = C, Error = E> + OriginDimensions,
    {
        fn draw_target(&mut self) -> AnyTarget<'_, E, C> {
            AnyTarget::new(self)
        }

        passing_on!(inner);
    }
);
