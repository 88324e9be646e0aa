//! The menu of the example with a second source, from the plain driver to each thing that a product adds.

#[path = "../../../examples/second_source/app.rs"]
mod app;

use crate::{
    asynchronous::Ready,
    ordinary::{Stopped, number},
};
use app::{ADDRESS, Buffer, draw, menu};
use core::hint::black_box;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_runtime::{
    any_display::{AsyncGraphicScreen, Drifting, GraphicScreen, OneOf},
    bring_up::{Device, identify_async},
    bus::NativeI2c,
    panels::{Oled128x64Sh1106, Oled128x64Ssd1306},
};

macro_rules! ssd1306 {
    ($i2c:ident, $delay:ident, $buffer:expr) => {
        Oled128x64Ssd1306::builder(NativeI2c::new($i2c, ADDRESS), $delay)
            .init()
            .ok()?
            .buffered_in_checked($buffer)
    };
}

/// An SSD1306 alone, through the driver's own methods.
pub fn plain(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let mut lcd = ssd1306!(i2c, delay, &mut buffer);
    loop {
        lcd.set_contrast(0x60).ok()?;
        draw(&mut lcd, number() as i32).ok()?;
        lcd.flush().ok()?;
    }
}

/// The same in slices.
pub fn sliced(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let mut lcd = ssd1306!(i2c, delay, &mut buffer);
    loop {
        lcd.set_contrast(0x60).ok()?;
        draw(&mut lcd, number() as i32).ok()?;
        black_box(lcd.flush_at_most(256).ok()?);
    }
}

/// The same with a picture that drifts.
pub fn drifting(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let mut lcd = Drifting::new(ssd1306!(i2c, delay, &mut buffer), 3);
    loop {
        lcd.set_contrast(0x60).ok()?;
        draw(&mut lcd, number() as i32).ok()?;
        lcd.step().ok()?;
        lcd.flush().ok()?;
    }
}

/// One step of that picture, between two calls of `stamp`.
pub fn one_step(i2c: impl I2c, delay: impl DelayNs, stamp: fn()) -> Option<()> {
    let mut buffer = Buffer::new();
    let mut lcd = Drifting::new(ssd1306!(i2c, delay, &mut buffer), 3);
    draw(&mut lcd, 1).ok()?;
    stamp();
    black_box(&mut lcd).step().ok()?;
    stamp();
    lcd.flush().ok()
}

/// An SSD1306 alone, through the trait.
pub fn generic(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let mut lcd = ssd1306!(i2c, delay, &mut buffer);
    loop {
        menu(&mut lcd, number() as i32).ok()?;
    }
}

/// The same as `dyn`, where the compiler cannot see which driver it is.
pub fn dynamic(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let lcd: &mut dyn GraphicScreen<_> = &mut ssd1306!(i2c, delay, &mut buffer);
    loop {
        menu(black_box(&mut *lcd), number() as i32).ok()?;
    }
}

/// The example, which finds either display.
pub fn either(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let mut buffer = Buffer::new();
    let mut lcd = app::start(i2c, delay, &mut buffer).ok()?;
    loop {
        menu(&mut lcd, number() as i32).ok()?;
    }
}

async fn menus<E>(lcd: &mut impl AsyncGraphicScreen<E>) -> Stopped {
    loop {
        lcd.set_contrast(0x60).await.ok()?;
        draw(&mut lcd.draw_target(), number() as i32).ok()?;
        lcd.flush().await.ok()?;
    }
}

/// An SSD1306 alone, through the async trait.
pub async fn generic_async(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let (bus, mut buffer) = (NativeI2c::new(Ready(i2c), ADDRESS), Buffer::new());
    let lcd = Oled128x64Ssd1306::builder(bus, Ready(delay)).init_async().await.ok()?;
    menus(&mut lcd.buffered_in_checked(&mut buffer)).await
}

/// The example's async twin.
pub async fn either_async(mut i2c: impl I2c, mut delay: impl DelayNs) -> Stopped {
    delay.delay_ms(200);
    i2c.write(ADDRESS, &[0]).ok()?;
    let (mut i2c, delay, buffer) = (Ready(i2c), Ready(delay), &mut Buffer::new());
    let found = identify_async(&mut i2c, ADDRESS).await.ok().flatten();
    let bus = NativeI2c::new(i2c, ADDRESS);
    let mut lcd = if found == Some(Device::Sh1106) {
        OneOf::First(
            Oled128x64Sh1106::builder(bus, delay)
                .init_async()
                .await
                .ok()?
                .buffered_in_checked(buffer),
        )
    } else {
        OneOf::Second(
            Oled128x64Ssd1306::builder(bus, delay)
                .init_async()
                .await
                .ok()?
                .buffered_in_checked(buffer),
        )
    };
    menus(&mut lcd).await
}
