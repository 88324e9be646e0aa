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

    pub(super) fn text(&self) -> Vec<String> {
        let (columns, rows) = self.grid();
        (0..rows).map(|row| (0..columns).map(|at| self.character(at, row)).collect()).collect()
    }

    fn reads_as(&self, column: u8, row: u8, expected: char) -> bool {
        self.character(column, row) == expected
            || self.cell(column, row).is_some_and(|(chip, cell)| {
                let font = chip.model.font().filter(|_| self.shows_text_of(chip));
                let font = font.filter(|_| !chip.model.is_half_of_wide(column, row));
                font.is_some_and(|font| font.also_draws(cell.code, expected))
            })
    }

    fn shows_text(&self, expected: &[&str]) -> bool {
        let (columns, rows) = self.grid();
        let row_matches = |row: u8| {
            let mut wanted = expected.get(usize::from(row)).unwrap_or(&"").chars();
            (0..columns).all(|column| self.reads_as(column, row, wanted.next().unwrap_or(' ')))
                && wanted.all(|rest| rest == ' ')
        };
        rows > 0 && expected.len() <= rows.into() && (0..rows).all(row_matches)
    }

    /// Of two chips, the one that draws a cursor, or else the one written to last.
    fn cursor_chip(&self) -> &Chip {
        let rank =
            |chip: &&Chip| (chip.model.cursor_style() != CursorStyle::default(), chip.last_write);
        self.chips.iter().rev().max_by_key(rank).unwrap_or(&self.chips[0])
    }
}

impl Simulator {
    /// The rows as a person sees them, each at full width: blank when off, and none in graphic mode
    /// unless the controller lays text over its dots.
    ///
    /// Custom glyphs read as `⓪` to `⑦` by slot, and a code that the ROM's table lacks as `�`.
    pub fn text(&self) -> Vec<String> {
        self.board().text()
    }

    /// Panics unless the panel shows these rows. Trailing spaces and blank rows may be left out.
    ///
    /// A character matches any code that draws it, so Cyrillic `Р` matches the ROM's Latin `P`.
    #[track_caller]
    pub fn assert_text(&self, expected: &[&str]) {
        if !self.board().shows_text(expected) {
            let notes: String =
                self.board().hints().iter().map(|h| format!("\nnote: {h}")).collect();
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
        let board = self.board();
        let (model, (columns, rows)) = (&board.cursor_chip().model, board.grid());
        let mut places = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
        places.find(|&(column, row)| model.cell(column, row).is_some_and(|cell| cell.at_cursor))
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
