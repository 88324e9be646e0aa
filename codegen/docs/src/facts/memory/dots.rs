use super::{Grid, abridged, ends};
use crate::facts::steps;
use lcd_spec::{
    Fold, Mode, Module,
    model::GraphicsKind,
    values::{Arg, Expr, Fact},
};
use serde_json::{Value, json};

/// The geometry of dot memory under the default config.
struct Map {
    fold: Fold,
    /// Of the glass.
    size: (usize, usize),
    /// In memory, where halves of the glass may have moved.
    stored: (usize, usize),
    /// The dot columns that each chip of a row shows, from the left.
    chip_widths: Vec<usize>,
    chip_height: usize,
    /// The dots that one byte holds, across and down.
    byte: (usize, usize),
}

/// The byte that holds a dot.
struct Place {
    chip: usize,
    /// In bytes, from the chip's left edge and top.
    column: usize,
    line: usize,
    address: usize,
}

impl Map {
    fn bytes_per_row(&self) -> usize {
        self.stored.0.div_ceil(self.byte.0)
    }

    fn place(&self, x: usize, y: usize) -> Place {
        let (x, y) = self.fold.place(x as u16, y as u16);
        let (x, y) = (usize::from(x), usize::from(y));
        let (across, (left, _)) =
            self.runs().enumerate().filter(|(_, (left, _))| *left <= x).last().unwrap_or_default();
        let chip = y / self.chip_height * self.chip_widths.len() + across;
        let (column, line) = ((x - left) / self.byte.0, y % self.chip_height / self.byte.1);
        Place { chip, column, line, address: line * self.bytes_per_row() + column }
    }

    /// The first dot of each part that a seam sets apart, and the last dot of all.
    fn landmarks(&self) -> Vec<(usize, usize)> {
        let (width, height) = self.size;
        let mut dots: Vec<_> = (0..height)
            .step_by(self.chip_height.min(self.stored.1))
            .flat_map(|y| self.shown_runs().into_iter().map(move |(x, _)| (x, y)))
            .collect();
        dots.push((width - 1, height - 1));
        dots.dedup();
        dots
    }

    /// The first column and the width of each chip in memory.
    fn runs(&self) -> impl Iterator<Item = (usize, usize)> {
        let run = |left: &mut usize, &width: &usize| {
            Some((std::mem::replace(left, *left + width), width))
        };
        self.chip_widths.iter().scan(0, run)
    }

    /// The same for the runs of columns that lie together on the glass.
    fn shown_runs(&self) -> Vec<(usize, usize)> {
        let parts = (0..self.size.0).step_by(self.stored.0);
        let runs =
            parts.flat_map(|part| self.runs().map(move |(left, width)| (part + left, width)));
        runs.filter(|(left, _)| *left < self.size.0).collect()
    }
}

fn span(first: usize, length: usize, total: usize) -> String {
    format!("{first}-{}", (first + length).min(total) - 1)
}

/// The facts and grids of dot memory; `None` if the module has no graphic mode.
pub(crate) fn dots(module: &Module) -> Option<(Value, Vec<Grid>)> {
    let (chip, panel) = (&module.controller, &module.spec.panel);
    let layout =
        chip.spec.graphics.as_ref().filter(|_| module.modes().contains(&Mode::Graphics))?;
    let (settings, in_rows) =
        (module.settings(Mode::Graphics, &[]).ok()?, layout.layout == GraphicsKind::Rows);
    let counted =
        |(width, height): (u16, u16)| (usize::from(width.max(1)), usize::from(height.max(1)));
    let fold = module.fold();
    let (size, stored) = (counted(fold.glass), counted(fold.stored));
    let chip_widths = match panel.split && !in_rows {
        true => vec![stored.0],
        false => module.chip_widths().into_iter().map(usize::from).collect(),
    };
    let dots = usize::from(settings.dots_per_byte());
    let map = Map {
        fold,
        size,
        stored,
        chip_widths,
        chip_height: layout.chip_height.map_or(stored.1, usize::from),
        byte: if in_rows { (dots, 1) } else { (1, dots) },
    };

    let words = chip.spec.memory.as_ref().is_some_and(|memory| memory.words);
    let seek = |(x, y): (usize, usize)| {
        let mut at = map.place(x, y);
        at.column &= !usize::from(words && layout.window);
        let arguments = [
            (Arg::Address, at.address),
            (Arg::Column, at.column),
            (Arg::Line, at.line),
            (Arg::Page, at.line),
            (
                Arg::Width,
                map.chip_widths[at.chip % map.chip_widths.len()].div_ceil(map.byte.0)
                    - if layout.window { at.column } else { 0 },
            ),
        ]
        .map(|(arg, value)| (arg, value as i32));
        json!({
            "place": format!("{x}, {y}"),
            "chip": (module.chips() > 1).then_some(at.chip + 1),
            "sent": steps::sent(module, &settings, "seek_dots", &arguments),
        })
    };
    let is_linear = in_rows && seeks_by_address(module) && !panel.folded;
    let facts = json!({
        "layout": layout.layout,
        "width": size.0,
        "height": size.1,
        "msb_first": layout.msb_first,
        "words": words,
        "folded": panel.folded,
        "is_linear": is_linear,
        "dots_per_byte": dots,
        "bits": layout.bits(),
        "levels": 1 << layout.bits(),
        "bytes_per_row": map.bytes_per_row(),
        "frame_bytes": stored.0.div_ceil(map.byte.0) * stored.1.div_ceil(map.byte.1),
        "ram_bytes": panel.ram_bytes,
        "seeks": map.landmarks().into_iter().map(seek).collect::<Vec<_>>(),
    });
    let grid = if in_rows { rows(&map, is_linear, words) } else { pages(&map, module.chips()) };
    Some((facts, vec![grid]))
}

/// Whether the chip takes one address for a byte, rather than a row and a column.
fn seeks_by_address(module: &Module) -> bool {
    let steps = module.controller.steps("seek_dots").unwrap_or_default();
    let formulas = steps.iter().flat_map(|step| step.with.values());
    let address = Expr::Fact(Fact::Arg(Arg::Address));
    formulas.flat_map(|formula| formula.expr.leaves()).any(|leaf| *leaf == address)
}

fn rows(map: &Map, is_linear: bool, words: bool) -> Grid {
    let ((width, height), bytes) = (map.size, 1 + usize::from(words));
    let dots = map.byte.0 * bytes;
    let cell = |index: usize, y: usize| match map.place(index * dots, y) {
        at if is_linear => format!("{:04X}", at.address / bytes),
        at => format!("{}, {}", at.line, at.column / bytes),
    };
    let shown = (ends(width.div_ceil(dots), None), ends(height, Some(map.stored.1)));
    abridged("y", shown, |index| format!("x {}", span(index * dots, dots, width)), cell)
}

fn pages(map: &Map, chips: u8) -> Grid {
    let ((width, height), runs) = (map.size, map.shown_runs());
    let cell = |x: usize, y: usize| match map.place(x, y) {
        at if chips > 1 => format!("chip {}, page {}", at.chip + 1, at.line),
        at => format!("page {}", at.line),
    };
    let row =
        |y: usize| (span(y, map.byte.1, height), runs.iter().map(|&(x, _)| cell(x, y)).collect());
    Grid {
        corner: "y",
        columns: runs.iter().map(|&(x, run)| format!("x {}", span(x, run, width))).collect(),
        rows: (0..height).step_by(map.byte.1).map(row).collect(),
    }
}
