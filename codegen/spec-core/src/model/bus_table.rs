//! What each bus is like. `BusKind` may grow, so other crates can match it only with a wildcard.
//! They ask here or match [`Wires`] instead, and the compiler names whatever a new bus lacks.

use super::{BusDetails, BusKind, Signal};

/// A row of the table.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct BusInfo {
    pub(super) key: &'static str,
    pub(super) name: &'static str,
    pub wires: Wires,
    /// Its pins, without the data lines and selects of a parallel bus.
    pub pins: &'static [Signal],
    /// The one of them that only reads need.
    pub read_pin: Option<Signal>,
    /// The bits that a word can have.
    pub widths: &'static [u8],
    /// The keys of its table in a spec, in groups.
    pub(crate) keys: &'static [&'static [&'static str]],
}

/// How bytes travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Wires {
    Parallel(Strobes),
    Spi(RsIn),
    I2c,
}

/// What times a cycle of a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Strobes {
    Enable,
    WriteAndRead,
}

/// What names the register on SPI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum RsIn {
    Pin,
    Bit,
    StartByte,
}

const CYCLES: &[&str] = &["widths", "timing"];
const CLOCK: &[&str] = &["clock_period", "low_supply"];
const SELECT: &[&str] = &["select_setup", "select_hold", "clock_rests_high", "select_active_high"];
const HEADERS: &[&str] = &["instruction_byte", "data_byte"];

#[doc(hidden)]
impl BusKind {
    #[inline]
    pub fn info(self) -> &'static BusInfo {
        use Signal::*;
        match self {
            Self::Motorola => &BusInfo {
                key: "6800",
                name: "6800",
                wires: Wires::Parallel(Strobes::Enable),
                pins: &[Rs, Rw, Enable(0)],
                read_pin: Some(Rw),
                widths: &[4, 8],
                keys: &[CYCLES],
            },
            Self::Intel => &BusInfo {
                key: "8080",
                name: "8080",
                wires: Wires::Parallel(Strobes::WriteAndRead),
                pins: &[Rs, Write, Read],
                read_pin: Some(Read),
                widths: &[8],
                keys: &[CYCLES],
            },
            Self::Spi => &BusInfo {
                key: "spi",
                name: "4-wire SPI",
                wires: Wires::Spi(RsIn::Pin),
                pins: &[Clock, SerialData, Select(0), Rs],
                read_pin: None,
                widths: &[8],
                keys: &[CLOCK, SELECT],
            },
            Self::Spi9Bit => &BusInfo {
                key: "spi-9-bit",
                name: "9-bit SPI",
                wires: Wires::Spi(RsIn::Bit),
                pins: &[Clock, SerialData, Select(0)],
                read_pin: None,
                widths: &[9],
                keys: &[CLOCK, SELECT, &["rw_bit"]],
            },
            Self::StartByte => &BusInfo {
                key: "start-byte",
                name: "start-byte serial",
                wires: Wires::Spi(RsIn::StartByte),
                pins: &[Clock, SerialData, Select(0)],
                read_pin: None,
                widths: &[8],
                keys: &[CLOCK, SELECT, HEADERS, &["lsb_first"]],
            },
            Self::I2c => &BusInfo {
                key: "i2c",
                name: "I²C",
                wires: Wires::I2c,
                pins: &[Clock, SerialData],
                read_pin: None,
                widths: &[8],
                keys: &[CLOCK, HEADERS, &["addresses"]],
            },
        }
    }

    #[inline]
    pub fn wires(self) -> Wires {
        self.info().wires
    }

    /// `None` for a serial bus.
    #[inline]
    pub fn strobes(self) -> Option<Strobes> {
        if let Wires::Parallel(strobes) = self.wires() { Some(strobes) } else { None }
    }

    /// Its name on the command line, where the 6800 bus also has a width.
    pub fn key_at_width(self, width: u8) -> String {
        if self == Self::Motorola { format!("6800-{width}bit") } else { self.key().into() }
    }

    /// The bits in a word of a serial bus.
    pub fn word_bits(self, details: &BusDetails) -> u8 {
        self.info().widths[0] + u8::from(details.rw_bit)
    }
}
