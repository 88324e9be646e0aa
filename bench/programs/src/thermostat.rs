//! A small whole application: a custom glyph, a clear, two formatted rows and a cursor.

use crate::ordinary::{FourLines, Stopped, number};
use embedded_hal::delay::DelayNs;
use lcd_runtime::{modules::Rc1602b, position, text::Glyph};

/// Shows two temperatures for ever.
pub fn thermostat(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602b::builder(bus, delay).init().ok()?;
    lcd.define_glyph(&Glyph::new(0, [6, 9, 9, 6, 0, 0, 0, 0])).ok()?;
    loop {
        lcd.clear().ok()?;
        write!(lcd, "Now {}\0C\nSet {}\0C", number() as u8, number() as u8).ok()?;
        lcd.set_position(position!(Rc1602b, 4, 1)).ok()?;
        lcd.set_cursor_visible(number() > 0).ok()?;
    }
}
