//! The 4-bit 6800 bus through a port expander.

pub(crate) mod expanders;
mod levels;
mod wiring;

use super::{
    Bus, Count, Outcome, Readable, Tuned,
    hal::{HalI2c, HalSpi},
    i2c::byte_ns,
    transport,
    waits::{self, SLOW_NS, max},
};
use crate::{
    checks::Error,
    facts::{Controller, Module, Register, Sealed},
    flavour::flavoured,
};
use arrayvec::ArrayVec;
use embedded_hal::i2c;
use levels::Levels;
use {
    expanders::Expander,
    wiring::{Light, Masks},
};
pub use {
    expanders::{Hc595, Mcp23008, Mcp23017, Pcf8574},
    wiring::{Wiring, WiringPlan},
};

/// The changes of the outputs in one transaction: twelve characters, for little stack and few addresses.
const BATCH: usize = 48;
/// Past this many bytes of padding, a new transaction after a real wait is cheaper.
const MOST_PADDING: u32 = 4;
const CHANGE_UNIT_NS: u32 = 16;

/// A 4-bit bus through an I²C or SPI port expander `C`.
///
/// On I²C, bytes are batched and the bus's own slowness stands in for most waits. The waits hold up
/// to 400 kHz, though the PCF8574 itself is rated for 100 kHz; [`clock_khz`](Self::clock_khz) saves
/// bytes on a slower bus.
#[derive(Debug)]
// Within 16 bytes, it is moved in registers rather than by a call.
pub struct Backpack<C, const ENABLES: usize = 1> {
    expander: C,
    masks: Masks,
    backlight: Light,
    /// The backlight's output as it should be.
    light: u8,
    enable: u8,
    /// The outputs as they were last set.
    outputs: u8,
    /// The least time between two changes in a batch, in units of [`CHANGE_UNIT_NS`].
    change_time: u16,
}

impl<I: HalI2c, const ENABLES: usize> Backpack<Pcf8574<I>, ENABLES> {
    /// A write-only PCF8574 backpack, usually at address 0x27 or 0x3F.
    #[inline]
    pub fn pcf8574<const RW: bool>(i2c: I, address: u8, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Pcf8574 { i2c, address }, wiring)
    }
}

impl<I: HalI2c, const ENABLES: usize> Backpack<Pcf8574<I, true>, ENABLES> {
    /// A PCF8574 backpack that can read, and polls the busy flag after slow instructions.
    pub fn pcf8574_readable(i2c: I, address: u8, wiring: Wiring<true, ENABLES>) -> Self {
        Self::new(Pcf8574 { i2c, address }, wiring)
    }
}

impl<I: HalI2c, const ENABLES: usize> Backpack<Mcp23008<I>, ENABLES> {
    /// An MCP23008 backpack, usually at address 0x20.
    pub fn mcp23008<const RW: bool>(i2c: I, address: u8, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Mcp23008 { i2c, address }, wiring)
    }
}

impl<I: HalI2c, const ENABLES: usize> Backpack<Mcp23017<I>, ENABLES> {
    /// A display on port A of an MCP23017, usually at address 0x20.
    ///
    /// The other port keeps its levels. The registers must stay in their power-on order, BANK = 0.
    pub fn mcp23017<const RW: bool>(i2c: I, address: u8, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Mcp23017 { i2c, address, port: 0 }, wiring)
    }

    /// The same on port B.
    pub fn mcp23017_port_b<const RW: bool>(
        i2c: I,
        address: u8,
        wiring: Wiring<RW, ENABLES>,
    ) -> Self {
        Self::new(Mcp23017 { i2c, address, port: 1 }, wiring)
    }
}

impl<S: HalSpi, const ENABLES: usize> Backpack<Hc595<S>, ENABLES> {
    /// A 74HC595 in SPI mode 0, whose latch is the device's chip select.
    pub fn hc595<const RW: bool>(spi: S, wiring: Wiring<RW, ENABLES>) -> Self {
        Self::new(Hc595(spi), wiring)
    }
}

impl<C: Expander, const ENABLES: usize> Backpack<C, ENABLES> {
    #[inline]
    fn new<const RW: bool>(expander: C, Wiring(masks, backlight): Wiring<RW, ENABLES>) -> Self {
        let ([enable, _], light) = (masks.enables, backlight.level(true));
        Self { expander, masks, backlight, light, enable, outputs: 0, change_time: 0 }
            .clock_khz(400)
    }

    /// States the fastest that the I²C clock runs. SPI timing does not depend on its clock.
    #[must_use]
    #[inline]
    pub fn clock_khz(self, khz: u16) -> Self {
        let units = byte_ns(khz).saturating_mul(C::I2C_BYTES) / CHANGE_UNIT_NS;
        Self { change_time: units.try_into().unwrap_or(u16::MAX), ..self }
    }

    /// Sets whether `init` lights the backlight, as it does otherwise.
    #[must_use]
    pub fn backlight(mut self, on: bool) -> Self {
        self.set_light(on);
        self
    }

    /// Gives back the I²C or SPI device.
    pub fn release(self) -> C::Device {
        self.expander.into_device()
    }

    /// The outputs for RS and the backlight, with all else low.
    fn control(&self, rs: bool) -> u8 {
        if rs { self.light | self.masks.rs } else { self.light }
    }
}

