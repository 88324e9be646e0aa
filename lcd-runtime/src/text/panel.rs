use super::{Encoded, Glyph, Position};
use crate::{
    checks::violation::{Part, Rule, Violation, ensure},
    facts::{Controller, Module, Shape, narrow, split_char},
};
use core::marker::PhantomData;

const GLYPH_WIDTH: usize = 5;
const WRONG_WIDTH: &Rule = &Rule::new(
    "glyph_width",
    &[
        Part::Text("row "),
        Part::Number,
        Part::Text(" of the glyph has "),
        Part::Number,
        Part::Text(" dots, but a cell is 5 wide"),
    ],
);

/// The cells, glyph slots and ROM of module `M` under one config.
///
/// It comes from `text_panel()` on a module, a config or a driver.
///
/// ```
/// use lcd_runtime::modules::Rc1602b;
/// let refused = Rc1602b.text_panel().try_position(16, 0).unwrap_err();
/// assert_eq!(refused.rule(), "position");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextPanel<M> {
    pub(crate) shape: Shape,
    module: PhantomData<M>,
}

impl<M: Module> TextPanel<M> {
    #[inline]
    pub(crate) const fn new(shape: Shape) -> Self {
        Self { shape, module: PhantomData }
    }

    /// Characters in a row.
    #[inline]
    pub const fn columns(&self) -> u8 {
        // A character panel's size is known by type, even where the config is not.
        if M::PANEL.columns > 0 { M::PANEL.columns } else { self.shape.columns }
    }

    /// Rows of characters.
    #[inline]
    pub const fn rows(&self) -> u8 {
        let is_fewer = M::LAYOUT.can_hide_rows && self.shape.rows < M::PANEL.rows;
        if M::PANEL.rows > 0 && !is_fewer { M::PANEL.rows } else { self.shape.rows }
    }

    /// How many custom glyphs there can be.
    pub const fn glyph_slots(&self) -> u8 {
        self.shape.glyph_slots
    }

    /// The cell at a column and a row, both from 0.
    pub const fn try_position(&self, column: u8, row: u8) -> Result<Position<M>, Violation> {
        ensure!(
            column < self.columns() && row < self.rows(),
            "position",
            [
                Text("column "),
                Number,
                Text(", row "),
                Number,
                Text(" is off the panel, which has columns 0 to "),
                Number,
                Text(" and rows 0 to "),
                Number
            ],
            [column, row, self.columns() as i32 - 1, self.rows() as i32 - 1]
        );
        Ok(Position { column, row, module: PhantomData })
    }

    /// A cell that the caller has checked. The drivers write to none that is off the panel.
    #[doc(hidden)]
    #[inline]
    pub const fn __position(&self, column: u8, row: u8) -> Position<M> {
        Position { column, row, module: PhantomData }
    }

