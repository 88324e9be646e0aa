//! Everything that waits, compiled once for each flavour. `io!` marks what the async one awaits.

mod backpack;
#[cfg(feature = "graphics")]
mod buffered_graphics;
mod buffered_text;
mod chips;
mod gpio;
#[cfg(feature = "graphics")]
mod graphics;
mod lcd;
mod link;
mod text;

use super::{CAN_BE_DROPPED, DelayNs, I2c, SpiDevice};
use crate::{Error, Module, Options, bus::Bus, timing::Strobe};
pub use lcd::Lcd;
pub(super) use link::Link;

type Outcome<B, T = ()> = Result<T, Error<<B as Bus>::Error>>;

/// A [`Bus`] that works with this flavour of driver: the bound for code that is generic over buses.
pub trait Transport: Bus {
    io_fns!(
        /// Lowers E and returns to writing, from any state.
        #[doc(hidden)]
        async fn idle(
            &mut self,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), Self::Error>;

        /// Writes `byte`, or its high half, and lets `after_ns` pass before the next pulse.
        #[doc(hidden)]
        async fn pulse(
            &mut self,
            rs: bool,
            byte: u8,
            after_ns: u32,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<(), Self::Error>;

        /// Reads a whole byte and returns to writing.
        #[doc(hidden)]
        async fn fetch(
            &mut self,
            rs: bool,
            strobe: &Strobe,
            delay: &mut impl DelayNs,
        ) -> Result<u8, Self::Error>;

        /// Sends whatever is held back.
        #[doc(hidden)]
        async fn drain(&mut self) -> Result<(), Self::Error>;
    );
}
