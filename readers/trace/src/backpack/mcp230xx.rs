//! The registers that set the pins of an MCP23008 (one port) or an MCP23017 (two).

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
const OLAT: u8 = 0x0A;

/// The bit of IOCON that keeps each port's registers together, as the MCP23008's are.
const BANK: u8 = 0x80;
/// The bit of IOCON that stops the register pointer from moving on.
const SEQOP: u8 = 0x20;

#[derive(Clone, Debug)]
pub struct Mcp230xx {
    ports: u8,
    pointer: u8,
    /// Unknown in a recording that starts after the chip was set up.
    iocon: Option<u8>,
    /// Whether an unknown IOCON has shown its BANK bit by the registers in use.
    seems_banked: bool,
    inputs: [u8; 2],
    latches: [u8; 2],
}

impl Mcp230xx {
    /// At power-up every pin is an input. Later, the display's are taken to be outputs.
    pub fn new(ports: u8, from_power_on: bool) -> Self {
        let (iocon, inputs) = if from_power_on { (Some(0), [0xFF; 2]) } else { (None, [0; 2]) };
        Self { ports, pointer: IODIR, iocon, seems_banked: false, inputs, latches: [0; 2] }
    }

    /// Whether the two ports' registers alternate.
    fn is_paired(&self) -> bool {
        self.ports == 2 && !self.iocon.map_or(self.seems_banked, |iocon| iocon & BANK != 0)
    }

    /// The register at the pointer, and its port.
    fn target(&self) -> Option<(u8, usize)> {
        let at = self.pointer;
        let (register, port) = if self.is_paired() { (at / 2, at % 2) } else { (at % 16, at / 16) };
        (port < self.ports).then_some((register, port.into()))
    }

    /// Takes a byte; the first of a transfer sets the register pointer. True if it sets pins.
    pub fn write(&mut self, byte: u8, is_first: bool) -> bool {
        if is_first {
            self.pointer = byte;
            self.seems_banked |= [0x10 + GPIO, 0x10 + OLAT].contains(&byte);
            return false;
        }
        let target = self.target();
        match target {
            Some((IODIR, port)) => {
                self.inputs[port] = byte;
                // The set-up is being recorded, so IOCON is as after a reset until it is written.
                self.iocon.get_or_insert(if self.seems_banked { BANK | SEQOP } else { 0 });
            }
            Some((IOCON, _)) => self.iocon = Some(byte),
            Some((GPIO | OLAT, port)) => self.latches[port] = byte,
            _ => {}
        }
        self.advance();
        matches!(target, Some((IODIR | GPIO | OLAT, _)))
    }

    /// The levels of all pins, if the byte was read from a port.
    pub fn read(&mut self, byte: u8) -> Option<u16> {
        let target = self.target();
        self.advance();
        let (GPIO, port) = target? else { return None };
        let mut levels = self.latches;
        levels[port] = byte;
        Some(u16::from_le_bytes(levels))
    }

    /// An unknown IOCON is taken to allow a stream of bytes to a port, since nothing else works.
    fn advance(&mut self) {
        let holds = self.iocon.is_none_or(|iocon| iocon & SEQOP != 0);
        self.pointer = match (holds, self.is_paired(), self.pointer) {
            (true, true, at) => at ^ 1,
            (true, false, at) => at,
            (false, true, at) => at.wrapping_add(1) % (2 * (OLAT + 1)),
            (false, false, OLAT) if self.ports == 2 => 0x10,
            (false, false, at) if at % 16 >= OLAT => IODIR,
            (false, false, at) => at + 1,
        };
    }

    pub fn latch(&self) -> u16 {
        u16::from_le_bytes(self.latches)
    }

    pub fn inputs(&self) -> u16 {
        u16::from_le_bytes(self.inputs)
    }
}
