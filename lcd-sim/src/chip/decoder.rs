//! Bytes as the spec's instructions. This decides how long they run, never what they do.

use crate::{Transfer, ViolationKind, models::Complaint, transfer::Role};
use lcd_spec::{
    Controller, Decoded,
    model::{Access, Register},
};

/// Remembers the last select byte.
#[derive(Debug, Default)]
pub struct Decoder {
    selected: Option<u8>,
    /// Whether the next byte for the instruction register is an operand.
    operand_due: bool,
}

impl Decoder {
    pub fn role(&mut self, controller: &Controller, transfer: &Transfer) -> Role {
        let role = Role::After(self.selected);
        if (transfer.register, transfer.access) != (Register::Instruction, Access::Write) {
            return role;
        }
        let mut instructions = controller.spec.instructions.values();
        let chosen = instructions
            .find(|instruction| instruction.select == Some(transfer.byte))
            .filter(|_| !self.operand_due);
        if !transfer.lost {
            self.selected = chosen.and_then(|instruction| instruction.select);
            self.operand_due = chosen.is_some_and(|found| found.target() == Register::Instruction);
        }
        if chosen.is_some() { Role::Select } else { role }
    }
}

pub fn decode<'a>(controller: &'a Controller, transfer: &Transfer) -> Option<Decoded<'a>> {
    let Role::After(selected) = transfer.role else { return None };
    controller.decode(selected, transfer.register, transfer.access, transfer.byte)
}

/// What the spec has against a transfer.
pub fn objection(
    controller: &Controller,
    transfer: &Transfer,
    decoded: Option<&Decoded>,
) -> Option<Complaint> {
    let Some(decoded) = decoded else {
        let mut steps = controller.spec.sequences.values().flatten();
        let wakes = transfer.register == Register::Instruction
            && steps.any(|step| step.strobe == Some(transfer.byte));
        return (transfer.role != Role::Select && !wakes).then(|| {
            let (byte, chip) = (transfer.byte, &controller.spec.name);
            (ViolationKind::UnknownInstruction, format!("{byte:#04X} means nothing to the {chip}"))
        });
    };
    decoded.values.iter().filter(|_| transfer.access == Access::Write).find_map(|&(name, value)| {
        let param = controller.spec.params.get(name).filter(|param| !param.allows(value))?;
        Some((ViolationKind::OutOfRange, format!("{name} is {value}, must be {}", param.allowed())))
    })
}

/// A transfer as `name(parameter = value, ..)`; `None` for a select byte, which its operand names.
pub fn describe(controller: &Controller, transfer: &Transfer) -> Option<String> {
    let Some(decoded) = decode(controller, transfer) else {
        return (transfer.role != Role::Select).then(|| format!("unknown({:#04X})", transfer.byte));
    };
    let mut text = decoded.name.to_owned();
    for (index, &(name, value)) in decoded.values.iter().enumerate() {
        let param = &controller.spec.params[name];
        text.extend([if index == 0 { "(" } else { ", " }, name, " = "]);
        text += &match param.range {
            Some(_) if param.is_plain_byte() || name.contains("address") => format!("{value:#04X}"),
            _ => param.describe(value),
        };
    }
    if !decoded.values.is_empty() {
        text.push(')');
    }
    Some(text)
}
