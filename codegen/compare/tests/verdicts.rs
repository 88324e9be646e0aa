//! Each topic, on a catalogue module against a copy in which one thing is changed.

use lcd_compare::{Board, Comparison, Topic, Topic::*, Verdict, Verdict::*};
use lcd_spec::{Loader, Module};
use std::sync::Arc;

fn named(name: &str) -> Arc<Module> {
    Loader::new().module(name).unwrap()
}

fn copy(of: &str, change: &str) -> Arc<Module> {
    let text = format!("format = 1\nextends = '{of}'\npart = 'TWIN'\n{change}");
    Loader::new()
        .check_text("copy.toml", &text)
        .into_module()
        .unwrap_or_else(|report| panic!("{change}\n{report}"))
}

fn compare(fitted: &str, replacement: &str) -> Comparison {
    Board::any_for(named(fitted)).compare(&named(replacement))
}

/// All that is said on a topic.
fn words(comparison: &Comparison, topic: Topic) -> String {
    let findings = comparison.findings.iter().filter(|finding| finding.topic == topic);
    findings
        .map(|it| format!("{} {} ", it.detail, it.change.as_deref().unwrap_or_default()))
        .collect()
}

#[track_caller]
fn assert_finds(of: &str, cases: &[(&str, Topic, Verdict, &str)]) {
    let board = Board::any_for(named(of));
    for &(change, topic, verdict, phrase) in cases {
        let comparison = board.compare(&copy(of, change));
        let found = (
            comparison.verdict,
            comparison.verdict_on(topic),
            words(&comparison, topic).contains(phrase),
        );
        assert_eq!(found, (verdict, Some(verdict), true), "{change}\n{:#?}", comparison.findings);
    }
}

fn pins(first: &str, last: &str) -> String {
    format!("pins = [{first}, 'DB0', 'DB1', 'DB2', 'DB3', 'DB4', 'DB5', 'DB6', 'DB7', {last}]")
}

#[test]
fn a_pin_is_judged_by_what_it_meets() {
    let usual = "'VSS', 'VDD', 'VO', 'RS', 'R/W', 'E'";
    assert_finds(
        "RC1602B",
        &[
            ("", Pins, Fine, "its own signal"),
            (
                &pins("'VDD', 'VSS', 'VO', 'RS', 'R/W', 'E'", "'A', 'K'"),
                Pins,
                Harmful,
                "Wire VDD to pin 1 and VSS to pin 2",
            ),
            (&pins(usual, "'K', 'A'"), Pins, Harmful, "K on pin 15 meets A"),
            (&pins(usual, "'VEE', 'K', 'A'"), Pins, Harmful, "VEE on pin 15 meets A"),
            (
                &pins("'VSS', 'VDD', 'VO', 'E', 'R/W', 'RS'", "'A', 'K'"),
                Pins,
                NeedsChange,
                "E on pin 4 meets RS",
            ),
            (
                &pins("'VSS', 'VDD', 'VO', 'RS', 'NC', 'E'", "'A', 'K'"),
                Pins,
                NeedsChange,
                "no R/W pin",
            ),
            (&pins(usual, "'A', 'K', 'NC', 'NC'"), Pins, NeedsChange, "18 pins, not 16"),
            ("unnumbered = true", Pins, CannotTell, "does not number"),
            ("assumed.pins = 'The usual order.'", Pins, CannotTell, "only assumes `pins`"),
        ],
    );
}

#[test]
fn figures_count_only_where_the_replacement_is_worse() {
    assert_finds(
        "RC1602B",
        &[
            (
                "electrical.logic_supply = { min = '2.7 V', typ = '5 V', max = '5.5 V' }",
                Supply,
                Fine,
                "takes the board's",
            ),
            (
                "electrical.logic_supply = { min = '3 V', typ = '3.3 V', max = '3.6 V' }",
                Supply,
                Harmful,
                "5 V is over",
            ),
            ("electrical.input_high = { min = '2.2 V' }", Levels, Fine, "no more"),
            (
                "electrical.input_high = { min = '0.8 VDD' }",
                Levels,
                NeedsChange,
                "at least 4 V, not 3.5 V",
            ),
            ("electrical.output_low = { max = '1 V' }", Levels, NeedsChange, "up to 1 V"),
            (
                "absolute.operating_temperature = { min = '-30 °C', max = '80 °C' }",
                Temperature,
                Fine,
                "stands all",
            ),
            (
                "absolute.operating_temperature = { min = '0 °C', max = '70 °C' }",
                Temperature,
                NeedsChange,
                "0 °C to 70 °C in use",
            ),
            (
                "absolute.storage_temperature = { min = '-30 °C', max = '75 °C' }",
                Temperature,
                NeedsChange,
                "in storage",
            ),
            (
                "electrical.lcd_supply = [{ at = '25 °C', typ = '4.3 V' }]",
                Contrast,
                NeedsChange,
                "voltage to 4.3 V",
            ),
            (
                "electrical.lcd_supply = [{ typ = '3 V' }]\nabsolute.lcd_supply = { max = '3.5 V' }",
                Contrast,
                Harmful,
                "absolute maximum",
            ),
            ("dimensions.outline = '80.2 x 36 x 9 mm'", Outline, Fine, "thinner"),
            ("dimensions.outline = '80 x 36 x 15 mm'", Outline, NeedsChange, "thickness"),
            ("dimensions.outline = '84 x 36 x 9 mm'", Outline, NeedsChange, "housing"),
            ("dimensions.view_area = '64 x 16 mm'", ViewArea, NeedsChange, "64 x 16 mm"),
            (
                "timing.write.enable_cycle = { min = '2 µs' }",
                BusTiming,
                NeedsChange,
                "write cycle of 2 µs",
            ),
            ("execution.clear = { max = '5 ms' }", StartUp, NeedsChange, "After `clear`"),
            (
                "execution.write_data = { max = '60 µs' }",
                StartUp,
                NeedsChange,
                "After `write_data`",
            ),
            ("panel.row_starts = [0x00, 0x48]", StartUp, NeedsChange, "wrong picture"),
            ("charset = 'a00'", Rom, NeedsChange, "none of them in ASCII"),
        ],
    );
}

