//! The SSD1322, SSD1325, SSD1327 and SSD1362: how bytes reach their memory.

mod commands;

use super::{
    oled::{BRIGHTEST, Look, Oled, Wiring},
    window::Window,
};
use crate::{
    facts::Facts,
    models::{
        Complaint, Controls, Flags, Model, hints_where, junk, operands::Operands, out_of_range,
        scan::Scan, wrong_mode,
    },
};
use GreyChip::*;
use lcd_spec::model::Register;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GreyChip {
    Ssd1322,
    Ssd1325,
    Ssd1327,
    Ssd1362,
}

impl GreyChip {
    /// Its segments and its commons.
    fn outputs(self) -> (u16, u16) {
        match self {
            Ssd1322 => (480, 128),
            Ssd1325 => (128, 80),
            Ssd1327 => (128, 128),
            Ssd1362 => (256, 64),
        }
    }

    /// The last column address and the last row.
    fn end(self) -> (u8, u8) {
        let (segments, commons) = self.outputs();
        ((segments / if self == Ssd1322 { 4 } else { 2 } - 1) as u8, (commons - 1) as u8)
    }

    fn wiring_after_reset(self) -> Wiring {
        let (segments, commons) = self.outputs();
        Wiring {
            segments_reversed: false,
            segments: Scan { alternates: self == Ssd1362, ..Scan::new(segments) },
            commons: Scan { reverses_all: self == Ssd1325, ..Scan::new(commons) },
            dual: false,
        }
    }
}

/// What a reset restores, apart from the way to the glass.
struct Registers {
    window: Window,
    operands: Operands<15>,
    /// The last opcode.
    command: u8,
    /// On the SSD1322, the first byte of a column while the second is due.
    first_byte: Option<u8>,
    nibbles_swapped: bool,
    on: bool,
    contrast: u8,
    locked: bool,
    scrolling: bool,
    regulator: bool,
    /// Whether the SSD1325 has been told that VCC comes from outside.
    has_vcc: bool,
    /// The SSD1325's options for rectangles and copies.
    drawing: u8,
}

impl Registers {
    fn new(chip: GreyChip) -> Self {
        Self {
            window: Window::new(chip.end()),
            operands: Operands::default(),
            command: 0,
            first_byte: None,
            nibbles_swapped: false,
            on: false,
            contrast: if chip == Ssd1325 { 0x40 } else { 0x7F },
            locked: false,
            scrolling: false,
            regulator: true,
            has_vcc: chip != Ssd1325,
            drawing: 0x01,
        }
    }
}

pub struct Ssd132x {
    chip: GreyChip,
    oled: Oled,
    registers: Registers,
    needs_regulator: bool,
    /// The byte that the last read fetched for the next.
    output: u8,
}

impl Ssd132x {
    pub fn new(chip: GreyChip, facts: &Facts) -> Self {
        Self {
            chip,
            oled: Oled::new(facts, chip.wiring_after_reset()),
            registers: Registers::new(chip),
            needs_regulator: facts.setting("regulator") != Some(0),
            output: junk(0),
        }
    }

    /// The segments of a byte's low and high nibble. See page 40 of the SSD1322's datasheet, and
    /// pages 27 and 28 of the SSD1327's.
    fn segments(&self, column: u8, is_first_byte: bool) -> [u16; 2] {
        let (reversed, swapped) =
            (self.oled.wiring.segments_reversed, self.registers.nibbles_swapped);
        let (column, last) = (u16::from(column), u16::from(self.chip.end().0));
        let column = if reversed { last - column } else { column };
        [0, 1].map(|nibble| match self.chip {
            Ssd1322 => {
                let nibble = nibble + 2 * u16::from(is_first_byte);
                4 * column + if swapped == reversed { nibble } else { 3 - nibble }
            }
            _ => 2 * column + (nibble ^ u16::from(swapped)),
        })
    }

    fn check_address(&self, (column, row): (u8, u8)) -> Option<Complaint> {
        let end = self.chip.end();
        out_of_range("column", column, end.0).or(out_of_range("row", row, end.1))
    }

    fn store(&mut self, address: (u8, u8), is_first_byte: bool, byte: u8) -> Option<Complaint> {
        self.check_address(address).or_else(|| {
            let [low, high] = self.segments(address.0, is_first_byte);
            *self.oled.stored(low, address.1) = byte & 0x0F;
            *self.oled.stored(high, address.1) = byte >> 4;
            None
        })
    }

    fn fetch(&mut self, address: (u8, u8), is_first_byte: bool) -> u8 {
        if self.check_address(address).is_some() {
            return junk(1);
        }
        let [low, high] = self.segments(address.0, is_first_byte);
        *self.oled.stored(high, address.1) << 4 | *self.oled.stored(low, address.1)
    }

