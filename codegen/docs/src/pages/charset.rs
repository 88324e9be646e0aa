use super::Page;
use crate::{
    drawings,
    facts::labels::hex,
    site::{Link, Site, Subject},
};
use lcd_spec::Rom;
use serde_json::{Value, json};

pub(super) fn page(site: &Site, link: &Link, rom: &Rom) -> Page {
    let (charset, by_code) = (&rom.charset, rom.charset.by_code());
    let row = |high: u8| {
        let cell =
            |low: u8| by_code.get(&(high << 4 | low)).map(|&c| visible(c)).unwrap_or_default();
        let cells: Vec<_> = (0..16).map(cell).collect();
        let is_used = cells.iter().any(|cell| !cell.is_empty());
        is_used.then(|| json!({ "first": hex(high << 4), "cells": cells }))
    };
    let extra = |(character, &code): (&String, &u8)| -> Value {
        let shown = by_code.get(&code).map(|&c| visible(c));
        let point = character.chars().next().map(|c| format!("U+{:04X}", u32::from(c)));
        json!({ "character": character, "point": point, "code": hex(code), "shown": shown })
    };
    let drawn = charset.by_char();
    let missing: String = ('!'..='~').filter(|c| !drawn.contains_key(c)).collect();
    Page {
        path: Some(link.path.clone()),
        title: link.name.clone(),
        template: "charset.md",
        facts: json!({
            "id": rom.id,
            "source": charset.source,
            "modules": site.modules.links_where(|module| module.rom.as_ref().is_some_and(|own| own.is(rom))),
            "rows": (0..16).filter_map(row).collect::<Vec<_>>(),
            "missing": missing,
            "aliases": charset.aliases.iter().map(extra).collect::<Vec<_>>(),
            "lookalikes": charset.lookalikes.iter().map(extra).collect::<Vec<_>>(),
        }),
        drawings: vec![("characters".into(), drawings::characters(charset))],
    }
}

/// A blank cell means an unknown code, so a space needs a sign of its own.
fn visible(c: char) -> String {
    if c.is_whitespace() { "SP".into() } else { c.into() }
}
