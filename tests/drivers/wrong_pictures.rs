//! Calls that could return `Ok` and still leave a wrong picture.

use crate::rig::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Error, Timing,
    bus::{NativeI2c, StartByte},
    checked,
    controllers::{lc7981, ssd1306},
    modules::*,
};
use lcd_sim::{BusKind, Options, Simulator};

fn oled_bus(sim: &Simulator) -> NativeI2c<lcd_sim::I2c> {
    NativeI2c::new(sim.i2c(400), 0x3C)
}

fn has_run(sim: &Simulator, run: &[u8]) -> bool {
    let bytes: Vec<_> = sim.transfers().iter().map(|sent| sent.byte).collect();
    bytes.windows(run.len()).any(|window| window == run)
}

#[test]
fn text_over_dots_has_no_junk_around_it_after_a_loss_of_power() {
    for had_text in [false, true] {
        let sim = sim::<Rg240128b>();
        let mut lcd =
            Rg240128b::builder(readable8080(&sim), sim.delay()).init().unwrap().buffered();
        if had_text {
            lcd.write_text_at(0, 3, "Before").unwrap();
        }
        sim.power_off();
        sim.fail_at(0);
        assert!(lcd.write_text_at(0, 0, "Lost").is_err());
        sim.power_on();
        lcd.write_text_at(0, 0, "Hi").unwrap();
        lcd.flush().unwrap();
        sim.assert_text(&["Hi"]);
    }
}

#[test]
fn an_sh1106_is_attached_without_a_blink() {
    let sim = sim::<CommonSh1106I2c>();
    CommonSh1106I2c::builder(oled_bus(&sim), sim.delay()).init().unwrap();
    let (start_ns, _) = (sim.now_ns(), sim.take_transfers());
    CommonSh1106I2c::builder(oled_bus(&sim), sim.delay()).attach().unwrap();
    assert!(!written(&sim).contains(&0xAE) && sim.now_ns() - start_ns < 5_000_000);
    sim.assert_clean();
}

#[test]
fn an_attached_st7920_refuses_to_erase_a_cell_that_it_does_not_know() {
    let sim = sim::<CommonSt7920>();
    let builder = || CommonSt7920::builder(sim.gpio8(), sim.delay()).text();
    builder().init().unwrap().write_str("ABCD").unwrap();
    let mut lcd = builder().attach().unwrap();
    let outcome = lcd.try_set_position(1, 0).and_then(|()| lcd.write_str("x"));
    assert_eq!(outcome, Err(Error::UnknownNeighbour));
    sim.assert_text(&["ABCD"]);
    lcd.try_set_position(2, 0).and_then(|()| lcd.write_str("y")).unwrap();
    lcd.try_set_position(3, 0).and_then(|()| lcd.write_str("z")).unwrap();
    sim.assert_text(&["AByz"]);
    sim.assert_clean();
}

#[test]
fn an_st7920_on_four_bits_is_resynced_without_a_violation() {
    let (text, dots) = (sim::<CommonSt7920>(), sim::<CommonSt7920>());
    let mut lcd = CommonSt7920::builder(text.gpio4(), text.delay()).text().init().unwrap();
    lcd.write_str("Kept").and_then(|()| lcd.resync()).unwrap();
    text.assert_text(&["Kept"]);
    text.assert_clean();
    let mut lcd = CommonSt7920::builder(dots.gpio4(), dots.delay()).graphic().init().unwrap();
    lcd.clear(BinaryColor::On).and_then(|()| lcd.resync()).unwrap();
    assert_eq!(lit(&dots).len(), 128 * 64);
    dots.assert_clean();
}

#[test]
fn an_st7920_in_text_mode_stays_in_standby_until_the_next_call() {
    let sim = sim_with::<CommonSt7920>(Options::default().bus(BusKind::StartByte));
    let bus = StartByte::new(sim.spi(BusKind::StartByte, 500));
    let mut lcd = CommonSt7920::builder(bus, sim.delay()).text().init().unwrap();
    lcd.write_str("Good").unwrap();
    lcd.send(common_st7920::controller::standby()).unwrap();
    assert!(sim.is_asleep());
    lcd.write_str(" day").unwrap();
    sim.assert_text(&["Good day"]);
    sim.assert_clean();
}

