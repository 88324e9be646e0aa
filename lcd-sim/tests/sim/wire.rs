//! Bytes for a register, framed by the datasheets' rules for any bus and given ample time.

use crate::mcu::load;
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::I2c,
    spi::{Operation, SpiDevice},
};
use lcd_sim::{BusKind, Loader, Module, Options, Register, Signal, Simulator, ViolationKind};
use lcd_spec::model::{RsIn, Wires};
use std::{cell::Cell, ops::Deref, sync::Arc};

/// A starting point of the catalogue as a module. `keys` end its spec.
pub fn common(name: &str, keys: &str) -> Arc<Module> {
    let spec = format!("format = 1\nextends = 'common-{name}'\npart = 'TEST'\n{keys}");
    Loader::new().check_text("test.toml", &spec).into_module().unwrap_or_else(|why| panic!("{why}"))
}

pub struct Wire {
    sim: Simulator,
    bus: BusKind,
    enable: Cell<u8>,
}

impl Deref for Wire {
    type Target = Simulator;

    fn deref(&self) -> &Simulator {
        &self.sim
    }
}

impl Wire {
    /// After any power-on wait.
    pub fn new(module: Arc<Module>, bus: BusKind, options: Options) -> Self {
        let wire =
            Self { sim: Simulator::with(module, options.bus(bus)), bus, enable: Cell::new(0) };
        wire.delay().delay_ms(500);
        wire.choose(0);
        wire
    }

    pub fn to(part: &str, bus: BusKind) -> Self {
        let module =
            part.strip_prefix("common-").map_or_else(|| load(part), |name| common(name, ""));
        Self::new(module, bus, Options::default())
    }

    pub fn choose(&self, chip: u8) {
        let module = self.module();
        self.enable.set(chip.min(module.enables() - 1));
        for (at, select) in module.selects().iter().enumerate().filter(|_| self.bus.is_parallel()) {
            self.set(select.signal, module.select_levels(chip) >> at & 1 == 1);
        }
    }

    fn set(&self, signal: Signal, high: bool) {
        self.pin(signal).set_state(high.into()).unwrap();
    }

    pub fn commands(&self, bytes: &[u8]) {
        self.send(Register::Instruction, bytes);
    }

    pub fn data(&self, bytes: &[u8]) {
        self.send(Register::Data, bytes);
    }

    pub fn send(&self, register: Register, bytes: &[u8]) {
        let module = self.module();
        let (chip, mut delay) = (&module.controller, self.delay());
        let (rs, details) = (register == chip.spec.bus.rs_high, chip.spec.buses.get(self.bus));
        let header = details.and_then(|it| {
            if register == Register::Data { it.data_byte } else { it.instruction_byte }
        });
        let spi = |bytes: &[u8]| {
            let mut operations =
                [Operation::DelayNs(1000), Operation::Write(bytes), Operation::DelayNs(1000)];
            self.spi(self.bus, 500).transaction(&mut operations).unwrap();
        };
        let mut port = self.bus.is_parallel().then(|| self.port(self.bus));
        for &byte in bytes {
            match (self.bus.wires(), &mut port) {
                (_, Some(_)) if self.enable.get() == 1 => self.strobe_second_chip(rs, byte),
                (_, Some(port)) => {
                    if chip.requires_status() {
                        port.read(true).unwrap();
                    }
                    port.write(rs, byte).unwrap();
                }
                (Wires::I2c, _) => self
                    .i2c(100)
                    .write(module.i2c_address().unwrap(), &[header.unwrap(), byte])
                    .unwrap(),
                (Wires::Spi(RsIn::StartByte), _) => spi(&[header.unwrap(), byte & 0xF0, byte << 4]),
                (Wires::Spi(RsIn::Bit), _) => {
                    let spare = if details.unwrap().rw_bit { 6 } else { 7 };
                    spi(&(u16::from(rs) << 15 | u16::from(byte) << spare).to_be_bytes());
                }
                (Wires::Spi(RsIn::Pin) | Wires::Parallel(_), _) => {
                    self.set(Signal::Rs, rs);
                    spi(&[byte]);
                }
            }
            delay.delay_ms(10);
        }
    }

    fn strobe_second_chip(&self, rs: bool, byte: u8) {
        self.set(Signal::Rs, rs);
        (0..8).for_each(|bit| self.set(Signal::Data(bit), byte >> bit & 1 == 1));
        for level in [true, false] {
            self.delay().delay_us(2);
            self.set(Signal::Enable(1), level);
        }
    }

    pub fn broken(&self) -> Vec<ViolationKind> {
        self.take_violations().iter().map(|violation| violation.kind).collect()
    }

    /// The first eight dots of a column, the top one in bit 0.
    pub fn column(&self, x: u16, top: u16) -> u8 {
        (0..8).fold(0, |byte, y| byte | u8::from(self.dot(x, top + y)) << y)
    }

    /// Eight dots of a row, the leftmost in bit 7.
    pub fn row(&self, left: u16, y: u16) -> u8 {
        (0..8).fold(0, |byte, x| byte << 1 | u8::from(self.dot(left + x, y)))
    }
}
