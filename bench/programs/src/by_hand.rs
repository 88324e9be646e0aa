use crate::{Pins, ROWS, Wires, WiresOf};
use embedded_hal::{delay::DelayNs, digital::OutputPin};

// The RC1602D's figures for a 190 kHz oscillator, with 2 µs for delays that deduct their own call.
const STROBE_US: u32 = 3;
const USUAL_US: u32 = 55;
const CLEAR_US: u32 = 2166;

struct Driver<P: Pins, D>(WiresOf<P>, D);

impl<P: Pins, D: DelayNs> Driver<P, D> {
    /// The first call finds the next tick, so that the second is whole.
    fn wait(&mut self, us: u32) {
        self.1.delay_us(1);
        self.1.delay_us(us);
    }

    fn nibble(&mut self, is_data: bool, byte: u8, wait_us: u32) -> Result<(), P::Error> {
        let Wires { rs, data, .. } = &mut self.0;
        rs.set_state(is_data.into())?;
        data.0.set_state((byte & 0x10 != 0).into())?;
        data.1.set_state((byte & 0x20 != 0).into())?;
        data.2.set_state((byte & 0x40 != 0).into())?;
        data.3.set_state((byte & 0x80 != 0).into())?;
        self.0.e.set_high()?;
        self.wait(STROBE_US);
        self.0.e.set_low()?;
        if wait_us > 0 {
            self.wait(wait_us);
        } else {
            self.1.delay_us(STROBE_US);
        }
        Ok(())
    }

    fn byte(&mut self, is_data: bool, byte: u8, wait_us: u32) -> Result<(), P::Error> {
        self.nibble(is_data, byte, 0)?;
        self.nibble(is_data, byte << 4, wait_us)
    }

    fn init(&mut self) -> Result<(), P::Error> {
        self.0.e.set_low()?;
        self.wait(40_057);
        self.nibble(false, 0x30, 4108)?;
        self.nibble(false, 0x30, 103)?;
        self.nibble(false, 0x30, 103)?;
        self.nibble(false, 0x20, 103)?;
        self.byte(false, 0x28, USUAL_US)?;
        self.byte(false, 0x08, USUAL_US)?;
        self.byte(false, 0x01, CLEAR_US)?;
        self.byte(false, 0x06, USUAL_US)?;
        self.byte(false, 0x0C, USUAL_US)
    }

    fn row(&mut self, address: u8, text: &str) -> Result<(), P::Error> {
        self.byte(false, 0x80 | address, USUAL_US)?;
        text.bytes().try_for_each(|code| self.byte(true, code, USUAL_US))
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
