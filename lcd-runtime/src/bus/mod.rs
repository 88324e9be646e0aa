//! The ways to wire a display.
//!
//! | Wiring | Bus |
//! |---|---|
//! | Four or eight data pins | [`Gpio4`], [`Gpio8`] with an array or a tuple |
//! | A whole port, written at once | The same, with your own [`Port`] |
//! | With R/W, for the busy flag and reads | [`Gpio::read_write`] |
//! | PCF8574, MCP23008 or 74HC595 | [`Backpack`] |

pub(crate) mod backpack;
pub(crate) mod batch;
pub(crate) mod gpio;
mod port;
mod wiring;

#[cfg(feature = "async")]
pub use crate::asynch::driver::Transport as AsyncBus;
pub use crate::blocking::driver::Transport as BlockingBus;
use crate::sealed::Sealed;
pub use {
    backpack::{Backpack, Hc595, Mcp23008, Pcf8574},
    gpio::{Gpio, Gpio4, Gpio8, ReadWrite, TwoEnables},
    port::{AnyError, IoPin, OpenDrain, Port, ReadPort},
    wiring::{Wiring, WiringPlan},
};

/// A number as a type, so that a bus can be matched against a module.
#[derive(Debug)]
pub struct Count<const N: usize>;

/// Any of the buses in this module.
pub trait Bus: Sealed {
    /// What its pins or its I²C or SPI device report.
    type Error;
    /// The [`Count`] of data lines.
    type Width;
    /// The [`Count`] of E lines.
    type Enables;
    #[doc(hidden)]
    const WIDTH: u8;
    /// The shortest instruction for which the busy flag beats waiting; `None` if it cannot read.
    #[doc(hidden)]
    const POLLS_FROM_NS: Option<u32>;
    /// Directs later pulses to one E line.
    #[doc(hidden)]
    fn choose_enable(&mut self, chip: u8);
}

/// A bus that can read from the display.
#[diagnostic::on_unimplemented(
    message = "rule `write_only`: this bus cannot read",
    label = "this needs to read from the display",
    note = "wire R/W and use `Gpio::read_write` or `Backpack::pcf8574_readable`"
)]
pub trait Readable: Bus {}
