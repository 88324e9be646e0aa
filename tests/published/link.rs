//! The simulator's SPI behind the traits that these crates ask for.

use display_interface_04::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use lcd_sim::{BusKind, Fault, Loader, Options, Signal, Simulator};
use std::{error::Error, io, rc::Rc};

#[derive(Clone)]
pub struct Link {
    pub sim: Rc<Simulator>,
}

/// A starting point after its power-on wait. `keys` end its spec.
pub fn powered(name: &str, keys: &str) -> Link {
    let spec = format!("format = 1\nextends = 'common-{name}'\npart = 'TEST'\n{keys}");
    let module = Loader::new().check_text("test.toml", &spec).into_module().unwrap();
    let sim = Simulator::with(module, Options::default());
    sim.delay().delay_ms(500);
    Link { sim: sim.into() }
}

impl Link {
    fn choose(&self, data: bool) -> Result<(), Fault> {
        self.sim.pin(Signal::Rs).set_state(data.into())
    }

    fn shift(&self, bytes: &[u8]) -> Result<(), Fault> {
        self.sim.spi(BusKind::Spi, 2000).write(bytes)
    }

    fn send(&self, data: bool, bytes: &[u8]) -> Result<(), Fault> {
        self.choose(data)?;
        self.shift(bytes)
    }

    fn send_format(&self, data: bool, format: DataFormat) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = format else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.send(data, bytes).map_err(|_| DisplayError::BusWriteError)
    }
}

impl WriteOnlyDataCommand for Link {
    fn send_commands(&mut self, bytes: DataFormat) -> Result<(), DisplayError> {
        self.send_format(false, bytes)
    }

    fn send_data(&mut self, bytes: DataFormat) -> Result<(), DisplayError> {
        self.send_format(true, bytes)
    }
}

impl ssd1322::interface::DisplayInterface for Link {
    type Error = Fault;

    fn send_command(&mut self, opcode: u8) -> Result<(), Fault> {
        self.send(false, &[opcode])
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.send(true, bytes)
    }

    fn send_data_async(&mut self, byte: u8) -> nb::Result<(), Fault> {
        Ok(self.send(true, &[byte])?)
    }
}

impl io::Write for Link {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.shift(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl ssd1325::ControlChannel for Link {
    fn run_in_mode(
        &mut self,
        mode: ssd1325::DisplayMode,
        work: &mut dyn FnMut() -> Result<(), Box<dyn Error>>,
    ) -> Result<(), Box<dyn Error>> {
        self.choose(mode == ssd1325::DisplayMode::Data)?;
        work()
    }
}

impl embedded_hal_02::blocking::spi::Write<u8> for Link {
    type Error = Fault;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.shift(bytes)
    }
}

pub struct OldPin(pub lcd_sim::Pin);

impl st7567::Pin for OldPin {
    type Error = Fault;

    fn set_value(&mut self, state: st7567::PinState) -> Result<(), Fault> {
        self.0.set_state(matches!(state, st7567::PinState::High).into())
    }
}
