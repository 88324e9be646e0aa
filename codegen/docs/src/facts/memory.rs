//! Where a panel's cells and dots lie in memory, as grids to draw.

use lcd_spec::{
    Mode, Module,
    model::{GraphicsKind, TextLayout},
    values::Formula,
};
use serde_json::{Value, json};

/// Cells of a character panel that fit side by side in a drawing.
const BAND: usize = 20;

/// Labelled rows and columns of addresses.
pub(crate) struct Grid {
    pub corner: &'static str,
    pub columns: Vec<String>,
    /// Each row's label and cells.
    pub rows: Vec<(String, Vec<String>)>,
}

/// A formula of the text layout under the default config.
fn text_value(module: &Module, formula: fn(&TextLayout) -> &Option<Formula>) -> Option<usize> {
    let formula = formula(module.controller.spec.text.as_ref()?).as_ref()?;
    module.settings(Mode::Text, &[]).ok()?.eval(formula).try_into().ok()
}

/// Columns and rows of text; `None` if the module shows none.
pub(crate) fn text_size(module: &Module) -> Option<(usize, usize)> {
    match module.cells() {
        _ if !module.modes().contains(&Mode::Text) => None,
        (0, 0) => {
            text_value(module, |text| &text.columns).zip(text_value(module, |text| &text.rows))
        }
        (columns, rows) => Some((columns.into(), rows.into())),
    }
}

/// The facts and grids of character memory; `None` if the module shows no text.
pub(crate) fn text(module: &Module) -> Option<(Value, Vec<Grid>)> {
    let (columns, rows) = text_size(module)?;
    let lines = module.memory_lines();
    let range = |&[first, last]: &[u8; 2]| format!("{first:#04X} to {last:#04X}");
    let facts = json!({
        "columns": columns,
        "rows": rows,
        "lines": lines.iter().map(range).collect::<Vec<_>>(),
        "split": module.spec.panel.split,
        "chips": module.chips(),
        "glyph_slots": text_value(module, |text| &text.glyph_slots),
        "glyph_rows": text_value(module, |text| &text.glyph_rows),
    });
    if lines.is_empty() {
        let grid = linear(columns, rows, |column| column.to_string());
        return Some((facts, vec![grid]));
    }
    Some((facts, (0..columns).step_by(BAND).map(|first| band(module, first)).collect()))
}

fn band(module: &Module, first: usize) -> Grid {
    let ((columns, rows), segments) = (module.cells(), module.segments());
    let shown = first..(first + BAND).min(columns.into());
    let row = |row: u8| {
        let own = || segments.iter().filter(move |segment| segment.row == row);
        let addresses = own().flat_map(|part| {
            (0..part.len).map(|cell| usize::from(part.address) + usize::from(cell))
        });
        let label = match own().next().filter(|_| module.chips() > 1) {
            Some(segment) => format!("{row}, chip {}", segment.chip + 1),
            None => row.to_string(),
        };
        (label, addresses.skip(first).take(BAND).map(|address| format!("{address:02X}")).collect())
    };
    Grid {
        corner: "row",
        columns: shown.map(|column| column.to_string()).collect(),
        rows: (0..rows).map(row).collect(),
    }
}

/// The first and last indices, with `None` for the gap between.
fn ends(count: usize) -> Vec<Option<usize>> {
    match count {
        ..=5 => (0..count).map(Some).collect(),
        _ => vec![Some(0), Some(1), Some(2), None, Some(count - 1)],
    }
}

/// Consecutive rows from address 0.
fn linear(across: usize, down: usize, heading: impl Fn(usize) -> String) -> Grid {
    let or_gap = |text: Option<String>| text.unwrap_or_else(|| "…".into());
    let row = |y: Option<usize>| {
        let cell =
            |x: Option<usize>| or_gap(x.zip(y).map(|(x, y)| format!("{:04X}", y * across + x)));
        (or_gap(y.map(|y| y.to_string())), ends(across).into_iter().map(cell).collect())
    };
    Grid {
        corner: "row",
        columns: ends(across).into_iter().map(|x| or_gap(x.map(&heading))).collect(),
        rows: ends(down).into_iter().map(row).collect(),
    }
}

/// The facts and grids of dot memory; `None` if the module has no graphic mode.
pub(crate) fn dots(module: &Module) -> Option<(Value, Vec<Grid>)> {
    let layout = module.controller.spec.graphics.as_ref();
    let layout = layout.filter(|_| module.modes().contains(&Mode::Graphics))?;
    let (width, height) = (usize::from(module.dots().0), usize::from(module.dots().1));
    let run = |index: usize, length: usize, total: usize| {
        format!("{}-{}", index * length, ((index + 1) * length).min(total) - 1)
    };
    let mut facts = json!({ "layout": layout.layout, "width": width, "height": height });
    if layout.layout == GraphicsKind::Rows {
        let settings = module.settings(Mode::Graphics, &[]).ok()?;
        let dots =
            layout.dots_per_byte.as_ref().map_or(8, |dots| settings.eval(dots).max(1) as usize);
        let bytes = width.div_ceil(dots);
        facts["dots_per_byte"] = dots.into();
        facts["bytes_per_row"] = bytes.into();
        facts["ram_bytes"] = json!(module.spec.panel.ram_bytes);
        let grid = linear(bytes, height, |byte| format!("x {}", run(byte, dots, width)));
        return Some((facts, vec![Grid { corner: "y", ..grid }]));
    }
    let chip_width = layout.chip_width.map_or(width, usize::from);
    let chips = 0..width.div_ceil(chip_width);
    let chip_name = |chip: usize| match module.chips() {
        1 => String::new(),
        _ => format!("chip {}, ", chip + 1),
    };
    let row = |page: usize| {
        let cells = chips.clone().map(|chip| format!("{}page {page}", chip_name(chip)));
        (run(page, 8, height), cells.collect())
    };
    facts["chip_width"] = chip_width.into();
    let columns = chips.clone().map(|chip| format!("x {}", run(chip, chip_width, width))).collect();
    let grid = Grid { corner: "y", columns, rows: (0..height.div_ceil(8)).map(row).collect() };
    Some((facts, vec![grid]))
}
