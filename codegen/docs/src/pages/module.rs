use super::Page;
use crate::{
    drawings::{self, Drawing},
    facts::{checks, circuit, figures::Provenance, memory, summary, traps::LookAlikes},
    site::{Link, Site},
    snippet::{firmware, is_in_catalogue},
};
use lcd_spec::{
    Module,
    model::{Access, Pin, Signal},
    values::Time,
};
use serde_json::{Value, json};

pub(super) fn page(site: &Site, look_alikes: &[LookAlikes], link: &Link, module: &Module) -> Page {
    let (spec, provenance) = (&module.spec, Provenance::of_module(module));
    let (text, text_grids) = memory::text(module).unzip();
    let (dots, dot_grids) = memory::dots(module).unzip();
    let can_read = module.pin(Signal::Rw).is_some()
        && module.timing.read.figures().iter().any(|(_, figure)| figure.is_some());

    let mut drawings = interface_drawings(module, &provenance, can_read);
    for (name, grids) in [("text-addresses", text_grids), ("dot-addresses", dot_grids)] {
        drawings.extend(grids.map(|grids| (name.to_owned(), drawings::addresses(&grids))));
    }

    let includes_this = |links: &[&Link]| links.iter().any(|other| other.path == link.path);
    let groups = || look_alikes.iter().filter(|group| includes_this(&group.modules));
    let swaps = groups().flat_map(|group| &group.swaps);
    let swaps = swaps.filter(|swap| includes_this(&swap.these) || includes_this(&swap.reversed));
    let variants = module.rom_variants().into_iter().map(|variant| {
        let charset = variant.rom.as_ref().and_then(|rom| site.charsets.link(rom));
        json!({ "type_name": variant.type_name(), "charset": charset })
    });
    let mut lcd_supply_keys =
        (0..spec.electrical.lcd_supply.len()).map(|index| format!("electrical.lcd_supply.{index}"));
    let backlight_keys = ["backlight.current", "backlight.voltage"];
    let in_catalogue = is_in_catalogue(module);
    let facts = json!({
        "summary": summary::of(module, &provenance),
        "source": spec.source,
        "extends": spec.extends,
        "notes": spec.notes,
        "type_name": module.type_name(),
        "in_catalogue": in_catalogue,
        "controller": site.controllers.link(&module.controller),
        "charset": module.rom.as_ref().and_then(|rom| site.charsets.link(rom)),
        "rom_variants": variants.collect::<Vec<_>>(),
        "part_number": module.part_number,
        "has_look_alikes": groups().next().is_some(),
        "swaps": swaps.collect::<Vec<_>>(),
        "pins": module.pins.iter().map(|pin| pin_row(module, pin)).collect::<Vec<_>>(),
        "widths": module.bus_widths(),
        "can_read": can_read,
        "backpacks": circuit::backpacks(module),
        "contrast": circuit::contrast(module),
        "backlight": circuit::backlight(module),
        "contrast_assumed": lcd_supply_keys.any(|key| provenance.is_assumed(&key)),
        "backlight_assumed": backlight_keys.iter().any(|key| provenance.is_assumed(key)),
        "snippet": firmware(module, in_catalogue).trim_end(),
        "timing": provenance.timing(&module.timing),
        "execution": execution(module, &provenance),
        "text": text,
        "dots": dots,
        "limits": limits(module, &provenance),
        "checks": checks::of_module(module, &provenance),
        "errata": super::errata(&spec.errata),
        "controller_assumes": !module.controller.assumptions().is_empty(),
        "assumptions": module.assumptions(),
    });
    Page {
        path: Some(link.path.clone()),
        title: link.name.clone(),
        template: "module.md",
        facts,
        drawings,
    }
}

fn interface_drawings(
    module: &Module,
    provenance: &Provenance,
    can_read: bool,
) -> Vec<(String, Drawing)> {
    let mut all = vec![
        ("panel".to_owned(), drawings::panel(module)),
        ("connector".to_owned(), drawings::connector(module)),
        ("write-cycle".to_owned(), drawings::cycle(module, Access::Write, provenance)),
    ];
    if can_read {
        all.push(("read-cycle".to_owned(), drawings::cycle(module, Access::Read, provenance)));
    }
    for width in module.bus_widths() {
        all.push((format!("wiring-{width}-bit"), drawings::wiring(module, width)));
    }
    all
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

/// Each instruction's time as printed, and as the drivers wait for it.
fn execution(module: &Module, provenance: &Provenance) -> Value {
    let clock = module.controller.spec.clock.as_ref();
    let mut table = provenance.table("execution", &module.execution);
    let rows = table.get_mut("rows").and_then(Value::as_array_mut).into_iter().flatten();
    for (row, name) in rows.zip(module.execution.keys()) {
        let slowest_us = module.execution_ns(name, module.slowest_clock_hz()).div_ceil(1000);
        row["name"] = json!(name);
        row["slowest"] = match slowest_us {
            0 => json!("0 µs"),
            _ => json!(Time::from_base(i64::from(slowest_us) * 1000)),
        };
    }
    json!({
        "table": table,
        "typical_clock": clock.and_then(|clock| clock.typ),
        "slowest_clock": clock.and_then(|clock| clock.min),
    })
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
    sections.into_iter().filter_map(section).collect()
}
