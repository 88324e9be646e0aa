//! The blocking flavour of the drivers. `driver/` is written once, as async code; the two macros
//! here strip `async` and `.await` from it, so that no state machine is left in flash.

use crate::{
    Builder, Error, Module, Step,
    capability::HasSelects,
    extras::Options,
    mode::{Mode, Text},
    sequence::{Call, Context, Sink},
    text::pen::{Pen, Symbol},
};
use core::fmt;
pub use driver::Lcd;
use driver::{Link, Transport};
use embedded_hal::{delay::DelayNs, i2c::I2c, spi::SpiDevice};

macro_rules! io {
    ($call:expr) => {
        $call
    };
}

macro_rules! io_fns {
    ($($(#[$meta:meta])* async fn $name:ident ($($args:tt)*) -> $output:ty;)*) => {
        $($(#[$meta])* fn $name($($args)*) -> $output;)*
    };
    ($(
        $(#[$meta:meta])* $vis:vis async fn $name:ident $(<$($generic:ident)+: $kind:ident>)?
        ($($args:tt)*) $(-> $output:ty)?
        $(where $($bounded:ty: $bound:path,)+)? $body:block
    )*) => {$(
        $(#[$meta])* $vis fn $name $(<$($generic)+: $kind>)? ($($args)*) $(-> $output)?
        $(where $($bounded: $bound,)+)? $body
    )*};
}

#[path = "driver/mod.rs"]
pub(crate) mod driver;

/// An async driver can be interrupted even if nothing can fail.
const CAN_BE_DROPPED: bool = false;

impl<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options> Builder<M, K, B, D, X> {
    /// Starts the display from any state, blank and switched on.
    ///
    /// An error drops the bus; pass its parts by `&mut` to keep them for another try.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::type_complexity)]
    pub fn init(self) -> Result<Lcd<M, K, B, D, X>, Error<B::Error>>
    where
        M: HasSelects<X::Selects>,
    {
        Lcd::start(self)
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
    /// Inlined with its sequence, this leaves only calls with constant bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, context: &Context<M::Controller>, call: Call) -> Result<(), Error<B::Error>> {
        context.emit::<M, _>(call, B::WIDTH, self)
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Sink<M::Controller> for Link<M, B, D, X> {
    type Stop = Error<B::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Step<M::Controller>) -> Result<(), Self::Stop> {
        self.perform(step)
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Text, B, D, X> {
    fn write_arguments(
        &mut self,
        pen: &mut Pen,
        arguments: fmt::Arguments,
    ) -> Result<(), Error<B::Error>> {
        let mut outcome = Ok(());
        crate::text::pen::each_char(arguments, &mut |c| {
            outcome = self.write_symbol(pen, Symbol::Char(c));
            outcome.is_ok()
        });
        outcome
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> fmt::Write for Lcd<M, Text, B, D, X> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<M: Module, B: Transport, D: DelayNs, X: Options> ufmt_write::uWrite for Lcd<M, Text, B, D, X> {
    type Error = Error<B::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}

#[cfg(feature = "graphics")]
mod draw_target {
    use super::*;
    use crate::{capability::HasDotAccess, mode::Graphics};
    use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

    impl<M: HasDotAccess<B>, B: Transport, D: DelayNs, X: Options> DrawTarget
        for Lcd<M, Graphics, B, D, X>
    {
        type Color = BinaryColor;
        type Error = Error<B::Error>;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Pixel<BinaryColor>>,
        {
            Self::draw_iter(self, pixels)
        }

        fn fill_contiguous<I>(&mut self, area: &Rectangle, colours: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = BinaryColor>,
        {
            Self::fill_contiguous(self, area, colours)
        }

        fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Self::Error> {
            Self::fill_solid(self, area, colour)
        }

        fn clear(&mut self, colour: BinaryColor) -> Result<(), Self::Error> {
            Self::clear(self, colour)
        }
    }
}
