//! The MCP23008's registers, without its interrupts.

use crate::lines::Drive;

const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;

/// The bit of IOCON that stops the register pointer from moving on.
const SEQOP: u8 = 0x20;

#[derive(Clone, Copy, Debug)]
pub struct Mcp23008 {
    registers: [u8; OLAT + 1],
    pointer: usize,
}

impl Mcp23008 {
    /// At power-up every pin is an input.
    pub fn new() -> Self {
        let mut registers = [0; OLAT + 1];
        registers[IODIR] = 0xFF;
        Self { registers, pointer: IODIR }
    }

    /// Takes a byte; the first of a write sets the register pointer.
    pub fn write(&mut self, byte: u8, is_first: bool) {
        if is_first {
            self.pointer = byte.into();
            return;
        }
        let target = if self.pointer == GPIO { OLAT } else { self.pointer };
        if let Some(register) = self.registers.get_mut(target) {
            *register = byte;
        }
        self.advance();
    }

    pub fn points_at_port(&self) -> bool {
        self.pointer == GPIO
    }

    pub fn read(&mut self, port: u8) -> u8 {
        let byte = match self.pointer {
            GPIO => port ^ (self.registers[IPOL] & self.registers[IODIR]),
            other => self.registers.get(other).copied().unwrap_or(0),
        };
        self.advance();
        byte
    }

    fn advance(&mut self) {
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = if self.pointer >= OLAT { IODIR } else { self.pointer + 1 };
        }
    }

    pub fn drive(&self, bit: u8) -> Drive {
        let [input, pull_up, high] =
            [IODIR, GPPU, OLAT].map(|at| self.registers[at] >> bit & 1 == 1);
        match (input, pull_up, high) {
            (true, true, _) => Drive::PulledUp,
            (true, false, _) => Drive::Released,
            (false, _, true) => Drive::High,
            (false, _, false) => Drive::Low,
        }
    }
}
