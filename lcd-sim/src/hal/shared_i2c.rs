//! More than one device on an I²C bus.

use super::{Fault, I2c};
use embedded_hal::i2c::{self, Error, ErrorKind, Operation};
use std::{
    fmt,
    sync::{Arc, Mutex},
};

/// How a device of the user's own answers a transaction.
pub type Answer = Mutex<dyn FnMut(&mut [Operation<'_>]) -> Result<(), Fault> + Send>;

#[derive(Clone)]
pub enum Other {
    Display(I2c),
    Device(Arc<Answer>),
}

impl fmt::Debug for Other {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Display(i2c) => i2c.sim.fmt(f),
            Self::Device(_) => f.write_str("Device"),
        }
    }
}

impl I2c {
    /// Puts all that is on another display's bus onto this one, at this one's speed.
    ///
    /// # Panics
    ///
    /// If an address is taken, or the display was not made by [`beside`](crate::Simulator::beside).
    #[must_use]
    #[track_caller]
    pub fn with_display(mut self, mut display: I2c) -> Self {
        self.sim.assert_same_clock(&display.sim);
        let others = std::mem::take(&mut display.others);
        let own = display.address.map(|address| (address, Other::Display(display)));
        for (address, other) in own.into_iter().chain(others) {
            self.add(address, other);
        }
        self
    }

    /// Puts a fake or a mock on the bus. It gets each transaction for its address, whole.
    ///
    /// Its errors arrive as [`Fault::NoAcknowledge`], or else as [`Fault::Injected`].
    ///
    /// # Panics
    ///
    /// If the address is taken, or has more than seven bits.
    #[must_use]
    #[track_caller]
    pub fn with_device(mut self, address: u8, mut device: impl i2c::I2c + Send + 'static) -> Self {
        let answer = move |operations: &mut [Operation<'_>]| {
            device.transaction(address, operations).map_err(|error| match error.kind() {
                ErrorKind::NoAcknowledge(_) => Fault::NoAcknowledge,
                _ => Fault::Injected,
            })
        };
        self.add(address, Other::Device(Arc::new(Mutex::new(answer))));
        self
    }

    #[track_caller]
    fn add(&mut self, address: u8, mut other: Other) {
        assert!(address < 0x80, "{address:#04X} has eight bits; use {:#04X}", address >> 1);
        let is_taken =
            self.address == Some(address) || self.others.iter().any(|it| it.0 == address);
        assert!(!is_taken, "two devices have the address {address:#04X}");
        if let Other::Display(display) = &mut other {
            display.khz = self.khz;
        }
        self.others.push((address, other));
    }
}