    fn lacks(&self) -> Option<&'static str> {
        match (self.needs_regulator && !self.registers.regulator, self.registers.has_vcc) {
            (true, _) => Some("the VDD regulator is off; AB 01 starts it"),
            (_, false) => Some("the external VCC is not selected; AD 02 does that"),
            _ => None,
        }
    }

    /// Why memory cannot be touched now. The SSD1322 needs `opcode` first.
    fn refusal(&self, opcode: u8) -> Option<Complaint> {
        let Registers { locked, scrolling, regulator, command, .. } = self.registers;
        if locked {
            wrong_mode("the chip is locked until FD 12")
        } else if scrolling {
            wrong_mode("memory may not be touched while the chip scrolls")
        } else if self.needs_regulator && !regulator {
            wrong_mode("memory cannot be reached while the VDD regulator is off")
        } else if self.chip == Ssd1322 && command != opcode {
            wrong_mode(format!("this access to memory needs {opcode:#04X} first"))
        } else {
            None
        }
    }

    fn write_memory(&mut self, byte: u8) -> Option<Complaint> {
        let address = self.registers.window.address();
        if self.chip == Ssd1322 {
            let Some(first) = self.registers.first_byte.take() else {
                self.registers.first_byte = Some(byte);
                return None;
            };
            self.store(address, true, first);
        }
        self.registers.window.step();
        self.store(address, false, byte)
    }

    /// Whether a byte is an opcode or an operand.
    fn is_for_command(&self, register: Register) -> bool {
        register == Register::Instruction
            || (self.chip == Ssd1322 && self.registers.operands.are_due())
    }
}

impl Model for Ssd132x {
    fn write(&mut self, register: Register, byte: u8) -> Option<Complaint> {
        if !self.is_for_command(register) {
            return self.refusal(0x5C).or_else(|| self.write_memory(byte));
        }
        if self.chip == Ssd1322 && register == Register::Instruction {
            self.interrupt();
            self.registers.command = byte;
        }
        let (chip, locked) = (self.chip, self.registers.locked);
        let count = |opcode| if locked && opcode != 0xFD { 0 } else { chip.operands(opcode) };
        let (opcode, operands) = self.registers.operands.take(byte, count)?;
        self.run(opcode, operands)
    }

    fn output(&self) -> u8 {
        self.output
    }

    fn read(&mut self) -> Option<Complaint> {
        let is_first_byte = self.chip == Ssd1322 && self.registers.first_byte.is_none();
        self.output = self.fetch(self.registers.window.address(), is_first_byte);
        self.registers.first_byte = is_first_byte.then_some(self.output);
        if !is_first_byte {
            self.registers.window.step();
        }
        self.refusal(0x5D)
    }

    /// Only the SSD1325's datasheet describes the status.
    fn status(&self, _flags: Flags) -> u8 {
        u8::from(!self.registers.on) << 6
    }

    fn reset(&mut self) {
        self.registers = Registers::new(self.chip);
        (self.oled.wiring, self.oled.start_line, self.oled.look) =
            (self.chip.wiring_after_reset(), 0, Look::Normal);
    }

    fn interrupt(&mut self) {
        (self.registers.operands, self.registers.first_byte) = (Operands::default(), None);
    }

    fn erase(&mut self) {
        self.oled.erase();
    }

    /// The high nibble is taken to be the left dot, as most drivers have it.
    fn assume_running(&mut self, _four_bit: bool) {
        self.oled.suit_glass();
        let registers = &mut self.registers;
        (registers.on, registers.has_vcc) = (true, true);
        registers.nibbles_swapped = self.chip == Ssd1322 || !self.oled.wiring.segments_reversed;
    }

    fn is_on(&self) -> bool {
        self.registers.on && self.lacks().is_none()
    }

    fn is_switched_on(&self) -> bool {
        self.registers.on
    }

    fn dot(&self, x: u16, y: u16) -> bool {
        self.level(x, y) > 0
    }

    fn level(&self, x: u16, y: u16) -> u8 {
        self.oled.level(x, y).unwrap_or(0)
    }

    fn brightest(&self) -> u8 {
        BRIGHTEST
    }

    fn place(&self, register: Register, _byte: u8) -> Option<u32> {
        let Registers { window, first_byte, .. } = self.registers;
        (!self.is_for_command(register))
            .then(|| window.place() << 1 | u32::from(first_byte.is_some()))
    }

    fn controls(&self) -> Controls {
        Controls {
            contrast: Some(self.registers.contrast),
            inverted: self.oled.look == Look::Inverse,
            asleep: !self.registers.on,
        }
    }

    fn hints(&self) -> Vec<String> {
        let lacks = self.lacks();
        let mut hints = hints_where([
            (lacks.is_some(), lacks.unwrap_or_default()),
            (self.registers.operands.are_due(), "an instruction is waiting for its operands"),
        ]);
        hints.extend(self.oled.hints());
        hints
    }
}
