//! What drawing costs the processor, on an OLED whose bus takes no time.

use core::{convert::Infallible, hint::black_box};
use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Line, Rectangle},
    text::Text,
};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_runtime::{
    Register,
    bus::{ByteBus, ByteBusType, NativeI2c, protocol},
    graphics::{QuickDraw, Rotation},
    mode::{Frames, OneFrame},
    modules::Wea012864d,
    text::CellFont,
};

pub(crate) const IMAGE: [u8; 128] = [0b0101_1011; 128];

struct Nowhere;

impl ByteBusType for Nowhere {
    type Error = Infallible;
    type Protocol = protocol::I2c;
}

impl ByteBus for Nowhere {
    fn write_bytes(&mut self, _: Register, bytes: &[u8]) -> Result<(), Infallible> {
        black_box(bytes);
        Ok(())
    }
}

/// A box, a line, ten characters and a 32x32 image.
#[inline(never)]
fn scene(band: &mut impl QuickDraw<Error = Infallible>, is_quick: bool) -> Result<(), Infallible> {
    band.fill_solid(&black_box(Rectangle::new(Point::new(3, 5), Size::new(56, 50))), On)?;
    band.draw_iter(
        black_box(Line::new(Point::new(0, 3), Point::new(63, 60))).points().map(|at| Pixel(at, On)),
    )?;
    let (text, style) = (black_box("Room 21.5C"), MonoTextStyle::new(&FONT_6X10, On));
    let (image, places) = (
        ImageRaw::<BinaryColor>::new(black_box(&IMAGE), 32),
        [Point::new(2, 62), Point::new(13, 21)],
    );
    if is_quick {
        band.draw_text(text, places[0], style);
        band.draw_image(&image, places[1]);
        return Ok(());
    }
    Text::new(text, places[0], style).draw(band)?;
    Image::new(&image, places[1]).draw(band)
}

/// Draws nothing, the scene, the quick scene and that turned, in bands of 128 bytes and each after a `mark`.
pub fn draw(delay: impl DelayNs, mark: impl Fn()) -> Option<()> {
    let mut lcd = Wea012864d::builder(Nowhere, delay).init().ok()?;
    for part in 0..4 {
        lcd.set_rotation(if part == 3 { Rotation::Deg90 } else { Rotation::Deg0 });
        mark();
        lcd.draw_in_bands(
            &mut [0; 128],
            |band| if part > 0 { scene(band, part > 1) } else { Ok(()) },
        )
        .ok()?;
    }
    Some(())
}

/// Clears a buffer, flushes all of it, fills a box and draws an image, each after a `mark`. Two
/// frames and a font would not fit an ATmega328P, so it keeps one frame and draws no text.
pub fn draw_buffered(delay: impl DelayNs, mark: impl Fn()) -> Option<()> {
    let mut frames = Frames::<1024, OneFrame>::new();
    let mut lcd = Wea012864d::builder(Nowhere, delay).init().ok()?.buffered_in(&mut frames);
    mark();
    lcd.clear(black_box(On)).ok()?;
    mark();
    lcd.flush().ok()?;
    mark();
    lcd.fill_solid(&black_box(Rectangle::new(Point::new(3, 5), Size::new(56, 50))), Off).ok()?;
    mark();
    let image = ImageRaw::<BinaryColor>::new(black_box(&IMAGE), 32);
    Image::new(&image, Point::new(13, 21)).draw(&mut lcd).ok()
}

/// A word in the character mode.
pub fn characters(i2c: impl I2c, delay: impl DelayNs) -> Option<()> {
    let lcd = Wea012864d::builder(NativeI2c::new(i2c, 0x3C), delay).init().ok()?;
    lcd.characters(CellFont::ASCII).write_str(crate::ordinary::message()).ok()
}
