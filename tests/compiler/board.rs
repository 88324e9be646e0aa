//! The peripherals that the programs of `mistakes.txt` may name.

pub use core::convert::Infallible;
pub use embedded_graphics::{mono_font::ascii::FONT_6X10, pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{digital, i2c, spi};
pub use lcd_runtime::{bus::*, modules::*, position, text, Error};

pub struct Pin;
/// A pin of an expander, which has an error type of its own.
pub struct OtherPin;
pub struct InputPin;
pub struct Delay;
pub struct AsyncDelay;
pub struct I2c;
pub struct AsyncI2c;
pub struct SpiBus;
/// Peripherals of embedded-hal 0.2.
pub struct OldPin;
pub struct OldDelay;
pub struct OldI2c;

pub fn pins() -> Gpio4<Pin> {
    Gpio4::new(Pin, Pin, [Pin, Pin, Pin, Pin])
}

pub fn oled<I: i2c::ErrorType>(i2c: I) -> NativeI2c<I> {
    NativeI2c::new(i2c, 0x3C)
}

macro_rules! fails_with {
    ($($type:ty: $kind:ident, $error:ty;)*) => {$(
        impl $kind::ErrorType for $type {
            type Error = $error;
        }
    )*};
}

fails_with! {
    Pin: digital, Infallible;
    OtherPin: digital, digital::ErrorKind;
    InputPin: digital, Infallible;
    I2c: i2c, Infallible;
    AsyncI2c: i2c, Infallible;
    SpiBus: spi, Infallible;
}

/// Implements a trait with functions that do nothing.
macro_rules! idle {
    ($trait:path, $type:ty, $(type Error = $error:ty,)? $({ $($function:tt)* })*) => {
        impl $trait for $type {
            $(type Error = $error;)?
            $($($function)* -> Result<(), Self::Error> { Ok(()) })*
        }
    };
}

idle!(digital::OutputPin, Pin, { fn set_low(&mut self) } { fn set_high(&mut self) });
idle!(digital::OutputPin, OtherPin, { fn set_low(&mut self) } { fn set_high(&mut self) });
idle!(embedded_hal_02::digital::v2::OutputPin, OldPin, type Error = (), { fn set_low(&mut self) } { fn set_high(&mut self) });
idle!(embedded_hal_02::blocking::i2c::Write, OldI2c, type Error = (), { fn write(&mut self, _: u8, _: &[u8]) });
idle!(i2c::I2c, I2c, { fn transaction(&mut self, _: u8, _: &mut [i2c::Operation]) });
idle!(embedded_hal_async::i2c::I2c, AsyncI2c, { async fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) });
idle!(spi::SpiBus, SpiBus, { fn read(&mut self, _: &mut [u8]) } { fn write(&mut self, _: &[u8]) }
    { fn transfer(&mut self, _: &mut [u8], _: &[u8]) } { fn transfer_in_place(&mut self, _: &mut [u8]) } { fn flush(&mut self) });

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_async::delay::DelayNs for AsyncDelay {
    async fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_02::blocking::delay::DelayUs<u32> for OldDelay {
    fn delay_us(&mut self, _: u32) {}
}
