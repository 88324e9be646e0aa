//! What the format cannot express is refused in words that say so.

use crate::{assert_refused, check, check_files};

#[test]
fn a_bus_of_another_kind() {
    for change in ["bus.kind = 'uart'", "bus.kind = 'qspi'", "buses.rgb.widths = [8]"] {
        let report = check(&format!("extends = 'ssd1306'\n{change}")).report;
        assert_eq!(report.errors(), 1, "{report}");
        assert!(report.to_string().contains("cannot express a bus of another kind"), "{report}");
    }
    let module = check("extends = 'common-ssd1306'\npart = 'X'\nbuses = ['mipi']");
    assert_refused(module, "value", "cannot express a bus of another kind");
}

#[test]
fn dots_of_another_depth_or_layout() {
    let chip = |change| check(&format!("extends = 'ssd1306'\n{change}"));
    assert_refused(
        chip("graphics.bits_per_dot = 3"),
        "layout",
        "cannot express this number of bits",
    );
    assert_refused(
        chip("graphics.bits_per_dot = 2\nmemory.words = true"),
        "layout",
        "cannot express grey",
    );
    assert_refused(chip("graphics.layout = 'nibbles'"), "value", "cannot express another layout");
    let module = |change: &str| {
        let chip = format!("extends = 'lc7981'\n{change}");
        check_files(&[
            ("module.toml", "extends = 'WG16080A'\ncontroller = 'chip.toml'"),
            ("chip.toml", &chip),
        ])
    };
    assert_refused(module("graphics.dots_per_byte = 2"), "rule", "needs `graphics.bits_per_dot`");
}

#[test]
fn grey_levels_on_several_chips() {
    let files = [
        ("module.toml", "extends = 'RG12864B'\ncontroller = 'chip.toml'"),
        ("chip.toml", "extends = 'nt7108'\ngraphics.bits_per_dot = 2"),
    ];
    assert_refused(check_files(&files), "geometry", "do not lie unfolded in one NT7108");
}

#[test]
fn sets_within_each_other_in_a_ring() {
    let ring = "sets.normal.within = 'extended'\nsets.extended.within = 'normal'";
    assert_refused(check(&format!("extends = 'st7032'\n{ring}")), "sequence", "within itself");
}

#[test]
fn a_misspelt_key_is_not_blamed_on_the_format() {
    let report = check("extends = 'ssd1306'\ngraphics.chip_widht = 128").report.to_string();
    assert!(report.contains("`chip_width`?") && !report.contains("express"), "{report}");
}
