//! Names that are shorter than, or other than, a spec's own.

use lcd_spec::{Catalogue, Kind, Loader, Spec};
use std::{fs, path::Path};

const FIRST_RELEASE: [&str; 7] = [
    "RC1202A-YHY-ESX",
    "RC1602B-GHY-CSXD",
    "RC1602D-YKY-CSX",
    "RG12864B-GHW-V",
    "RG160160B-TIY-V",
    "WEH001602AGPP5N00001",
    "WG16080A-TGH-VZ",
];

/// The built-in catalogue with more modules, each extending the one beside it.
fn grown(added: &[(&str, &str)]) -> Loader {
    let root = tempfile::tempdir().unwrap();
    let write = |folder: &str, stem: &str, text: &str| {
        fs::create_dir_all(root.path().join(folder)).unwrap();
        fs::write(root.path().join(format!("{folder}/{stem}.toml")), text).unwrap();
    };
    lcd_specs::FILES.iter().for_each(|(folder, stem, text)| write(folder, stem, text));
    for (part, base) in added {
        write("modules", part, &format!("format = 1\nextends = '{base}'\npart = '{part}'"));
    }
    Loader::with_catalogue(Catalogue::read(root.path()).unwrap())
}

#[test]
fn a_start_that_found_a_module_still_finds_it_in_a_larger_catalogue() {
    let mut loader = grown(&[
        ("WEH001602AGPP5N00000", "WEH001602AGPP5N00001"),
        ("WG16080A-TGH-V", "WG16080A-TGH-VZ"),
        ("RC1602B-GHY-CSXA", "RC1602B-GHY-CSXD"),
        ("ST7066U-BOARD", "common-1602"),
    ]);
    let mut part_of =
        |name: &str| loader.module(name).map(|found| found.spec.part.replace('#', ""));
    for part in FIRST_RELEASE {
        let fits_one =
            |start: &&str| FIRST_RELEASE.iter().filter(|it| it.starts_with(start)).count() == 1;
        let starts = (1..=part.len().min(11)).map(|length| &part[..length]);
        for start in starts.filter(fits_one) {
            assert_eq!(part_of(&start.to_lowercase()).unwrap(), part, "{start}");
        }
    }
    assert_eq!(part_of("RC1602B-GHY-CSXA").unwrap(), "RC1602B-GHY-CSXA");
    assert_eq!(part_of("ST70").unwrap(), "ST7066U-BOARD");
    assert!(part_of("RC1602").unwrap_err().to_string().contains("ambiguous"));
    let whole_name = loader.check_name_or_path(Path::new("st7066u"));
    assert!(matches!(whole_name.spec, Some(Spec::Controller(_))));
    assert!(loader.check_named(Kind::Controller, "st70").spec.is_none());
}

#[test]
fn a_controller_goes_by_its_aliases_which_are_not_inherited() {
    let id = |checked: lcd_spec::Checked| match checked.spec {
        Some(Spec::Controller(chip)) => (chip.id.clone(), chip.spec.aliases.len()),
        _ => panic!("{}", checked.report),
    };
    assert_eq!(id(Loader::new().check_name_or_path(Path::new("KS0108"))).0, "nt7108");
    assert_eq!(id(crate::check("extends = 'hd44780'\nname = 'OWN1'")), ("own1".into(), 0));
    let module = crate::check("extends = 'RG12864B'\ncontroller = 'ks0108'").into_module();
    assert_eq!(module.unwrap().controller.id, "nt7108");
}

#[test]
fn no_later_starting_point_takes_a_start_that_was_released() {
    let mut loader = Loader::new();
    for (start, controller) in [
        ("common-st7567", "st7567a"),
        ("common-ssd1306", "ssd1306"),
        ("common-sh1106", "sh1106"),
        ("common-ra6", "ra6963"),
    ] {
        assert_eq!(loader.module(start).unwrap().controller.id, controller, "{start}");
    }
}
