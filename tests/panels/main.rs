//! The usual panels, named in one line, on the simulator.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray2, Gray4},
    prelude::*,
};
use lcd_runtime::{Module, panels::*};
use lcd_sim::{Register, Signal, Simulator};

lcd_macros::module!("common-ws0010-2004");

fn sim<M: Module>() -> Simulator {
    assert!(M::PINS.is_empty(), "{} numbers its pins", M::PART);
    Simulator::new(M::PART).unwrap()
}

/// Writes a letter in the last cell.
macro_rules! shows_text {
    ($($panel:ident $columns:literal $rows:literal, |$sim:ident| $bus:expr;)+) => {$({
        let $sim = sim::<$panel>();
        let mut lcd = $panel::builder($bus, $sim.delay()).init().unwrap();
        let corner = lcd_runtime::position!($panel, $columns - 1, $rows - 1);
        lcd.write_at(corner, lcd_runtime::text!($panel, "Z")).unwrap();
        let last = format!("{:>1$}", "Z", $columns);
        let mut rows = [""; $rows];
        rows[$rows - 1] = &last;
        $sim.assert_text(&rows);
        $sim.assert_clean();
    })+};
}

/// Lights two opposite corners, and gives the simulator.
macro_rules! shows_dots {
    ($panel:ident $width:literal $height:literal, |$sim:ident| $bus:expr $(, $call:ident($pins:expr))*) => {{
        let $sim = sim::<$panel>();
        let builder = $panel::builder($bus, $sim.delay())$(.$call($pins))*;
        let mut lcd = builder.reset_pin($sim.pin(Signal::Reset)).init().unwrap().buffered();
        let corners = [Point::zero(), Point::new($width - 1, $height - 1)];
        lcd.draw_iter(corners.map(|at| Pixel(at, BinaryColor::On))).unwrap();
        lcd.flush().unwrap();
        let dots = $sim.dots();
        assert_eq!((dots[0].len(), dots.len()), ($width, $height));
        assert!(dots[0][0] && dots[$height - 1][$width - 1], "{}", $panel::PART);
        assert_eq!(dots.concat().iter().filter(|lit| **lit).count(), 2, "{}", $panel::PART);
        $sim.assert_clean();
        $sim
    }};
}

#[test]
fn character_panels_reach_their_last_cell() {
    shows_text! {
        Lcd8x2 8 2, |sim| sim.gpio4();
        Lcd12x2 12 2, |sim| sim.gpio4();
        Lcd16x1 16 1, |sim| sim.gpio4();
        Lcd16x2 16 2, |sim| sim.gpio8();
        Lcd16x4 16 4, |sim| sim.gpio4();
        Lcd20x2 20 2, |sim| sim.gpio4();
        Lcd20x4 20 4, |sim| sim.gpio4();
        Lcd24x2 24 2, |sim| sim.gpio4();
        Lcd40x2 40 2, |sim| sim.gpio4();
        Lcd40x4 40 4, |sim| sim.gpio4().second_enable(sim.pin(Signal::Enable(1)));
        Lcd8x2St7032 8 2, |sim| sim.native_i2c(100);
        Lcd16x2St7032 16 2, |sim| sim.native_i2c(100);
        Lcd16x2St7032 16 2, |sim| sim.spi4(1000);
        Lcd16x2St7036 16 2, |sim| sim.spi4(1000);
        Lcd16x3St7036 16 3, |sim| sim.native_i2c(100);
        CommonWs00102004 20 4, |sim| sim.gpio8();
    }
}

#[test]
fn graphic_panels_reach_their_corners() {
    let selects = |sim: &Simulator| [0, 1].map(|chip| sim.pin(Signal::Select(chip)));
    let readable = |sim: &Simulator| sim.gpio8080().read_strobe(sim.pin(Signal::Read));
    shows_dots!(Oled128x64Ssd1306 128 64, |sim| sim.spi4(1000));
    shows_dots!(Oled128x64Sh1106 128 64, |sim| sim.native_i2c(400));
    shows_dots!(Oled128x64Ssd1309 128 64, |sim| sim.spi4(1000));
    shows_dots!(Lcd128x64St7565 128 64, |sim| sim.spi4(1000));
    shows_dots!(Lcd128x64St7567 128 64, |sim| sim.spi4(1000));
    shows_dots!(Lcd128x64St7567a 128 64, |sim| sim.native_i2c(400));
    shows_dots!(Oled128x64Ssd1315 128 64, |sim| sim.native_i2c(400));
    shows_dots!(Oled128x128Sh1107 128 128, |sim| sim.spi4(1000));
    shows_dots!(Oled64x128Sh1107 64 128, |sim| sim.native_i2c(400));
    shows_dots!(Lcd240x128Uc1608 240 128, |sim| sim.spi4(1000));
    shows_dots!(Lcd128x64St7920 128 64, |sim| sim.start_byte(500));
    shows_dots!(Lcd128x64Ks0108 128 64, |sim| sim.gpio8(), chip_selects(selects(&sim)));
    shows_dots!(Lcd128x64Ks0108Low 128 64, |sim| sim.gpio8(), chip_selects(selects(&sim)));
    shows_dots!(Lcd128x64T6963c 128 64, |sim| readable(&sim));
    shows_dots!(Lcd240x64T6963c 240 64, |sim| readable(&sim));
    shows_dots!(Lcd240x128T6963c 240 128, |sim| readable(&sim));
}

