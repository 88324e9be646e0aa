//! A 6800 bus driven slowly and by hand, since a driver cannot start on faulty lines.

use crate::facts::Register;

/// Longer than any set-up time or pulse, and than the rise of a line through a weak pull-up.
pub const SETTLE_US: u32 = 20;
/// Longer than a write to memory takes on the slowest of these controllers.
const DATA_US: u32 = 150;
/// A garbled instruction may be a clear, and the controller a slow clone.
const INSTRUCTION_US: u32 = 5000;

/// The levels of RS, R/W and E.
#[derive(Clone, Copy)]
pub struct Control {
    pub rs: bool,
    pub rw: bool,
    pub e: bool,
}

/// The data lines, in the low [`COUNT`](Self::COUNT) bits of a byte.
pub trait DataLines {
    type Error;
    /// 4 or 8.
    const COUNT: u8;
    const ALL: u8 = u8::MAX >> (8 - Self::COUNT);

    /// Drives some lines low and some high, and lets go of the rest.
    fn drive(&mut self, low: u8, high: u8) -> Result<(), Self::Error>;
    fn sense(&mut self) -> Result<u8, Self::Error>;
    fn wait_us(&mut self, us: u32);
}

/// The data lines with those that control them.
pub trait Wires: DataLines {
    fn control(&mut self, levels: Control) -> Result<(), Self::Error>;

    /// One strobe, which writes `bits` or else reads. It returns the levels while E was high.
    fn strobe(&mut self, register: Register, bits: Option<u8>) -> Result<u8, Self::Error> {
        let idle = Control { rs: register == Register::Data, rw: bits.is_none(), e: false };
        self.drive(bits.map_or(0, |bits| !bits), bits.unwrap_or(0))?;
        for e in [false, true] {
            self.control(Control { e, ..idle })?;
            self.wait_us(SETTLE_US);
        }
        let seen = if idle.rw { self.sense()? } else { 0 };
        self.control(idle)?;
        self.wait_us(if idle.rs { DATA_US } else { INSTRUCTION_US });
        Ok(seen)
    }
}
