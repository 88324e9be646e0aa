use crate::{MARKDOWN, SPECS, assert_says, spec, visible};
use lcd_docs::{Format, render};
use lcd_spec::{Spec, names::part_key};
use serde_json::{Value, json};

/// Every string of a spec that is not under one of the `skipped` keys.
fn strings<'a>(json: &'a Value, skipped: &[&str]) -> Vec<&'a str> {
    match json {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter().flat_map(|item| strings(item, skipped)).collect(),
        Value::Object(table) => {
            let kept = table.iter().filter(|(key, _)| !skipped.contains(&key.as_str()));
            kept.flat_map(|(_, value)| strings(value, skipped)).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn every_string_of_a_spec_is_on_its_page() {
    // These name other specs or say how this one is put together; pages show their outcome.
    let references = ["controller", "charset", "roms", "remove", "run", "rust_name", "signal"];
    // These show in other words, such as "dots" for a graphic panel.
    let reworded = ["kind", "stored", "access", "register", "buses", "bus", "rests"];
    let skipped = [&references[..], &reworded].concat();
    for spec in SPECS.iter() {
        let (path, json) = match spec {
            Spec::Module(module) => {
                (format!("modules/{}.md", part_key(&module.spec.part)), json!(module.spec))
            }
            Spec::Controller(chip) => (format!("controllers/{}.md", chip.id), json!(chip.spec)),
            _ => continue,
        };
        // Words between backticks show as code.
        let shown =
            |text: &str| if text == "0 µs" { "no wait".into() } else { text.replace('`', "") };
        let texts: Vec<_> = strings(&json, &skipped).into_iter().map(shown).collect();
        assert_says(&path, &Vec::from_iter(texts.iter().map(String::as_str)));
        if json["buses"].is_object() {
            assert_says(&path, &strings(&json["buses"], &[]));
        }
    }
}

#[test]
fn a_module_page_has_the_figures_of_its_datasheet() {
    assert_says(
        "modules/RC1602B-GHY-CSXD.md",
        &[
            "G | LCD mode | STN positive, gray |",
            "4 | RS | Register select: high for data, low for an instruction |",
            "E cycle | 400 ns |",
            "clear | 1.53 ms | 2.175 ms |",
            "Supply current, IDD | 1 mA | 1.2 mA | 1.5 mA | VDD = 5 V. |",
            "25 °C | 3.7 V typ | 1.3 V |",
            "-20 °C | 5.2 V max | -0.2 V, which needs a negative supply |",
            "DB4 (11) | P4 | P0 | GP3 | GPA3 | Q6 |",
            "input_high | a high output of at least 0.7 VDD, which is 3.5 V at 5 V |",
        ],
    );
}

#[test]
fn the_backlight_resistor_holds_the_worst_case_within_the_maximum() {
    // 8.2 Ω would suit the typical 100 mA, but pass 183 mA of the 150 mA allowed.
    assert_says(
        "modules/RC1602B-GHY-CSXD.md",
        &["10 Ω gives about 80 mA", "passes 150 mA and dissipates 225 mW"],
    );
    assert_says(
        "modules/USUAL-2004.md",
        &["need a series resistor, unless the module has one. The spec lacks the figures"],
    );
}

#[test]
fn a_resistor_that_leaves_the_backlight_dim_comes_with_a_brighter_one() {
    // 0.9 V / 7.5 Ω = 120 mA, and 3.9 V + 7.5 Ω x 156 mA = 5.07 V.
    assert_says(
        "modules/RC1602D-YKY-CSX.md",
        &["minimum rated current of 117 mA", "exceeds 5.07 V, use 7.5 Ω, which gives about 120 mA"],
    );
    // 0.8 V / 24 Ω = 33 mA, and 4 V + 24 Ω x 60 mA = 5.44 V.
    assert_says(
        "modules/RC1202A-YHY-ESX.md",
        &["minimum rated current of 32 mA", "exceeds 5.44 V, use 24 Ω, which gives about 33 mA"],
    );
}

#[test]
fn a_supply_too_low_for_glass_or_backlight_is_pointed_out() {
    assert_says(
        "modules/CROWDED-MODULE-WITH-A-VERY-LONG-PART-NUMBER-0123456789.md",
        &["a negative supply, which the board must provide", "they need a higher rail"],
    );
}

#[test]
fn pages_follow_the_errata_rather_than_the_misprints() {
    assert_says(
        "modules/WG16080A-TGH-VZ.md",
        &[
            "D/I | Register select: high for an instruction, low for data. See the errata.",
            "nx | 1 to 256 | 80 | 80 |",
            "The datasheet asks for 64; see the errata.",
            "On this module, panel.duty = 80 and panel.width = 160.",
        ],
    );
}

#[test]
fn assumed_and_inherited_figures_show_as_such() {
    assert_says(
        "modules/RG160160B-TIY-V.md",
        &[
            "E high | 450 ns | Source: LC7981. Assumed: Not specified",
            "Address set-up | 90 ns |  |",
        ],
    );
    assert_says("modules/RC1202A-YHY-ESX.md", &["(ST7066-0B) (assumed) |"]);
    assert_says("modules/USUAL-2004.md", &["The pinout is assumed.", "at most 0.6 V (assumed) |"]);
    assert_says("controllers/ra6963.md", &["Execution time: at most 32 clocks (assumed)"]);
    assert_says("modules/RG240128B-BIW-V.md", &["Source: RA6963. Assumed: The application notes"]);
}

#[test]
fn a_figure_of_the_module_does_not_take_on_the_controllers_assumption() {
    let own = "format = 1\nextends = 'RG240128B'\n[execution]\nset_mode = { max = '9 µs' }";
    let files = render(&[spec(own)], Format::Markdown).unwrap();
    assert!(
        visible(&files["modules/RG240128B-BIW-V.md"]).contains("set_mode | 9 µs | 6.9 µs |  |")
    );
}

#[test]
fn a_controller_page_has_builders_and_the_init_sequence() {
    assert_says(
        "controllers/ks0066u.md",
        &[
            "lcd_runtime::controllers::hd44780u",
            "function_set | 0 | 0 | 001i nf-- | 39 µs |",
            "try_function_set(interface: Interface, lines: Lines, font: Font)",
            "write_data(data: u8)",
            "Function: read_status()",
            "A single transfer of 0x30, then wait 4.1 ms\n",
            "A single transfer of 0x20, then wait 100 µs; only if bus.width == 4\n",
        ],
    );
    assert_says("controllers/counter.md", &["make these instructions are in raw_1::controller."]);
    assert_says("controllers/lc7981.md", &["read_data | 0x0D | 0 | 1 |", "read_busy |  | 1 | 1 |"]);
}

#[test]
fn an_execution_time_of_zero_is_put_into_words() {
    assert_says("controllers/ssd1306.md", &["Execution time: none, so", "not listed | no wait |"]);
    assert_says("controllers/hd44780u.md", &["Execution time: at most 37 µs"]);
    for (path, page) in MARKDOWN.iter() {
        assert!(!page.contains(" 0 µs"), "{path}");
    }
}

#[test]
fn a_charset_page_names_the_ascii_that_it_lacks() {
    assert_says("charsets/cyrillic.md", &["ASCII that it lacks | \\{|}~ |", "0xA0 | Б | Г | Ё |"]);
}

#[test]
fn swapped_power_pins_are_warned_of_in_the_index_and_on_both_pages() {
    for page in ["README.md", "modules/RC1602B-GHY-CSXD.md", "modules/RC1602D-YKY-CSX.md"] {
        assert_says(
            page,
            &["RC1602B-GHY-CSXD, WEH001602AGPP5N00001, but the reverse on RC1602D-YKY-CSX."],
        );
    }
    assert_says(
        "modules/RC1602D-YKY-CSX.md",
        &["does not plug straight in", "differs at pins 1, 2."],
    );
    assert!(!MARKDOWN["modules/RC1602B-GHY-CSXD.md"].contains("does not plug straight in"));
    assert!(!MARKDOWN["modules/RC1202A-YHY-ESX.md"].contains("Swapped power pins"));
}

#[test]
fn the_table_of_look_alikes_has_a_verdict_for_each_direction() {
    let row = |fitted: &str, replacement: &str| {
        let (index, start) =
            (visible(&MARKDOWN["README.md"]), format!("{fitted} | {replacement} | No |"));
        index.lines().find(|line| line.starts_with(&start)).unwrap().to_owned()
    };
    assert!(row("RC1602B-GHY-CSXD", "RC1602D-YKY-CSX").contains("| No | pins |"));
    assert!(row("RC1602B-GHY-CSXD", "WEH001602AGPP5N00001").contains("start-up"));
    assert!(!row("WEH001602AGPP5N00001", "RC1602B-GHY-CSXD").contains("start-up"));
}

#[test]
fn traps_come_from_the_data() {
    let index = |change: &str| {
        let module = |part: &str, more: &str| {
            spec(&format!("format = 1\nextends = 'common-2004'\npart = '{part}'\n{more}"))
        };
        visible(
            &render(&[module("ONE", ""), module("TWO", change)], Format::Markdown).unwrap()["README.md"],
        )
    };
    assert!(index("").contains("ONE | TWO | Cannot tell |"));
    assert!(index("charset = 'cyrillic'").contains("ONE | TWO | No |  | ROM |"));
    let pins = "pins = ['VDD', 'VSS', 'RS', 'E', 'DB4', 'DB5', 'DB6', 'DB7']";
    assert!(index(pins).contains("VSS is pin 1 and VDD is pin 2 on ONE, but the reverse on TWO."));
}

#[test]
fn a_sparse_spec_leaves_sections_out() {
    for heading in
        ["Part number", "Address map", "Characters", "Errata", "6800 read cycle", "Contrast"]
    {
        let heading = format!("# {heading}\n");
        assert!(MARKDOWN["modules/RC1602B-GHY-CSXD.md"].contains(&heading));
        assert!(!MARKDOWN["modules/RAW-1.md"].contains(&heading), "{heading}");
    }
}

#[test]
fn an_unnumbered_module_gets_no_connector_and_no_pin_number() {
    let text = "format = 1\nextends = 'common-1602'\npart = 'OWN-1'\nunnumbered = true";
    let files = lcd_docs::render(&[crate::spec(text)], lcd_docs::Format::Markdown).unwrap();
    assert!(!files.keys().any(|path| path.contains("connector")));
    let page = &files["modules/OWN-1.md"];
    assert!(page.contains("Find each signal on your board") && page.contains("\n| VSS | "));
    assert!(!page.contains("| Pin | Name |") && page.contains("\n| RS | P0 |"), "{page}");
    let wirings: Vec<_> = files.iter().filter(|(path, _)| path.contains("wiring")).collect();
    assert!(!wirings.is_empty());
    for (path, drawing) in wirings {
        let labels = crate::labels(drawing);
        assert!(
            ["VSS", "VDD", "RS"].iter().all(|name| labels.iter().any(|it| it == name)),
            "{path}"
        );
    }
}
