//! Everything that waits, compiled once for each flavour. `io!` marks what the async one awaits.
//!
//! Inlining is forced only in optimised builds: unoptimised, it would fill the stack with copies.

/// `for index in 0..count` with a count of at least 1. Tested at the end, a loop of one turn
/// disappears even where the compiler unrolls nothing to save space.
macro_rules! repeat {
    ($index:ident < $count:expr, $body:block) => {
        let mut $index = 0;
        loop {
            $body
            $index += 1;
            if $index >= $count {
                break;
            }
        }
    };
}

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
mod memory;
mod text;

use super::{CAN_BE_DROPPED, DelayNs, I2c, SpiDevice};
use crate::{Error, Module, bus::Bus, extras::Options, timing::Strobe};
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
