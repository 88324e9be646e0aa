//! From the steps of a message to its cells.

use crate::{
    Argument,
    field::Format,
    message::Tables,
    tables::{Reader, cell_step::*},
};
use core::{marker::PhantomData, ops::Range};
use lcd_runtime::{__private::letters::narrow, Module, text::TextPanel};

#[derive(Clone, Copy)]
pub(super) enum Cell {
    Code(u8),
    /// It needs a glyph slot.
    Letter(u16),
}

/// The box of a message on the panel.
pub(super) struct Area {
    pub columns: Range<u8>,
    pub rows: Range<u8>,
}

impl Area {
    /// `None` unless all of it lies on the panel.
    #[inline]
    pub fn new<M: Module>(
        panel: TextPanel<M>,
        tables: &Tables,
        (left, top): (u8, u8),
    ) -> Option<Self> {
        let (width, height) = tables.size();
        let (right, bottom) = (left.checked_add(width as u8)?, top.checked_add(height as u8)?);
        (right <= panel.columns() && bottom <= panel.rows())
            .then_some(Self { columns: left..right, rows: top..bottom })
    }
}

/// The cells of a message, row by row.
pub(super) struct Walk<'a, M, A> {
    steps: Reader,
    arguments: &'a [A],
    /// How many cells of a field or of some blanks are still to come.
    left: u8,
    /// They are the last of so many `digits`, or else what is left of the `text`, or else blank.
    digits_len: u8,
    digits: [u8; Format::WIDEST_NUMBER],
    text: &'a str,
    module: PhantomData<M>,
}

impl<'a, M: Module, A: Argument> Walk<'a, M, A> {
    /// What is added to ASCII. The spec's check has seen to it that this holds for numbers.
    const OFFSET: u8 = match M::LAYOUT.rom.code(' ') {
        Some(code) => code.wrapping_sub(b' '),
        None => 0,
    };

    #[inline(always)]
    pub fn new((tables, arguments): (&Tables, &'a [A])) -> Self {
        let (steps, digits) = (tables.steps(), [0; Format::WIDEST_NUMBER]);
        Self { steps, arguments, left: 0, digits_len: 0, digits, text: "", module: PhantomData }
    }

    /// Whether only blanks are left.
    pub fn is_done(&self) -> bool {
        self.steps.0.len() == 0
    }

    #[inline(never)]
    pub fn next_cell(&mut self) -> Cell {
        if self.left == 0 {
            (self.left, self.digits_len, self.text) = (1, 0, "");
            match self.steps.step() {
                None => {}
                Some(BLANKS) => self.left = self.steps.byte(),
                Some(FIELD) => self.start_field(),
                Some(step) => {
                    self.left = 0;
                    return match step {
                        CODE => Cell::Code(self.steps.byte()),
                        WIDE_LETTER => Cell::Letter(self.steps.word()),
                        LETTER..=LAST => {
                            Cell::Letter(u16::from_be_bytes([step - LETTER, self.steps.byte()]))
                        }
                        code => Cell::Code(code),
                    };
                }
            }
        }
        Cell::Code(self.next_of_field())
    }

    fn start_field(&mut self) {
        let argument = self.arguments.get(usize::from(self.steps.byte()));
        let format = Format::read(&mut self.steps);
        self.left = format.width;
        match argument.map(A::value) {
            Some(Ok(number)) => {
                self.digits_len = format.write(number, &mut self.digits).len() as u8
            }
            Some(Err(text)) => self.text = text,
            None => {}
        }
    }

    fn next_of_field(&mut self) -> u8 {
        let rest = Format { width: self.left, style: 0 };
        self.left = self.left.saturating_sub(1);
        let digit =
            self.digits_len.checked_sub(rest.width).and_then(|at| self.digits.get(usize::from(at)));
        let mut ascii = digit.copied().unwrap_or(b' ');
        if let (true, Some(c)) = (A::CAN_BE_TEXT, rest.cut(self.text).next()) {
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
