//! The SH1107, ST7036, ST7567, UC1608, SSD1306B and SSD1315.

use crate::{on_spi, wire::Wire};
use lcd_sim::{BusKind, ViolationKind::*};

#[test]
fn the_sh1107_has_its_pages_on_the_segments_and_its_columns_on_the_commons() {
    // Figure 10: the segment order turns the pages and their bits, the scan the columns.
    let wire = on_spi("sh1107", "");
    wire.play("AF, B1 10 02 : 03");
    assert_eq!(wire.column(2, 8), 0x03);
    wire.play("A1");
    assert_eq!(wire.column(2, 112), 0xC0);
    wire.play("A0 C8");
    assert_eq!(wire.column(125, 8), 0x03);
    // Page 38: the start line is a column.
    wire.play("C0 DC 02");
    assert_eq!((wire.column(0, 8), wire.broken()), (0x03, vec![]));
    wire.play("40, 18");
    assert_eq!(wire.broken(), [UnknownInstruction; 2]);
}

#[test]
fn the_sh1107_wraps_within_a_page_or_a_column() {
    // Pages 24 and 26.
    let wire = on_spi("sh1107", "");
    wire.play("AF, BF 17 0F : 11 22, 21 BF 10 05 : 33 44");
    let bytes = [(127, 120), (0, 120), (5, 120), (5, 0)].map(|(x, y)| wire.column(x, y));
    assert_eq!((bytes, wire.broken()), ([0x11, 0x22, 0x33, 0x44], vec![]));
    wire.play("AE AD 80 AF");
    assert_eq!(wire.hints(), ["the DC-DC converter is off; AD 81 starts it"]);
}

/// The listing of page 44, with the FX of three lines.
fn st7036() -> Wire {
    let wire = Wire::to("common-st7036", BusKind::I2c);
    wire.play("38 39 15 78 5E 6A 0C 01 06 38");
    wire
}

#[test]
fn the_st7036_has_three_lines_of_sixteen_cells() {
    // Page 20.
    let wire = st7036();
    wire.play("8F : 41 42, AF : 43 44");
    wire.assert_text(&["D              A", "B", "               C"]);
    wire.play("18");
    wire.assert_text(&["              AD", "               B", "              C"]);
    assert_eq!((wire.contrast(), wire.broken()), (Some(0x28), vec![]));
    // Page 36: FX must be high.
    wire.play("B0, 39 14");
    assert_eq!(wire.broken(), [OutOfRange; 2]);
}

#[test]
fn the_st7036_doubles_either_of_two_rows() {
    let wire = st7036();
    wire.play("40 : 10 00 00 00 00 00 00 10, 80 : 00, 90 : 00, A0 : 41");
    let column = || [0, 8, 16].map(|top| wire.column(0, top));
    // Page 33.
    wire.play("3C");
    assert_eq!(column(), [0x81, 0x03, 0xC0]);
    wire.play("3E 18 3C");
    assert_eq!((column(), wire.broken()), ([0x03, 0xC0, 0x81], vec![]));
    wire.assert_text(&["⓪", "⓪", ""]);
}

#[test]
fn the_plain_st7567_lacks_the_second_instruction_set() {
    let wire = on_spi("plain-st7567", "");
    wire.play("2F AF F8 01 C8 B0 10 00 : 5A");
    assert_eq!((wire.column(0, 0), wire.broken()), (0x5A, vec![]));
    wire.play("FE FF 84");
    assert_eq!(wire.broken(), [UnknownInstruction; 3]);
}

#[test]
fn the_uc1608_wraps_to_the_next_page_and_can_turn_its_bits() {
    let wire = on_spi("uc1608", "");
    wire.play("C8 AF BE 1E 0F : 01 02, C9 : 04");
    let bytes = [(239, 112), (0, 120), (1, 120)].map(|(x, y)| wire.column(x, y));
    assert_eq!((bytes, wire.broken()), ([0x01, 0x02, 0x20], vec![]));
    wire.play("20");
    assert_eq!(wire.hints(), ["96 rows are scanned, but the glass needs 128"]);
    wire.play("E2");
    assert!(!wire.is_on());
}

#[test]
fn the_ssd1306s_successors_scroll_by_a_column_and_differ_in_the_diagonal_scroll() {
    // Pages 29 and 30 of the SSD1306B's datasheet, and 42 and 44 of the SSD1315's.
    for (name, diagonal) in
        [("ssd1306b", "29 00 00 00 07 01"), ("ssd1315", "29 01 00 00 07 01 00 7F")]
    {
        let wire = on_spi(name, "");
        wire.play("8D 95 C8 AF : 01 02 03, 2C 00 00 01 00 00 02");
        assert_eq!([127, 126, 125].map(|x| wire.column(x, 0)), [3, 1, 2]);
        wire.play(&format!("{diagonal}, 81 42"));
        assert_eq!((wire.contrast(), wire.broken()), (Some(0x42), vec![]));
        wire.play("DB 10");
        assert_eq!(wire.broken(), []);
    }
}
