//! Finds the size of a panel in a part number that follows no known scheme.

use crate::{
    entries::{Entries, quoted, to_toml},
    part::Part,
    read::load_controller,
};
use lcd_spec::{Controller, Loader, Module, model::PanelKind};

const WHY: &str = "The digits of the part number are those of this usual size.";

/// Assumes the size of the usual panel whose digits the number holds, as in 12864, 128X64 or 1602.
pub(super) fn assume(
    loader: &mut Loader,
    part: &Part,
    chip: Option<&Controller>,
    entries: &mut Entries,
) {
    let text = usual_order(&part.text);
    let runs: Vec<_> = pattern!(r"\d+(?:X\d+)?").find_iter(&text).map(|it| it.as_str()).collect();
    if entries.text("panel.kind").is_some() || runs.is_empty() {
        return;
    }
    let fits = |panel: &&Module| {
        let [(_, across), (_, down)] = size(panel);
        let can_show = match panel.spec.panel.kind {
            PanelKind::Character => chip.is_none_or(|chip| chip.spec.text.is_some()),
            _ => chip.is_none_or(|chip| chip.spec.graphics.is_some()),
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

/// Small glass may need the settings of the usual panel of its size, and a controller that has them.
pub(super) fn take_settings(loader: &mut Loader, entries: &mut Entries) {
    let width = entries.text("panel.width").and_then(|dots| dots.parse::<u16>().ok());
    let name = entries.text("controller").filter(|_| width.is_some_and(|dots| dots < 128));
    let Some(chip) = name.and_then(|name| load_controller(loader, name)) else { return };
    let fits = |panel: &&Module| {
        let sold_as = panel.spec.part.rsplit('-').next().unwrap_or_default().to_lowercase();
        (chip.id == panel.controller.id || chip.id.starts_with(&sold_as))
            && size(panel).iter().all(|(key, dots)| entries.text(key) == Some(&dots.to_string()))
    };
    let panels = loader.panels().unwrap_or_default();
    let Some(panel) = panels.iter().map(|panel| &**panel).find(fits) else { return };
    let why = format!("As in {}, the usual panel of this size.", panel.spec.part);
    if panel.spec.settings.keys().any(|name| !chip.spec.params.contains_key(name)) {
        entries.values.shift_remove("controller");
        entries.assume("controller", quoted(&panel.controller.id), &why);
    }
    for (name, value) in &panel.spec.settings {
        entries.assume(&format!("settings.{name}"), to_toml(value), &why);
    }
}

/// Rewrites the sizes of the resellers that spell them otherwise: Newhaven, Midas and Vishay.
fn usual_order(part: &str) -> String {
    let spellings = [
        (pattern!(r"^NHD-?C?0([124])(\d\d)(?:\D|$)"), "${2}X${1}-"),
        (pattern!(r"^MC(?:COG|OB)?([124])0?([1-9]\d?)0\d(?:\D|$)"), "${2}X${1}-"),
        (pattern!(r"^(?:LCD|OLED)-0*(\d+)[A-Z]0*(\d+)"), "${1}X${2}"),
    ];
    let own = spellings.iter().find(|(shape, _)| shape.is_match(part));
    own.map_or(part.into(), |(shape, usual)| shape.replace(part, *usual).into_owned())
}

fn size(panel: &Module) -> [(&'static str, u16); 2] {
    let ((columns, rows), (width, height)) = (panel.cells(), panel.dots());
    match panel.spec.panel.kind {
        PanelKind::Character => [("panel.columns", columns.into()), ("panel.rows", rows.into())],
        _ => [("panel.width", width), ("panel.height", height)],
    }
}
