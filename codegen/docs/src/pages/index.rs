use super::Page;
use crate::{
    facts::{figures::Provenance, summary, traps::LookAlikes},
    site::Site,
};
use serde_json::json;

pub(super) fn page(site: &Site, look_alikes: &[LookAlikes]) -> Page {
    let modules = site.modules.iter().map(|(link, module)| {
        let provenance = Provenance::of_module(module);
        json!({
            "link": link,
            "summary": summary::of(module, &provenance),
            "controller": site.controllers.link(&module.controller),
            "charset": module.rom.as_ref().and_then(|rom| site.charsets.link(rom)),
        })
    });
    let controllers = site.controllers.iter();
    let controllers =
        controllers.map(|(link, chip)| json!({ "link": link, "summary": chip.spec.summary }));
    Page {
        path: None,
        title: "Display reference".into(),
        template: "index.md",
        facts: json!({
            "modules": modules.collect::<Vec<_>>(),
            "look_alikes": look_alikes,
            "controllers": controllers.collect::<Vec<_>>(),
            "charsets": site.charsets.links_where(|_| true),
            "has_vendors": !site.vendors.is_empty(),
        }),
        drawings: Vec::new(),
    }
}
