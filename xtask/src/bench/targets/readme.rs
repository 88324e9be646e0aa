//! Ties the README's figures to the benchmark's.

use super::limits::listed;

/// Each row of the README's table, with its binary and that of its peer.
const ROWS: [(&str, &[&str]); 7] = [
    ("The example above", &["readme"]),
    ("ASCII text on a 16x2, with `ascii()`", &["ascii", "lcd_text"]),
    ("The same with a number, by `write!`", &["ascii_number", "lcd_number"]),
    ("Cyrillic text, by `write_str`", &["text"]),
    ("ASCII text through a PCF8574", &["ascii_backpack", "hd44780_driver_backpack"]),
    ("Buffered text", &["buffered"]),
    ("A buffered scene on an SSD1306", &["oled", "oled_ssd1306"]),
];

/// The bytes in a cell such as `1,972 B, lcd`.
fn bytes(cell: &str) -> Option<u64> {
    cell.split_once(" B")?.0.replace(',', "").parse().ok()
}

#[test]
fn the_readme_gives_the_exact_figures() {
    let readme = std::fs::read_to_string(crate::root().join("README.md")).unwrap();
    let table = readme.lines().skip_while(|line| *line != "## Figures");
    let rows = table.skip_while(|line| !line.starts_with("|--")).skip(1);
    let given = rows.take_while(|line| line.starts_with('|')).map(|row| {
        let mut cells = row.split('|').skip(1).map(str::trim);
        (cells.next().unwrap(), Vec::from_iter(cells.filter_map(bytes)))
    });
    let flash = |name| listed(&format!("flash of {name}")).unwrap();
    let exact = ROWS.map(|(label, binaries)| (label, Vec::from_iter(binaries.iter().map(flash))));
    assert_eq!(Vec::from_iter(given), exact);
}
