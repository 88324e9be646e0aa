//! The programs that people write. Each starts an RC1602D, then for ever moves to the second row and
//! writes text that the compiler cannot know.

use crate::{Pins, Wires};
use core::{convert::Infallible, hint::black_box};
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use lcd_runtime::{
    Builder, Error,
    bus::{Backpack, BlockingBus, Count, Gpio4, Wiring},
    extras::Options,
    mode::Text,
    modules::{Rc1602b, Rc1602d},
    position,
};

/// A program returns only if something fails.
pub type Stopped = Option<Infallible>;

/// Any bus of four data lines.
pub trait FourLines: BlockingBus<Width = Count<4>, Enables = Count<1>> {}
impl<B: BlockingBus<Width = Count<4>, Enables = Count<1>>> FourLines for B {}

/// Four write-only data pins.
#[inline(always)]
pub fn on_pins(pins: impl Pins) -> impl FourLines {
    let Wires { rs, e, data } = pins.wires();
    Gpio4::new(rs, e, data)
}

/// The usual PCF8574 backpack.
#[inline(always)]
pub fn on_backpack(i2c: impl I2c) -> impl FourLines {
    Backpack::pcf8574(i2c, 0x27, Wiring::PCF8574_COMMON)
}

/// The text of every program.
#[inline(always)]
pub fn message() -> &'static str {
    black_box("Hello")
}

/// The number of every program that formats one.
#[inline(always)]
pub fn number() -> u32 {
    black_box(4980)
}

/// `ascii().write_str`.
pub fn ascii(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602d::builder(bus, delay).init().ok()?;
    loop {
        lcd.set_position(position!(Rc1602d, 0, 1)).ok()?;
        lcd.ascii().write_str(message()).ok()?;
    }
}

/// `write!` with a number, to `ascii()`.
pub fn ascii_number(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602d::builder(bus, delay).init().ok()?;
    loop {
        lcd.set_position(position!(Rc1602d, 0, 1)).ok()?;
        write!(lcd.ascii(), "{} mV", number()).ok()?;
    }
}

/// `write_str`, through the Cyrillic ROM.
pub fn text(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602d::builder(bus, delay).init().ok()?;
    loop {
        lcd.set_position(position!(Rc1602d, 0, 1)).ok()?;
        lcd.write_str(message()).ok()?;
    }
}

/// `write!` with a number, through the Cyrillic ROM.
pub fn text_number(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602d::builder(bus, delay).init().ok()?;
    loop {
        lcd.set_position(position!(Rc1602d, 0, 1)).ok()?;
        write!(lcd, "{} mV", number()).ok()?;
    }
}

/// `clear`, `write_str` and `flush` on a buffer.
pub fn buffered(bus: impl FourLines, delay: impl DelayNs) -> Stopped {
    let mut lcd = Rc1602d::builder(bus, delay).init().ok()?.buffered();
    loop {
        lcd.clear();
        lcd.set_position(position!(Rc1602d, 0, 1));
        lcd.write_str(message()).ok()?;
        lcd.flush().ok()?;
    }
}

/// The README's example, which writes once.
pub fn greet<P: OutputPin>(
    rs: P,
    e: P,
    data: [P; 4],
    delay: impl DelayNs,
    millivolts: u32,
) -> Result<(), Error<P::Error>> {
    let mut lcd = Rc1602b::builder(Gpio4::new(rs, e, data), delay).init()?;
    write!(lcd, "Привет!\n{millivolts} mV")
}

/// The README's example with pins of their own types, and with the timing that `adjust` gives it.
pub fn greet_timed<B: FourLines, D: DelayNs, X: Options<Selects = Count<0>>>(
    bus: B,
    delay: D,
    adjust: impl FnOnce(Builder<Rc1602b, Text, B, D>) -> Builder<Rc1602b, Text, B, D, X>,
) -> Option<()> {
    let mut lcd = adjust(Rc1602b::builder(bus, delay)).init().ok()?;
    write!(lcd, "Привет!\n{} mV", number()).ok()
}
