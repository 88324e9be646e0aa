//! Finds the size of a panel in a part number that follows no known scheme.

use crate::{
    entries::{Entries, to_toml},
    part::Part,
};
use lcd_spec::{Controller, Loader, Module, model::PanelKind};

const WHY: &str = "The digits of the part number are those of this usual size.";

/// Assumes the size of the usual panel whose digits the number holds, as in 12864, 128X64 or 1602.
pub(super) fn assume(loader: &mut Loader, part: &Part, chip: &Controller, entries: &mut Entries) {
    let runs: Vec<_> =
        pattern!(r"\d+(?:X\d+)?").find_iter(&part.text).map(|it| it.as_str()).collect();
    if entries.text("panel.kind").is_some() || runs.is_empty() {
        return;
    }
    let fits = |panel: &&Module| {
        let [(_, across), (_, down)] = size(panel);
        let can_show = match panel.spec.panel.kind {
            PanelKind::Character => chip.spec.text.is_some(),
            _ => chip.spec.graphics.is_some(),
        };
        let spellings = [format!("{across:02}{down:02}"), format!("{across}X{down}")];
        can_show && spellings.iter().any(|digits| runs.contains(&&**digits))
    };
    let panels = loader.panels().unwrap_or_default();
    let Some(panel) = panels.iter().map(|panel| &**panel).find(fits) else { return };
    entries.assume("panel.kind", to_toml(&panel.spec.panel.kind), WHY);
    for (key, value) in size(panel) {
        entries.assume(key, value.to_string(), WHY);
    }
}

fn size(panel: &Module) -> [(&'static str, u16); 2] {
    let ((columns, rows), (width, height)) = (panel.cells(), panel.dots());
    match panel.spec.panel.kind {
        PanelKind::Character => [("panel.columns", columns.into()), ("panel.rows", rows.into())],
        _ => [("panel.width", width), ("panel.height", height)],
    }
}
