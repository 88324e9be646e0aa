//! One program for each driver: init an RC1602D on a write-only 4-bit bus, then position and write
//! both rows. Each calls `ready` between the two parts, and returns `None` if anything fails.

#![no_std]

pub mod asynchronous;
pub mod bands;
mod by_hand;
pub mod drawing;
pub mod menus;
pub mod oled;
pub mod ordinary;
pub mod peers;
pub mod spi_oled;
pub mod thermostat;

pub use by_hand::by_hand;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_runtime::{
    Builder, bus::Gpio4, capability::HasSelects, extras::Options, mode::Text, modules::Rc1602d,
    position, text,
};
pub use peers::{hd44780_driver, lcd, lcd1602_driver};

/// What every program writes.
pub const ROWS: [&str; 2] = ["Boiler    71.5 C", "Pump on   2.1bar"];

/// The six lines of the bus.
#[allow(missing_docs)]
pub struct Wires<RS, E, D4, D5, D6, D7> {
    pub rs: RS,
    pub e: E,
    pub data: (D4, D5, D6, D7),
}

/// Six pins with one error type, which may each be of their own type.
#[allow(missing_docs)]
pub trait Pins {
    type Error;
    type Rs: OutputPin<Error = Self::Error>;
    type E: OutputPin<Error = Self::Error>;
    type D4: OutputPin<Error = Self::Error>;
    type D5: OutputPin<Error = Self::Error>;
    type D6: OutputPin<Error = Self::Error>;
    type D7: OutputPin<Error = Self::Error>;
    fn wires(self) -> WiresOf<Self>;
}

/// The [`Wires`] of some [`Pins`].
pub type WiresOf<P> = Wires<
    <P as Pins>::Rs,
    <P as Pins>::E,
    <P as Pins>::D4,
    <P as Pins>::D5,
    <P as Pins>::D6,
    <P as Pins>::D7,
>;

impl<F, RS, E, D4, D5, D6, D7> Pins for Wires<RS, E, D4, D5, D6, D7>
where
    RS: OutputPin<Error = F>,
    E: OutputPin<Error = F>,
    D4: OutputPin<Error = F>,
    D5: OutputPin<Error = F>,
    D6: OutputPin<Error = F>,
    D7: OutputPin<Error = F>,
{
    type Error = F;
    type Rs = RS;
    type E = E;
    type D4 = D4;
    type D5 = D5;
    type D6 = D6;
    type D7 = D7;

    fn wires(self) -> Self {
        self
    }
}

/// This project's driver with default timing.
pub fn ours(pins: impl Pins, delay: impl DelayNs, ready: impl FnOnce()) -> Option<()> {
    let Wires { rs, e, data } = pins.wires();
    ours_from(Rc1602d::builder(Gpio4::new(rs, e, data), delay), ready)
}

/// This project's driver on any bus, with any timing.
pub fn ours_from<B: lcd_runtime::bus::BlockingBus, X: Options>(
    builder: Builder<Rc1602d, Text, B, impl DelayNs, X>,
    ready: impl FnOnce(),
) -> Option<()>
where
    Rc1602d: HasSelects<X::Selects>,
{
    let mut lcd = builder.init().ok()?;
    ready();
    lcd.write_at(position!(Rc1602d, 0, 0), text!(Rc1602d, ROWS[0])).ok()?;
    lcd.write_at(position!(Rc1602d, 0, 1), text!(Rc1602d, ROWS[1])).ok()
}
