//! The catalogue's starting points, and what they know of a controller's usual modules.

use super::{answers::Wanted, duty};
use crate::entries::{Entries, Entry, quoted, to_toml};
use lcd_spec::{Controller, Loader, Module, model::PanelKind};
use std::sync::Arc;

/// A spec of `common/`, loaded as a module.
pub(super) struct Base {
    pub name: String,
    pub module: Arc<Module>,
}

impl Base {
    pub fn load(loader: &mut Loader, name: &str) -> Option<Self> {
        let text = format!("extends = {}\npart = 'BASE'", quoted(name));
        Some(Self {
            name: name.to_owned(),
            module: loader.check_text("base", &text).into_module().ok()?,
        })
    }

    /// The one for `controller` that is most like the draft's panel.
    fn usual(loader: &mut Loader, controller: &Controller, entries: &Entries) -> Option<Self> {
        let names =
            loader.catalogue().bases().into_iter().filter(|name| name.contains(&controller.id));
        let bases = names.filter_map(|name| Self::load(loader, &name));
        bases.min_by_key(|base| !base.has_size_of(entries))
    }

    /// Those for a family of controllers that are most like the draft's panel: one for each choice of buses.
    pub fn nearest(
        loader: &mut Loader,
        family: &str,
        wanted: &Wanted,
        entries: &Entries,
    ) -> Vec<Self> {
        let names = loader.catalogue().bases().into_iter();
        let mut bases: Vec<_> = names.filter_map(|name| Self::load(loader, &name)).collect();
        let kind = entries.text("panel.kind").map(quoted);
        bases.retain(|base| {
            base.module.controller.family == family
                && wanted.suit(&base.module)
                && kind.as_ref().is_none_or(|kind| *kind == to_toml(&base.module.spec.panel.kind))
        });
        bases.sort_by_key(|base| {
            let is_commonest = base.name.ends_with("1602");
            (base.module.buses().len(), !base.has_size_of(entries), !is_commonest, base.name.len())
        });
        let mut seen = Vec::new();
        bases.retain(|base| {
            let is_new = !seen.contains(&base.module.buses());
            seen.push(base.module.buses());
            is_new
        });
        if wanted.buses.is_some() {
            bases.truncate(1);
        }
        bases
    }

    /// Whether a text has any name of its controller.
    pub fn is_named_in(&self, text: &str) -> bool {
        let (chip, text) = (&self.module.controller, text.to_lowercase());
        chip.spec.aliases.iter().chain([&chip.id]).any(|name| text.contains(name))
    }

    pub fn is_wider_than(&self, entries: &Entries) -> bool {
        dots(entries, "panel.width").is_some_and(|width| width < self.module.dots().0)
    }

    pub fn controller(&self) -> &str {
        &self.module.controller.id
    }

    fn has_size_of(&self, entries: &Entries) -> bool {
        let size = |across, down| dots(entries, across).zip(dots(entries, down));
        let (columns, rows) = self.module.cells();
        size("panel.width", "panel.height") == Some(self.module.dots())
            || size("panel.columns", "panel.rows") == Some((columns.into(), rows.into()))
    }

    /// Extends it, with a duty that suits the draft's own panel.
    pub fn extend(&self, entries: &mut Entries) {
        let note = "assumes what is usual for this family";
        entries.set("extends", Entry::Value(quoted(&self.name), note.into()));
        let panel = &self.module.spec.panel;
        match (panel.kind, dots(entries, "panel.height")) {
            (PanelKind::Graphic, Some(height)) if panel.height != Some(height) => {
                let duty =
                    u32::from(panel.duty) * u32::from(height) / u32::from(self.module.dots().1);
                entries.assume("panel.duty", duty.to_string(), "Usually the number of dot rows.");
            }
            (PanelKind::Character, _) if dots(entries, "panel.rows") == Some(1) => {
                duty::assume(entries)
            }
            _ => {}
        }
    }
}

fn dots(entries: &Entries, key: &str) -> Option<u16> {
    entries.text(key)?.parse().ok()
}

/// Assumes what a driver needs and a module's datasheet leaves to its controller's.
pub(super) fn assume_the_usual(
    loader: &mut Loader,
    controller: &Controller,
    entries: &mut Entries,
) {
    let base = Base::usual(loader, controller, entries);
    let own_rom = controller.roms.values().next();
    let rom = own_rom.or(base.as_ref().and_then(|base| base.module.rom.as_ref()));
    if controller.spec.text.is_some() {
        let why = "The controller's most common font table; compare the datasheet's.";
        entries.assume("charset", quoted(rom.map_or("a00", |rom| &rom.id)), why);
    }
    let Some(base) = base.filter(|_| !entries.values.contains_key("extends")) else { return };
    let (spec, why) = (&base.module.spec, format!("As in {}; it belongs to the glass.", base.name));
    for (name, value) in &spec.settings {
        entries.assume(&format!("settings.{name}"), to_toml(value), &why);
    }
    if spec.panel.folded && base.has_size_of(entries) {
        entries.assume("panel.folded", "true".into(), &why);
        entries.assume("panel.duty", spec.panel.duty.to_string(), &why);
    }
}
