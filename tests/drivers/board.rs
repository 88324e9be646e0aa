//! Board checks at run time, and the helpers. The manual's cases cover the compile-time form.

use crate::rig::Wide24016;
use lcd_runtime::{
    Module,
    board::{Board, Check},
    modules::*,
};

fn broken<M: Module>(board: Board) -> Option<&'static str> {
    board.try_for::<M>().err().map(|violation| violation.rule())
}

#[test]
fn three_volts_suit_the_lc7981_but_not_the_character_modules() {
    let board = Board::new(5000).mcu_outputs_mv(0, 3300);
    assert_eq!(
        [broken::<Rc1202a>(board), broken::<Rc1602b>(board), broken::<Rc1602d>(board)],
        [Some("input_high"); 3]
    );
    assert_eq!([broken::<Rg160160b>(board), broken::<Wg16080a>(board)], [None; 2]);
}

#[test]
fn a_waiver_covers_only_its_own_check() {
    let board = Board::new(5000)
        .mcu_outputs_mv(0, 3300)
        .reads_into_pins_rated_mv(3600)
        .waive(Check::InputHigh);
    assert_eq!(broken::<Rc1602b>(board), Some("read_tolerance"));
    assert_eq!(broken::<Rc1602b>(board.waive(Check::ReadTolerance)), None);
}

#[test]
fn a_limit_that_the_spec_lacks_does_not_pass_in_silence() {
    assert_eq!(broken::<Wide24016>(Board::new(5000)), Some("supply"));
    assert_eq!(
        broken::<Weh001602a>(Board::new(5000).backlight_resistor(100)),
        Some("backlight_current")
    );
}

#[test]
fn the_resistor_gives_the_typical_current_and_passes_the_check() {
    // (5 V - 3.5 V) / 80 mA = 18.75 ohms
    assert_eq!(Board::new(5000).backlight_resistor_ohms::<Wg16080a>(), Some(19));
    // (12.6 V - 3.4 V) / 100 mA = 92 ohms at worst; (12 V - 3.5 V) / 80 mA = 106.25
    let board = Board::new(5000).tolerance_percent(5).backlight_supply_mv(12_000);
    assert_eq!(board.backlight_resistor_ohms::<Wg16080a>(), Some(107));
    assert_eq!(
        [91, 92].map(|ohms| broken::<Wg16080a>(board.backlight_resistor(ohms))),
        [Some("backlight_current"), None]
    );
    assert_eq!(Board::new(3300).backlight_resistor_ohms::<Rc1602b>(), None);
}

#[test]
fn contrast_follows_the_datasheets_points() {
    let contrast = |celsius| Board::new(5000).contrast_mv::<Rg160160b>(celsius);
    // VDD - VO is 21.0 V at -20 °C, 18.0 V at 25 °C and 15.4 V at 70 °C.
    assert_eq!(
        [-21, -20, 10, 25, 70, 71].map(contrast),
        [None, Some(-16_000), Some(-14_000), Some(-13_000), Some(-10_400), None]
    );
}
