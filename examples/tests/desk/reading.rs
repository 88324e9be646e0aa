//! `text()` on graphic panels.

use embedded_graphics::{
    Drawable,
    mono_font::{ascii, iso_8859_5},
};
use lcd_runtime::{
    graphics::TestImage,
    modules::{Rg240128b, Wea012864d, Wg16080a},
    panels::Lcd128x64St7920,
    text::{CellFont, CellSize, Screen},
};
use lcd_sim::{Signal, Simulator};
use std::fmt::Debug;

fn reads_back(sim: &Simulator, mut screen: impl Screen<Error: Debug>, rows: [&str; 2]) {
    screen.clear().unwrap();
    write!(screen, "{}\n{}", rows[0], rows[1]).unwrap();
    screen.flush().unwrap();
    sim.assert_text(&rows);
    let text = sim.text();
    assert_eq!((text[0].chars().count() as u8, text.len() as u8), screen.cells());
    assert_eq!(text[0].trim_end(), rows[0]);
}

#[test]
fn the_character_mode_is_read_in_cells_of_every_width() {
    let (rows, font) = (["Hi, 42", "Котёл °C"], CellFont::EUROPEAN);
    let sim = Simulator::new("WEA012864D").unwrap();
    let lcd = Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    reads_back(&sim, lcd.characters(font), rows);
    let sim = Simulator::new("WG16080A").unwrap();
    reads_back(
        &sim,
        Wg16080a::builder(sim.gpio8(), sim.delay()).init().unwrap().characters(font),
        rows,
    );
    let sim = Simulator::new("lcd128x64-st7920").unwrap();
    let lcd = Lcd128x64St7920::builder(sim.gpio8(), sim.delay()).init().unwrap();
    reads_back(&sim, lcd.characters(font), rows);
    let sim = Simulator::new("RG240128B").unwrap();
    let bus = sim.gpio8080().read_strobe(sim.pin(Signal::Read));
    reads_back(&sim, Rg240128b::builder(bus, sim.delay()).init().unwrap().characters(font), rows);
}

#[test]
fn inverse_and_double_characters_are_read() {
    let sim = Simulator::new("WEA012864D").unwrap();
    let lcd = Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    let mut lcd = lcd.characters(CellFont::ASCII);
    lcd.set_inverse(true);
    lcd.write_str("A menu\n").unwrap();
    lcd.set_inverse(false);
    lcd.set_size(CellSize::Double);
    lcd.write_str("7.5").unwrap();
    sim.assert_text(&["A menu", "7 . 5"]);
    assert_eq!(sim.text()[2].trim(), "");
    lcd.set_display_on(false).unwrap();
    assert!(sim.text().is_empty());
}

#[test]
fn a_terminal_is_read_in_its_font_and_a_drawing_is_no_text() {
    let sim = Simulator::new("WEA012864D").unwrap();
    let start = || Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap().buffered();
    for font in [&ascii::FONT_4X6, &ascii::FONT_6X10, &ascii::FONT_7X13_BOLD, &ascii::FONT_10X20] {
        reads_back(&sim, start().terminal(font), ["Ready: 3 ms", "> _"]);
    }
    reads_back(&sim, start().terminal(&iso_8859_5::FONT_6X13), ["Radio", "Привет"]);
    let mut lcd = start();
    TestImage.draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert!(sim.text().is_empty());
}
