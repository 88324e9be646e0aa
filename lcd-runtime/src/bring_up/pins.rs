//! The test of the data lines on the MCU's own pins.

use super::{
    lines::{self, Family, LineFault},
    wires::{Control, DataLines, Wires},
};
use crate::bus::IoPin;
use embedded_hal::{delay::DelayNs, digital::OutputPin};

/// Tests a 6800 bus with R/W wired, and names the first fault. Run it before `init`, since it
/// overwrites the display's memory and settings. It takes four seconds at most.
///
/// `data` is DB4 to DB7, or DB0 to DB7. The display drives these pins, so they must bear its voltage.
pub fn check_pins<P: IoPin, const N: usize>(
    family: Family,
    rs: &mut impl OutputPin<Error = P::Error>,
    rw: &mut impl OutputPin<Error = P::Error>,
    e: &mut impl OutputPin<Error = P::Error>,
    data: &mut [P; N],
    delay: &mut impl DelayNs,
) -> Result<Option<LineFault>, P::Error> {
    let mut pins = Pins { control: (rs, rw, e), data, delay };
    let fault = lines::check(&mut pins, family)?;
    pins.drive(0, 0).map(|()| fault)
}

/// Finds a data line that is stuck, or shorted to another, on any parallel bus with any controller.
///
/// It reads only the MCU's own pins. Keep E low, or /WR and /RD high, while it runs.
pub fn check_shorts<P: IoPin, const N: usize>(
    data: &mut [P; N],
    delay: &mut impl DelayNs,
) -> Result<Option<LineFault>, P::Error> {
    let mut pins = Pins { control: (), data, delay };
    let fault = lines::shorts(&mut pins)?;
    pins.drive(0, 0).map(|()| fault)
}

struct Pins<'a, C, P, D, const N: usize> {
    control: C,
    data: &'a mut [P; N],
    delay: &'a mut D,
}

impl<C, P: IoPin, D: DelayNs, const N: usize> DataLines for Pins<'_, C, P, D, N> {
    type Error = P::Error;
    const COUNT: u8 = {
        assert!(N == 4 || N == 8, "a bus has four or eight data lines");
        N as u8
    };

    fn drive(&mut self, low: u8, high: u8) -> Result<(), P::Error> {
        // All let go first, so that two shorted pins never fight in passing.
        self.data.iter_mut().try_for_each(IoPin::release)?;
        for (bit, pin) in self.data.iter_mut().enumerate() {
            if (low | high) >> bit & 1 == 1 {
                pin.set_state((high >> bit & 1 == 1).into())?;
            }
        }
        Ok(())
    }

    fn sense(&mut self) -> Result<u8, P::Error> {
        self.data.iter_mut().rev().try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_high()?)))
    }

    fn wait_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }
}

impl<Rs, Rw, E, P: IoPin, D: DelayNs, const N: usize> Wires for Pins<'_, (Rs, Rw, E), P, D, N>
where
    Rs: OutputPin<Error = P::Error>,
    Rw: OutputPin<Error = P::Error>,
    E: OutputPin<Error = P::Error>,
{
    fn control(&mut self, levels: Control) -> Result<(), P::Error> {
        let (rs, rw, e) = &mut self.control;
        e.set_state(levels.e.into())?;
        rs.set_state(levels.rs.into())?;
        rw.set_state(levels.rw.into())
    }
}
