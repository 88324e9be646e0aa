//! The programs on the published crates, with their default settings.

use crate::{
    Pins, ROWS, Wires, WiresOf,
    ordinary::{Stopped, message, number},
};
use core::fmt::Write;
use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, StatefulOutputPin},
    i2c::I2c,
};
use embedded_hal_02::{
    blocking::{delay as old_delay, i2c as old_i2c},
    digital::v2 as old_digital,
};
use hd44780_driver::{Cursor, HD44780, bus::DataBus};

/// The `lcd` crate has traits of its own, which cannot report errors.
struct Hardware<P: Pins, D>(WiresOf<P>, D);

impl<P: Pins, D> lcd::Hardware for Hardware<P, D> {
    fn rs(&mut self, bit: bool) {
        self.0.rs.set_state(bit.into()).ok();
    }

    fn enable(&mut self, bit: bool) {
        self.0.e.set_state(bit.into()).ok();
    }

    fn data(&mut self, nibble: u8) {
        self.0.data.0.set_state((nibble & 1 != 0).into()).ok();
        self.0.data.1.set_state((nibble & 2 != 0).into()).ok();
        self.0.data.2.set_state((nibble & 4 != 0).into()).ok();
        self.0.data.3.set_state((nibble & 8 != 0).into()).ok();
    }
}

impl<P: Pins, D: DelayNs> lcd::Delay for Hardware<P, D> {
    fn delay_us(&mut self, us: u32) {
        self.1.delay_us(us);
    }
}

/// The `lcd` crate leaves the power-on wait to its caller.
#[inline(always)]
fn start_lcd<P: Pins, D: DelayNs>(pins: P, delay: D) -> lcd::Display<Hardware<P, D>> {
    use lcd::*;
    let mut display = Display::new(self::Hardware(pins.wires(), delay));
    display.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    display.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    display
}

/// Run-time text on the `lcd` crate.
pub fn lcd_text(pins: impl Pins, delay: impl DelayNs) -> Stopped {
    let mut display = start_lcd(pins, delay);
    loop {
        display.position(0, 1);
        display.print(message());
    }
}

/// `write!` with a number on the `lcd` crate.
pub fn lcd_number(pins: impl Pins, delay: impl DelayNs) -> Stopped {
    let mut display = start_lcd(pins, delay);
    loop {
        display.position(0, 1);
        write!(display, "{} mV", number()).ok()?;
    }
}

/// The redraw on the `lcd` crate.
pub fn lcd(pins: impl Pins, delay: impl DelayNs, ready: impl FnOnce()) -> Option<()> {
    let mut display = start_lcd(pins, delay);
    ready();
    display.position(0, 0);
    display.print(ROWS[0]);
    display.position(0, 1);
    display.print(ROWS[1]);
    Some(())
}

/// The `lcd1602-driver` crate, which needs pins of one type. `L` is that of its absent backlight pin.
pub fn lcd1602_driver<P: OutputPin, L: StatefulOutputPin>(
    Wires { rs, e, data }: Wires<P, P, P, P, P, P>,
    mut delay: impl DelayNs,
    ready: impl FnOnce(),
) -> Option<()> {
    use lcd1602_driver::{command::DataWidth, lcd::*, sender::ParallelSender};
    let mut sender =
        ParallelSender::new_4pin_write_only(rs, e, data.0, data.1, data.2, data.3, None::<L>);
    let config = Config::default().set_data_width(DataWidth::Bit4);
    let mut display = Lcd::new(&mut sender, &mut delay, config, None);
    ready();
    display.set_cursor_pos((0, 0));
    display.write_str_to_cur(ROWS[0]);
    display.set_cursor_pos((0, 1));
    display.write_str_to_cur(ROWS[1]);
    Some(())
}

/// A pin or a delay behind the traits of embedded-hal 0.2.
struct Old<T>(T);

impl<P: OutputPin> old_digital::OutputPin for Old<P> {
    type Error = P::Error;

    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }
}

impl<D: DelayNs> old_delay::DelayUs<u16> for Old<D> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl<D: DelayNs> old_delay::DelayMs<u8> for Old<D> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_us(u32::from(ms) * 1000);
    }
}

