use super::{Grid, abridged, ends};
use crate::facts::steps;
use lcd_spec::{
    Mode, Module,
    model::TextLayout,
    values::{Arg, Formula},
};
use serde_json::{Value, json};

/// Cells of a character panel that fit side by side in a drawing.
const BAND: usize = 20;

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

/// The bytes at each address of the chip.
fn bytes_at_address(module: &Module) -> usize {
    1 + usize::from(module.controller.spec.memory.as_ref().is_some_and(|memory| memory.words))
}

/// The facts and grids of character memory; `None` if the module shows no text.
pub(crate) fn text(module: &Module) -> Option<(Value, Vec<Grid>)> {
    let ((columns, rows), layout) = (text_size(module)?, module.controller.spec.text.as_ref()?);
    let (lines, bytes) = (module.memory_lines(), bytes_at_address(module));
    let range = |ends: &[u8; 2]| {
        let [first, last] = ends.map(|byte| usize::from(byte) / bytes);
        format!("{first:#04X} to {last:#04X}")
    };
    let mut facts = json!({
        "columns": columns,
        "rows": rows,
        "lines": lines.iter().map(range).collect::<Vec<_>>(),
        "shifts": module.controller.spec.sequences.contains_key("shift"),
        "words": bytes > 1,
        "cell": layout.cell,
        "overlay": layout.overlay,
        "split": module.spec.panel.split,
        "chips": module.chips(),
        "glyph_slots": text_value(module, |text| &text.glyph_slots),
        "glyph_rows": text_value(module, |text| &text.glyph_rows),
        "seeks": [],
    });
    if !lines.is_empty() {
        let bands = (0..columns).step_by(BAND).map(|first| band(module, first));
        return Some((facts, bands.collect()));
    }
    let settings = module.settings(Mode::Text, &[]).ok()?;
    let seek = |(column, row): (usize, usize)| {
        let arguments = [(Arg::Address, (row * columns + column) as i32)];
        let sent = steps::sent(module, &settings, "seek_text", &arguments);
        json!({ "place": format!("{column}, {row}"), "sent": sent })
    };
    facts["seeks"] = json!([(0, 0), (columns.saturating_sub(1), rows.saturating_sub(1))].map(seek));
    let shown = (ends(columns, None), ends(rows, None));
    let grid = abridged("row", shown, |x| x.to_string(), |x, y| format!("{:04X}", y * columns + x));
    Some((facts, vec![grid]))
}

fn band(module: &Module, first: usize) -> Grid {
    let ((columns, rows), segments) = (module.cells(), module.segments());
    let (shown, bytes) = (first..(first + BAND).min(columns.into()), bytes_at_address(module));
    let row = |row: u8| {
        let own = || segments.iter().filter(move |segment| segment.row == row);
        let addresses = own().flat_map(|part| {
            (0..part.len).map(|cell| (usize::from(part.address) + usize::from(cell)) / bytes)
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
