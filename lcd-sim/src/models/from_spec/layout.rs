//! The memories that a spec describes, counted in bytes from 0 as drivers count them.

use super::{
    inverse::{Inverse, Sent},
    settings::Settings,
};
use crate::facts::Facts;
use lcd_spec::{
    Segment,
    model::{GraphicsKind, PanelKind},
    values::{Arg, Expr, Fact, Formula},
};

/// A spec does not say where an address counter wraps. This is beyond any panel, and bounds the memory.
const MOST_ADDRESSES: usize = 1 << 20;

/// Which of a chip's memories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    Dots,
    Text,
    Glyphs,
}

impl Memory {
    pub const ALL: [Self; 3] = [Self::Dots, Self::Text, Self::Glyphs];

    pub fn seek(self) -> &'static str {
        ["seek_dots", "seek_text", "seek_glyph"][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub paged: bool,
    pub msb_first: bool,
    continues: bool,
    pub dots_per_byte: usize,
    pub bits_per_dot: usize,
    /// The bytes by which the width of a window can change; 0 if seeks open none.
    pub window_step: usize,
    /// Whether scrolling goes round in `rows`.
    pub is_ring: bool,
    /// The bytes in a row or a page of dots, and how many of those there are.
    pub pitch: usize,
    pub rows: usize,
    /// The columns and rows of text, and the dots of a cell.
    pub grid: (u8, u8),
    pub cell: (u16, u16),
    /// The bytes from one row of text to the next.
    text_pitch: u8,
    pub lines: Vec<[u8; 2]>,
    pub segments: Vec<Segment>,
    pub glyph_slots: u8,
    pub glyph_code: u8,
    pub glyph_shift: u8,
    /// The addresses that a custom glyph takes.
    pub glyph_stride: usize,
}

impl Layout {
    pub fn new(facts: &Facts, chip: u8, settings: &Settings) -> Self {
        let (module, (_, (width, height))) = (&facts.module, facts.tile(chip));
        let value = |formula: &Option<Formula>| {
            formula.as_ref().map(|it| settings.evaluator().eval(it).clamp(0, 255) as u8)
        };
        let mut layout = Self::default();
        if let Some(graphics) = &module.controller.spec.graphics {
            let (paged, dots) =
                (graphics.layout == GraphicsKind::Pages, value(&graphics.dots_per_byte));
            (layout.paged, layout.msb_first) = (paged, graphics.msb_first);
            layout.continues = graphics.continues.unwrap_or(!paged || graphics.window);
            layout.bits_per_dot = graphics.bits().into();
            layout.dots_per_byte = dots.unwrap_or(8 / graphics.bits()).clamp(1, 8).into();
            let has_words = module.controller.spec.memory.as_ref().is_some_and(|it| it.words);
            layout.window_step = usize::from(graphics.window) << u8::from(has_words);
            let is_matrix = graphics.window || graphics.bits() > 1;
            layout.is_ring = paged || is_matrix;
            // A page that does not continue has all the chip's columns, shown or not.
            let hidden = graphics.chip_width.filter(|_| paged && !layout.continues);
            let width = usize::from(width.max(hidden.unwrap_or(0)).max(1));
            layout.pitch = if paged { width } else { width.div_ceil(layout.dots_per_byte) };
            // A scroll can bring in up to a frame of the memory beyond the picture.
            let in_ram = module.spec.panel.ram_bytes.unwrap_or(0) as usize / layout.pitch;
            let height = usize::from(height);
            let ring = graphics.chip_height.filter(|_| is_matrix).map_or(height, usize::from);
            layout.rows = match (paged, is_matrix) {
                (true, _) => ring.div_ceil(layout.dots_per_byte),
                (false, true) => ring,
                (false, false) => in_ram.clamp(height, 2 * height),
            };
        }
        if let Some(text) = &module.controller.spec.text {
            layout.grid = value(&text.columns).zip(value(&text.rows)).unwrap_or(module.cells());
            layout.text_pitch = value(&text.pitch).unwrap_or(0).max(layout.grid.0);
            let each = |dots: u16, cells: u8| (dots / u16::from(cells.max(1))).max(1);
            layout.cell = match module.spec.panel.kind {
                PanelKind::Character => (5, 8),
                _ => (each(facts.dots.0, layout.grid.0), each(facts.dots.1, layout.grid.1)),
            };
            layout.lines = module.memory_lines();
            layout.segments =
                module.segments().into_iter().filter(|run| run.chip == chip).collect();
            layout.glyph_slots = value(&text.glyph_slots).unwrap_or(0);
            (layout.glyph_code, layout.glyph_shift) = (text.glyph_code, text.glyph_shift.min(3));
            layout.glyph_stride =
                usize::from(value(&text.glyph_rows).unwrap_or(8)).next_power_of_two();
        }
        layout
    }