    /// Encodes `text` into the start of `buffer`, one code for each character.
    pub const fn try_encode<'a>(
        &self,
        text: &str,
        buffer: &'a mut [u8],
    ) -> Result<Encoded<'a, M>, Violation> {
        let (mut rest, mut len) = (text.as_bytes(), 0);
        while let Some((c, later)) = split_char(rest) {
            let code = self.constant_code(c);
            ensure!(
                code.is_some(),
                "in_rom",
                [
                    Text("the ROM has no `"),
                    Char,
                    Text("` (character "),
                    Number,
                    Text(" of the text); use another, or a custom glyph")
                ],
                [c, len + 1]
            );
            ensure!(
                len < buffer.len(),
                "buffer",
                [Text("the text is longer than the buffer's "), Number, Text(" bytes")],
                [len]
            );
            if let (Some(code), Some((_, [cell, ..]))) = (code, buffer.split_at_mut_checked(len)) {
                *cell = code;
            }
            (rest, len) = (later, len + 1);
        }
        let codes: &[u8] = buffer;
        Ok(self.raw_codes(if let Some((used, _)) = codes.split_at_checked(len) {
            used
        } else {
            codes
        }))
    }

    /// Takes codes as they are, for ROM characters that Unicode has no name for.
    #[inline]
    pub const fn raw_codes<'a>(&self, codes: &'a [u8]) -> Encoded<'a, M> {
        Encoded { codes, module: PhantomData }
    }

    /// Checks that `text` fits in a row when it starts at `column`.
    pub const fn try_fit<'a>(
        &self,
        column: u8,
        text: Encoded<'a, M>,
    ) -> Result<Encoded<'a, M>, Violation> {
        let room = self.columns().saturating_sub(column);
        ensure!(
            text.codes.len() <= room as usize,
            "fits_row",
            [
                Text("the text has "),
                Number,
                Text(" characters, but only "),
                Number,
                Text(" fit from column "),
                Number
            ],
            [text.codes.len(), room, column]
        );
        Ok(text)
    }

    /// A glyph from rows of five `#` (dot) and `.` (no dot).
    pub const fn try_glyph<const ROWS: usize>(
        &self,
        slot: u8,
        picture: [&str; ROWS],
    ) -> Result<Glyph<M, ROWS>, Violation> {
        let mut rows = [0; ROWS];
        let (mut lines, mut unfilled): (_, &mut [u8]) = (picture.as_slice(), &mut rows);
        while let ([line, later @ ..], [row, others @ ..]) = (lines, unfilled) {
            let (number, mut dots, mut width) = (ROWS - later.len(), line.as_bytes(), 0);
            while let Some((dot, rest)) = split_char(dots) {
                ensure!(
                    dot == '#' || dot == '.',
                    "glyph_dots",
                    [
                        Text("row "),
                        Number,
                        Text(" of the glyph has `"),
                        Char,
                        Text("`; draw with `#` and `.`")
                    ],
                    [number, dot]
                );
                (*row, dots, width) = (*row << 1 | (dot == '#') as u8, rest, width + 1);
            }
            if width != GLYPH_WIDTH {
                return Err(WRONG_WIDTH.broken([number as i32, width as i32]));
            }
            (lines, unfilled) = (later, others);
        }
        self.try_glyph_bits(slot, rows)
    }

    /// A glyph from rows of five bits, bit 4 leftmost.
    pub const fn try_glyph_bits<const ROWS: usize>(
        &self,
        slot: u8,
        rows: [u8; ROWS],
    ) -> Result<Glyph<M, ROWS>, Violation> {
        ensure!(
            slot < self.shape.glyph_slots,
            "glyph_slot",
            [
                Text("there is no slot "),
                Number,
                Text("; this font has "),
                Number,
                Text(" slots, counted from 0")
            ],
            [slot, self.shape.glyph_slots]
        );
        ensure!(
            ROWS == self.shape.glyph_rows as usize,
            "glyph_height",
            [Text("the glyph has "), Number, Text(" rows, but this font has "), Number],
            [ROWS, self.shape.glyph_rows]
        );
        let mut unseen = rows.as_slice();
        while let [row, later @ ..] = unseen {
            if *row >> GLYPH_WIDTH != 0 {
                let (number, width) = (ROWS - later.len(), 8 - row.leading_zeros());
                return Err(WRONG_WIDTH.broken([number as i32, width as i32]));
            }
            unseen = later;
        }
        Ok(Glyph { slot, rows, module: PhantomData })
    }

    /// Whether a glyph that was checked against another config suits this one too.
    pub(crate) const fn takes<const ROWS: usize>(&self, glyph: &Glyph<M, ROWS>) -> bool {
        glyph.slot < self.shape.glyph_slots && ROWS == self.shape.glyph_rows as usize
    }

    /// The controller's code for one of the control characters that stand for custom glyphs.
    #[inline]
    pub(crate) const fn glyph(character: u8) -> u8 {
        character.wrapping_add(M::Controller::GLYPH_CODE)
    }

    /// The first few control characters stand for custom glyphs.
    #[inline]
    const fn is_glyph(&self, c: u16) -> bool {
        c < 8 && (c as u8 >> (self.shape.glyph_rows > 8) as u8) < self.shape.glyph_slots
    }

    /// The code that draws `c` exactly, for constants.
    const fn constant_code(&self, c: char) -> Option<u8> {
        if self.is_glyph(narrow(c)) { Some(Self::glyph(c as u8)) } else { M::LAYOUT.rom.code(c) }
    }

    /// The same at run time, for a [`narrow`] character.
    #[inline]
    pub(crate) fn code(&self, c: u16) -> Option<u8> {
        if self.is_glyph(c) { Some(Self::glyph(c as u8)) } else { M::LAYOUT.rom.look_up(c) }
    }

    /// The code that draws it or something like it.
    #[inline]
    pub(crate) fn nearest_code(&self, c: u16) -> Option<u8> {
        if self.is_glyph(c) { Some(Self::glyph(c as u8)) } else { M::LAYOUT.rom.nearest(c) }
    }
}
