//! A rectangle and a line of text on a buffered 128x64 SSD1306, through I²C.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_runtime::{bus::NativeI2c, modules::Wea012864d};

/// What both drivers draw.
pub fn scene<T: DrawTarget<Color = BinaryColor>>(target: &mut T) -> Result<(), T::Error> {
    let frame = Rectangle::new(Point::new(2, 2), Size::new(124, 60));
    frame.into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1)).draw(target)?;
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::new(crate::ordinary::message(), Point::new(10, 30), style).draw(target).map(drop)
}

/// This project's driver.
pub fn ours(i2c: impl I2c, delay: impl DelayNs) -> Option<()> {
    let mut lcd = Wea012864d::builder(NativeI2c::new(i2c, 0x3C), delay).init().ok()?.buffered();
    scene(&mut lcd).ok()?;
    lcd.flush().ok()
}

/// The `ssd1306` crate.
pub fn ssd1306(i2c: impl I2c) -> Option<()> {
    use ssd1306::{Ssd1306, prelude::*};
    let interface = I2CInterface::new(i2c, 0x3C, 0x40);
    let mut lcd = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    lcd.init().ok()?;
    scene(&mut lcd).ok()?;
    lcd.flush().ok()
}