    pub fn len(&self, memory: Memory) -> usize {
        let (columns, rows) = (usize::from(self.text_pitch), usize::from(self.grid.1));
        match memory {
            Memory::Dots => self.pitch * self.rows,
            Memory::Text => {
                self.lines.last().map_or(columns * (rows + 1), |[_, last]| usize::from(*last) + 1)
            }
            Memory::Glyphs => usize::from(self.glyph_slots) * self.glyph_stride,
        }
    }

    /// What seeks each address of a memory.
    pub fn seeks(&self, facts: &Facts, memory: Memory, settings: &Settings) -> Inverse {
        let arguments = |address: usize| {
            let (column, row) = (address % self.pitch.max(1), address / self.pitch.max(1));
            [(Arg::Address, address), (Arg::Column, column), (Arg::Page, row), (Arg::Line, row)]
                .map(|(name, value)| (name, value as i32))
        };
        let mut seeks = settings.cases(facts, memory.seek(), (0..self.len(memory)).map(arguments));
        if self.window_step > 0 {
            let fields = width_fields(facts);
            seeks.keep_fields(|field| !fields.contains(&field));
        }
        seeks.only_differences()
    }

    /// How many bytes wide the window is that the last seek opened at `address`.
    pub fn window(&self, facts: &Facts, address: usize, settings: &Settings, sent: &Sent) -> usize {
        let (column, fields) = (address % self.pitch, width_fields(facts));
        let widths: Vec<_> = (0..=self.pitch - column).step_by(self.window_step).skip(1).collect();
        let arguments = |width: &usize| [(Arg::Column, column as i32), (Arg::Width, *width as i32)];
        let mut seeks = settings.cases(facts, Memory::Dots.seek(), widths.iter().map(arguments));
        seeks.keep_fields(|field| fields.contains(&field));
        seeks.find(sent).map_or(self.pitch - column, |case| widths[case])
    }

    /// The address after `address` in a window that is `width` bytes wide from `start`.
    pub fn next_in_window(&self, address: usize, start: usize, width: usize) -> usize {
        match address % self.pitch + 1 < start % self.pitch + width {
            true => address + 1,
            false if address / self.pitch + 1 < self.rows => address + 1 - width + self.pitch,
            false => start,
        }
    }

    /// The address after `address`, in a run that began at `start`.
    pub fn next(&self, memory: Memory, address: usize, start: usize) -> usize {
        let ends_row = memory == Memory::Dots && (address + 1).is_multiple_of(self.pitch);
        let ended_line = self.lines.iter().position(|[_, last]| usize::from(*last) == address);
        match ended_line.filter(|_| memory == Memory::Text) {
            Some(line) => self.lines[(line + 1) % self.lines.len()][0].into(),
            None if ends_row && !self.continues => address + 1 - self.pitch,
            None if ends_row && self.paged => (address + 1 + start % self.pitch) % self.len(memory),
            None => (address + 1) % MOST_ADDRESSES,
        }
    }

    /// The address of a cell, if it is this chip's, when the text has moved `shift` cells left.
    pub fn text_address(&self, column: u8, row: u8, shift: i32) -> Option<usize> {
        if self.lines.is_empty() {
            let address = i32::from(row) * i32::from(self.text_pitch) + i32::from(column) + shift;
            return usize::try_from(address)
                .ok()
                .filter(|_| column < self.grid.0 && row < self.grid.1);
        }
        let holds = |run: &&Segment| run.row == row && column.wrapping_sub(run.column) < run.len;
        let run = self.segments.iter().find(holds)?;
        let line =
            self.lines.iter().find(|[first, last]| (first..=last).contains(&&run.address))?;
        let [first, last] = line.map(i32::from);
        let offset = i32::from(run.address) + i32::from(column - run.column) - first + shift;
        usize::try_from(first + offset.rem_euclid(last - first + 1)).ok()
    }
}

/// The fields that depend on the width of a window, each as its instruction and its place in that.
fn width_fields(facts: &Facts) -> Vec<(usize, usize)> {
    let (chip, width) = (&facts.module.controller, Expr::Fact(Fact::Arg(Arg::Width)));
    let mut found = Vec::new();
    for sent in chip.sent_by(chip.steps(Memory::Dots.seek()).unwrap_or_default()) {
        for (at, (_, value)) in sent.arguments.iter().enumerate() {
            if value.is_some_and(|value| value.expr.leaves().contains(&&width)) {
                found.push((sent.index, at));
            }
        }
    }
    found
}
