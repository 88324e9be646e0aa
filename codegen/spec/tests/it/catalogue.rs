//! The built-in specs.

use crate::{assert_refused, check, checks};
use lcd_spec::{Catalogue, Kind, Loader, Spec, json_schema};
use std::{collections::BTreeSet, fs, path::Path};

#[test]
fn every_spec_is_free_of_errors_and_warnings() {
    let mut loader = Loader::new();
    for kind in [Kind::Module, Kind::Controller, Kind::Charset, Kind::Vendor] {
        for name in loader.catalogue().names(kind) {
            let checked = loader.check_named(kind, &name);
            assert!(
                checked.spec.is_some() && checked.report.diagnostics.is_empty(),
                "{}",
                checked.report
            );
        }
    }
    loader.check_catalogue().unwrap();
}

/// The built-in files are not held against the schema again, whereas those of a folder are.
#[test]
fn the_built_in_specs_load_as_their_files_do() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../specs");
    let mut loaders = [Loader::new(), Loader::with_catalogue(Catalogue::read(&folder).unwrap())];
    let catalogue = Catalogue::bundled();
    let named = [Kind::Module, Kind::Controller, Kind::Charset, Kind::Vendor]
        .into_iter()
        .flat_map(|kind| catalogue.names(kind).into_iter().map(move |name| (kind, name)));
    let mut compare = |name: &str, load: &dyn Fn(&mut Loader) -> lcd_spec::Checked| {
        let [built_in, read] = loaders.each_mut().map(load);
        assert_eq!(built_in.report.to_string(), read.report.to_string(), "{name}");
        assert!(format!("{:?}", built_in.spec) == format!("{:?}", read.spec), "{name}");
    };
    for (kind, name) in named {
        compare(&name, &|loader| loader.check_named(kind, &name));
    }
    for base in catalogue.bases() {
        let text = format!("format = 1\nextends = {base:?}\npart = \"MINE-1\"");
        compare(&base, &|loader| loader.check_text("mine.toml", &text));
    }
}

#[test]
fn the_runtime_holds_the_controllers_of_the_modules_and_no_others() {
    let specs = Loader::new().check_catalogue().unwrap();
    let (mut used, mut held) = (BTreeSet::new(), BTreeSet::new());
    for spec in &specs {
        match spec {
            Spec::Module(module) => _ = used.insert(&module.controller.family),
            Spec::Controller(chip) if chip.is_in_runtime() => _ = held.insert(&chip.family),
            _ => {}
        }
    }
    assert_eq!(held, used, "a module's controller needs `in_runtime = true` in its spec");
}

#[test]
fn a_catalogue_without_the_key_still_shares_the_types_of_the_runtime() {
    let (copy, specs) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../specs"));
    for folder in ["charsets", "common", "controllers", "modules", "vendors"] {
        fs::create_dir(copy.path().join(folder)).unwrap();
        for entry in fs::read_dir(specs.join(folder)).unwrap().map(Result::unwrap) {
            let text = fs::read_to_string(entry.path()).unwrap().replace("in_runtime = true", "");
            fs::write(copy.path().join(folder).join(entry.file_name()), text).unwrap();
        }
    }
    let mut loader = Loader::with_catalogue(Catalogue::read(copy.path()).unwrap());
    let mut is_shared = |name| loader.module(name).unwrap().controller.is_in_runtime();
    assert!(is_shared("RC1602B") && is_shared("common-ssd1306") && !is_shared("common-ssd1309"));
}

#[test]
fn each_contradiction_is_accepted_only_through_its_erratum() {
    let mut waived = BTreeSet::new();
    for (_, part, text) in lcd_specs::FILES {
        let spec: toml::Table = text.parse().unwrap();
        let errata = spec.get("errata").and_then(toml::Value::as_table).into_iter().flatten();
        for (name, waives) in
            errata.filter_map(|(name, it)| Some((name, it.get("waives")?.as_str()?)))
        {
            let mut without = spec.clone();
            without["errata"].as_table_mut().unwrap().remove(name);
            let checked = check(&without.to_string());
            assert!(checked.spec.is_none(), "{part} passes without {name}");
            assert_eq!(BTreeSet::from_iter(checks(&checked.report)), [waives].into(), "{part}");
            waived.insert(format!("{part} {waives}"));
        }
    }
    for known in [
        "RG160160B-TIY-V within-absolute-maximum",
        "WG16080A-TGH-VZ active-area",
        "WG16080A-TGH-VZ recommended-settings",
        "WG16080A-TGH-VZ register-select",
        "WG16080A-TGH-VZ within-absolute-maximum",
    ] {
        assert!(waived.contains(known), "{known}");
    }
}

