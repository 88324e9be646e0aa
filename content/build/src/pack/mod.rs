//! The tables that firmware holds, in the formats of `lcd-content/src/tables.rs`.

mod bits;
mod cell_font;
mod cells;
mod dots;
mod font;

use crate::{content::Content, findings::Findings, fonts::Font, picture::Picture, spec::Values};
use bits::Bits;
use lcd_content::__private::LONG;
use std::collections::BTreeMap;

pub(crate) struct Packed {
    /// The indices of the languages that it has.
    pub languages: Vec<usize>,
    /// In the order in which a display tries them.
    pub cells: Vec<CellTables>,
    pub dots: Vec<DotTables>,
    /// By font, its table for the character mode.
    pub cell_fonts: Vec<Option<Vec<u8>>>,
}

pub(crate) struct CellTables {
    /// Its index among the spec's displays.
    pub display: usize,
    /// Each character that the tables take from the ROM.
    pub rom: BTreeMap<char, u8>,
    pub letters: Vec<u8>,
    pub messages: Vec<Vec<u8>>,
}

pub(crate) struct DotTables {
    pub bits: u8,
    /// `None` for a font that nothing draws in.
    pub fonts: Vec<Option<Vec<u8>>>,
    pub messages: Vec<Vec<u8>>,
    pub images: Vec<Vec<u8>>,
}

impl Packed {
    pub fn new(content: &Content, languages: &[usize], findings: &mut Findings) -> Self {
        let mut cells: Vec<_> =
            content.cells.iter().map(|form| cells::pack(content, form, languages)).collect();
        // A ROM with more letters also suits the tables of one with fewer, which would waste its slots.
        cells.sort_by_key(|tables| std::cmp::Reverse(tables.rom.len()));
        let dots = content
            .dots
            .forms
            .iter()
            .map(|form| dots::pack(content, form, languages, findings))
            .collect();
        let cell_font = |(index, font): (usize, &Font)| {
            let form = content.dots.forms.last().filter(|_| font.node.flag("cells"))?;
            cell_font::pack(font, &form.setters[index], findings)
        };
        let cell_fonts = content.fonts.iter().enumerate().map(cell_font).collect();
        Self { languages: languages.into(), cells, dots, cell_fonts }
    }
}

fn size(width: usize, height: usize) -> Vec<u8> {
    [width, height].into_iter().flat_map(|side| (side as u16).to_le_bytes()).collect()
}

/// A message from its box and its steps in each language.
fn message((width, height): (usize, usize), texts: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut table = size(width, height);
    for steps in texts {
        match (steps.len() as u16).to_be_bytes() {
            [0, len @ ..LONG] => table.push(len),
            [high, low] => table.extend([LONG | high, low]),
        }
        table.extend(steps);
    }
    table
}

fn image(picture: &Picture, bits: u8) -> Vec<u8> {
    let mut dots = Bits::default();
    picture.levels.iter().for_each(|level| dots.push(*level, bits));
    [size(picture.width, picture.height), vec![bits], dots.bytes].concat()
}
