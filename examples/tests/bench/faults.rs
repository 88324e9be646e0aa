//! Makes the pictures of the troubleshooting page, and checks that they are today's.

use embedded_graphics::Drawable;
use embedded_hal::spi::SpiDevice;
use lcd_runtime::{
    bring_up::{Ruler, scan, show_cells, step_contrast},
    bus::{Gpio4, StartByte},
    panels::*,
};
use lcd_sim::{BusKind, Signal, Simulator};

fn store(sim: &Simulator, name: &str) {
    sim.assert_picture(format!("../docs/pictures/{name}.png"));
}

/// Draws the ruler through a builder, and gives the driver.
macro_rules! ruler {
    ($builder:expr) => {{
        let mut lcd = $builder.init().unwrap();
        lcd.draw_in_bands(&mut [0; 1024], |band| Ruler.draw(band)).unwrap();
        lcd
    }};
}

#[test]
fn an_oled_under_the_wrong_driver() {
    let picture = |part: &str, name, draw: fn(&Simulator)| {
        let sim = Simulator::new(part).unwrap();
        draw(&sim);
        store(&sim, name);
    };
    let ssd1306 =
        |sim: &Simulator| _ = ruler!(Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay()));
    picture("oled128x64-ssd1306", "ruler", ssd1306);
    picture("oled128x64-sh1106", "sh1106-as-ssd1306", ssd1306);
    picture("oled128x32-ssd1306", "too-many-rows", ssd1306);
    picture("oled72x40-ssd1306", "smaller-glass", ssd1306);
    picture("oled128x64-ssd1306", "too-few-rows", |sim| {
        ruler!(Oled128x32Ssd1306::builder(sim.native_i2c(400), sim.delay()));
    });
    let sh1106 =
        |sim: &Simulator| _ = ruler!(Oled128x64Sh1106::builder(sim.native_i2c(400), sim.delay()));
    picture("tests/bench/shifted.toml", "column-offset", sh1106);
    // Its charge pump is never started, which looks like no display at all.
    let sim = Simulator::new("oled128x64-ssd1306").unwrap();
    sh1106(&sim);
    assert!(!sim.is_on());
}

#[test]
fn an_ssd1306_without_its_d1_d2_tie() {
    let sim = Simulator::new("oled128x64-ssd1306").unwrap();
    let mut i2c = sim.i2c(400).without_acknowledge();
    assert!(scan(&mut i2c).unwrap().to_string().contains("D1-D2 tie"));
    let bus = lcd_runtime::bus::NativeI2c::new(i2c, 0x3C);
    let error = Oled128x64Ssd1306::builder(bus, sim.delay()).init().unwrap_err();
    assert_eq!(error, lcd_runtime::Error::Bus(lcd_sim::Fault::NoAcknowledge));
    store(&sim, "dark");
}

#[test]
fn an_st7920_that_hears_another_device() {
    let sim = Simulator::new("lcd128x64-st7920").unwrap();
    let spi = sim.spi(BusKind::StartByte, 200).always_selected();
    let leds = sim.beside("RC1602B").unwrap().hc595(crate::common(), 200);
    let mut leds = spi.neighbour(leds);
    ruler!(Lcd128x64St7920::builder(StartByte::new(spi), sim.delay()));
    sim.assert_clean();
    // Bytes for the other device, among which some look like a start byte and two nibbles.
    for step in 0..24u8 {
        leds.write(&[0xF8, 0x80 | (step & 0x10), step << 4, 0xF8, 0x80, (step * 5) << 4]).unwrap();
        leds.write(&[0xFA, 0xD0, step << 4, 0x70, 0xB0]).unwrap();
    }
    store(&sim, "st7920-shared-spi");
}

#[test]
fn contrast_is_stepped_until_it_looks_right() {
    let sim = Simulator::new("lcd128x64-st7565").unwrap();
    let mut lcd = ruler!(
        Lcd128x64St7565::builder(sim.spi4(4000), sim.delay()).reset_pin(sim.pin(Signal::Reset))
    );
    let mut levels = vec![];
    let chosen = step_contrast(&mut lcd, |_, level| {
        levels.push(sim.contrast().unwrap());
        match level {
            4 => store(&sim, "contrast-low"),
            63 => store(&sim, "contrast-high"),
            _ => {}
        }
        Ok(false)
    });
    assert_eq!((chosen, sim.contrast()), (Ok(None), Some(31)));
    assert_eq!((levels.len(), levels[0], levels[15]), (16, 0, 63));
    assert_eq!(step_contrast(&mut lcd, |_, level| Ok(level > 30)), Ok(Some(33)));
    assert_eq!(sim.contrast(), Some(33));
    lcd.set_mirrored(true, false).unwrap();
    lcd.draw_in_bands(&mut [0; 1024], |band| Ruler.draw(band)).unwrap();
    store(&sim, "mirrored");
}

#[test]
fn a_character_panel_under_the_wrong_driver() {
    let picture = |part: &str, name, draw: fn(Gpio4<lcd_sim::Pin>, lcd_sim::Delay)| {
        let sim = Simulator::new(part).unwrap();
        draw(sim.gpio4(), sim.delay());
        store(&sim, name);
    };
    let as_20x4 =
        |bus, delay| show_cells(&mut Lcd20x4::builder(bus, delay).init().unwrap()).unwrap();
    picture("lcd20x4", "cells", as_20x4);
    picture("lcd16x2", "cells-smaller", as_20x4);
    picture("lcd20x4", "cells-row-order", |bus, delay| {
        show_cells(&mut Lcd16x4::builder(bus, delay).init().unwrap()).unwrap();
    });
}