#[test]
fn a_module_is_found_by_any_start_that_fits_only_it() {
    let mut loader = Loader::new();
    for name in ["WG16080A-TGH-VZ#", "wg16080a-tgh-vz", "WG16080A", " wg16080a–tgh "] {
        assert_eq!(loader.module(name).unwrap().spec.part, "WG16080A-TGH-VZ#");
    }
    assert_refused(loader.check_part_or_path("RC1602"), "reference", "ambiguous");
    assert_refused(loader.check_part_or_path(""), "reference", "has no");
    assert!(
        loader.module("RC1602B-GHY-CSDX").unwrap_err().to_string().contains("`RC1602B-GHY-CSXD`?")
    );
}

#[test]
fn a_controller_is_found_by_the_names_that_people_know() {
    let mut loader = Loader::new();
    for (known, id) in [
        ("hd44780", "hd44780u"),
        ("ks0108", "nt7108"),
        ("t6963c", "ra6963"),
        ("T6963C", "ra6963"),
        ("sed1520", "sbn1661g"),
        ("sed1335", "ra8835"),
        ("st7565r", "st7565"),
        ("st7565p", "st7565"),
        ("st7032i", "st7032"),
        ("rs0010", "ws0010"),
    ] {
        let found = loader.check_named(Kind::Controller, known).spec;
        assert!(matches!(found, Some(Spec::Controller(chip)) if chip.id == id), "{known}");
    }
    let module = check("extends = 'common-ra6963'\npart = 'X'\ncontroller = 't6963c'");
    assert_eq!(module.into_module().unwrap().controller.id, "ra6963");
}

#[test]
fn the_vendors_order_their_letters_differently() {
    let mut loader = Loader::new();
    for part in ["RG240128B-BIW-V", "WG240128B-TMI-VZ#"] {
        let decoded = loader.decode_part(part).unwrap();
        let facts =
            ["panel.width", "panel.height", "glass.colour", "glass.polarizer", "backlight.colour"];
        assert_eq!(
            facts.map(|key| &decoded.facts[key]),
            ["240", "128", "blue", "transmissive", "white"]
        );
        assert_eq!(decoded.negative_rail, Some(true));
    }
    assert_eq!(loader.decode_part("WEG010016ALPP5N00000").unwrap().facts["panel.width"], "100");
    assert_eq!(loader.decode_part("LM016L"), None);
}

#[test]
fn rows_start_where_the_hd44780_puts_them() {
    let starts = |panel: &str| {
        let spec = format!("extends = 'common-character'\npart = 'X'\npanel = {{ {panel} }}");
        let segments = check(&spec).into_module().unwrap().segments();
        segments.iter().map(|segment| segment.address).collect::<Vec<_>>()
    };
    assert_eq!(starts("columns = 16, rows = 1, duty = 8"), [0x00]);
    assert_eq!(starts("columns = 16, rows = 1, split = true"), [0x00, 0x40]);
    assert_eq!(starts("columns = 16, rows = 4"), [0x00, 0x40, 0x10, 0x50]);
    assert_eq!(starts("columns = 20, rows = 4"), [0x00, 0x40, 0x14, 0x54]);
}

#[test]
fn waits_allow_for_the_slowest_clock_and_a_low_supply() {
    let module = Loader::new().module("RC1602B").unwrap();
    // 1.53 ms at 270 kHz is 2.174 ms at 190 kHz.
    assert_eq!(module.execution_ns("clear", module.slowest_clock_hz()), 2_174_211);
    assert_eq!([5000, 3300].map(|mv| module.bus_limits(mv).write.data_setup), [80, 195]);
}

#[test]
fn an_st7066u_is_as_slow_as_its_modules_datasheets_say() {
    let stated =
        check("extends = 'common-1602'\npart = 'X'\ncontroller = 'st7066u'\nremove = ['timing']");
    // The RC1602B's datasheet names no controller, so it may hold this one.
    for module in [stated.into_module().unwrap(), Loader::new().module("RC1602B").unwrap()] {
        for (mv, delay) in [(5000, 320), (3300, 360)] {
            let limits = module.bus_limits(mv);
            let (write, read) = (limits.write, limits.read);
            assert_eq!([write.enable_cycle, write.enable_high], [1200, 460]);
            assert_eq!([read.enable_cycle, read.enable_high, read.data_delay], [1200, 480, delay]);
        }
    }
}

#[test]
fn the_schema_accepts_the_catalogue_but_no_unknown_key() {
    for (folder, name, text) in lcd_specs::FILES {
        let kind = match *folder {
            "controllers" => Kind::Controller,
            "charsets" => Kind::Charset,
            "vendors" => Kind::Vendor,
            _ => Kind::Module,
        };
        let mut schemas = boon::Schemas::new();
        let mut compiler = boon::Compiler::new();
        compiler.add_resource("urn:spec", json_schema(kind).clone()).unwrap();
        let schema = compiler.compile("urn:spec", &mut schemas).unwrap();
        let mut spec: serde_json::Value = toml::from_str(text).unwrap();
        assert_eq!(
            schemas.validate(&spec, schema).map_err(|error| format!("{error:#}")),
            Ok(()),
            "{name}"
        );
        spec["colour"] = "red".into();
        assert!(schemas.validate(&spec, schema).is_err(), "{name}");
    }
}
