use super::{Bus, Count, Readable, Wiring, batch::Batch, wiring::Masks};
use crate::{sealed::Sealed, timing::SLOW_NS};
use embedded_hal::{i2c, spi};

/// A 4-bit bus through an I²C or SPI port expander `C`.
///
/// On I²C, bytes are batched and the bus's own slowness stands in for most waits. The default is
/// safe up to 400 kHz; [`clock_khz`](Self::clock_khz) saves bytes on a slower bus.
#[derive(Debug)]
pub struct Backpack<C, const ENABLES: usize = 1> {
    pub(crate) expander: C,
    pub(crate) masks: Masks,
    pub(crate) lit: bool,
    pub(crate) enable: u8,
    /// The outputs once the queue is sent.
    pub(crate) outputs: u8,
    /// The least time between two queued bytes.
    pub(crate) byte_ns: u32,
    pub(crate) queue: Batch,
}

/// A PCF8574 or PCF8574A on I²C.
#[derive(Debug)]
pub struct Pcf8574<I, const READS: bool = false> {
    pub(crate) i2c: I,
    pub(crate) address: u8,
}

/// An MCP23008 on I²C.
#[derive(Debug)]
pub struct Mcp23008<I> {
    pub(crate) i2c: I,
    pub(crate) address: u8,
}

/// A 74HC595 on SPI.
#[derive(Debug)]
pub struct Hc595<S>(pub(crate) S);

/// What a backpack knows of its expander without talking to it.
pub trait Expander {
    type Error;
    type Device;
    const I2C: bool = true;
    const READS: bool = false;
    fn into_device(self) -> Self::Device;
}

impl<I: i2c::ErrorType, const READS: bool> Expander for Pcf8574<I, READS> {
    type Error = I::Error;
    type Device = I;
    const READS: bool = READS;

    fn into_device(self) -> I {
        self.i2c
    }
}

impl<I: i2c::ErrorType> Expander for Mcp23008<I> {
    type Error = I::Error;
    type Device = I;

    fn into_device(self) -> I {
        self.i2c
    }
}

impl<S: spi::ErrorType> Expander for Hc595<S> {
    type Error = S::Error;
    type Device = S;
    const I2C: bool = false;

    fn into_device(self) -> S {
        self.0
    }
}

impl<I: i2c::ErrorType, const ENABLES: usize> Backpack<Pcf8574<I>, ENABLES> {
    /// A write-only PCF8574 backpack, usually at address 0x27 or 0x3F.
    pub fn pcf8574<const RW: bool>(i2c: I, address: u8, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Pcf8574 { i2c, address }, wiring.0)
    }
}

impl<I: i2c::ErrorType, const ENABLES: usize> Backpack<Pcf8574<I, true>, ENABLES> {
    /// A PCF8574 backpack that can read, and polls the busy flag after slow instructions.
    pub fn pcf8574_readable(i2c: I, address: u8, wiring: Wiring<true, ENABLES>) -> Self {
        Self::new(Pcf8574 { i2c, address }, wiring.0)
    }
}

impl<I: i2c::ErrorType, const ENABLES: usize> Backpack<Mcp23008<I>, ENABLES> {
    /// An MCP23008 backpack, usually at address 0x20.
    pub fn mcp23008<const RW: bool>(i2c: I, address: u8, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Mcp23008 { i2c, address }, wiring.0)
    }
}

impl<S: spi::ErrorType, const ENABLES: usize> Backpack<Hc595<S>, ENABLES> {
    /// A 74HC595 in SPI mode 0, whose latch is the device's chip select.
    pub fn hc595<const RW: bool>(spi: S, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Hc595(spi), wiring.0)
    }
}

impl<C: Expander, const ENABLES: usize> Backpack<C, ENABLES> {
    fn new(expander: C, masks: Masks) -> Self {
        let ([enable, _], queue) = (masks.enables, Batch::EMPTY);
        Self { expander, masks, lit: true, enable, outputs: 0, byte_ns: 0, queue }.clock_khz(400)
    }

    /// States the fastest that the I²C clock runs. SPI timing does not depend on its clock.
    #[must_use]
    pub fn clock_khz(self, khz: u16) -> Self {
        // A byte and its acknowledge take nine clocks.
        let byte_ns = if C::I2C { 9_000_000u32.checked_div(khz.into()).unwrap_or(0) } else { 0 };
        Self { byte_ns, ..self }
    }

    /// Gives back the I²C or SPI device.
    pub fn release(self) -> C::Device {
        self.expander.into_device()
    }

    /// The outputs for RS and the backlight, with all else low.
    pub(crate) fn control(&self, rs: bool) -> u8 {
        let light = self.lit != self.masks.backlight_active_low;
        (u8::from(rs) * self.masks.rs) | (u8::from(light) * self.masks.backlight)
    }
}

impl<C, const ENABLES: usize> Sealed for Backpack<C, ENABLES> {}
impl<C: Expander, const ENABLES: usize> Bus for Backpack<C, ENABLES> {
    type Error = C::Error;
    type Width = Count<4>;
    type Enables = Count<ENABLES>;
    const WIDTH: u8 = 4;
    const POLLS_FROM_NS: Option<u32> = if C::READS { Some(SLOW_NS) } else { None };

    fn choose_enable(&mut self, chip: u8) {
        let [first, second] = self.masks.enables;
        self.enable = if ENABLES > 1 && chip != 0 { second } else { first };
    }
}

#[diagnostic::do_not_recommend]
impl<I: i2c::ErrorType, const ENABLES: usize> Readable for Backpack<Pcf8574<I, true>, ENABLES> {}
