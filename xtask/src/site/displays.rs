//! The displays of the catalogue, with the words by which a reader looks for each.

use super::crawl::title;
use anyhow::{Result, bail};
use lcd_docs::Html;
use lcd_spec::{
    Kind, Loader, Module, Spec,
    model::{PanelKind, Technology},
};
use serde::Serialize;
use std::collections::BTreeMap;

const REFERENCE: &str = "generated-docs/";

/// The folders of the reference that hold displays, and what such a display is called.
const FOLDERS: [(&str, &str); 3] =
    [("modules/", "Module"), ("panels/", "Usual panel"), ("starting-points/", "Starting point")];

#[derive(Serialize)]
pub struct Display {
    name: String,
    url: String,
    kind: &'static str,
    panel: String,
    controller: String,
    buses: String,
    /// The digits by which part numbers give this size, such as 1602 or 12864.
    code: String,
    /// The other names of its type and its controller.
    aliases: String,
}

pub fn is_page_of_one(url: &str) -> bool {
    let inner = url.strip_prefix(REFERENCE).unwrap_or_default();
    FOLDERS.iter().any(|(folder, _)| inner.starts_with(folder))
}

/// One for each such page: modules first, and each kind from the smallest panel up.
pub fn all(pages: &BTreeMap<String, Html>) -> Result<Vec<Display>> {
    let (mut loader, mut displays) = (Loader::new(), Vec::new());
    for (folder, kind) in FOLDERS {
        let (start, mut found) = (format!("{REFERENCE}{folder}"), Vec::new());
        for (url, page) in pages.iter().filter(|(url, _)| url.starts_with(&start)) {
            let Some(Spec::Module(module)) = loader.check_named(Kind::Module, title(page)).spec
            else {
                bail!("{url} is out of date; run `cargo xtask gen`");
            };
            let order = (module.spec.panel.kind != PanelKind::Character, module.dots());
            found.push((order, describe(&module, title(page), url, kind)));
        }
        found.sort_by_key(|(order, _)| *order);
        displays.extend(found.into_iter().map(|(_, display)| display));
    }
    Ok(displays)
}

fn describe(module: &Module, name: &str, url: &str, kind: &'static str) -> Display {
    let ((across, down), sort) = match module.spec.panel.kind {
        PanelKind::Character => ((module.cells().0.into(), module.cells().1.into()), "character"),
        _ => (module.dots(), "graphic"),
    };
    let is_oled = module.spec.glass.technology == Some(Technology::Oled);
    let chips = [&module.controller].into_iter().chain(&module.candidates);
    let names = chips.flat_map(|chip| [&chip.id].into_iter().chain(&chip.spec.aliases).cloned());
    let buses: Vec<_> = module.buses().iter().map(ToString::to_string).collect();
    Display {
        name: name.to_owned(),
        url: url.to_owned(),
        kind,
        panel: format!("{across}x{down} {sort} {}", if is_oled { "OLED" } else { "LCD" }),
        controller: module.controller.spec.name.clone(),
        buses: buses.join(", "),
        code: format!("{across:02}{down:02}"),
        aliases: names.chain([module.type_name()]).collect::<Vec<_>>().join(" "),
    }
}
