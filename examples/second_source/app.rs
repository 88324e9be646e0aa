//! One menu for a board that is fitted with a 128x64 SSD1306 or SH1106. The benchmark measures the
//! flash of this same source.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_runtime::{
    Error,
    any_display::{GraphicScreen, OneOf},
    bring_up::{Device, identify},
    bus::NativeI2c,
    mode::Frames,
    panels::{Oled128x64Sh1106, Oled128x64Ssd1306},
};

/// Where either display answers.
pub const ADDRESS: u8 = 0x3C;

/// The one buffer, which goes to whichever display is there.
pub type Buffer = Frames<{ 128 * 64 / 8 }>;

/// Finds out which display is fitted, and starts it.
pub fn start<I: I2c>(
    mut i2c: I,
    mut delay: impl DelayNs,
    buffer: &mut Buffer,
) -> Result<impl GraphicScreen<Error<I::Error>>, Error<I::Error>> {
    delay.delay_ms(200);
    // On this board only a display has the address, so it is safe to ask for its status outright.
    i2c.write(ADDRESS, &[0]).map_err(Error::Bus)?;
    let found = identify(&mut i2c, ADDRESS).ok().flatten();
    let bus = NativeI2c::new(i2c, ADDRESS);
    Ok(match found {
        Some(Device::Sh1106) => {
            OneOf::First(Oled128x64Sh1106::builder(bus, delay).init()?.buffered_in_checked(buffer))
        }
        // An SSD1306 need not answer reads at all.
        _ => OneOf::Second(
            Oled128x64Ssd1306::builder(bus, delay).init()?.buffered_in_checked(buffer),
        ),
    })
}

/// Shows the menu on any graphic display.
pub fn menu<E>(lcd: &mut (impl GraphicScreen<E> + ?Sized), chosen: i32) -> Result<(), E> {
    lcd.set_contrast(0x60)?;
    draw(&mut lcd.draw_target(), chosen)?;
    lcd.flush()
}

/// Three items, with a bar behind the one that is chosen.
pub fn draw<T: DrawTarget<Color = BinaryColor>>(
    target: &mut T,
    chosen: i32,
) -> Result<(), T::Error> {
    target.clear(Off)?;
    let bar = Size::new(target.bounding_box().size.width, 12);
    target.fill_solid(&Rectangle::new(Point::new(0, 12 * chosen), bar), On)?;
    for (item, row) in ["Target", "Night", "Away"].into_iter().zip(0..) {
        let style = MonoTextStyle::new(&FONT_6X10, if row == chosen { Off } else { On });
        Text::with_baseline(item, Point::new(2, 12 * row + 1), style, Baseline::Top)
            .draw(target)?;
    }
    Ok(())
}
