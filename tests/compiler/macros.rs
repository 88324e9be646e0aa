use crate::outside::Outside;

#[test]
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
fn a_warning_of_the_spec_is_shown_and_never_stops_the_build() {
    let outside = Outside::new("spec_warning");
    outside.write("own.toml", "format = 1\nextends = \"RG240128B\"\nsettings.row_bytes = 20\n");
    outside.write("src/lib.rs", "#![deny(warnings)]\nlcd_macros::module!(\"own.toml\");");
    let [crate::outside::Complaint { rendered, .. }] = &outside.cargo(&["check"])[..] else {
        panic!("one is due")
    };
    assert!(
        rendered.starts_with("warning") && rendered.contains("remove `row_bytes`"),
        "{rendered}"
    );
}

#[test]
fn a_panel_without_its_feature_names_the_feature() {
    let outside = Outside::new("panel_feature");
    outside.write("src/lib.rs", "pub use lcd_runtime::panels::Oled128x64Sh1106;");
    let complaints = outside.cargo(&["check"]);
    assert!(
        matches!(&complaints[..], [only] if only.rendered.contains("behind the `sh1106` feature")),
        "{complaints:#?}"
    );
}
