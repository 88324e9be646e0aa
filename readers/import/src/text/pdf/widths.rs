//! How far each glyph of a font moves the pen.

use hayro_syntax::object::{Array, Dict, Name, Object};
use std::collections::BTreeMap;

// Printable ASCII in the standard fonts, whose widths a PDF may leave out; from Adobe's font metrics.
const HELVETICA: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const HELVETICA_BOLD: [u16; 95] = [
    278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
    611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
    278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
];
const TIMES: [u16; 95] = [
    250, 333, 408, 500, 500, 833, 778, 180, 333, 333, 500, 564, 250, 333, 250, 278, 500, 500, 500,
    500, 500, 500, 500, 500, 500, 500, 278, 278, 564, 564, 564, 444, 921, 722, 667, 667, 722, 611,
    556, 722, 722, 333, 389, 722, 611, 889, 722, 722, 556, 722, 667, 556, 611, 722, 722, 944, 722,
    722, 611, 333, 278, 333, 469, 500, 333, 444, 500, 444, 500, 444, 333, 500, 500, 278, 278, 500,
    278, 778, 500, 500, 500, 500, 333, 389, 278, 500, 500, 722, 500, 500, 444, 480, 200, 480, 541,
];
const TIMES_BOLD: [u16; 95] = [
    250, 333, 555, 500, 500, 1000, 833, 278, 333, 333, 500, 570, 250, 333, 250, 278, 500, 500, 500,
    500, 500, 500, 500, 500, 500, 500, 333, 333, 570, 570, 570, 500, 930, 722, 667, 722, 722, 667,
    611, 778, 778, 389, 500, 778, 667, 944, 722, 778, 611, 778, 722, 556, 667, 722, 722, 1000, 722,
    722, 667, 333, 278, 333, 581, 500, 333, 500, 556, 444, 556, 444, 333, 500, 556, 278, 333, 556,
    278, 833, 556, 500, 556, 556, 444, 389, 333, 556, 500, 722, 500, 500, 444, 394, 220, 394, 520,
];

/// The unit of widths, in all but drawn (Type 3) fonts.
const THOUSANDTH: f64 = 0.001;

pub(super) struct Widths {
    /// The last code and the width of each run of codes, by its first.
    runs: BTreeMap<u32, (u32, f64)>,
    otherwise: f64,
    unit: f64,
}

impl Widths {
    /// Those of a font with one-byte codes.
    pub fn of_bytes(font: &Dict) -> Self {
        let unit = font.get::<Array>("FontMatrix").and_then(|matrix| matrix.iter::<f64>().next());
        let mut widths =
            Self { runs: BTreeMap::new(), otherwise: 500.0, unit: unit.unwrap_or(THOUSANDTH) };
        let face = font.get::<Name>("BaseFont");
        let is = |word| face.as_ref().is_some_and(|face| face.as_str().contains(word));
        if let Some(listed) = font.get::<Array>("Widths") {
            widths.list(font.get("FirstChar").unwrap_or(0), listed.iter());
        } else if is("Courier") {
            widths.otherwise = 600.0;
        } else {
            let family =
                if is("Times") { [TIMES, TIMES_BOLD] } else { [HELVETICA, HELVETICA_BOLD] };
            widths.list(0x20, family[usize::from(is("Bold"))].into_iter().map(f64::from));
        }
        widths
    }

    /// Those of a font with numbered glyphs: lists after a first number, and ranges of one width.
    pub fn of_glyphs(font: &Dict) -> Self {
        let otherwise = font.get("DW").unwrap_or(1000.0);
        let mut widths = Self { runs: BTreeMap::new(), otherwise, unit: THOUSANDTH };
        let table = font.get::<Array>("W");
        let mut items = table.iter().flat_map(Array::iter::<Object>);
        while let Some(Object::Number(first)) = items.next() {
            let first = first.as_i64() as u32;
            match items.next() {
                Some(Object::Array(listed)) => widths.list(first, listed.iter()),
                Some(Object::Number(last)) => {
                    let width =
                        items.next().and_then(Object::into_f32).map_or(otherwise, f64::from);
                    widths.runs.insert(first, (last.as_i64() as u32, width));
                }
                _ => break,
            }
        }
        widths
    }

    fn list(&mut self, first: u32, widths: impl Iterator<Item = f64>) {
        self.runs.extend((first..=0xFFFF).zip(widths).map(|(code, width)| (code, (code, width))));
    }

    /// The width of a glyph at size 1.
    pub fn of(&self, code: u32) -> f64 {
        let run = self.runs.range(..=code).next_back().filter(|(_, (last, _))| code <= *last);
        run.map_or(self.otherwise, |(_, (_, width))| *width) * self.unit
    }

    /// The height of the type at size 1. A drawn font has any scale, which its widest glyph shows.
    pub fn type_height(&self) -> f64 {
        let widest =
            self.runs.values().map(|(_, width)| width * self.unit.abs()).fold(0.0, f64::max);
        if widest == 0.0 || (0.2..3.0).contains(&widest) { 1.0 } else { widest }
    }
}
