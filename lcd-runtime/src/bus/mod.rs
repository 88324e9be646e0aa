//! The ways to wire a display.
//!
//! | Wiring | Bus |
//! |---|---|
//! | 6800: E and four or eight data pins | [`Gpio4`], [`Gpio8`] with an array or a tuple |
//! | 8080: /WR and eight data pins | [`Gpio8080`] |
//! | A whole port, written at once | The same, with your own [`Port`] |
//! | With reads, for the busy flag | [`Gpio::read_write`], [`Gpio8080::read_strobe`], with [`FlexPin`]s |
//! | PCF8574, MCP23008, MCP23017 or 74HC595 | [`Backpack`] |
//! | SPI to the controller | [`Spi4`], [`Spi9`], [`StartByte`] |
//! | I²C to the controller | [`NativeI2c`] |
//! | Anything else that moves bytes | Your own [`ByteBus`] |

pub(crate) mod backpack;
pub(crate) mod delay;
#[cfg(feature = "display-interface")]
mod display_interface;
mod flex;
mod gpio;
mod gpio8080;
pub mod hal;
mod i2c;
pub(crate) mod limits;
mod own;
mod parallel;
mod port;
pub mod protocol;
mod spi;
pub(crate) mod step;
pub(crate) mod transport;
pub(crate) mod tuned;
pub(crate) mod waits;

#[cfg(feature = "display-interface")]
pub use self::display_interface::DisplayInterface;
#[cfg(feature = "async")]
pub use {
    backpack::expanders::asynch::Outputs as AsyncOutputs, own::asynch::ByteBus as AsyncByteBus,
    transport::asynch::AsyncBus,
};
pub use {
    backpack::{
        Backpack, Hc595, Mcp23008, Mcp23017, Pcf8574, Wiring, WiringPlan,
        expanders::blocking::Outputs,
    },
    flex::FlexPin,
    gpio::{Gpio, Gpio4, Gpio8, ReadWrite, ThreeEnables, TwoEnables},
    gpio8080::{Gpio8080, ReadStrobe, WithoutStatus},
    i2c::NativeI2c,
    own::{ByteBusType, blocking::ByteBus},
    port::{AnyError, IoPin, OpenDrain, Port, ReadPort},
    spi::{Spi4, Spi9, StartByte},
    transport::{Bus, Readable, blocking::BlockingBus},
};
pub(crate) use {
    step::{Job, Kind, Phase},
    transport::Outcome,
    tuned::Times,
};

pub(crate) mod absent {
    /// Stands for a pin that is tied to a rail, or that the module lacks.
    #[derive(Clone, Copy, Debug)]
    #[non_exhaustive]
    pub struct NoPin;
}
pub(crate) use absent::NoPin;

/// A number as a type, so that a bus can be matched against a module.
#[derive(Debug)]
pub struct Count<const N: usize>;
