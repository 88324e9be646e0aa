//! The serial buses: words on the wire become bytes for a register.

use super::Chip;
use crate::{ViolationKind::Framing, log::Log};
use lcd_spec::model::{Access, Register, RsIn, Wires};

/// The bit of an I²C control byte that announces one byte and then another control byte.
const CONTINUATION: u8 = 0x80;

/// What happens on a serial bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Serial {
    /// The select became active, or an I²C start and the chip's address for a write went by.
    Begin,
    /// Bits in the order of the wire, the first highest. On 4-wire SPI, bit 8 is the level of RS.
    Word(u16),
    /// The select ended, or an I²C stop went by.
    End,
}

/// Where a transfer with start or control bytes stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    /// The register that the last such byte named. An I²C read uses it too.
    register: Register,
    announced: bool,
    /// Whether the control byte announced only one byte.
    single: bool,
    first_nibble: Option<u8>,
}

impl Chip {
    pub fn serial(&mut self, event: Serial, log: &mut Log) {
        let Serial::Word(word) = event else {
            self.frame = Frame { register: self.frame.register, ..Frame::default() };
            return;
        };
        let Some((register, byte)) = self.unframe(word, log) else { return };
        if !self.is_starting_up(log) {
            self.is_hurried(log);
            self.take_byte((register, Access::Write), byte, log);
        }
    }

    /// A byte read over I²C.
    pub fn serial_read(&mut self, log: &mut Log) -> u8 {
        let kind = (self.frame.register, Access::Read);
        let byte = self.answer(kind, log.now);
        self.take_byte(kind, byte, log);
        byte
    }

    fn unframe(&mut self, word: u16, log: &mut Log) -> Option<(Register, u8)> {
        let (details, byte) = (&self.facts.bus(self.bus).details, word as u8);
        let headers = [details.instruction_byte, details.data_byte].map(Option::unwrap_or_default);
        match self.bus.wires() {
            Wires::I2c => self.frame.after_control_byte(byte, headers, log),
            Wires::Spi(RsIn::StartByte) => {
                self.frame.after_start_byte(byte, headers, details.lsb_first, log)
            }
            Wires::Spi(RsIn::Bit) if details.rw_bit && word & 0x100 != 0 => {
                log.report(Framing, "the R/W bit asks for a read, which is not simulated on SPI");
                None
            }
            Wires::Spi(RsIn::Pin | RsIn::Bit) | Wires::Parallel(_) => {
                let rs = word >> (8 + u8::from(details.rw_bit)) & 1;
                Some((self.register(rs == 1, Access::Write), byte))
            }
        }
    }
}

impl Frame {
    fn announce(&mut self, is_data: bool) {
        self.register = if is_data { Register::Data } else { Register::Instruction };
        (self.announced, self.first_nibble) = (true, None);
    }

    fn after_control_byte(
        &mut self,
        byte: u8,
        [instruction, data]: [u8; 2],
        log: &mut Log,
    ) -> Option<(Register, u8)> {
        if self.announced {
            self.announced = !self.single;
            return Some((self.register, byte));
        }
        if ![instruction, data].contains(&(byte & !CONTINUATION)) {
            log.report(Framing, format!("{byte:#04X} stands where a control byte is due"));
        }
        self.announce((byte ^ data) & (instruction ^ data) == 0);
        self.single = byte & CONTINUATION != 0;
        None
    }

    fn after_start_byte(
        &mut self,
        byte: u8,
        headers: [u8; 2],
        lsb_first: bool,
        log: &mut Log,
    ) -> Option<(Register, u8)> {
        if headers.contains(&byte) {
            self.announce(byte == headers[1]);
            return None;
        }
        if !self.announced || byte & 0x0F != 0 {
            let due = if self.announced { "a nibble and four zeros" } else { "a start byte" };
            log.report(Framing, format!("{byte:#04X} stands in the place of {due}"));
            self.announced = false;
            return None;
        }
        let Some(first) = self.first_nibble.take() else {
            self.first_nibble = Some(byte);
            return None;
        };
        let bits = first | byte >> 4;
        Some((self.register, if lsb_first { bits.reverse_bits() } else { bits }))
    }
}
