//! The async twins of other programs, and the least that runs them.

use crate::{
    Pins, Wires,
    oled::scene,
    ordinary::{Stopped, number},
};
use core::{
    pin::Pin,
    task::{Context, Poll, Waker},
};
use embedded_hal::{delay::DelayNs, i2c};
use lcd_runtime::{
    bus::{Backpack, Gpio4, NativeI2c, Wiring},
    modules::{Rc1602b, Wea012864d},
    position,
    text::Glyph,
};

/// A blocking device as an async one that is always ready.
pub struct Ready<T>(pub T);

impl<D: DelayNs> embedded_hal_async::delay::DelayNs for Ready<D> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }

    async fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

impl<I: i2c::ErrorType> i2c::ErrorType for Ready<I> {
    type Error = I::Error;
}

impl<I: i2c::I2c> embedded_hal_async::i2c::I2c for Ready<I> {
    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), I::Error> {
        self.0.write(address, bytes)
    }

    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), I::Error> {
        self.0.transaction(address, operations)
    }
}

/// Polls a future until it is done.
pub fn block_on<T>(mut future: Pin<&mut impl Future<Output = T>>) -> T {
    loop {
        if let Poll::Ready(outcome) = future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            return outcome;
        }
    }
}

/// The README's example.
pub async fn greet(pins: impl Pins, delay: impl DelayNs, millivolts: u32) -> Option<()> {
    let Wires { rs, e, data } = pins.wires();
    let mut lcd =
        Rc1602b::builder(Gpio4::new(rs, e, data), Ready(delay)).init_async().await.ok()?;
    write!(lcd, "Привет!\n{millivolts} mV").await.ok()
}

/// The thermostat, through a PCF8574.
pub async fn thermostat(i2c: impl i2c::I2c, delay: impl DelayNs) -> Stopped {
    let bus = Backpack::pcf8574(Ready(i2c), 0x27, Wiring::PCF8574_COMMON);
    let mut lcd = Rc1602b::builder(bus, Ready(delay)).init_async().await.ok()?;
    lcd.define_glyph(&Glyph::new(0, [6, 9, 9, 6, 0, 0, 0, 0])).await.ok()?;
    loop {
        lcd.clear().await.ok()?;
        write!(lcd, "Now {}\0C\nSet {}\0C", number() as u8, number() as u8).await.ok()?;
        lcd.set_position(position!(Rc1602b, 4, 1)).await.ok()?;
        lcd.set_cursor_visible(number() > 0).await.ok()?;
    }
}

/// The buffered scene on an SSD1306.
pub async fn oled(i2c: impl i2c::I2c, delay: impl DelayNs) -> Option<()> {
    let builder = Wea012864d::builder(NativeI2c::new(Ready(i2c), 0x3C), Ready(delay));
    let mut lcd = builder.init_async().await.ok()?.buffered();
    scene(&mut lcd).ok()?;
    lcd.flush().await.ok()
}

/// The same on the `ssd1306` crate.
pub async fn oled_ssd1306(i2c: impl i2c::I2c) -> Option<()> {
    use ssd1306::{I2CDisplayInterface, Ssd1306Async, prelude::*};
    let interface = I2CDisplayInterface::new(Ready(i2c));
    let mut lcd = Ssd1306Async::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    lcd.init().await.ok()?;
    scene(&mut lcd).ok()?;
    lcd.flush().await.ok()
}
