//! I²C at 100 kHz. Every wait ends, since the bus under test may be stuck.

use crate::Register;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

const TWBR: Register = Register(0xB8);
const TWSR: Register = Register(0xB9);
const TWDR: Register = Register(0xBB);
const TWCR: Register = Register(0xBC);

const TWINT: u8 = 0x80;
const TWEA: u8 = 0x40;
const TWSTA: u8 = 0x20;
const TWSTO: u8 = 0x10;
const TWEN: u8 = 0x04;

pub struct Twi(());

impl Twi {
    pub fn new() -> Self {
        TWBR.set(((16_000_000u32 / 100_000 - 16) / 2) as u8);
        Self(())
    }
}

/// Starts a step, and waits for its status.
fn step(flags: u8) -> Result<(), ErrorKind> {
    TWCR.set(TWINT | TWEN | flags);
    (0..u16::MAX).find(|_| TWCR.get() & TWINT != 0).ok_or(ErrorKind::Bus)?;
    match TWSR.get() & 0xF8 {
        0x20 | 0x30 | 0x48 => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)),
        0x00 | 0x38 => Err(ErrorKind::Bus),
        _ => Ok(()),
    }
}

fn send(byte: u8) -> Result<(), ErrorKind> {
    TWDR.set(byte);
    step(0)
}

/// Each operation gets a start of its own, which is right as long as their directions alternate.
fn exchange(address: u8, operation: &mut Operation<'_>) -> Result<(), ErrorKind> {
    step(TWSTA)?;
    send(address << 1 | u8::from(matches!(operation, Operation::Read(_))))?;
    match operation {
        Operation::Write(bytes) => bytes.iter().try_for_each(|byte| send(*byte)),
        Operation::Read(bytes) => {
            (0..bytes.len()).rev().zip(&mut **bytes).try_for_each(|(left, byte)| {
                step(if left > 0 { TWEA } else { 0 }).map(|()| *byte = TWDR.get())
            })
        }
    }
}

impl ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let outcome = operations.iter_mut().try_for_each(|operation| exchange(address, operation));
        TWCR.set(TWINT | TWEN | TWSTO);
        (0..u16::MAX).find(|_| TWCR.get() & TWSTO == 0).ok_or(ErrorKind::Bus)?;
        outcome
    }
}
