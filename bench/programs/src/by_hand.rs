use crate::{Pins, ROWS, Wires, WiresOf};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

// The RC1602D's figures, with execution times for a 190 kHz oscillator.
const E_HIGH_NS: u32 = 140;
const E_LOW_NS: u32 = 1060;
const USUAL_NS: u32 = 52_579;
const CLEAR_NS: u32 = 2_160_000;

struct Driver<P: Pins, D>(WiresOf<P>, D);

impl<P: Pins, D: DelayNs> Driver<P, D> {
    fn nibble(&mut self, is_data: bool, byte: u8, wait_ns: u32) -> Result<(), P::Error> {
        let Self(Wires { rs, e, data }, delay) = self;
        rs.set_state(is_data.into())?;
        data.0.set_state((byte & 0x10 != 0).into())?;
        data.1.set_state((byte & 0x20 != 0).into())?;
        data.2.set_state((byte & 0x40 != 0).into())?;
        data.3.set_state((byte & 0x80 != 0).into())?;
        e.set_high()?;
        delay.delay_ns(E_HIGH_NS);
        e.set_low()?;
        delay.delay_ns(wait_ns);
        Ok(())
    }

    fn byte(&mut self, is_data: bool, byte: u8, wait_ns: u32) -> Result<(), P::Error> {
        self.nibble(is_data, byte, E_LOW_NS)?;
        self.nibble(is_data, byte << 4, wait_ns)
    }

    fn init(&mut self) -> Result<(), P::Error> {
        self.0.e.set_low()?;
        self.1.delay_ns(40_000_000);
        self.nibble(false, 0x30, 4_100_000)?;
        self.nibble(false, 0x30, 100_000)?;
        self.nibble(false, 0x30, 100_000)?;
        self.nibble(false, 0x20, 100_000)?;
        self.byte(false, 0x28, USUAL_NS)?;
        self.byte(false, 0x08, USUAL_NS)?;
        self.byte(false, 0x01, CLEAR_NS)?;
        self.byte(false, 0x06, USUAL_NS)?;
        self.byte(false, 0x0C, USUAL_NS)
    }

    fn row(&mut self, address: u8, text: &str) -> Result<(), P::Error> {
        self.byte(false, 0x80 | address, USUAL_NS)?;
        text.bytes().try_for_each(|code| self.byte(true, code, USUAL_NS))
    }
}

/// A driver for this one module and nothing else, with the same bus traffic as ours.
pub fn by_hand<P: Pins>(pins: P, delay: impl DelayNs, ready: impl FnOnce()) -> Option<()> {
    let mut driver = Driver::<P, _>(pins.wires(), delay);
    driver.init().ok()?;
    ready();
    driver.row(0x00, ROWS[0]).ok()?;
    driver.row(0x40, ROWS[1]).ok()
}
