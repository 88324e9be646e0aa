//! Which pin of the board, and which of the simulator, serves each argument of the firmware's function.

use super::{Board, Refusal, connection::Connection};
use crate::{
    facts::{backpacks::Backpack, figures::Provenance, labels::hex, serial::Serial},
    snippet::{Device, extra_pins},
};
use lcd_spec::Module;
use serde::Serialize;

/// The fastest clocks that a starter uses. They suit jumper wires and level shifters.
const I2C_KHZ: i64 = 100;
const SPI_KHZ: i64 = 1000;

/// The GPIO numbers that a board uses.
#[derive(Serialize)]
pub(super) struct Gpios {
    /// What the board's pinout prints before such a number.
    pub prefix: &'static str,
    pub sda: u8,
    pub scl: u8,
    pub sck: u8,
    pub mosi: u8,
    /// For everything else, in the order of use. Only a parallel bus gets as far as those above.
    free: [u8; 17],
}

const PICO: Gpios = Gpios {
    prefix: "GP",
    sda: 20,
    scl: 21,
    sck: 18,
    mosi: 19,
    free: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18],
};
const RASPBERRY_PI: Gpios = Gpios {
    prefix: "GPIO",
    sda: 2,
    scl: 3,
    sck: 11,
    mosi: 10,
    free: [17, 27, 22, 23, 24, 25, 5, 6, 12, 13, 16, 19, 20, 21, 26, 18, 4],
};

#[derive(Serialize)]
pub(super) struct Plan {
    pub gpios: Gpios,
    pub arguments: Vec<Argument>,
    /// The builder's calls that take the pins which are not part of the bus.
    options: String,
    pub device: Option<SerialDevice>,
}

#[derive(Serialize)]
pub(super) struct Argument {
    /// As the function declares it, such as `data: [P; 4]`.
    pub parameter: String,
    pub name: String,
    is_array: bool,
    /// The board's pins. For an SPI device that is its chip select, and I²C has none.
    pub pins: Vec<u8>,
    /// What the test passes.
    simulated: String,
}

/// How the board's I²C or SPI is set up.
#[derive(Serialize)]
pub(super) struct SerialDevice {
    pub is_spi: bool,
    khz: i64,
    mode: u8,
    select_active_high: bool,
}

impl Plan {
    pub fn new(
        module: &Module,
        provenance: &Provenance,
        connection: &Connection,
        board: Board,
    ) -> Result<Self, Refusal> {
        let (bus, part) = (&connection.bus, &module.spec.part);
        let gpios = match board {
            Board::Pico => PICO,
            Board::RaspberryPi if bus.device == Device::IoPins => {
                return Err(Refusal(format!(
                    "the driver of {part} reads its data pins, which the starter sets up only for \
                     --board pico"
                )));
            }
            Board::RaspberryPi => RASPBERRY_PI,
        };
        let device = SerialDevice::of(module, provenance, connection);
        let (extra, options) = extra_pins(module, bus.device.generics().2);
        let (mut free, mut arguments) = (gpios.free.into_iter(), Vec::new());
        for parameter in bus.parameters.iter().cloned().chain(extra) {
            let name = parameter.split(':').next().unwrap_or_default().to_owned();
            let signals = signals(module, connection, &name);
            let is_array = parameter.ends_with(']');
            let mut pins = Vec::new();
            for _ in 0..signals.len() + usize::from(name == "spi") {
                let lack = || Refusal(format!("{part} needs more pins than the board has"));
                pins.push(free.next().ok_or_else(lack)?);
            }
            let simulated = match (&device, &signals[..]) {
                (Some(device), []) => device.simulated(connection),
                (_, [signal]) => format!("sim.pin(Signal::{signal})"),
                _ => {
                    let all: Vec<_> = signals.iter().map(|one| format!("Signal::{one}")).collect();
                    format!("[{}]\n        .map(|signal| sim.pin(signal))", all.join(", "))
                }
            };
            arguments.push(Argument { parameter, name, is_array, pins, simulated });
        }
        Ok(Self { gpios, arguments, options, device })
    }

    /// The board's pin for a lead of the hookup, such as `rs`, `data[2]` or `spi: SCK`.
    pub fn pin_of(&self, lead: &str) -> Option<String> {
        let number = match lead {
            "i2c: SDA" => self.gpios.sda,
            "i2c: SCL" => self.gpios.scl,
            "spi: SCK" => self.gpios.sck,
            "spi: MOSI" => self.gpios.mosi,
            _ => {
                let (name, index) = match lead.split_once('[') {
                    Some((name, rest)) => (name, rest.trim_end_matches(']').parse().ok()?),
                    None => (lead.trim_end_matches(": CS"), 0),
                };
                *self.arguments.iter().find(|argument| argument.name == name)?.pins.get(index)?
            }
        };
        Some(format!("{}{number}", self.gpios.prefix))
    }
}

/// The variants of the simulator's `Signal` behind an argument; none for an I²C or SPI device.
fn signals(module: &Module, connection: &Connection, argument: &str) -> Vec<String> {
    let one = match argument {
        "data" => {
            return (8 - connection.hookup.width..8).map(|bit| format!("Data({bit})")).collect();
        }
        "selects" => {
            return (0..module.selects().len()).map(|at| format!("Select({at})")).collect();
        }
        "rs" | "dc" => "Rs",
        "e" => "Enable(0)",
        "e2" => "Enable(1)",
        "e3" => "Enable(2)",
        "rw" => "Rw",
        "wr" => "Write",
        "rd" => "Read",
        "reset" => "Reset",
        "display_off" => "DisplayOff",
        _ => return Vec::new(),
    };
    vec![one.to_owned()]
}

impl SerialDevice {
    fn of(module: &Module, provenance: &Provenance, connection: &Connection) -> Option<Self> {
        let (is_spi, most_khz) = match connection.bus.device {
            Device::Spi => (true, SPI_KHZ),
            Device::I2c => (false, I2C_KHZ),
            Device::Pins | Device::IoPins => return None,
        };
        if connection.backpack.is_some() {
            return Some(Self { is_spi, khz: most_khz, mode: 0, select_active_high: false });
        }
        let serial = Serial::of_module(module, provenance, connection.hookup.kind);
        // Half the limit leaves room for a clock that the HAL rounds up.
        let khz = serial.fastest_clock().map_or(I2C_KHZ, |fastest| fastest.hz() / 2000);
        Some(Self {
            is_spi,
            khz: khz.clamp(1, most_khz),
            mode: serial.spi_mode(),
            select_active_high: serial.bus.select_active_high,
        })
    }

    /// The same device of the simulator.
    fn simulated(&self, connection: &Connection) -> String {
        let khz = self.khz;
        let Some(Backpack { chip, address, wiring: preset }) = connection.backpack else {
            return match self.is_spi {
                true => format!("sim.spi(lcd_sim::BusKind::{:?}, {khz})", connection.hookup.kind),
                false => format!("sim.i2c({khz})"),
            };
        };
        let rw = preset.rw.map(|output| format!(".rw({output})")).unwrap_or_default();
        let (rs, e, data) = (preset.rs, preset.enable, preset.data);
        let wiring = format!("lcd_sim::Backpack::new({rs}, {e}, {data:?}){rw}");
        let address = address.map(|at| format!("{}, ", hex(at))).unwrap_or_default();
        format!("sim.{chip}({address}{wiring}, {khz})")
    }
}
