//! The 4-bit 6800 bus through a port expander.

pub(crate) mod expanders;
mod levels;
mod wiring;

use super::{
    Bus, Count, Job, Outcome, Phase, Readable, Times,
    hal::{HalI2c, HalSpi},
    i2c::byte_ns,
    limits::{Limits, SLOW_NS},
    transport,
    waits::{Pace, Pacing, Timed},
};
use crate::{
    checks::Error,
    facts::{Module, Sealed},
    flavour::flavoured,
};
use arrayvec::ArrayVec;
use embedded_hal::i2c;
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
const MOST_PADDING: u16 = 4;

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
    /// The least time between two changes in a batch, in [`Pace::UNIT_NS`].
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
        let units = byte_ns(khz).saturating_mul(C::I2C_BYTES) / Pace::UNIT_NS;
        // So that the longest padding can be counted.
        Self { change_time: units.min((u16::MAX / (MOST_PADDING + 2)).into()) as u16, ..self }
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
}

impl<C, const ENABLES: usize> Sealed for Backpack<C, ENABLES> {}
#[doc(hidden)]
impl<C: Expander, const ENABLES: usize> Bus for Backpack<C, ENABLES> {
    type Error = C::Error;
    type Width = Count<4>;
    type Enables = Count<ENABLES>;
    /// The longest row of characters.
    type Gathered = ArrayVec<u8, 40>;
    type Message = ArrayVec<u8, BATCH>;
    const WIDTH: u8 = 4;
    const PACING: Pacing = Pacing::Levels;
    const IDLE_STEPS: u8 = levels::IDLE_STEPS;
    const POLLS_FROM_NS: Option<u32> = if C::READS { Some(SLOW_NS) } else { None };
    const OVERHEAD: u8 = (C::I2C_BYTES > 0) as u8;
    const HAS_BACKLIGHT: bool = true;

    #[inline]
    fn has_eight_bit_address(&self) -> bool {
        self.expander.address().is_some_and(super::i2c::is_eight_bit)
    }

    #[inline(always)]
    fn moved(bus: Self) -> Self {
        Self { expander: bus.expander, masks: bus.masks.moved(), ..bus }
    }

    fn set_light(&mut self, on: bool) {
        self.light = self.backlight.level(on);
    }

    fn choose_enable(&mut self, chip: u8) {
        let [first, second] = self.masks.enables;
        self.enable = if ENABLES > 1 && chip != 0 { second } else { first };
    }

    #[inline]
    fn cost_ns(_: u32, _: &Limits) -> u32 {
        4 * byte_ns(400)
    }

    #[inline]
    fn next<M: Module, T: Timed>(
        bus: &mut Self,
        job: &mut Job<Self::Message>,
        _: Phase,
        times: &Times<M, Self, T>,
    ) -> Result<u32, Self::Error> {
        Ok(bus.next_levels(job, times))
    }
}

#[diagnostic::do_not_recommend]
impl<I: i2c::ErrorType, const ENABLES: usize> Readable for Backpack<Pcf8574<I, true>, ENABLES> {}

flavoured!(
    #[uses(transport::Transport, expanders::Outputs)]
    #[diagnostic::do_not_recommend]
    #[doc(hidden)]
    impl<C: Outputs, const ENABLES: usize> Transport for Backpack<C, ENABLES> {
        io_fns!(
            async fn transfer<M: Module>(
                bus: &mut Self,
                job: &mut Job<'_, Self::Message>,
            ) -> Outcome<Self> {
                if !job.message.is_empty() {
                    return io!(bus.expander.put(&job.message)).map_err(Error::Bus);
                }
                if !(C::READS && job.reads) {
                    let prepares = job.byte() == levels::PREPARE;
                    job.bytes = &[];
                    if prepares {
                        return io!(bus.expander.prepare()).map_err(Error::Bus);
                    }
                }
                let levels = io!(bus.expander.get()).map_err(Error::Bus)?.unwrap_or(bus.outputs);
                if C::READS && job.reads {
                    (job.reply, job.stage) =
                        (job.reply << 4 | bus.masks.gather(levels), job.stage + 1);
                } else {
                    bus.outputs = levels;
                }
                Ok(())
            }
        );
    }
);