#[test]
fn a_backlight_is_judged_on_a_current_source_and_behind_a_resistor() {
    assert_finds(
        "RC1602B",
        &[
            // 100 mA at 4.2 V from 5 V takes 8 Ω, which passes 250 mA at 3 V.
            (
                "backlight.voltage = { typ = '3 V' }",
                Backlight,
                Harmful,
                "250 mA through a resistor from 5 V",
            ),
            (
                "backlight.current = { typ = '20 mA', max = '25 mA' }",
                Backlight,
                Harmful,
                "20 mA, which takes 40.0 Ω",
            ),
            (
                "backlight.current = { min = '120 mA', typ = '130 mA' }",
                Backlight,
                NeedsChange,
                "dim",
            ),
            ("backlight.current = { min = '90 mA', typ = '110 mA' }", Backlight, Fine, "suits"),
            ("backlight.kind = 'EL'", Backlight, Harmful, "is EL, and the board drives LED"),
        ],
    );
}

#[test]
fn what_a_spec_lacks_or_assumes_is_never_a_yes() {
    for (key, topic) in [
        ("electrical.logic_supply", Supply),
        ("electrical.input_low", Levels),
        ("electrical.lcd_supply", Contrast),
        ("backlight.current", Backlight),
        ("backlight.voltage", Backlight),
        ("absolute.operating_temperature", Temperature),
        ("dimensions.outline", Outline),
        ("dimensions.view_area", ViewArea),
    ] {
        for change in [format!("remove = ['{key}']"), format!("assumed.'{key}' = 'A guess.'")] {
            let [whole, partial] = [named("RC1602B"), copy("RC1602B", &change)];
            for (fitted, replacement) in [(&whole, &partial), (&partial, &whole)] {
                let comparison = Board::any_for(fitted.clone()).compare(replacement);
                assert!(
                    comparison.verdict < Fine && words(&comparison, topic).contains(key),
                    "{change}"
                );
            }
        }
    }
    assert_finds(
        "RC1602B",
        &[
            ("assumed.charset = 'A guess.'", Rom, CannotTell, "`charset`"),
            ("assumed.timing = 'A guess.'", BusTiming, CannotTell, "`timing`"),
            ("assumed.execution = 'A guess.'", Waits, CannotTell, "`execution`"),
        ],
    );
    assert_finds(
        "RG12864B",
        &[("assumed.controller = 'A guess.'", StartUp, CannotTell, "`controller`")],
    );
    // A name that stands for many boards is no drop-in even for itself.
    assert_eq!(
        ["LCD16X2", "WEA012864D"].map(|name| compare(name, name).verdict),
        [CannotTell, Fine]
    );
}

#[test]
fn an_oled_has_an_address_and_settings_for_its_glass() {
    let fitted = copy("WEA012864D", "remove = ['assumed']");
    for (change, topic, phrase) in [
        ("i2c_address = 0x3D", Bus, "0x3D, not 0x3C"),
        ("settings.contrast = 9", Settings, "`contrast` = 9"),
        ("electrical.panel_supply = { typ = '12 V' }", Supply, "supply of its own"),
    ] {
        let comparison = Board::any_for(fitted.clone()).compare(&copy("WEA012864D", change));
        assert!(
            comparison.topics(NeedsChange) == [topic] && words(&comparison, topic).contains(phrase),
            "{comparison:#?}"
        );
    }
}

