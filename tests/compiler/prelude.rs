// What the cases of docs/checks.md may name.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{delay::DelayNs, digital, i2c};
use lcd_runtime::{
    board::*,
    bus::*,
    checked,
    controllers::{hd44780u, lc7981, nt7108, ssd1306, ws0010},
    glyph,
    graphics::TestImage,
    modules::*,
    panels::Oled256x64Ssd1322,
    position, text, Module,
};

#[derive(Clone, Copy)]
struct Pin;
struct Delay;
struct Wires;

impl digital::ErrorType for Pin {
    type Error = core::convert::Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        Ok(true)
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, _: u32) {}
}

impl i2c::ErrorType for Wires {
    type Error = core::convert::Infallible;
}

impl i2c::I2c for Wires {
    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        Ok(())
    }
}

fn i2c() -> NativeI2c<Wires> {
    NativeI2c::new(Wires, 0x3C)
}

fn intel() -> Gpio8080<Pin, Pin, [OpenDrain<Pin>; 8], ReadStrobe<Pin>> {
    Gpio8080::new(Pin, Pin, [Pin; 8].map(OpenDrain)).read_strobe(Pin)
}

fn gpio4() -> Gpio4<Pin, Pin, [Pin; 4]> {
    Gpio::new(Pin, Pin, [Pin; 4])
}

fn gpio8() -> Gpio8<Pin, Pin, [Pin; 8]> {
    Gpio::new(Pin, Pin, [Pin; 8])
}

fn readable() -> Gpio8<Pin, Pin, [OpenDrain<Pin>; 8], ReadWrite<Pin>> {
    Gpio::new(Pin, Pin, [Pin; 8].map(OpenDrain)).read_write(Pin)
}
