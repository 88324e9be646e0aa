//! The wiring and the data lines of a PCF8574 backpack.

use super::{
    lines::{self, Family, LineFault},
    wires::{Control, DataLines, Wires},
};
use crate::{bus::Wiring, facts::Register};
use embedded_hal::{delay::DelayNs, i2c::I2c};

/// The commonest first.
const KNOWN: [(Wiring<true>, &str); 2] =
    [(Wiring::PCF8574_COMMON, "PCF8574_COMMON"), (Wiring::PCF8574_MJKDZ, "PCF8574_MJKDZ")];

/// The name of a wiring's constant, if it is one of a PCF8574 backpack.
pub fn wiring_name(wiring: Wiring<true>) -> Option<&'static str> {
    KNOWN.iter().find(|known| known.0 == wiring).map(|known| known.1)
}

/// At power-up all outputs are weakly high. RS, R/W and E stay so, the display drives the data
/// lines, and the backlight's transistor pulls its pin towards the level that switches it off.
pub(super) fn guess_wiring(port: u8) -> Option<Wiring<true>> {
    let fits = |Wiring(masks, light): &Wiring<true>| {
        let control = masks.rs | masks.rw | masks.enables[0];
        port != 0xFF && port & (control | light.mask) == control | light.level(false)
    };
    KNOWN.iter().map(|known| known.0).find(fits)
}

/// Tries each known wiring of a PCF8574 backpack, and gives that with which the display answers.
///
/// **It works all eight outputs**, so call it only for an expander that has a display behind it.
pub fn find_wiring<I: I2c>(
    i2c: &mut I,
    address: u8,
    delay: &mut impl DelayNs,
) -> Result<Option<Wiring<true>>, I::Error> {
    for (wiring, _) in KNOWN {
        let mut port = Port { i2c, address, wiring, delay, latch: 0xFF };
        port.control(Control { rs: true, rw: true, e: false })?;
        port.wait_us(50_000);
        // An idle controller's status has a zero for the busy flag, in one of its halves.
        let resting = port.sense()?;
        let status =
            port.strobe(Register::Instruction, None)? & port.strobe(Register::Instruction, None)?;
        if resting & !status != 0 {
            return Ok(Some(wiring));
        }
    }
    Ok(None)
}

/// Tests the four data lines between a PCF8574 and an HD44780, as [`check_pins`](super::check_pins) does.
pub fn check_backpack<I: I2c>(
    i2c: &mut I,
    address: u8,
    wiring: Wiring<true>,
    delay: &mut impl DelayNs,
) -> Result<Option<LineFault>, I::Error> {
    lines::check(&mut Port { i2c, address, wiring, delay, latch: 0xFF }, Family::Hd44780)
}

struct Port<'a, I, D> {
    i2c: &'a mut I,
    address: u8,
    wiring: Wiring<true>,
    delay: &'a mut D,
    latch: u8,
}

impl<I: I2c, D> Port<'_, I, D> {
    /// Of some outputs, makes these low and the rest high.
    fn set(&mut self, outputs: u8, low: u8) -> Result<(), I::Error> {
        self.latch = (self.latch | outputs) & !low;
        self.i2c.write(self.address, &[self.latch])
    }
}

impl<I: I2c, D: DelayNs> DataLines for Port<'_, I, D> {
    type Error = I::Error;
    const COUNT: u8 = 4;

    /// A high output is only a pull-up, so it is the same as one that is let go.
    fn drive(&mut self, low: u8, _high: u8) -> Result<(), I::Error> {
        let masks = self.wiring.0;
        self.set(masks.spread(0xF0), masks.spread(low << 4))
    }

    fn sense(&mut self) -> Result<u8, I::Error> {
        let mut levels = [0];
        self.i2c.read(self.address, &mut levels)?;
        Ok(self.wiring.0.gather(levels[0]))
    }

    fn wait_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }
}

impl<I: I2c, D: DelayNs> Wires for Port<'_, I, D> {
    fn control(&mut self, Control { rs, rw, e }: Control) -> Result<(), I::Error> {
        let masks = self.wiring.0;
        let unless = |is_high: bool, mask: u8| if is_high { 0 } else { mask };
        let low = unless(rs, masks.rs) | unless(rw, masks.rw) | unless(e, masks.enables[0]);
        self.set(masks.rs | masks.rw | masks.enables[0], low)
    }
}
