use super::{Page, connection};
use crate::{
    drawings::{self, Drawing},
    facts::{
        checks, execution, figures::Provenance, serial::Serial, strobes::Strobe, traps::LookAlikes,
    },
    site::{Link, Site},
    snippet::Home,
};
use lcd_spec::{
    Module,
    model::{Access, BacklightKind, BusKind},
};
use serde_json::{Value, json};

pub(super) fn page(
    site: &Site,
    look_alikes: &[LookAlikes],
    link: &Link,
    module: &Module,
    home: Home,
) -> Page {
    let mut provenance = Provenance::of_module(module);
    let mut page = connection::page(site, link, module, &provenance, home);
    page.drawings.push(("panel".to_owned(), drawings::panel(module)));

    let includes_this = |links: &[&Link]| links.iter().any(|other| other.path == link.path);
    let groups = || look_alikes.iter().filter(|group| includes_this(&group.modules));
    let swaps = groups().flat_map(|group| &group.swaps);
    let swaps = swaps.filter(|swap| includes_this(&swap.these) || includes_this(&swap.reversed));
    let others = module.candidates.iter().filter(|chip| chip.id != module.controller.id);
    let timing = |kind| match BusKind::is_parallel(kind) {
        true => parallel_timing(module, &mut provenance, kind, &mut page.drawings),
        false => {
            let serial = Serial::of_module(module, &provenance, kind);
            super::serial_timing(&module.controller, &serial, &mut page.drawings)
        }
    };
    let timings: Vec<_> = module.buses().into_iter().map(timing).collect();
    let facts = [
        ("readings", crate::facts::readings::of_module(module)),
        ("extends", json!(module.spec.extends)),
        ("part_number", json!(module.part_number)),
        ("has_look_alikes", json!(groups().next().is_some())),
        ("swaps", json!(swaps.collect::<Vec<_>>())),
        ("candidates", json!(others.map(|chip| &chip.spec.name).collect::<Vec<_>>())),
        ("timings", json!(timings)),
        ("clock", provenance.table("", &json!({ "clock": module.spec.clock }))),
        ("execution", execution::of_module(module, &provenance)),
        ("limits", json!(limits(module, &provenance))),
        ("checks", checks::of_module(module, &provenance)),
    ];
    for (name, value) in facts {
        page.facts[name] = value;
    }
    page
}

fn parallel_timing(
    module: &Module,
    provenance: &mut Provenance,
    kind: BusKind,
    drawings: &mut Vec<(String, Drawing)>,
) -> Value {
    provenance.turn_to(&module.controller, kind);
    let timing = module.timing_of(kind);
    let mut facts = provenance.timing("timing", &timing);
    facts["bus"] = kind.to_string().into();
    let can_read = module.can_read(kind) && !facts["read"]["table"].is_null();
    for (name, access) in [("write", Access::Write), ("read", Access::Read)] {
        if access == Access::Write || can_read {
            let strobe = Strobe::of_module(module, provenance, kind, access);
            facts[name]["drawing"] = strobe.drawing().into();
            facts[name]["tightened"] = strobe.tightened().into();
            drawings.push((strobe.drawing(), drawings::cycle(&strobe)));
        }
    }
    facts
}

fn limits(module: &Module, provenance: &Provenance) -> Vec<Value> {
    let spec = &module.spec;
    let sections = [
        ("Absolute maximum ratings", "absolute", json!(spec.absolute)),
        ("Electrical characteristics", "electrical", json!(spec.electrical)),
        ("Backlight ratings", "backlight", json!(spec.backlight)),
        ("Glass", "glass", json!(spec.glass)),
        ("Optical characteristics", "optical", json!(spec.optical)),
        ("Dimensions", "dimensions", json!(spec.dimensions)),
        ("Reliability tests", "reliability", json!(spec.reliability)),
    ];
    let section = |(title, key, section): (&str, &str, Value)| {
        let (values, table) = (provenance.values(key, &section), provenance.table(key, &section));
        let is_stated = !values.is_empty() || !table.is_null();
        is_stated.then(|| json!({ "title": title, "values": values, "table": table }))
    };
    let is_unlit = spec.backlight.kind == Some(BacklightKind::None);
    let applies = |(_, key, _): &(&str, &str, Value)| !(is_unlit && *key == "backlight");
    sections.into_iter().filter(applies).filter_map(section).collect()
}
