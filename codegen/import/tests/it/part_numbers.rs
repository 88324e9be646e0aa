//! Drafts from the part number alone.

use crate::figures::of_toml;
use lcd_import::{Draft, draft};
use lcd_spec::{Loader, Severity, model::Colour};

fn new(part: &str) -> Draft {
    draft(&mut Loader::new(), part, None).unwrap()
}

#[test]
fn a_common_module_is_usable_at_once_and_says_what_it_assumes() {
    for (part, cells, rom) in
        [("rc2004a-biw-esx", (20, 4), "st7066-0b"), ("WH1602B–TMI–CT#", (16, 2), "cyrillic")]
    {
        let draft = new(part);
        let module = Loader::new().check_text("draft", &draft.toml).into_module().unwrap();
        assert_eq!((module.cells(), &*module.rom.as_ref().unwrap().id), (cells, rom));
        assert_eq!(module.spec.glass.colour, Some(Colour::Blue));
        assert_eq!(module.spec.backlight.colour, Some(Colour::White));
        let assumed: Vec<_> = module.assumptions().into_iter().map(|found| found.key).collect();
        assert_eq!(assumed[..2], ["controller", "pins"]);
        assert!(draft.open.is_empty());
    }
    assert_eq!(new("wh1602b-tmi-ct#").file_name, "WH1602B-TMI-CT.toml");
}

#[test]
fn other_modules_leave_open_what_the_number_cannot_tell() {
    for part in
        ["RG240128B-FHW-V", "WH4004A-YYH-JT#", "RC0801A-GHN-JT", "WEG010016ALPP3N00000", "ACME-1"]
    {
        let draft = new(part);
        let report = Loader::new().check_text("draft", &draft.toml).report;
        assert!(report.diagnostics.iter().all(|found| found.check == "open"), "{part}: {report}");
        assert_eq!(report.diagnostics.len(), draft.open.len(), "{part}");
        let pins = report.diagnostics.iter().find(|found| found.message.contains("`pins`"));
        assert_eq!(pins.unwrap().severity, Severity::Error);
    }
    let figures = of_toml(&new("RG240128B-FHW-V").toml);
    assert_eq!((&*figures["panel.width"], &*figures["panel.height"]), ("240", "128"));
    assert_eq!(figures["absolute.operating_temperature.min"], "-20 °C");
}

#[test]
fn unknown_codes_and_schemes_are_reported() {
    assert_eq!(new("RC1602B-GHQ-CS").warnings, ["the code `Q` is not known (Backlight)"]);
    assert!(new("RC1602B").warnings[0].contains("no known scheme"));
}

#[test]
fn a_path_or_other_text_is_no_part_number() {
    for part in ["", "../RC1602B-GHY", "a\"b", "-x", &"R".repeat(65)] {
        let refusal = draft(&mut Loader::new(), part, None).unwrap_err().to_string();
        assert!(refusal.contains("is not a part number"), "{refusal}");
    }
}
