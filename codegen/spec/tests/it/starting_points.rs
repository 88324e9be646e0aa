//! The catalogue's bases for the usual modules.

use crate::{check, checks};
use lcd_spec::{Kind, Loader, Module, Spec, model::BusKind};
use std::sync::Arc;

/// Each starting point that has a size, extended with only a part number.
fn modules() -> Vec<(&'static str, Arc<Module>)> {
    let bases = lcd_specs::FILES.iter().filter(|file| file.0 == "common");
    let mut loader = Loader::new();
    let extend = |name: &'static str| {
        let text = format!("format = 1\nextends = '{name}'\npart = 'OWN-1'");
        let checked = loader.check_text("spec.toml", &text);
        let found = checks(&checked.report);
        assert!(found.iter().all(|check| *check == "assumed-power"), "{name}: {}", checked.report);
        (name, checked.into_module().unwrap())
    };
    bases.map(|file| file.1).filter(|name| *name != "common-character").map(extend).collect()
}

#[test]
fn each_is_whole_and_says_that_its_pins_are_assumed() {
    let modules = modules();
    assert!(modules.len() > 30);
    for (name, module) in modules {
        assert!(module.spec.assumed.contains_key("pins"), "{name}");
    }
}

#[test]
fn together_they_cover_every_bus_of_every_controller() {
    let (mut loader, modules) = (Loader::new(), modules());
    let mut lacking = Vec::new();
    for name in loader.catalogue().names(Kind::Controller) {
        let Some(Spec::Controller(chip)) = loader.check_named(Kind::Controller, &name).spec else {
            panic!("{name} is refused");
        };
        let offers = |kind: &BusKind| {
            let mut own = modules.iter().filter(|(_, it)| it.controller.family == chip.family);
            own.any(|(_, module)| module.buses().contains(kind))
        };
        let missing = chip.bus_kinds().into_iter().filter(|kind| !offers(kind));
        lacking.extend(missing.map(|kind| format!("{name} on {kind}")));
    }
    assert_eq!(lacking, [""; 0]);
}

#[test]
fn chips_share_the_width_of_the_panel() {
    let widths = |base: &str| {
        check(&format!("extends = '{base}'\npart = 'X'")).into_module().unwrap().chip_widths()
    };
    assert_eq!(widths("common-sbn1661g"), [61, 61]);
    assert_eq!(widths("common-sbn1661g-20232"), [61, 80, 61]);
    assert_eq!(widths("common-wg20232"), [61, 80, 61]);
    assert_eq!(widths("common-sh1106"), [128]);
    assert_eq!(widths("common-ra6963"), [240]);
}

#[test]
fn rows_lie_where_the_datasheets_put_them() {
    let rows = |base: &str| {
        let module = check(&format!("extends = '{base}'\npart = 'X'")).into_module().unwrap();
        module.segments().iter().map(|row| (row.chip, row.address)).collect::<Vec<_>>()
    };
    assert_eq!(rows("common-1601"), [(0, 0x00), (0, 0x40)]);
    assert_eq!(rows("common-4004"), [(0, 0x00), (0, 0x40), (1, 0x00), (1, 0x40)]);
    // The words 0x00, 0x10, 0x08 and 0x18.
    assert_eq!(rows("common-st7920"), [(0, 0), (0, 32), (0, 16), (0, 48)]);
}

#[test]
fn each_ssd1306_takes_the_least_supply_of_its_datasheet() {
    let mut loader = Loader::new();
    let mut least_mv = |name| {
        let supply = loader.module(name).unwrap().spec.electrical.logic_supply.clone();
        supply.unwrap().min.unwrap().mv()
    };
    for name in ["common-ssd1306", "common-ssd1306-spi", "OLED128X64-SSD1306", "OLED72X40-SSD1306"]
    {
        assert_eq!(least_mv(name), 1650, "{name}");
    }
}

#[test]
fn each_usual_panel_is_unnumbered_and_has_a_feature_of_the_runtime() {
    let mut loader = Loader::new();
    for name in loader.catalogue().panels() {
        let checked = loader.check_named(Kind::Module, &name);
        assert!(checked.report.diagnostics.is_empty(), "{name}: {}", checked.report);
        let panel = checked.into_module().unwrap();
        assert!(panel.spec.unnumbered && panel.spec.part == name, "{name}");
        assert!(panel.spec.feature.is_some(), "{name}");
    }
}
