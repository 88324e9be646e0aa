//! Random calls on each bus and flavour, against a plain grid of characters.

use crate::rig::*;
use lcd_sim::Simulator;
use proptest::{collection::vec, prelude::*};

struct Reference {
    cells: Vec<Vec<char>>,
    column: i32,
    row: usize,
    leftward: bool,
    wrap: bool,
    cursor: bool,
    blink: bool,
    on: bool,
}

impl Reference {
    fn new(columns: usize, rows: usize) -> Self {
        let cells = vec![vec![' '; columns]; rows];
        Self {
            cells,
            column: 0,
            row: 0,
            leftward: false,
            wrap: true,
            cursor: false,
            blink: false,
            on: true,
        }
    }

    fn width(&self) -> i32 {
        self.cells[0].len() as i32
    }

    fn row_start(&self, rows_down: usize) -> (i32, usize) {
        (
            if self.leftward { self.width() - 1 } else { 0 },
            (self.row + rows_down) % self.cells.len(),
        )
    }

    fn next_cell(&self) -> Option<(i32, usize)> {
        let inside = (0..self.width()).contains(&self.column);
        if inside { Some((self.column, self.row)) } else { self.wrap.then(|| self.row_start(1)) }
    }

    fn type_in(&mut self, c: char) {
        let step = if self.leftward { -1 } else { 1 };
        (self.column, self.row) = match (c, self.next_cell()) {
            ('\n', _) => self.row_start(1),
            ('\r', _) => self.row_start(0),
            (_, None) => ((self.column + step).max(-1), self.row),
            (_, Some((column, row))) => {
                self.cells[row][column as usize] = c;
                (column + step, row)
            }
        };
    }

    fn apply(&mut self, op: &Op) {
        match op {
            Op::Clear => {
                self.cells.iter_mut().for_each(|row| row.fill(' '));
                (self.column, self.row) = (self.row_start(0).0, 0);
            }
            Op::MoveTo(column, row) => (self.column, self.row) = ((*column).into(), (*row).into()),
            Op::Write(text) | Op::Format(text) => text.chars().for_each(|c| self.type_in(c)),
            Op::WriteAt(column, row, text) => {
                self.apply(&Op::MoveTo(*column, *row));
                for (cell, c) in
                    self.cells[self.row][usize::from(*column)..].iter_mut().zip(text.chars())
                {
                    *cell = c;
                    self.column += 1;
                }
            }
            Op::Cursor(on) => self.cursor = *on,
            Op::Blink(on) => self.blink = *on,
            Op::On(on) => self.on = *on,
            Op::Leftward(on) => self.leftward = *on,
            Op::Wrap(on) => self.wrap = *on,
            Op::Glyph(..) | Op::Shift(_) | Op::Flush | Op::Resync => {}
        }
    }

    fn compare(&self, sim: &Simulator) -> Result<(), TestCaseError> {
        let shown: Vec<Vec<char>> =
            sim.codes().iter().map(|row| row.iter().map(|&code| code.into()).collect()).collect();
        prop_assert_eq!(&shown, &self.cells);
        prop_assert_eq!(
            (sim.is_on(), sim.cursor_underlines(), sim.cursor_blinks()),
            (self.on, self.cursor, self.blink)
        );
        if let Some((column, row)) = self.next_cell().filter(|_| self.cursor || self.blink) {
            prop_assert_eq!(sim.cursor(), Some((column as u8, row as u8)));
        }
        prop_assert_eq!(sim.violations(), []);
        Ok(())
    }
}

fn ops(columns: u8, rows: u8) -> impl Strategy<Value = Vec<Op>> {
    let string = |letters: &'static [u8], most| {
        vec(proptest::sample::select(letters), 0..most)
            .prop_map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let switch =
        proptest::sample::select(&[Op::Cursor, Op::Blink, Op::On, Op::Leftward, Op::Wrap][..]);
    let op = prop_oneof![
        1 => Just(Op::Clear),
        2 => (0..columns, 0..rows).prop_map(|(column, row)| Op::MoveTo(column, row)),
        4 => string(b"abcdefXYZ012 \n\r", 50).prop_map(Op::Write),
        1 => string(b"ghi345\n", 20).prop_map(Op::Format),
        3 => (0..columns, 0..rows, string(b"jkl678", 24)).prop_map(|(column, row, text)| Op::WriteAt(column, row, text)),
        5 => (switch, any::<bool>()).prop_map(|(op, on)| op(on)),
        1 => (0..8u8, proptest::array::uniform8(0..32u8)).prop_map(|(slot, rows)| Op::Glyph(slot, rows)),
        3 => Just(Op::Flush),
        1 => Just(Op::Resync),
    ];
    vec(op, 1..25)
}

#[test]
fn random_calls_give_the_reference_text() {
    for setup in text_setups() {
        let codes = setup.start(FLAVOURS[0]).0.codes();
        let (columns, rows) = (codes[0].len(), codes.len());
        for flavour in FLAVOURS {
            let outcome = seeded(24).run(&ops(columns as u8, rows as u8), |ops| {
                let ((sim, mut lcd), mut reference) =
                    (setup.start(flavour), Reference::new(columns, rows));
                // Settings that stay in the driver move the cursor only with the next call.
                for op in ops.iter().chain(&[Op::Write(String::new()), Op::Flush]) {
                    lcd.run(std::slice::from_ref(op));
                    reference.apply(op);
                    let is_sent = if flavour.buffered {
                        matches!(op, Op::Flush | Op::Resync)
                    } else {
                        matches!(op, Op::Write(_) | Op::WriteAt(..) | Op::Clear)
                    };
                    if is_sent {
                        reference.compare(&sim)?;
                    }
                }
                Ok(())
            });
            outcome.unwrap_or_else(|failure| panic!("{}, {flavour:?}: {failure}", setup.name));
        }
    }
}
