use crate::{
    Fault, Signal, Simulator,
    lines::{self, Drive, Lines},
};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// An MCU pin wired to the display. It changes in no time, and keeps its level when dropped.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Simulator,
    line: Lines,
    high: Drive,
}

impl Simulator {
    /// A push-pull pin. It drives nothing until it is first set.
    ///
    /// # Panics
    ///
    /// If the module has no such logic pin.
    #[track_caller]
    pub fn pin(&self, signal: Signal) -> Pin {
        let (module, line) = (self.module(), lines::line(signal));
        let exists = line != 0 && module.pin(signal).is_some();
        assert!(exists, "{} has no logic pin {signal}", module.spec.part);
        self.board().connect(line);
        Pin { sim: self.clone(), line, high: Drive::High }
    }

    /// An open-drain pin with a pull-up: set high, it lets the display drive the line.
    ///
    /// # Panics
    ///
    /// If the module has no such logic pin.
    #[track_caller]
    pub fn open_drain_pin(&self, signal: Signal) -> Pin {
        Pin { high: Drive::PulledUp, ..self.pin(signal) }
    }
}

impl Pin {
    /// Stops driving the line until the pin is next set. This never fails.
    pub fn release(&mut self) {
        let mut board = self.sim.board();
        board.drives.set(self.line, Drive::Released);
        board.settle();
    }

    fn drive(&mut self, drive: Drive) -> Result<(), Fault> {
        let mut board = self.sim.board();
        board.operate()?;
        board.drives.set(self.line, drive);
        board.settle();
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = Fault;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.drive(Drive::Low)
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.drive(self.high)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        let mut board = self.sim.board();
        board.operate()?;
        Ok(board.sample(self.line) != 0)
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|high| !high)
    }
}
