//! A fake sensor and heater, in a room that warms and cools within seconds.

use embedded_hal::{
    digital::{self, OutputPin},
    i2c::{self, ErrorKind, I2c, NoAcknowledgeSource, Operation},
};
use lcd_sim::Simulator;
use std::sync::{Arc, Mutex, MutexGuard};

/// In thousandths of a degree for each second.
const WARMING: i64 = 500;
const COOLING: i64 = -150;

#[derive(Clone)]
pub struct Room(Simulator, Arc<Mutex<Air>>);

pub struct Air {
    pub is_heated: bool,
    pub has_sensor: bool,
    millidegrees: i64,
    at_ms: i64,
}

impl Room {
    pub fn new(sim: &Simulator) -> Self {
        let air = Air { is_heated: false, has_sensor: true, millidegrees: 19_600, at_ms: 0 };
        Self(sim.clone(), Arc::new(Mutex::new(air)))
    }

    /// The room at the simulator's present time.
    pub fn air(&self) -> MutexGuard<'_, Air> {
        let (mut air, now_ms) = (self.1.lock().unwrap(), (self.0.now_ns() / 1_000_000) as i64);
        let change = (now_ms - air.at_ms) * if air.is_heated { WARMING } else { COOLING } / 1000;
        (air.millidegrees, air.at_ms) = ((air.millidegrees + change).max(10_000), now_ms);
        air
    }
}

impl i2c::ErrorType for Room {
    type Error = ErrorKind;
}

impl I2c for Room {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let air = self.air();
        if !air.has_sensor {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        if let Some(Operation::Read(bytes)) = operations.last_mut() {
            bytes.copy_from_slice(&((air.millidegrees * 256 / 1000) as i16).to_be_bytes());
        }
        Ok(())
    }
}

impl digital::ErrorType for Room {
    type Error = digital::ErrorKind;
}

impl OutputPin for Room {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.air().is_heated = false;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.air().is_heated = true;
        Ok(())
    }
}
