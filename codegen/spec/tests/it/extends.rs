//! How a spec lies over the one it extends.

use crate::{CHIP, MODULE, assert_refused, check, check_files};
use lcd_spec::{Module, Spec};
use std::sync::Arc;

fn child(text: &str) -> Arc<Module> {
    let child = format!("extends = 'base.toml'\n{text}");
    check_files(&[("child.toml", child.as_str()), ("base.toml", MODULE)]).into_module().unwrap()
}

#[test]
fn tables_merge_but_a_figure_is_replaced_whole() {
    let electrical = &child("electrical.logic_supply = { typ = '3.3 V' }").spec.electrical;
    let supply = electrical.logic_supply.as_ref().unwrap();
    assert_eq!((supply.min, supply.typ.unwrap().mv()), (None, 3300));
    assert!(electrical.input_high.is_some());
}

#[test]
fn remove_takes_a_key_away() {
    let absolute = &child("remove = ['absolute.logic_supply']").spec.absolute;
    assert!(absolute.logic_supply.is_none() && absolute.operating_temperature.is_some());
}

#[test]
fn a_remark_that_the_catalogue_has_dropped_can_still_be_removed() {
    for (base, key) in [
        ("lc7981", "assumed.execution"),
        ("WG16080A", "assumed.charset"),
        ("RG160160B", "assumed.charset"),
    ] {
        let checked = check(&format!("extends = '{base}'\nremove = ['{key}']"));
        assert!(checked.report.diagnostics.is_empty(), "{}", checked.report);
    }
    assert_refused(check("extends = 'lc7981'\nremove = ['timing.writ']"), "extends", "has no");
    let own =
        [("child.toml", "extends = 'base.toml'\nremove = ['assumed.pins']"), ("base.toml", MODULE)];
    assert_refused(check_files(&own), "extends", "has no");
}

#[test]
fn a_stated_value_settles_the_assumption_about_it() {
    let module =
        check("extends = 'common-1602'\npart = 'X'\ncontroller = 'st7066u'").into_module().unwrap();
    assert_eq!(module.spec.assumed.keys().collect::<Vec<_>>(), ["charset", "pins"]);
}

#[test]
fn paths_are_relative_to_the_spec_that_names_them_and_every_file_is_listed() {
    let base = MODULE.replace("\"hd44780u\"", r"'..\chips\lamp.toml'");
    let files = [
        ("top.toml", "extends = 'a/base.toml'"),
        ("a/base.toml", &base),
        ("chips/lamp.toml", CHIP),
    ];
    let checked = check_files(&files.map(|(name, text)| (name, text.replace("entry_mode", "dim"))));
    let names: Vec<_> = checked.files.iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["top.toml", "base.toml", "lamp.toml"]);
    assert_eq!(checked.into_module().unwrap().controller.id, "lamp1");
}

#[test]
fn the_files_are_listed_even_if_one_is_broken() {
    let checked = check_files(&[("top.toml", "extends = 'base.toml'"), ("base.toml", "= oops")]);
    assert!(checked.spec.is_none());
    assert_eq!(checked.files.len(), 2);
}

#[test]
fn a_controller_that_changes_only_figures_shares_its_family() {
    let family =
        |change: &str| match check(&format!("extends = 'hd44780u'\nname = 'X1'\n{change}")).spec {
            Some(Spec::Controller(chip)) => chip.family.clone(),
            _ => panic!("{change} is refused"),
        };
    assert_eq!(family("execution.clear = { max = '5 ms' }"), "hd44780u");
    assert_eq!(family("remove = ['timing.low_supply']"), "hd44780u");
    assert_eq!(family("buses.spi.clock_period = { min = '1 µs' }"), "hd44780u");
    assert_eq!(family("remove = ['rules.lines_fit_module']"), "x1");
    assert_eq!(family("instructions.home.bits = '0000 0010'"), "x1");
}

#[test]
fn a_spec_of_shared_keys_is_of_the_kind_that_it_extends() {
    let kind = |parent: &str| check(&format!("extends = '{parent}'\nsource = 'Mine'")).spec;
    assert!(matches!(kind("RC1602B"), Some(Spec::Module(_))));
    assert!(matches!(kind("st7066u"), Some(Spec::Controller(_))));
    assert!(matches!(kind("a00"), Some(Spec::Charset(_))));
}

#[test]
fn pins_are_unnumbered_until_a_spec_lists_its_own() {
    let base = "format = 1\nextends = 'common-ssd1306-i2c'\npart = 'A'\nunnumbered = true";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("base.toml"), base).unwrap();
    let numbers = |keys: &str| {
        let path = folder.path().join("child.toml");
        std::fs::write(&path, format!("extends = 'base.toml'\n{keys}")).unwrap();
        let checked = lcd_spec::Loader::new().check_file(&path);
        assert!(checked.report.diagnostics.is_empty(), "{}", checked.report);
        checked.into_module().unwrap().pins.iter().map(|pin| pin.number).collect::<Vec<_>>()
    };
    assert_eq!(numbers(""), [0; 4]);
    assert_eq!(numbers("pins = ['VCC', 'GND', 'SCL', 'SDA']"), [1, 2, 3, 4]);
}