#[test]
fn the_second_byte_of_a_big5_code_is_no_latin_letter() {
    let sim = sim::<CommonSt7920>();
    let mut lcd = CommonSt7920::builder(sim.gpio8(), sim.delay()).text().init().unwrap();
    // A440 is the character for one, and 40 alone is `@`.
    for code in [0xA4, 0x40, 0x40, 0x41] {
        lcd.send(common_st7920::controller::write_data(code)).unwrap();
    }
    sim.assert_text(&["\u{FFFD}\u{FFFD}@A"]);
}

#[test]
fn a_flush_stops_a_continuous_scroll_first() {
    let sim = sim::<Wea012864d>();
    let mut lcd = Wea012864d::builder(oled_bus(&sim), sim.delay()).init().unwrap().buffered();
    lcd.send(ssd1306::start_scroll()).unwrap();
    lcd.set_contrast(1).unwrap();
    assert!(sim.take_transfers().iter().rev().take(3).all(|sent| sent.byte != 0x2E));
    Pixel(Point::new(5, 9), BinaryColor::On).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert_eq!((written(&sim)[0], lit(&sim)), (0x2E, vec![(5, 9)]));
    sim.assert_clean();
}

#[test]
fn a_changed_setting_outlasts_a_recovery_and_reads_back() {
    let sim = sim::<Wea012864d>();
    let mut lcd = Wea012864d::builder(oled_bus(&sim), sim.delay()).init().unwrap().buffered();
    lcd.set_contrast(9).and_then(|()| lcd.set_sleeping(true)).unwrap();
    let dim = lcd.config().edit().precharge(1).discharge(1).vcomh(ssd1306::Vcomh::Low);
    lcd.set_config(dim.try_build().unwrap()).unwrap();
    assert!(has_run(&sim, &[0xD9, 0x11, 0xDB, 0x00]) && sim.is_asleep());

    sim.fail_at(0);
    assert!(lcd.set_sleeping(false).is_err());
    sim.take_transfers();
    lcd.flush().unwrap();
    assert!(has_run(&sim, &[0xD9, 0x11, 0xDB, 0x00]) && sim.is_on());
    let config = lcd.config();
    let settings = config.settings();
    assert_eq!((settings.precharge(), settings.vcomh()), (1, ssd1306::Vcomh::Low));
    assert_eq!((settings.contrast(), sim.contrast()), (9, Some(9)));
}

#[test]
fn a_config_that_moves_the_cells_is_refused_and_changes_nothing() {
    let sim = sim::<Wg16080a>();
    let mut lcd = Wg16080a::builder(sim.gpio8(), sim.delay()).text().init().unwrap();
    let wider = checked!(Wg16080a::config().text().hp(8).try_build());
    assert_eq!(lcd.set_config(wider), Err(Error::OutOfRange));
    assert_eq!(lcd.config().settings().hp(), 6);
    let with_cursor = lcd.config().edit().cursor(lc7981::Cursor::On).try_build().unwrap();
    lcd.set_config(with_cursor).unwrap();
    assert!(sim.cursor_underlines());
}

#[test]
fn an_st7032s_booster_follows_the_supply() {
    // 5E is the icons and the booster with a contrast of 32, and 6C the follower with a ratio of 4.
    for (timing, sent) in
        [(Timing::new(), [0x5E, 0x6C]), (Timing::new().supply_mv(5000), [0x5A, 0x69])]
    {
        let sim = sim::<Icons1602>();
        let bus = NativeI2c::new(sim.i2c(400), 0x3E);
        Icons1602::builder(bus, sim.delay()).timing(timing).init().unwrap();
        assert!(has_run(&sim, &sent), "{timing:?}");
    }
}
