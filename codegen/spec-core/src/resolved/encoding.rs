//! Where parameters lie in an instruction's bytes.

use super::Controller;
use crate::model::{Access, Instruction, OperandPlace, Param, Register};

/// An instruction has at most this many operands.
pub(crate) const MAX_OPERANDS: usize = 16;

/// Where a parameter lies in an instruction's bytes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field<'a> {
    /// Its letter in `bits` and `operands`.
    pub letter: char,
    /// The parameter's name.
    pub name: &'a str,
    /// The parameter.
    pub param: &'a Param,
    /// Its part of `bits`; 0 if it lies wholly in the operands.
    pub mask: u8,
    instruction: &'a Instruction,
}

/// The part of a field that lies in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Piece {
    /// The byte: 0 for `bits`, and from 1 for the operands.
    pub byte: usize,
    /// Its bits in that byte.
    pub mask: u8,
    /// How many bits of the value lie below it.
    pub below: u32,
}

impl Field<'_> {
    /// The position of its lowest bit in `bits`.
    pub fn shift(&self) -> u32 {
        self.mask.trailing_zeros()
    }

    /// The parameter's value in an instruction of one byte.
    pub fn extract(&self, byte: u8) -> i32 {
        self.extract_from(&[byte])
    }

    /// The parameter's value in `bits` followed by the operands; missing bytes count as 0.
    #[doc(hidden)]
    pub fn extract_from(&self, bytes: &[u8]) -> i32 {
        let part = |piece: Piece| {
            let byte = bytes.get(piece.byte).copied().unwrap_or(0);
            i32::from((byte & piece.mask) >> piece.mask.trailing_zeros()).wrapping_shl(piece.below)
        };
        self.pieces().into_iter().map(part).fold(0, |value, part| value | part) + self.param.bias()
    }

    /// Its parts, from the least significant.
    #[doc(hidden)]
    pub fn pieces(&self) -> Vec<Piece> {
        let masks = self.instruction.bytes().map(|bits| bits.mask_of(self.letter));
        let mut masks: Vec<_> = masks.enumerate().filter(|(_, mask)| *mask != 0).collect();
        if self.instruction.high_byte_first {
            masks.reverse();
        }
        let place = |below: &mut u32, (byte, mask): (usize, u8)| {
            *below += mask.count_ones();
            Some(Piece { byte, mask, below: *below - mask.count_ones() })
        };
        masks.into_iter().scan(0, place).collect()
    }
}

/// A transfer recognised as an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The instruction's name.
    pub name: &'a str,
    /// Its parameters' values, which may be out of range, from the most significant.
    pub values: Vec<(&'a str, i32)>,
}

impl Controller {
    /// The fields of an instruction, in the order of their letters: that of its builder's arguments.
    pub fn fields<'a>(&'a self, instruction: &'a Instruction) -> Vec<Field<'a>> {
        let field = |letter: char| {
            let name = instruction.fields.get(&letter.to_string())?;
            let (param, mask) = (self.spec.params.get(name)?, instruction.bits.mask_of(letter));
            Some(Field { letter, name, param, mask, instruction })
        };
        instruction.letters().into_iter().filter_map(field).collect()
    }

    /// An instruction's opcode and operands, given the value of each of its parameters.
    #[doc(hidden)]
    pub fn encode(&self, instruction: &Instruction, value: impl Fn(&str) -> i32) -> Vec<u8> {
        let mut bytes: Vec<u8> = instruction.bytes().map(|bits| bits.opcode()).collect();
        for field in self.fields(instruction) {
            let bits = value(field.name) - field.param.bias();
            for piece in field.pieces() {
                let placed = (bits >> piece.below) << piece.mask.trailing_zeros();
                bytes[piece.byte] |= placed as u8 & piece.mask;
            }
        }
        bytes
    }

    /// What [`encode`](Self::encode) gives, in the order of the bus and each with its register.
    #[doc(hidden)]
    pub fn in_order(&self, instruction: &Instruction, bytes: &[u8]) -> Vec<(Register, u8)> {
        let place = instruction.operand_place(self.spec.bus.operands);
        let register =
            if place == OperandPlace::After { Register::Instruction } else { Register::Data };
        let registers = [instruction.target()].into_iter().chain(std::iter::repeat(register));
        let mut placed: Vec<_> = registers.zip(bytes.iter().copied()).collect();
        placed.rotate_left(usize::from(place == OperandPlace::BeforeAsData));
        placed
    }

    /// Recognises an instruction of one byte. `selected` is the last `select` byte written, if the
    /// controller has such.
    pub fn decode(
        &self,
        selected: Option<u8>,
        register: Register,
        access: Access,
        byte: u8,
    ) -> Option<Decoded<'_>> {
        let (name, instruction) = self.spec.instructions.iter().find(|(_, candidate)| {
            (candidate.target(), candidate.access) == (register, access)
                && candidate.operands.is_empty()
                && candidate.select.is_none_or(|select| Some(select) == selected)
                && (access == Access::Read
                    || byte & candidate.bits.opcode_mask() == candidate.bits.opcode())
        })?;
        let fields = self.fields(instruction);
        let values = fields.iter().map(|field| (field.name, field.extract(byte))).collect();
        Some(Decoded { name, values })
    }

    /// The busy flag's bit in the status byte; 0 if there is no flag.
    pub fn busy_mask(&self) -> u8 {
        self.spec.status.as_ref().map_or(0, |status| self.status_mask(&[&status.busy]))
    }

    /// The bits of these fields in the status byte.
    #[doc(hidden)]
    pub fn status_mask(&self, flags: &[impl AsRef<str>]) -> u8 {
        let read = self.spec.status.as_ref().and_then(|to| self.spec.instructions.get(&to.read));
        let fields = read.into_iter().flat_map(|instruction| self.fields(instruction));
        fields
            .filter(|field| flags.iter().any(|flag| flag.as_ref() == field.name))
            .fold(0, |mask, field| mask | field.mask)
    }

    /// Whether no delay can replace a look at the status.
    pub fn requires_status(&self) -> bool {
        self.spec.status.as_ref().is_some_and(|status| status.required)
    }
}
