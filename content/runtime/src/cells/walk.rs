//! From the steps of a message to its cells.

use crate::{
    Argument,
    field::Format,
    message::Tables,
    tables::{Reader, cell_step::*},
};
use core::marker::PhantomData;
use lcd_runtime::{
    __private::letters::narrow,
    Module, Violation,
    text::{Position, TextPanel},
};

#[derive(Clone, Copy)]
pub(super) enum Cell {
    Code(u8),
    /// It needs a glyph slot.
    Letter(u16),
}

/// Each cell of a message's box with its position, row by row.
pub(super) struct Walk<'a, M, A> {
    panel: TextPanel<M>,
    steps: Reader,
    arguments: &'a [A],
    /// The first column, and the column and the row after the last.
    bounds: [u8; 3],
    next: [u8; 2],
    /// The field or the blanks that are under way.
    field: Field<'a, M>,
}

struct Field<'a, M> {
    /// How many of its cells are still to come.
    left: u8,
    /// They are the last of these, or what is left of the text.
    digits: [u8; Format::WIDEST_NUMBER],
    digits_end: u8,
    text: &'a str,
    module: PhantomData<M>,
}

impl<'a, M: Module, A: Argument> Walk<'a, M, A> {
    /// Fails unless the whole box lies on the panel.
    #[inline]
    pub fn new(
        panel: TextPanel<M>,
        (tables, arguments): (&Tables, &'a [A]),
        (column, row): (u8, u8),
    ) -> Result<Self, Violation> {
        let (columns, rows) = tables.size();
        let (right, bottom) =
            (column.saturating_add(columns as u8), row.saturating_add(rows as u8));
        panel.try_position(right.wrapping_sub(1), bottom.wrapping_sub(1))?;
        let field =
            Field { left: 0, digits: [0; 12], digits_end: 0, text: "", module: PhantomData };
        let (steps, bounds) = (tables.steps(), [column, right, bottom]);
        Ok(Self { panel, steps, arguments, bounds, next: [column, row], field })
    }

    fn cell(&mut self) -> Cell {
        while self.field.left == 0 {
            let steps = &mut self.steps;
            match steps.step() {
                None => (self.field.left, self.field.digits_end, self.field.text) = (1, 0, ""),
                Some(CODE) => return Cell::Code(steps.byte()),
                Some(BLANKS) => {
                    (self.field.left, self.field.digits_end, self.field.text) =
                        (steps.byte(), 0, "")
                }
                Some(FIELD) => {
                    let argument = self.arguments.get(usize::from(steps.byte()));
                    self.field.start(Format::read(steps), argument);
                }
                Some(WIDE_LETTER) => return Cell::Letter(steps.word()),
                Some(high @ LETTER..=LAST) => {
                    return Cell::Letter(u16::from_be_bytes([high - LETTER, steps.byte()]));
                }
                Some(code) => return Cell::Code(code),
            }
        }
        Cell::Code(self.field.code::<A>())
    }
}

impl<'a, M: Module> Field<'a, M> {
    /// What is added to ASCII. The spec's check has seen to it that this holds for numbers.
    const OFFSET: u8 = match M::LAYOUT.rom.code(' ') {
        Some(code) => code.wrapping_sub(b' '),
        None => 0,
    };

    fn start(&mut self, format: Format, argument: Option<&'a impl Argument>) {
        (self.left, self.digits_end, self.text) = (format.width, 0, "");
        match argument.map(Argument::value) {
            Some(Ok(number)) => {
                self.digits_end = format.write(number, &mut self.digits).len() as u8
            }
            Some(Err(text)) => self.text = text,
            None => {}
        }
    }

    fn code<A: Argument>(&mut self) -> u8 {
        let rest = Format { width: self.left, style: 0 };
        self.left -= 1;
        let mut ascii = b' ';
        if self.digits_end > 0 {
            ascii =
                self.digits.get(usize::from(self.digits_end - rest.width)).map_or(ascii, |it| *it);
        } else if let (true, Some(c)) = (A::CAN_BE_TEXT, rest.cut(self.text).next()) {
            let mut chars = self.text.chars();
            chars.next();
            (self.text, ascii) = (chars.as_str(), b'?');
            if let Some(code) = M::LAYOUT.rom.nearest(narrow(c)) {
                return code;
            }
        }
        ascii.wrapping_add(Self::OFFSET)
    }
}

impl<M: Module, A: Argument> Iterator for Walk<'_, M, A> {
    type Item = (Position<M>, Cell);

    fn next(&mut self) -> Option<Self::Item> {
        let ([left, right, bottom], [column, row]) = (self.bounds, self.next);
        let position = self.panel.try_position(column, row).ok().filter(|_| row < bottom)?;
        self.next = if column + 1 < right { [column + 1, row] } else { [left, row + 1] };
        Some((position, self.cell()))
    }
}
