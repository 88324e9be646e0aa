use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN},
};
use lcd_spec::model::Charset;

/// The side of a dot; `drawing.svg` strokes dots this wide.
const DOT: i32 = 3;
const CELL: (i32, i32) = (29, 34);
const ORIGIN: (i32, i32) = (MARGIN + 40, MARGIN + 18);

/// Every known code as dots, sixteen to a row. Rows without any are left out.
pub(crate) fn characters(charset: &Charset) -> Drawing {
    let mut canvas = Canvas::new(format!("Characters of {}", charset.title));
    let by_code = charset.by_code();
    let left = |low: u8| ORIGIN.0 + i32::from(low) * CELL.0;
    for low in 0..16 {
        canvas.label(Anchor::Middle, (left(low) + CELL.0 / 2, MARGIN + 6), format!("{low:X}"));
    }
    let mut top = ORIGIN.1;
    for first in (0..=0xF0).step_by(16) {
        let mut row = by_code.range(first..=first + 15).peekable();
        if row.peek().is_none() {
            continue;
        }
        canvas.label(Anchor::End, (ORIGIN.0 - 8, top + CELL.1 / 2), format!("{first:#04X}"));
        for (code, &character) in row {
            let left = left(code - first);
            canvas.rect(Ink::Plain, (left, top), CELL);
            match lcd_panel::glyph(character) {
                Some(shape) => canvas.path(Ink::Dots, &strokes(shape, (left + 7, top + 6))),
                None => {
                    canvas.label(Anchor::Middle, (left + CELL.0 / 2, top + CELL.1 / 2), character)
                }
            }
        }
        top += CELL.1;
    }
    canvas.finish(left(16), top)
}

/// One stroke for each run of lit dots, moving relatively to keep the file small.
fn strokes(shape: [u8; 8], (left, top): (i32, i32)) -> String {
    let (mut path, mut pen) = (format!("M{left} {top}.5"), (0, 0));
    for (y, bits) in (0..).zip(shape) {
        let lit = |x: i32| (0..5).contains(&x) && bits & (0x10 >> x) != 0;
        for start in (0..5).filter(|&x| lit(x) && !lit(x - 1)) {
            let length = (start..).take_while(|&x| lit(x)).count() as i32;
            path += &format!("m{} {}h{}", (start - pen.0) * DOT, (y - pen.1) * DOT, length * DOT);
            pen = (start + length, y);
        }
    }
    path
}
