use super::{
    Drawing,
    canvas::{Anchor, CHARACTER, Canvas, Ink, MARGIN, clipped},
};
use lcd_spec::{
    Controller,
    model::{Access, Instruction, Register},
};

const CELL: i32 = 44;
const ROW: i32 = 26;
const FIELD_INKS: [Ink; 4] = [Ink::Blue, Ink::Green, Ink::Amber, Ink::Red];

/// The left edge of a column: RS, R/W, then after a gap DB7 to DB0.
fn left(column: usize) -> i32 {
    MARGIN + column as i32 * CELL + if column < 2 { 0 } else { 12 }
}

/// The transfers of an instruction, with each field's name under its bits.
pub(crate) fn bit_field(chip: &Controller, name: &str, instruction: &Instruction) -> Drawing {
    let mut canvas = Canvas::new(format!("Bits of {name}"));
    let headings = ["RS", "R/W", "DB7", "DB6", "DB5", "DB4", "DB3", "DB2", "DB1", "DB0"];
    for (column, heading) in headings.into_iter().enumerate() {
        canvas.label(Anchor::Middle, (left(column) + CELL / 2, MARGIN + 6), heading);
    }
    let level = |high: bool| if high { '1' } else { '0' };
    let transfer = |register: Register, access: Access, bits: String| {
        let rs = level(register == chip.spec.bus.rs_high);
        format!("{rs}{}{bits}", level(access == Access::Read))
    };
    let select = instruction
        .select
        .map(|byte| transfer(Register::Instruction, Access::Write, format!("{byte:08b}")));
    let operand = transfer(
        instruction.target(),
        instruction.access,
        instruction.bits.symbols().iter().collect(),
    );
    let fields = chip.fields(instruction);
    let mut top = MARGIN + 18;
    for row in select.into_iter().chain([operand]) {
        for (column, symbol) in row.chars().enumerate() {
            let field = fields.iter().position(|field| field.letter == symbol);
            let ink = field.map_or(Ink::Plain, |index| FIELD_INKS[index % FIELD_INKS.len()]);
            canvas.rect(ink, (left(column), top), (CELL, ROW));
            canvas.label(Anchor::Middle, (left(column) + CELL / 2, top + ROW / 2), symbol);
        }
        top += ROW;
    }
    // Each name hangs lower than the one before and runs to the left, clear of the leaders to its right.
    let mut bottom = top;
    for field in &fields {
        let first = 2 + field.mask.leading_zeros() as usize;
        let x = left(first) + field.mask.count_ones() as i32 * CELL / 2;
        let room = (x - 14 - MARGIN) / CHARACTER;
        canvas.path(Ink::Measure, &format!("M{x} {top}V{}h-10", bottom + 12));
        canvas.label(Anchor::End, (x - 14, bottom + 12), clipped(field.name, room as usize));
        bottom += 17;
    }
    canvas.finish(left(10), bottom)
}
