//! The SSD1322, SSD1325, SSD1327, SSD1362 and ST75256.

use crate::on_spi;
use lcd_sim::ViolationKind::*;

const STRAIGHT: &str = "[settings]\nsegments_reversed = 'no'\ncommons_reversed = 'no'\n";

#[test]
fn the_ssd1322_maps_nibbles_as_in_figure_10_5() {
    let wire = on_spi("ssd1322", &format!("panel.width = 480\n{STRAIGHT}"));
    for (remap, left, levels) in [
        ("00", 0, [4, 3, 2, 1]),
        ("04", 0, [1, 2, 3, 4]),
        ("02", 476, [1, 2, 3, 4]),
        ("06", 476, [4, 3, 2, 1]),
    ] {
        wire.play(&format!("AF, A0 : {remap} 11, 15 : 00 77, 5C : 12 34"));
        assert_eq!((wire.across(left, 0), wire.broken()), (levels, vec![]), "{remap}");
    }
}

#[test]
fn the_ssd1322_needs_5c_and_whole_columns() {
    let wire = on_spi("ssd1322", "");
    wire.play("AF, CA : 3F, A0 : 14 11, 15 : 1C 1C, 75 : 02 03, 5C : 12 34 56 78 9A, C1 : 40");
    assert_eq!([2, 3].map(|y| wire.across(0, y)), [[1, 2, 3, 4], [5, 6, 7, 8]]);
    assert_eq!((wire.contrast(), wire.broken()), (Some(0x40), vec![]));
    wire.play(": 00");
    assert_eq!(wire.broken(), [WrongMode]);
    // Page 33.
    for (look, level) in [("A4", 0), ("A5", 15), ("A7", 14), ("A6", 1)] {
        wire.play(look);
        assert_eq!(wire.level(0, 2), level);
    }
}

#[test]
fn the_ssd1327_maps_nibbles_as_in_tables_7_6_to_7_9() {
    let wire = on_spi("ssd1327", &format!("{STRAIGHT}com_pins = 'sequential'"));
    wire.play("AF : 21 43");
    assert_eq!(wire.across(0, 0), [1, 2, 3, 4]);
    wire.play("A0 03, 15 00 3F : 21 43");
    assert_eq!(wire.across(124, 0), [4, 3, 2, 1]);
    wire.play("A0 04, 15 00 3F : 65 87");
    assert_eq!(wire.down(0, 0), [5, 7]);
    wire.play("A0 10, A1 78");
    assert_eq!((wire.down(0, 118), wire.broken()), ([7, 5], vec![]));
}

#[test]
fn the_ssd1327_wraps_within_its_window_and_guards_its_memory() {
    let wire = on_spi("ssd1327", "");
    wire.play("AF, A0 51, 15 01 02, 75 01 02 : 11 22 33 44 56");
    assert_eq!([1, 2].map(|y| wire.across(2, y)), [[5, 6, 2, 2], [3, 3, 4, 4]]);
    // Pages 32, 36 and 37.
    wire.play("AB 00 : FF, AB 01 2F : FF, 2E FD 16 : FF, FD 12");
    assert_eq!((wire.across(4, 1), wire.broken()), ([2, 2], vec![WrongMode; 3]));
    wire.play("B8 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0E");
    assert_eq!(wire.broken(), [OutOfRange]);
}

#[test]
fn the_ssd1325_needs_ad_02_and_draws_rectangles() {
    let wire = on_spi("ssd1325", "");
    wire.play("A0 52, A2 4C, A8 3F, AF");
    assert_eq!(wire.hints(), ["the external VCC is not selected; AD 02 does that"]);
    // The examples of pages 48 and 49.
    wire.play("AD 02, 24 00 00 3F 4F 00, 24 01 01 09 05 A0");
    assert_eq!((wire.across(1, 1), wire.down(18, 4)), ([0, 10, 0], [10, 10, 0]));
    wire.play("23 11, 25 00 00 05 05 03 03");
    assert_eq!((wire.across(7, 4), wire.broken()), ([15, 5, 15], vec![]));
}

#[test]
fn the_ssd1362_gets_the_listing_of_its_panel() {
    let wire = on_spi("ssd1362", "settings.segment_swap = 'yes'");
    // Pages 21 and 22.
    wire.play(
        "FD 12, AE, 15 00 7F, 75 00 3F, 81 DF, A0 C1, A1 00, A2 00, A4, A8 3F, AB 01, AD 8E, \
         B1 22, B3 A0, B6 04, B9, BC 10, BD 01, BE 07, AF : 12 34",
    );
    assert_eq!((wire.across(0, 0), wire.contrast()), ([1, 2, 3, 4], Some(0xDF)));
    assert_eq!((wire.broken(), wire.hints()), (vec![], vec![]));
}

/// The listing of pages 82 and 83, without the icons and at a duty of 128.
fn st75256() -> crate::Wire {
    let wire = on_spi("st75256", STRAIGHT);
    wire.play(
        "31, D7 : 9F, E0 : 00, E3, E1, 30, 94, AE, 20 : 0B, 81 : 36 04, 31, \
         20 : 00 00 00 17 17 17 00 00 1D 00 00 1D 1D 1D 00 00, 32 : 00 01 02, 51 : FB, 30, \
         F0 : 11, CA : 00 7F 00, BC : 00, A6, 31, 40, 30, 15 : 00 FF, 75 : 00 28, AF",
    );
    wire
}

#[test]
fn the_st75256_maps_dots_as_in_figures_21_and_28() {
    let wire = st75256();
    wire.play("5C : 1B, 0C, 15 : 01 FF, 5C : 1B");
    assert_eq!([0, 1].map(|x| wire.down(x, 0)), [[0, 1, 2, 3], [3, 2, 1, 0]]);
    wire.play("BC : 03, 08, 75 : 27 28, 5C : 1B");
    assert_eq!(wire.down(254, 4), [0, 1, 2, 3]);
    // 16 V is 310, of which the simulator gives the top eight bits.
    assert_eq!((wire.contrast(), wire.broken()), (Some(155), vec![]));
}

#[test]
fn the_st75256_returns_to_the_start_of_its_window_at_each_5c() {
    // Page 61.
    let wire = st75256();
    wire.play("5C : C0 C0, 5C : 40");
    assert_eq!((wire.across(0, 0), wire.broken()), ([1, 3], vec![]));
    wire.play("25 : 00, 31, AF, 30, 95");
    assert_eq!(wire.broken(), [WrongMode, UnknownInstruction]);
    assert!(wire.is_asleep() && !wire.is_on());
}
