use lcd_spec::model::{Access, Register};

/// A whole byte between the MCU and one controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer {
    /// When E last fell, counted from power-on.
    pub time_ns: u64,
    /// The controller, from 0.
    pub chip: u8,
    /// The register that RS selected.
    pub register: Register,
    /// Written or read.
    pub access: Access,
    /// The byte as the controller saw it. Data lines left open read high.
    pub byte: u8,
    /// Whether the controller ignored it, being busy.
    pub lost: bool,
    pub(crate) role: Role,
}

/// The part that a byte plays for a controller whose instructions take a select byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Select,
    /// An instruction, or the operand of the select byte given.
    After(Option<u8>),
}

/// How much work the MCU has done since power-on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Pulses on E, each E line counted apart.
    pub strobes: u64,
    /// What can be made to fail: pin changes and reads, I²C bytes and SPI transactions.
    pub operations: u64,
    /// Bytes on the I²C bus, addresses included.
    pub i2c_bytes: u64,
    /// I²C transactions, from start to stop.
    pub i2c_transactions: u64,
}
