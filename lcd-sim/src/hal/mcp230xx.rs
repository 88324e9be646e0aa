//! The registers of the MCP23008 and the MCP23017, without their interrupts.

use crate::lines::Drive;

const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;

/// The bit of IOCON that gives each port of the MCP23017 a block of its own.
const BANK: u8 = 0x80;
/// The bit of IOCON that stops the register pointer from moving on.
const SEQOP: u8 = 0x20;

/// One expander.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mcp230xx {
    ports: [[u8; OLAT + 1]; 2],
    /// For the MCP23017, the port that the display is wired to.
    wired: Option<usize>,
    pointer: usize,
    guesses_iocon: bool,
}

impl Mcp230xx {
    /// At power-up every pin is an input. An MCP23008 has no `wired` port.
    pub fn new(wired: Option<usize>) -> Self {
        let mut registers = [0; OLAT + 1];
        registers[IODIR] = 0xFF;
        Self { ports: [registers; 2], wired, pointer: IODIR, guesses_iocon: false }
    }

    /// For a recording that starts after the set-up. The pins are taken to be outputs, and IOCON
    /// to allow a stream of bytes to a port, since nothing else works.
    pub fn found_running(wired: Option<usize>) -> Self {
        let mut ports = [[0; OLAT + 1]; 2];
        ports[0][IOCON] = SEQOP;
        Self { ports, wired, pointer: IODIR, guesses_iocon: true }
    }

    pub(crate) fn wired(&self) -> Option<usize> {
        self.wired
    }

    fn has(&self, iocon_bit: u8) -> bool {
        self.ports[0][IOCON] & iocon_bit != 0
    }

    fn interleaves(&self) -> bool {
        self.wired.is_some() && !self.has(BANK)
    }

    /// The port and the register at the pointer. The ports share IOCON.
    fn addressed(&self) -> (usize, usize) {
        let (port, register) = match self.wired {
            _ if self.interleaves() => (self.pointer % 2, self.pointer / 2),
            Some(_) if self.pointer >= 0x10 => (1, self.pointer - 0x10),
            _ => (0, self.pointer),
        };
        (if register == IOCON { 0 } else { port }, register)
    }

    /// Takes a byte; the first of a write sets the register pointer. True if it sets pins.
    pub fn write(&mut self, byte: u8, is_first: bool) -> bool {
        if is_first {
            self.pointer = byte.into();
            if self.guesses_iocon && [0x10 + GPIO, 0x10 + OLAT].contains(&self.pointer) {
                self.ports[0][IOCON] |= BANK;
            }
            return false;
        }
        let (port, register) = self.addressed();
        if self.guesses_iocon && matches!(register, IODIR | IOCON) {
            // The set-up is being recorded, so IOCON is as after a reset until it is written.
            self.ports[0][IOCON] = if self.has(BANK) { BANK | SEQOP } else { 0 };
            self.guesses_iocon = false;
        }
        if let Some(register) =
            self.ports[port].get_mut(if register == GPIO { OLAT } else { register })
        {
            *register = byte;
        }
        self.advance();
        matches!(register, IODIR | GPIO | OLAT)
    }

    /// Follows a recorded read, and gives the levels of all pins if it was of a port.
    pub fn overhear(&mut self, byte: u8) -> Option<u16> {
        let ((port, register), mut levels) = (self.addressed(), self.latch().to_le_bytes());
        self.advance();
        levels[port] = byte;
        (register == GPIO).then(|| u16::from_le_bytes(levels))
    }

    /// The output latches, with port B in the high byte.
    pub fn latch(&self) -> u16 {
        u16::from_le_bytes(self.ports.map(|port| port[OLAT]))
    }

    /// The pins that are inputs, in the same order.
    pub fn inputs(&self) -> u16 {
        u16::from_le_bytes(self.ports.map(|port| port[IODIR]))
    }

    pub(crate) fn points_at_display(&self) -> bool {
        self.addressed() == (self.wired.unwrap_or(0), GPIO)
    }

    /// Gives a byte. `pins` are the levels on the display's port.
    pub(crate) fn read(&mut self, pins: u8) -> u8 {
        let (port, register) = self.addressed();
        let own = &self.ports[port];
        let unwired = own[OLAT] & !own[IODIR] | own[GPPU] & own[IODIR];
        let byte = match register {
            GPIO => {
                (if self.points_at_display() { pins } else { unwired }) ^ (own[IPOL] & own[IODIR])
            }
            other => own.get(other).copied().unwrap_or(0),
        };
        self.advance();
        byte
    }

    fn advance(&mut self) {
        self.pointer = match (self.has(SEQOP), self.interleaves()) {
            (true, true) => self.pointer ^ 1,
            (true, false) => self.pointer,
            (false, true) => (self.pointer + 1) % (2 * (OLAT + 1)),
            (false, false) if self.wired.is_some() && self.pointer == OLAT => 0x10,
            (false, false) if self.pointer % 0x10 >= OLAT => IODIR,
            (false, false) => self.pointer + 1,
        };
    }

    pub(crate) fn drive(&self, bit: u8) -> Drive {
        let port = &self.ports[self.wired.unwrap_or(0)];
        match [IODIR, GPPU, OLAT].map(|at| port[at] >> bit & 1 == 1) {
            [true, true, _] => Drive::PulledUp,
            [true, false, _] => Drive::Released,
            [false, _, true] => Drive::High,
            [false, _, false] => Drive::Low,
        }
    }
}
