//! What the pages of modules and of starting points share: all that it takes to get a picture.

use super::Page;
use crate::{
    drawings,
    facts::{
        backpacks, circuit, controls, figures::Provenance, hookup::Hookup, memory, serial::Serial,
        straps, summary,
    },
    site::{Link, Site},
    snippet::{Bus, Home},
};
use lcd_spec::{Mode, Module, model::Pin};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// A page with the summary, the connector, each bus and the memory, for the caller to add to.
pub(super) fn page(
    site: &Site,
    link: &Link,
    module: &Module,
    provenance: &Provenance,
    home: Home,
) -> Page {
    let spec = &module.spec;
    let (text, text_grids) = memory::text(module).unzip();
    let (dots, dot_grids) = memory::dots(module).unzip();
    let hookups = Hookup::all(module);

    let mut drawings = Vec::new();
    if !spec.unnumbered {
        drawings.push(("connector".to_owned(), drawings::connector(module)));
    }
    drawings.extend(hookups.iter().map(|&way| (way.drawing(), drawings::wiring(module, way))));
    for (name, grids) in [("text-addresses", text_grids), ("dot-addresses", dot_grids)] {
        drawings.extend(grids.map(|grids| (name.to_owned(), drawings::addresses(&grids))));
    }

    let snippet = |bus: Bus| bus.firmware(module, home).trim_end().to_owned();
    let hookup = |&way: &Hookup| {
        let serial =
            (!way.kind.is_parallel()).then(|| Serial::of_module(module, provenance, way.kind));
        json!({
            "kind": way.kind,
            "title": way.title(),
            "drawing": way.drawing(),
            "can_read": module.can_read(way.kind),
            "select_active_high": serial.as_ref().is_some_and(|serial| serial.bus.select_active_high),
            "properties": serial.map(|serial| serial.properties()),
            "selection": straps::selection(module, way.kind),
            "idle_pins": way.idle_pins(module),
            "snippet": snippet(Bus::of(module, way)),
        })
    };
    let variants = module.rom_variants().into_iter().map(|variant| {
        let charset = variant.rom.as_ref().and_then(|rom| site.charsets.link(rom));
        json!({ "type_name": variant.type_name(), "charset": charset })
    });
    let facts = json!({
        "summary": summary::of(module, provenance),
        "source": spec.source,
        "notes": spec.notes,
        "type_name": module.type_name(),
        "home": home,
        "feature": spec.feature,
        "draws": module.modes().first() == Some(&Mode::Graphics),
        "controller": site.controllers.link(&module.controller),
        "controller_assumes": !module.controller.assumptions().is_empty(),
        "charset": module.rom.as_ref().and_then(|rom| site.charsets.link(rom)),
        "rom_variants": variants.collect::<Vec<_>>(),
        "pins": module.pins.iter().map(|pin| pin_row(module, pin)).collect::<Vec<_>>(),
        "unnumbered": spec.unnumbered,
        "hookups": hookups.iter().map(hookup).collect::<Vec<_>>(),
        "is_oled": summary::sort(module).1,
        "is_strapped": module.buses().len() > 1,
        "has_parallel": hookups.iter().any(|way| way.kind.is_parallel()),
        "must_read": module.controller.requires_status(),
        "backpacks": backpacks::of(module),
        "backpack_snippets": BTreeMap::from(backpacks::USUAL.map(|one| (one.chip, snippet(Bus::behind(&one))))),
        "supplies": circuit::supplies(module, provenance),
        "controls": controls::of(&module.controller),
        "glass": controls::glass(module, provenance),
        "chips": memory::chips(module),
        "text": text,
        "dots": dots,
        "errata": super::errata(&spec.errata),
        "assumptions": module.assumptions(),
    });
    let (path, title) = (Some(link.path.clone()), link.name.clone());
    Page { path, title, template: "module.md", facts, drawings }
}

fn pin_row(module: &Module, pin: &Pin) -> Value {
    let printed_wrong =
        pin.details.high.is_some_and(|high| high != module.controller.spec.bus.rs_high);
    json!({
        "number": pin.number,
        "name": pin.details.name,
        "function": summary::pin_function(module, pin),
        "note": pin.details.note,
        "assumed": pin.details.assumed,
        "erratum": printed_wrong,
    })
}