#[test]
fn glass_whose_voltage_the_firmware_sets_is_judged_too() {
    let glass = |volts| {
        copy(
            "LCD128X64-ST7567",
            &format!(
                "remove = ['assumed.electrical']\nelectrical.lcd_supply = [{{ typ = '{volts} V' }}]"
            ),
        )
    };
    let board = Board::any_for(glass(9)).with_bus("spi").unwrap();
    let verdicts = [glass(9), glass(10), named("LCD128X64-ST7567")]
        .map(|other| board.compare(&other).verdict_on(Contrast));
    assert_eq!(verdicts, [Some(Fine), Some(NeedsChange), Some(CannotTell)]);
}

#[test]
fn inputs_that_stood_5_v_on_a_lower_supply_must_still_do_so() {
    let tolerant = copy("WEH001602A", "absolute.input = { max = '5.5 V' }");
    let (board, verdict) =
        (Board::any_for(tolerant), |board: &Board, other| board.compare(other).verdict_on(Levels));
    let [strict, silent] = [named("WEH001602A"), copy("WEH001602A", "remove = ['absolute.input']")];
    assert_eq!(
        [verdict(&board, &strict), verdict(&board, &silent)],
        [Some(Harmful), Some(CannotTell)]
    );
    assert_eq!(verdict(&board.with_supply("5 V".parse().unwrap()).unwrap(), &strict), Some(Fine));
}

#[test]
fn a_controller_without_a_layout_cannot_be_played() {
    let mut raw = Module::clone(&named("RG12864B"));
    Arc::make_mut(&mut raw.controller).spec.graphics = None;
    let [whole, raw] = [named("RG12864B"), Arc::new(raw)];
    for (fitted, replacement) in [(&whole, &raw), (&raw, &whole)] {
        assert_eq!(
            Board::any_for(fitted.clone()).compare(replacement).verdict_on(StartUp),
            Some(CannotTell)
        );
    }
}

#[test]
fn firmware_for_a_ws0010_starts_an_hd44780_and_not_the_reverse() {
    for (oled, lcd) in
        [("WEH001602A", "RC1602B"), ("WEH001602A", "RC1602D"), ("common-ws0010-2004", "LCD20X4")]
    {
        let (there, back) = (compare(oled, lcd), compare(lcd, oled));
        assert_eq!(
            [there.verdict_on(StartUp), back.verdict_on(StartUp)],
            [Some(Fine), Some(NeedsChange)]
        );
        assert!(words(&there, Features).contains("sleep"));
        assert!(words(&back, StartUp).contains("the replacement needs 6.2 ms"));
        // Each has its own way back from half a byte.
        assert_eq!([there.verdict_on(Restart), back.verdict_on(Restart)], [Some(NeedsChange); 2]);
    }
}

#[test]
fn a_mode_that_the_replacement_lacks_is_named() {
    assert!(words(&compare("WEH001602A", "RC1602B"), Features).contains("the graphic mode"));
}

#[test]
fn the_rom_is_that_which_the_firmware_chooses() {
    let russian = copy("WEH001602A", "charset = 'ws0010-russian'");
    let comparison = Board::any_for(named("RC1602B")).compare(&russian);
    assert!(words(&comparison, Rom).contains("is WS0010 English and Japanese"));
    assert_eq!(Board::any_for(russian).compare(&named("WEH001602A")).verdict, Fine);
}

#[test]
fn what_is_told_of_the_board_narrows_the_question() {
    let (board, lcd) = (Board::any_for(named("WEH001602A")), named("RC1602B"));
    let told =
        board.clone().with_supply("5 V".parse().unwrap()).unwrap().with_bus("6800-8bit").unwrap();
    let verdicts =
        |board: &Board| [Supply, Restart].map(|topic| board.compare(&lcd).verdict_on(topic));
    assert_eq!([verdicts(&board), verdicts(&told)], [[Some(NeedsChange); 2], [Some(Fine); 2]]);
    assert!(
        board.clone().with_supply("9 V".parse().unwrap()).unwrap_err().contains("at most 5.3 V")
    );
    assert!(board.with_bus("i2c").unwrap_err().ends_with("only 6800-4bit, 6800-8bit"));
}

#[test]
#[ignore = "slow"]
fn the_firmware_of_every_module_works_on_its_twin() {
    let mut loader = Loader::new();
    let catalogue = loader.catalogue();
    for name in
        [catalogue.names(lcd_spec::Kind::Module), catalogue.panels(), catalogue.bases()].concat()
    {
        // Some starting points are only parts of others.
        let Ok(fitted) = loader.module(&name) else { continue };
        let mut twin = Module::clone(&fitted);
        twin.spec.part = "TWIN".into();
        twin.spec.assumed.shift_remove("controller");
        let comparison = Board::any_for(fitted).compare(&twin.into());
        let played = [StartUp, Restart, Features].map(|topic| comparison.verdict_on(topic));
        assert!(
            played == [Some(Fine); 3] && comparison.verdict >= CannotTell,
            "{name}: {:#?}",
            comparison.findings
        );
    }
}
