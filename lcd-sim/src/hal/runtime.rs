//! The simulator's pins as buses of `lcd-runtime`.

use crate::{Fault, Pin, Signal, Simulator};
use lcd_runtime::bus::{Gpio, Gpio4, Gpio8, IoPin};

impl Simulator {
    /// A write-only bus on RS, E and DB4 to DB7. Add R/W with `read_write(sim.pin(Signal::Rw))`.
    pub fn gpio4(&self) -> Gpio4<Pin, Pin, [Pin; 4]> {
        self.gpio([4, 5, 6, 7])
    }

    /// A write-only bus on RS, E and DB0 to DB7.
    pub fn gpio8(&self) -> Gpio8<Pin, Pin, [Pin; 8]> {
        self.gpio([0, 1, 2, 3, 4, 5, 6, 7])
    }

    fn gpio<const N: usize>(&self, lines: [u8; N]) -> Gpio<N, Pin, Pin, [Pin; N]> {
        let data = lines.map(|line| self.pin(Signal::Data(line)));
        Gpio::new(self.pin(Signal::Rs), self.pin(Signal::Enable(0)), data)
    }
}

impl IoPin for Pin {
    fn release(&mut self) -> Result<(), Fault> {
        Pin::release(self);
        Ok(())
    }
}