impl<C, const ENABLES: usize> Sealed for Backpack<C, ENABLES> {}
#[doc(hidden)]
impl<C: Expander, const ENABLES: usize> Bus for Backpack<C, ENABLES> {
    type Error = C::Error;
    type Width = Count<4>;
    type Enables = Count<ENABLES>;
    const WIDTH: u8 = 4;
    const POLLS_FROM_NS: Option<u32> = if C::READS { Some(SLOW_NS) } else { None };
    const OVERHEAD: u8 = (C::I2C_BYTES > 0) as u8;
    const HAS_BACKLIGHT: bool = true;

    #[inline(always)]
    fn has_eight_bit_address(&self) -> bool {
        self.expander.address().is_some_and(super::i2c::is_eight_bit)
    }

    fn set_light(&mut self, on: bool) {
        self.light = self.backlight.level(on);
    }

    fn choose_enable(&mut self, chip: u8) {
        let [first, second] = self.masks.enables;
        self.enable = if ENABLES > 1 && chip != 0 { second } else { first };
    }

    #[inline(always)]
    fn gap(execution_ns: u32, timing: &Tuned) -> u32 {
        max(execution_ns, timing.write.low.total_ns)
    }

    #[inline(always)]
    fn cost_ns(&self, _: u32, _: &Tuned) -> u32 {
        4 * byte_ns(400)
    }
}

#[diagnostic::do_not_recommend]
impl<I: i2c::ErrorType, const ENABLES: usize> Readable for Backpack<Pcf8574<I, true>, ENABLES> {}

flavoured!(
    #[uses(transport::Transport, waits::Waiter, expanders::Outputs)]
    io_fns!(
        /// Sends levels in as few transactions as their times allow.
        async fn send<C: Outputs, const ENABLES: usize>(
            bus: &mut Backpack<C, ENABLES>,
            mut levels: Levels<'_>,
            waiter: &mut impl Waiter,
        ) -> Outcome<Backpack<C, ENABLES>> {
            let mut changes = ArrayVec::new();
            while let Some(wait_ns) = levels.next_changes(bus, waiter.timing(), &mut changes) {
                io!(bus.expander.put(&changes)).map_err(Error::Bus)?;
                io!(waiter.wait(wait_ns));
            }
            Ok(())
        }
    );

    #[diagnostic::do_not_recommend]
    #[doc(hidden)]
    impl<C: Outputs, const ENABLES: usize> Transport for Backpack<C, ENABLES> {
        fn send_light<W: Waiter>(&mut self, waiter: &mut W) -> Io!(Outcome<Self>) {
            send(self, Levels::one(self.outputs & !self.backlight.mask | self.light, 0), waiter)
        }

        #[inline]
        fn write<W: Waiter>(&mut self, register: Register, bytes: &[u8], after_ns: u32, waiter: &mut W) -> Io!(Outcome<Self>) {
            let rs = register == <W::Module as Module>::Controller::RS_HIGH;
            send(self, Levels::writing(self.control(rs), bytes, false, after_ns), waiter)
        }

        io_fns!(
            async fn put<W: Waiter>(&mut self, register: Register, byte: u8, after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                io!(self.write(register, &[byte], after_ns, waiter))
            }

            async fn strobe<W: Waiter>(&mut self, byte: u8, after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                let rs = Register::Instruction == <W::Module as Module>::Controller::RS_HIGH;
                io!(send(self, Levels::writing(self.control(rs), &[byte], true, after_ns), waiter))
            }

            async fn idle<W: Waiter>(&mut self, waiter: &mut W) -> Outcome<Self> {
                // E may be high. It must fall alone, or the display would latch something else.
                let mut now = io!(self.expander.get()).map_err(Error::Bus)?.unwrap_or(self.outputs);
                if now & self.masks.rw != 0 {
                    now |= self.masks.spread(0xFF);
                }
                let ([first, second], strobe) = (self.masks.enables, &waiter.timing().read);
                let (low_ns, setup_ns) = (strobe.low.total_ns, strobe.setup.total_ns);
                io!(send(self, Levels::one(now & !(first | second), low_ns), waiter))?;
                io!(self.expander.prepare()).map_err(Error::Bus)?;
                io!(send(self, Levels::one(self.light, setup_ns), waiter))
            }

            async fn read<W: Waiter>(&mut self, register: Register, waiter: &mut W) -> Outcome<Self, u8> {
                let rs = register == <W::Module as Module>::Controller::RS_HIGH_READ;
                // A PCF8574 pin that is high is only pulled up, so the display can drive it.
                let outputs = self.control(rs) | self.masks.spread(0xFF);
                let (listening, strobe) = (outputs | self.masks.rw, waiter.timing().read);
                let (mut byte, rest_ns) = (0, max(strobe.setup.total_ns, strobe.low.total_ns));
                for is_done in [false, false, true] {
                    let then = if is_done { outputs } else { listening | self.enable };
                    let ns = max(rest_ns, strobe.high.total_ns);
                    io!(send(self, Levels::two([listening, then], ns), waiter))?;
                    if !is_done {
                        let levels = io!(self.expander.get()).map_err(Error::Bus)?.unwrap_or(0);
                        byte = byte << 4 | self.masks.gather(levels);
                    }
                }
                Ok(byte)
            }
        );
    }
);
