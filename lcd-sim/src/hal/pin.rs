use crate::{
    Fault, Signal, Simulator,
    board::Board,
    lines::{self, Drive, Lines},
};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_spec::model::BusKind;
use std::sync::MutexGuard;

/// An MCU pin wired to the display. By default it changes in no time. It keeps its level when dropped.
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
        let (mut board, line) = (self.board(), lines::line(signal));
        let facts = board.facts.clone();
        // A strobe that only one bus has shows which bus is wired.
        let mut buses = [board.bus].into_iter().chain(BusKind::ALL.iter().copied());
        match buses.find(|bus| facts.has_pin(*bus, signal)) {
            Some(bus) => board.use_bus(bus),
            None if line != 0 && facts.module.pin(signal).is_some() => {}
            None => panic!("{} has no logic pin {signal}", facts.module.spec.part),
        }
        board.connect(line);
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
    /// Makes the display see each edge late, as behind a level shifter or a long cable.
    ///
    /// A pulse that is shorter than its first edge never arrives.
    #[must_use]
    pub fn edges_ns(self, rise: u32, fall: u32) -> Self {
        self.sim.board().edges.slow_down(self.line, rise, fall);
        self
    }

    /// Makes the line rise through a resistor, which takes 1.2 RC to reach 70 % of the supply.
    #[must_use]
    pub fn pulled_up(self, ohms: u32, picofarads: u32) -> Self {
        let rise = (u128::from(ohms) * u128::from(picofarads) * 12).div_ceil(10_000);
        self.edges_ns(rise.try_into().unwrap_or(u32::MAX), 0)
    }

    /// Stops driving the line until the pin is next set. This never fails.
    pub fn release(&mut self) {
        let mut board = self.sim.board();
        board.drives.set(self.line, Drive::Released);
        board.settle();
    }

    fn operate(&self) -> Result<MutexGuard<'_, Board>, Fault> {
        self.sim.pass(0);
        let mut board = self.sim.board();
        let takes = board.facts.options.pin_ns;
        board.wait(takes.into());
        board.operate().map(|()| board)
    }

    fn drive(&mut self, drive: Drive) -> Result<(), Fault> {
        let mut board = self.operate()?;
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
        let mut board = self.operate()?;
        Ok(board.sample(self.line) != 0)
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|high| !high)
    }
}
