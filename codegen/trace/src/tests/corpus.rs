//! Recordings of real displays, from the `captures` folder under `LCD_CORPUS`.

use super::*;

fn capture(name: &str) -> Value {
    let folder = std::env::var_os("LCD_CORPUS").expect("LCD_CORPUS names the corpus folder");
    let path = Path::new(&folder).join(format!("captures/hd44780-{name}.sr"));
    parsed(run_file(&path, "--json"))
}

/// The bytes of the instructions whose text starts with `name`.
fn bytes(report: &Value, name: &str) -> Vec<u64> {
    let all = report["instructions"].as_array().unwrap().iter();
    let named = all.filter(|entry| entry["text"].as_str().unwrap().starts_with(name));
    named.map(|entry| entry["byte"].as_u64().unwrap()).collect()
}

/// A recording of an Arduino, sampled too slowly to judge the bus cycle.
fn slow_capture(name: &str) -> Value {
    let report = capture(name);
    assert_eq!((kinds(&report), notes(&report)), (vec![], String::new()));
    assert_eq!(report["limits"]["enable_high"]["verdict"], "not measurable");
    assert_eq!(report["limits"]["busy"]["verdict"], "passed");
    report
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn address_0x28_puts_the_counter_on_the_second_row() {
    let report = capture("reset-init-hello");
    // The firmware writes "counter 0x0", returns to 0x28 and writes "00".
    assert_eq!(rows(&report), ["Hello LCD", "00unter 0x0"]);
    assert_eq!(kinds(&report), ["address_unstable", "out_of_range", "out_of_range"]);
    assert_eq!(report["limits"]["enable_high"]["verdict"], "passed");
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn blink_and_cursor_toggle() {
    for (name, on) in [("blink", 0x0D), ("cursor", 0x0E)] {
        let report = slow_capture(name);
        assert_eq!(rows(&report), ["hello, world!", ""]);
        assert!(bytes(&report, "display_control").ends_with(&[0x0C, on, 0x0C, on]));
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn custom_glyphs_include_a_heart() {
    let report = slow_capture("customcharacter");
    assert_eq!(rows(&report), ["I ⓪ Arduino! ①", "    ③"]);
    let dots = strings(&report["panel"]["dots"], |row| row);
    let heart: Vec<_> = dots[1..7].iter().map(|row| &row[10..15]).collect();
    assert_eq!(heart, [".#.#.", "#####", "#####", "#####", ".###.", "..#.."]);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_font_page_is_32_consecutive_codes() {
    let codes: Vec<Vec<u8>> = vec![(0xF0..=0xFF).collect(), (0x00..=0x0F).collect()];
    assert_eq!(slow_capture("font")["panel"]["codes"], serde_json::json!(codes));
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn scrolling_ends_eleven_cells_to_the_left() {
    let report = slow_capture("scroll");
    let count = |byte| bytes(&report, "shift").iter().filter(|&&shift| shift == byte).count();
    assert_eq!(count(0x18) - count(0x1C), 11);
    assert_eq!(rows(&report), [&"hello, world!"[11..], ""]);
}
