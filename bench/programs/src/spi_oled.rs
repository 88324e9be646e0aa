//! The usual 128x64 SSD1306 on SPI, as the budgets have it.

use crate::ordinary::message;
use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    image::ImageRaw,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::On,
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
    text::Text,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use lcd_runtime::{bus::Spi4, graphics::QuickDraw, panels::Oled128x64Ssd1306, text::CellFont};

/// A pin that cannot fail.
pub trait Output: OutputPin<Error = Infallible> {}
impl<P: OutputPin<Error = Infallible>> Output for P {}

/// A word in the character mode.
pub fn characters(
    spi: impl SpiDevice,
    dc: impl Output,
    reset: impl Output,
    delay: impl DelayNs,
) -> Option<()> {
    let lcd = Oled128x64Ssd1306::builder(Spi4::new(spi, dc), delay).reset_pin(reset).init().ok()?;
    lcd.characters(CellFont::ASCII).write_str(message()).ok()
}

/// A word in a font of embedded-graphics, through a buffer of one frame.
pub fn hello(
    spi: impl SpiDevice,
    dc: impl Output,
    reset: impl Output,
    delay: impl DelayNs,
) -> Option<()> {
    let builder = Oled128x64Ssd1306::builder(Spi4::new(spi, dc), delay).reset_pin(reset);
    let mut lcd = builder.init().ok()?.single_buffered();
    let style = MonoTextStyle::new(&FONT_6X10, On);
    Text::new(message(), Point::new(0, 10), style).draw(&mut lcd).ok()?;
    lcd.flush().ok()
}

/// Draws the scene that u8g2 was timed with in bands of 128 bytes, between two calls of `stamp`.
pub fn bands(
    spi: impl SpiDevice,
    dc: impl Output,
    delay: impl DelayNs,
    stamp: impl Fn(),
) -> Option<()> {
    let mut lcd = Oled128x64Ssd1306::builder(Spi4::new(spi, dc), delay).init().ok()?;
    stamp();
    lcd.draw_in_bands(&mut [0; 128], |band| scene(band)).ok()?;
    stamp();
    Some(())
}

/// A filled box, a styled line, ten characters and a 32x32 image.
#[inline(never)]
fn scene(band: &mut impl QuickDraw<Error = Infallible>) -> Result<(), Infallible> {
    let area = black_box(Rectangle::new(Point::new(3, 5), Size::new(56, 50)));
    area.into_styled(PrimitiveStyle::with_fill(On)).draw(band)?;
    let line = black_box(Line::new(Point::new(0, 3), Point::new(63, 60)));
    line.into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(band)?;
    let style = MonoTextStyle::new(&FONT_6X10, On);
    band.draw_text(black_box("Temp 21.5C"), black_box(Point::new(2, 62)), style);
    let image = ImageRaw::new(black_box(&crate::drawing::IMAGE), 32);
    band.draw_image(&image, black_box(Point::new(13, 21)));
    Ok(())
}
