//! The words for a module that the findings and the pages share.

use lcd_spec::{Module, model::PanelKind};
use serde::Serialize;

/// The panel's size, such as `16 x 2 characters`.
pub fn panel_words(module: &Module) -> String {
    let ((columns, rows), (width, height)) = (module.cells(), module.dots());
    match module.spec.panel.kind {
        PanelKind::Character => format!("{columns} x {rows} characters"),
        _ => format!("{width} x {height} dots"),
    }
}

/// A choice as a spec writes it, such as `yellow-green`.
pub fn word(choice: impl Serialize) -> Option<String> {
    serde_json::to_value(choice).ok()?.as_str().map(str::to_owned)
}

/// The words that are given, with spaces between; `None` if there are none.
pub fn phrase(words: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    let words: Vec<_> = words.into_iter().flatten().collect();
    (!words.is_empty()).then(|| words.join(" "))
}
