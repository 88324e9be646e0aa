//! What the drivers need of a HAL. Each trait is implemented for everything that has the trait of
//! embedded-hal 1.0 behind it, and exists so that the compiler can say what to do otherwise.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c, spi};

/// Any `OutputPin` of embedded-hal 1.0.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `OutputPin` of embedded-hal 1.0",
    label = "not an output pin",
    note = "set the pin up as a push-pull output first",
    note = "if it is a pin of embedded-hal 0.2, convert it with `.forward()` of the crate embedded-hal-compat"
)]
pub trait HalPin: OutputPin {}

#[diagnostic::do_not_recommend]
impl<P: OutputPin> HalPin for P {}

/// Any I²C device of embedded-hal 1.0, blocking or async.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `I2c` of embedded-hal 1.0",
    label = "not an I²C device",
    note = "if it is one of embedded-hal 0.2, convert it with `.forward()` of the crate embedded-hal-compat",
    note = "to share a bus in a `RefCell`, wrap it in `RefCellDevice` of the crate embedded-hal-bus"
)]
pub trait HalI2c: i2c::ErrorType {}

#[diagnostic::do_not_recommend]
impl<I: i2c::ErrorType> HalI2c for I {}

/// Any SPI device of embedded-hal 1.0, blocking or async.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `SpiDevice` of embedded-hal 1.0",
    label = "not an SPI device",
    note = "if it is a bus of embedded-hal 0.2, convert it with `.forward()` of the crate embedded-hal-compat",
    note = "join a bus with its chip-select pin by `ExclusiveDevice` of the crate embedded-hal-bus"
)]
pub trait HalSpi: spi::ErrorType {}

#[diagnostic::do_not_recommend]
impl<S: spi::ErrorType> HalSpi for S {}

/// Any `DelayNs` of embedded-hal 1.0.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking `DelayNs` of embedded-hal 1.0",
    label = "this needs a blocking delay",
    note = "if the delay is async, call `init_async().await` instead",
    note = "if it is a delay of embedded-hal 0.2, convert it with `.forward()` of the crate embedded-hal-compat"
)]
pub trait HalDelay: DelayNs {}

#[diagnostic::do_not_recommend]
impl<D: DelayNs> HalDelay for D {}

/// Any `DelayNs` of embedded-hal-async 1.0.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `DelayNs` of embedded-hal-async",
    label = "this needs an async delay",
    note = "give the builder an async delay such as `embassy_time::Delay`, or call the blocking `init()` instead"
)]
pub trait AsyncHalDelay: embedded_hal_async::delay::DelayNs {}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<D: embedded_hal_async::delay::DelayNs> AsyncHalDelay for D {}