/// The opcodes are those of the SSD1306B's command table: multiplex, COM pins, column window and
/// current reference. The offsets and COM pins of each glass are those of the ssd1306 crate 0.10.
#[test]
fn small_oleds_get_the_settings_of_their_glass() {
    let sent = |sim: Simulator, runs: &[&str]| {
        let transfers =
            sim.transfers().into_iter().filter(|it| it.register == Register::Instruction);
        let bytes: String = transfers.map(|it| format!("{:02X} ", it.byte)).collect();
        assert!(runs.iter().all(|run| bytes.contains(run)), "{runs:?} in {bytes}");
        assert_eq!(bytes.contains("AD "), runs.contains(&"AD 30"));
    };
    let sim = shows_dots!(Oled128x32Ssd1306 128 32, |sim| sim.native_i2c(400));
    sent(sim, &["A8 1F", "DA 02", "21 00 7F"]);
    let sim = shows_dots!(Oled96x16Ssd1306 96 16, |sim| sim.native_i2c(400));
    sent(sim, &["A8 0F", "DA 02", "21 00 5F"]);
    let sim = shows_dots!(Oled72x40Ssd1306 72 40, |sim| sim.native_i2c(400));
    sent(sim, &["A8 27", "DA 12", "21 1C 63", "AD 30"]);
    let sim = shows_dots!(Oled64x48Ssd1306 64 48, |sim| sim.native_i2c(400));
    sent(sim, &["A8 2F", "DA 12", "21 20 5F"]);
    let sim = shows_dots!(Oled64x32Ssd1306 64 32, |sim| sim.native_i2c(400));
    sent(sim, &["A8 1F", "DA 12", "21 20 5F"]);
}

#[test]
fn grey_panels_show_a_level_in_each_of_two_corners() {
    macro_rules! shows_levels {
        ($($panel:ident $width:literal $height:literal $colour:ident;)+) => {$({
            let sim = sim::<$panel>();
            let mut lcd = $panel::builder(sim.spi4(1000), sim.delay()).init().unwrap().buffered();
            let corners = [(Point::zero(), 1), (Point::new($width - 1, $height - 1), 2)];
            lcd.draw_iter(corners.map(|(at, level)| Pixel(at, $colour::new(level)))).unwrap();
            lcd.flush().unwrap();
            assert_eq!([sim.level(0, 0), sim.level($width - 1, $height - 1)], [1, 2]);
            assert_eq!(sim.dots().concat().iter().filter(|lit| **lit).count(), 2);
            sim.assert_clean();
        })+};
    }
    shows_levels! {
        Oled256x64Ssd1322 256 64 Gray4;
        Oled128x64Ssd1325 128 64 Gray4;
        Oled128x128Ssd1327 128 128 Gray4;
        Oled256x64Ssd1362 256 64 Gray4;
        Lcd256x128St75256 256 128 Gray2;
    }
}

#[test]
fn a_t6963c_with_the_6x8_font_shows_21_characters_and_nothing_after_them() {
    let spec = "format = 1\nextends = 'lcd128x64-t6963c'\nsettings.font_width = 6";
    let module = lcd_sim::Loader::new().check_text("fs.toml", spec).into_module().unwrap();
    let sim = Simulator::with(module, Default::default());
    let bus = sim.gpio8080().read_strobe(sim.pin(Signal::Read));
    let config = Lcd128x64T6963c::config().text().font_width(6).try_build().unwrap();
    let mut lcd = Lcd128x64T6963c::builder(bus, sim.delay()).config(config).init().unwrap();
    lcd.write_str(&"H".repeat(23)).unwrap();
    sim.assert_text(&[&"H".repeat(21), "HH"]);
    assert!(sim.dots().iter().all(|row| row[126..] == [false; 2]), "{sim}");
    sim.assert_clean();
}

#[test]
fn an_ra8835_stops_its_oscillator_only_if_asked_and_loses_nothing_meanwhile() {
    use lcd_runtime::{controllers::ra8835::DeepSleep, modules::Wg320240b0};
    for (deep_sleep, stops) in [(DeepSleep::No, false), (DeepSleep::Yes, true)] {
        let sim = Simulator::new(Wg320240b0::PART).unwrap();
        let config = Wg320240b0::config().text().deep_sleep(deep_sleep).try_build().unwrap();
        let builder = Wg320240b0::builder(sim.gpio8080(), sim.delay());
        let mut lcd = builder.config(config).init().unwrap();
        for letter in ["a", "b"] {
            lcd.write_str(letter).unwrap();
            lcd.set_sleeping(true).unwrap();
            assert_eq!((sim.is_on(), sim.is_asleep()), (false, stops));
        }
        lcd.set_sleeping(false).unwrap();
        sim.assert_text(&["ab"]);
        sim.assert_clean();
    }
}