impl<I: I2c> old_i2c::Write for Old<I> {
    type Error = I::Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), I::Error> {
        self.0.write(address, bytes)
    }
}

#[inline(always)]
fn start_hd44780<P: Pins, D: DelayNs>(
    pins: P,
    delay: &mut Old<D>,
) -> Option<HD44780<impl DataBus + use<P, D>>> {
    let Wires { rs, e, data: (d4, d5, d6, d7) } = pins.wires();
    HD44780::new_4bit(Old(rs), Old(e), Old(d4), Old(d5), Old(d6), Old(d7), delay).ok()
}

#[inline(always)]
fn keep_writing(mut display: HD44780<impl DataBus>, delay: &mut Old<impl DelayNs>) -> Stopped {
    loop {
        display.set_cursor_pos(0x40, delay).ok()?;
        display.write_str(message(), delay).ok()?;
    }
}

/// Run-time text on the `hd44780-driver` crate.
pub fn hd44780_driver_text(pins: impl Pins, delay: impl DelayNs) -> Stopped {
    let delay = &mut Old(delay);
    keep_writing(start_hd44780(pins, delay)?, delay)
}

/// The same through a PCF8574.
pub fn hd44780_driver_backpack(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let delay = &mut Old(delay);
    keep_writing(HD44780::new_i2c(Old(i2c), 0x27, delay).ok()?, delay)
}

/// The thermostat on the `hd44780-driver` crate, which cannot define the glyph that it shows.
pub fn hd44780_driver_thermostat(pins: impl Pins, delay: impl DelayNs) -> Stopped {
    let delay = &mut Old(delay);
    thermostat(start_hd44780(pins, delay)?, delay)
}

/// The same through a PCF8574.
pub fn hd44780_driver_thermostat_backpack(i2c: impl I2c, delay: impl DelayNs) -> Stopped {
    let delay = &mut Old(delay);
    thermostat(HD44780::new_i2c(Old(i2c), 0x27, delay).ok()?, delay)
}

#[inline(always)]
fn thermostat<B: DataBus, D: DelayNs>(display: HD44780<B>, delay: &mut Old<D>) -> Stopped {
    struct Writer<'a, B: DataBus, D>(HD44780<B>, &'a mut Old<D>);

    impl<B: DataBus, D: DelayNs> Write for Writer<'_, B, D> {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            self.0.write_str(text, self.1).map_err(|_| core::fmt::Error)
        }
    }

    let mut lcd = Writer(display, delay);
    loop {
        lcd.0.clear(lcd.1).ok()?;
        write!(lcd, "Now {}\0C", number() as u8).ok()?;
        lcd.0.set_cursor_pos(0x40, lcd.1).ok()?;
        write!(lcd, "Set {}\0C", number() as u8).ok()?;
        lcd.0.set_cursor_pos(0x44, lcd.1).ok()?;
        let cursor = if number() > 0 { Cursor::Visible } else { Cursor::Invisible };
        lcd.0.set_cursor_visibility(cursor, lcd.1).ok()?;
    }
}

/// The redraw on the `hd44780-driver` crate.
pub fn hd44780_driver(pins: impl Pins, delay: impl DelayNs, ready: impl FnOnce()) -> Option<()> {
    let delay = &mut Old(delay);
    redraw(start_hd44780(pins, delay)?, delay, ready)
}

/// The same through a PCF8574.
pub fn hd44780_driver_on_backpack(
    i2c: impl I2c,
    delay: impl DelayNs,
    ready: impl FnOnce(),
) -> Option<()> {
    let delay = &mut Old(delay);
    redraw(HD44780::new_i2c(Old(i2c), 0x27, delay).ok()?, delay, ready)
}

#[inline(always)]
fn redraw(
    mut display: HD44780<impl DataBus>,
    delay: &mut Old<impl DelayNs>,
    ready: impl FnOnce(),
) -> Option<()> {
    ready();
    display.set_cursor_pos(0x00, delay).ok()?;
    display.write_str(ROWS[0], delay).ok()?;
    display.set_cursor_pos(0x40, delay).ok()?;
    display.write_str(ROWS[1], delay).ok()
}
