//! One menu function, unchanged, on a 20x4 behind a backpack, an OLED and a graphic LCD.

use lcd_runtime::{
    Module,
    bus::{Backpack, Wiring},
    controls::Controls,
    modules::{Wea012864d, Wg16080a},
    text::{CellFont, Screen},
};
use lcd_sim::Simulator;
use std::error::Error;

lcd_macros::module!("menu-2004.toml");

const ITEMS: [(&str, u16); 3] = [("Target", 21), ("Night", 17), ("Away", 12)];

fn menu<S: Screen + Controls<S::Error>>(lcd: &mut S, chosen: usize) -> Result<(), S::Error> {
    lcd.set_backlight(true)?;
    if let Some(levels) = lcd.contrast_range() {
        lcd.set_contrast(*levels.end())?;
    }
    lcd.clear()?;
    lcd.write_str("Heating")?;
    let width = usize::from(lcd.cells().0) - 6;
    for (index, (name, degrees)) in ITEMS.into_iter().enumerate() {
        lcd.try_set_position(0, index as u8 + 1)?;
        let mark = if index == chosen { '>' } else { ' ' };
        write!(lcd, "{mark}{name:width$}{degrees:3} C")?;
    }
    lcd.flush()
}

fn panels() -> Result<[Simulator; 3], Box<dyn Error>> {
    let text = Simulator::new(concat!(env!("CARGO_MANIFEST_DIR"), "/menu-2004.toml"))?;
    let i2c =
        text.pcf8574(0x27, lcd_sim::Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3), 100);
    let bus = Backpack::pcf8574(i2c, 0x27, Wiring::PCF8574_COMMON);
    menu(&mut Menu2004::builder(bus, text.delay()).init()?, 1)?;

    let oled = Simulator::new(Wea012864d::PART)?;
    let lcd = Wea012864d::builder(oled.native_i2c(400), oled.delay()).init()?;
    menu(&mut lcd.characters(CellFont::ASCII), 1)?;

    let dots = Simulator::new(Wg16080a::PART)?;
    let lcd = Wg16080a::builder(dots.gpio8(), dots.delay()).init()?;
    menu(&mut lcd.characters(CellFont::ASCII), 1)?;
    Ok([text, oled, dots])
}

fn main() -> Result<(), Box<dyn Error>> {
    for panel in panels()? {
        println!("{panel}");
    }
    Ok(())
}

#[test]
fn every_panel_shows_the_menu() {
    let [text, oled, dots] = panels().unwrap();
    text.assert_text(&[
        "Heating",
        " Target         21 C",
        ">Night          17 C",
        " Away           12 C",
    ]);
    assert_eq!(oled.text()[2], ">Night           17 C");
    assert_eq!(dots.text()[2], ">Night          17 C");
    [text, oled, dots].iter().for_each(Simulator::assert_clean);
}
