use super::Page;
use crate::{
    drawings,
    facts::{figures::Provenance, summary, traps::LookAlikes},
    site::{Shelf, Site},
};
use lcd_spec::{
    Module,
    model::{BusKind, PanelKind},
};
use serde_json::{Value, json};

pub(super) fn page(site: &Site, look_alikes: &[LookAlikes], proofs: &[Page]) -> Page {
    let controllers = site.controllers.iter().map(|(link, chip)| {
        json!({
            "link": link,
            "summary": chip.spec.summary,
            "aliases": chip.spec.aliases.iter().map(|name| name.to_uppercase()).collect::<Vec<_>>(),
            "buses": summary::controller_buses(chip),
        })
    });
    let on_bus = |kind: &BusKind| {
        let [modules, starts] = [&site.modules, &site.starts]
            .map(|shelf| shelf.links_where(|module| module.buses().contains(kind)));
        let is_offered = !modules.is_empty() || !starts.is_empty();
        is_offered
            .then(|| json!({ "name": kind.to_string(), "modules": modules, "starts": starts }))
    };
    let modules: Vec<_> = site.modules.iter().map(|(_, module)| module).collect();
    let gallery = site.is_catalogue().then(|| drawings::gallery(&modules)).flatten();
    Page {
        path: None,
        title: "Display reference".into(),
        template: "index.md",
        facts: json!({
            "has_gallery": gallery.is_some(),
            "proofs": proofs.iter().map(|page| json!({ "name": page.title, "path": page.path })).collect::<Vec<_>>(),
            "modules": by_kind(site, &site.modules),
            "starts": by_kind(site, &site.starts),
            "panels": by_kind(site, &site.panels),
            "buses": BusKind::ALL.iter().filter_map(on_bus).collect::<Vec<_>>(),
            "look_alikes": look_alikes,
            "controllers": controllers.collect::<Vec<_>>(),
            "charsets": site.charsets.links_where(|_| true),
            "has_vendors": !site.vendors.is_empty(),
        }),
        drawings: gallery.map(|drawing| ("panels".to_owned(), drawing)).into_iter().collect(),
    }
}

/// A table for each kind of panel that occurs, from the smallest panel up.
fn by_kind(site: &Site, shelf: &Shelf<Module>) -> Vec<Value> {
    let kinds = [
        ("Character LCD", PanelKind::Character, false),
        ("Character OLED", PanelKind::Character, true),
        ("Graphic LCD", PanelKind::Graphic, false),
        ("Graphic OLED", PanelKind::Graphic, true),
    ];
    let table = |(title, kind, is_oled): (&str, PanelKind, bool)| {
        let mut members: Vec<_> = shelf.iter().collect();
        members.retain(|(_, module)| summary::sort(module) == (kind, is_oled));
        members.sort_by_key(|(_, module)| module.dots());
        let rows = members.iter().map(|(link, module)| {
            json!({
                "link": link,
                "type_name": module.type_name(),
                "feature": module.spec.feature,
                "summary": summary::of(module, &Provenance::of_module(module)),
                "controller": site.controllers.link(&module.controller),
            })
        });
        (!members.is_empty())
            .then(|| json!({ "title": title, "members": rows.collect::<Vec<_>>() }))
    };
    kinds.into_iter().filter_map(table).collect()
}
