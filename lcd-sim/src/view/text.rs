use super::{
    fonts::Shown,
    reading::{self, Readings},
};
use crate::{
    Simulator,
    board::Board,
    chip::Chip,
    models::{Cell, CursorStyle},
};

/// What stands for the custom glyph in each slot.
const SLOTS: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];

impl Board {
    pub(super) fn grid(&self) -> (u8, u8) {
        self.chips[0].model.grid()
    }

    fn cell(&self, column: u8, row: u8) -> Option<(&Chip, Cell)> {
        self.chips.iter().find_map(|chip| Some((chip, chip.model.cell(column, row)?)))
    }

    fn shows_text_of(&self, chip: &Chip) -> bool {
        self.shows(chip) && chip.model.shows_text()
    }

    fn character(&self, column: u8, row: u8) -> char {
        match self.cell(column, row).filter(|(chip, _)| self.shows_text_of(chip)) {
            None => ' ',
            Some((_, Cell { slot: Some(slot), .. })) => SLOTS[usize::from(slot)],
            Some((chip, _)) if chip.model.is_half_of_wide(column, row) => {
                char::REPLACEMENT_CHARACTER
            }
            Some((chip, cell)) => chip.model.font().map_or(' ', |font| {
                font.character(cell.code).unwrap_or(char::REPLACEMENT_CHARACTER)
            }),
        }
    }

    pub(crate) fn text(&self) -> Vec<String> {
        let (columns, rows) = self.grid();
        (0..rows).map(|row| (0..columns).map(|at| self.character(at, row)).collect()).collect()
    }

    /// The text that is drawn in dots, unless the controller shows text of its own.
    fn drawn_text(&self) -> Option<Vec<Vec<Readings>>> {
        let is_blank = || self.text().concat().trim().is_empty();
        (self.chips[0].model.shows_dots() && is_blank()).then(|| reading::read(&self.dots()))?
    }

    /// The controller's own text, or else that which is drawn.
    fn legible_text(&self) -> Vec<String> {
        let first = |cell: Readings| cell.first().copied().unwrap_or(char::REPLACEMENT_CHARACTER);
        let row = |row: Vec<Readings>| row.into_iter().map(first).collect();
        self.drawn_text().map_or_else(|| self.text(), |rows| rows.into_iter().map(row).collect())
    }

    fn reads_as(&self, column: u8, row: u8, expected: char) -> bool {
        self.character(column, row) == expected
            || self.cell(column, row).is_some_and(|(chip, cell)| {
                let font = chip.model.font().filter(|_| self.shows_text_of(chip));
                let font = font.filter(|_| !chip.model.is_half_of_wide(column, row));
                let shown = match cell.slot {
                    Some(_) => Shown::Glyph(chip.model.shape(cell)),
                    None => Shown::Character(self.character(column, row)),
                };
                font.is_some_and(|font| font.also_draws(cell.code, expected) || shown.is(expected))
            })
    }

    fn shows_text(&self, expected: &[&str]) -> bool {
        let shows_drawn = |rows: Vec<Vec<Readings>>| {
            matches((rows[0].len(), rows.len()), expected, |column, row, wanted| {
                let cell = rows[row][column];
                cell.contains(&wanted) || cell.is_empty() && wanted == char::REPLACEMENT_CHARACTER
            })
        };
        let (columns, rows) = self.grid();
        let reads_as = |column, row, wanted| self.reads_as(column as u8, row as u8, wanted);
        matches((columns.into(), rows.into()), expected, reads_as)
            || self.drawn_text().is_some_and(shows_drawn)
    }

    pub(super) fn cursor(&self) -> Option<(u8, u8)> {
        let (model, (columns, rows)) = (&self.cursor_chip().model, self.grid());
        let mut places = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
        places.find(|&(column, row)| model.cell(column, row).is_some_and(|cell| cell.at_cursor))
    }

    /// Of two chips, the one that draws a cursor, or else the one written to last.
    pub(super) fn cursor_chip(&self) -> &Chip {
        let rank =
            |chip: &&Chip| (chip.model.cursor_style() != CursorStyle::default(), chip.last_write);
        self.chips.iter().rev().max_by_key(rank).unwrap_or(&self.chips[0])
    }
}

/// Whether each cell of a grid reads as expected, where what is left out is blank.
fn matches(
    (columns, rows): (usize, usize),
    expected: &[&str],
    reads_as: impl Fn(usize, usize, char) -> bool,
) -> bool {
    let row_matches = |row: usize| {
        let mut wanted = expected.get(row).unwrap_or(&"").chars();
        (0..columns).all(|column| reads_as(column, row, wanted.next().unwrap_or(' ')))
            && wanted.all(|rest| rest == ' ')
    };
    rows > 0 && expected.len() <= rows && (0..rows).all(row_matches)
}

impl Simulator {
    /// The rows as a person sees them, each at full width: blank when off.
    ///
    /// Custom glyphs read as `⓪` to `⑦` by slot, and a code that the ROM's table lacks as `�`.
    ///
    /// In graphic mode it reads what a driver's character mode or terminal has drawn, by the shapes of
    /// their fonts. Any other shape reads as `�`, and a picture that is not mostly text has no rows.
    pub fn text(&self) -> Vec<String> {
        self.board().legible_text()
    }

    /// Panics unless the panel shows these rows. Trailing spaces and blank rows may be left out.
    ///
    /// A character matches any code that draws it, so Cyrillic `Р` matches the ROM's Latin `P`. A
    /// letter that a driver has drawn into a slot matches both as itself and as that slot.
    #[track_caller]
    pub fn assert_text(&self, expected: &[&str]) {
        if !self.board().shows_text(expected) {
            let notes = self.board().notes();
            panic!("expected {expected:?}, but the panel shows\n{self}{notes}");
        }
    }

    /// The character code behind each cell, by row, whether the display is on or off.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        let board = self.board();
        let (columns, rows) = board.grid();
        let code = |column, row| board.cell(column, row).map_or(Cell::BLANK, |found| found.1).code;
        (0..rows).map(|row| (0..columns).map(|column| code(column, row)).collect()).collect()
    }

    /// The dot rows of the glyph in a cell, bit 4 leftmost: 8, or 11 in the tall font.
    ///
    /// The cursor is left out. The list is empty if there is no such cell.
    pub fn glyph_at(&self, column: u8, row: u8) -> Vec<u8> {
        self.board().cell(column, row).map_or(Vec::new(), |(chip, cell)| chip.model.shape(cell))
    }

    /// The column and row that the next character would go to; `None` if that is out of sight.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.board().cursor()
    }

    /// Whether the underline cursor is switched on.
    pub fn cursor_underlines(&self) -> bool {
        self.board().cursor_chip().model.cursor_style().underline
    }

    /// Whether blinking at the cursor is switched on.
    pub fn cursor_blinks(&self) -> bool {
        self.board().cursor_chip().model.cursor_style().blink
    }
}
