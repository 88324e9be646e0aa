use crate::outside::{Complaint, Outside, root};
use lcd_spec::Loader;
use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    process::Command,
};

#[test]
#[ignore = "slow"]
fn every_error_and_warning_of_a_spec_comes_with_its_toml_line() {
    let outside = Outside::new("spec_errors");
    outside.write("src/lib.rs", "lcd_macros::module!(\"specs/own.toml\");");
    let spec = "format = 1\nextends = \"common-1602\"\npart = \"OWN-1\"\ncharst = \"a02\"\n\n[timing.write]\nenable_high = { min = \"450\" }\n";
    outside.write("specs/own.toml", spec);
    let messages: Vec<_> =
        outside.cargo(&["check"]).into_iter().map(|complaint| complaint.message).collect();
    let expected = [
        ["--> specs/own.toml:4:", "charst = \"a02\"", "did you mean `charset`?"],
        ["--> specs/own.toml:7:", "min = \"450\"", "unit"],
        ["--> specs/own.toml:2:", "common-1602", "the power pins are assumed"],
    ];
    assert_eq!(messages.len(), 3, "{messages:#?}");
    for parts in expected {
        assert!(
            messages.iter().any(|message| parts.iter().all(|part| message.contains(part))),
            "{messages:#?}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn a_missing_spec_is_named() {
    let outside = Outside::new("missing_spec");
    outside.write("src/lib.rs", "lcd_macros::module!(\"absent.toml\");");
    let complaints = outside.cargo(&["check"]);
    assert!(
        matches!(&complaints[..], [only] if only.message.contains("absent.toml")),
        "{complaints:#?}"
    );
}

#[test]
#[ignore = "slow"]
fn a_change_to_the_spec_or_to_its_base_rebuilds_the_crate() {
    let outside = Outside::new("rebuilds");
    let source = "lcd_macros::module!(\"own.toml\");\npub fn corner() { lcd_runtime::position!(Own1, 19, 3); }";
    let base =
        |columns| format!("format = 1\nextends = \"common-character\"\npanel.columns = {columns}");
    let own = |rows| {
        format!(
            "format = 1\nextends = \"base.toml\"\npart = \"OWN-1\"\nremove = ['assumed.pins']\npanel.rows = {rows}"
        )
    };
    outside.write("src/lib.rs", source);
    for (file, text) in [("base.toml", base(16)), ("own.toml", own(2))] {
        outside.write("base.toml", &base(20));
        outside.write("own.toml", &own(4));
        outside.assert_quiet(&["check"]);
        outside.write(file, &text);
        let complaints = outside.cargo(&["check"]);
        assert!(
            matches!(&complaints[..], [only] if only.message.contains("rule `position`")),
            "{file}: {complaints:#?}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn a_warning_of_the_spec_is_shown_and_never_stops_the_build() {
    let outside = Outside::new("spec_warning");
    let spec = "format = 1\nextends = \"RG240128B\"\nsettings.row_bytes = 20 # \"ü\\\t\n";
    outside.write("own.toml", spec);
    for level in [
        "deny(warnings)",
        "forbid(deprecated)",
        "forbid(missing_docs, unreachable_pub, unused_qualifications, unfulfilled_lint_expectations)",
    ] {
        outside.write(
            "src/lib.rs",
            &format!("//! Ours.\n#![{level}]\nlcd_macros::module!(\"own.toml\");"),
        );
        // The second time, Cargo repeats what it has stored.
        for _ in 0..2 {
            let complaints = outside.cargo(&["check"]);
            let [Complaint { rendered, .. }] = &complaints[..] else {
                panic!("{level}: {complaints:#?}")
            };
            let parts = ["--> own.toml:3:", "# \"ü\\", "remove `row_bytes`"];
            assert!(
                rendered.starts_with("warning") && parts.iter().all(|part| rendered.contains(part)),
                "{rendered}"
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_driver_may_have_a_name_that_a_glob_import_has_too() {
    let outside = Outside::with("names_meet", &["hd44780"], "");
    let globs = [
        ("panels::*", "LCD16X2", "Lcd16x2"),
        ("modules::*", "RC1602B", "Rc1602b"),
        ("bus::*", "HAL", "Hal"),
        ("bus::*", "GPIO4", "Gpio4"),
        ("controllers::*", "SSD1306", "Ssd1306"),
        ("*", "BOARD", "Board"),
    ];
    let mut source = String::from("#![allow(unused_imports)]\n");
    for (glob, part, name) in globs {
        let (spec, id) = (
            format!("format = 1\nextends = \"LCD20X4\"\npart = \"{part}\"\n"),
            part.to_lowercase(),
        );
        let module = Loader::new().check_text("own.toml", &spec).into_module().unwrap();
        outside.write(&format!("{id}.toml"), &spec);
        outside.write(&format!("src/{id}.rs"), &lcd_codegen::driver_source(&module));
        let (import, call) =
            (format!("use lcd_runtime::{glob};"), format!("lcd_macros::module!(\"{id}.toml\");"));
        // Only a 20x4 has that cell.
        let ours = format!(
            "const _: () = {{ lcd_runtime::position!({name}, 19, 3); lcd_runtime::position!({id}::{name}, 19, 3); }};"
        );
        source += &format!(
            "pub mod expanded_{id} {{ {import} {call} {ours} pub mod inner {{ use super::*; {call} {ours} }} }}\n\
             pub mod included_{id} {{ {import} include!(\"{id}.rs\"); {ours} }}\n\
             pub fn local_{id}() {{ {import} {call} {ours} }}\n"
        );
    }
    outside.write("src/lib.rs", &source);
    outside.assert_quiet(&["check"]);
}

/// A crate may deny any lint that a release's file passed, and forbid any that it did not name.
#[test]
#[ignore = "needs clippy"]
fn a_written_file_trips_no_lint_that_it_did_not_trip_in_a_release() {
    let outside = Outside::new("lints");
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap().replace('-', "_");
    let optional =
        help.lines().filter_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [lint, "allow", ..] => Some(format!("{lint}, ")),
            _ => None,
        });
    let lints: String = optional.collect();
    let mut source = format!(
        "#![allow(unknown_lints)]\n#![warn({lints}clippy::nursery, clippy::restriction)]\n"
    );
    let levels = |text: &str| -> BTreeSet<String> {
        let is_level = |line: &&str| {
            ["allow(", "expect(", "warn(", "deny("]
                .iter()
                .any(|level| line.starts_with('#') && line.contains(level))
        };
        text.lines().map(str::trim).filter(is_level).map(Into::into).collect()
    };
    let mut names = Vec::new();
    for release in
        ["released-c25a588", "released-6222141"].map(|name| root().join("tests").join(name))
    {
        for file in
            fs::read_dir(release.join("src/written")).unwrap().map(|entry| entry.unwrap().path())
        {
            let name = file.file_stem().unwrap().to_str().unwrap().to_owned();
            let spec =
                release.join(format!("specs/{}.toml", name.to_uppercase().replace('_', "-")));
            let module = Loader::new().check_file(&spec).into_module().unwrap();
            let (then, now) =
                (fs::read_to_string(&file).unwrap(), lcd_codegen::driver_source(&module));
            assert!(levels(&now).is_subset(&levels(&then)), "{name}: {:?}", levels(&now));
            outside.write(&format!("src/then_{name}.rs"), &then);
            outside.write(&format!("src/now_{name}.rs"), &now);
            source += &format!("pub mod then_{name};\npub mod now_{name};\n");
            names.push(name);
        }
    }
    outside.write("src/lib.rs", &source);
    let complaints = outside.cargo(&["clippy"]);
    let tripped = |file: String| -> BTreeMap<_, _> {
        let place = format!("--> src/{file}.rs:");
        let found = complaints.iter().filter(|complaint| complaint.rendered.contains(&place));
        found.map(|complaint| (&complaint.code, &complaint.rendered)).collect()
    };
    for name in names {
        let (then, now) = (tripped(format!("then_{name}")), tripped(format!("now_{name}")));
        assert!(!then.is_empty(), "{name} was not linted");
        let new: String = now
            .into_iter()
            .filter(|(lint, _)| !then.contains_key(lint))
            .map(|(_, text)| &**text)
            .collect();
        assert!(new.is_empty(), "{new}");
    }
}

#[test]
#[ignore = "slow"]
fn a_panel_without_its_feature_names_the_feature() {
    let outside = Outside::new("panel_feature");
    outside.write("src/lib.rs", "pub use lcd_runtime::panels::Oled128x64Sh1106;");
    let complaints = outside.cargo(&["check"]);
    assert!(
        matches!(&complaints[..], [only] if only.rendered.contains("behind the `sh1106` feature")),
        "{complaints:#?}"
    );
}
