//! Text that is known only at run time, in a font of a spec.

use crate::{built::fonts, dots::record, files};
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    text::{Baseline, Text, renderer::TextRenderer},
};
use lcd_runtime::panels::Oled128x64Ssd1306;
use lcd_sim::Simulator;

#[test]
fn a_font_draws_its_characters_and_a_box_for_any_other() {
    let dots = record::<BinaryColor>(&Text::with_baseline(
        "Ä 0?",
        Point::zero(),
        fonts::small(),
        Baseline::Top,
    ));
    assert_eq!(dots.len(), 4 * 5 * 7);
    for (at, dot) in dots {
        let (x, y) = (at.x as u32 % 5, at.y as u32);
        let expected = match at.x / 5 {
            0 => files::is_lit('Ä', x, y),
            1 => false,
            2 => files::is_lit('0', x, y),
            _ => x % 3 == 0 || y % 6 == 0,
        };
        assert_eq!(dot.is_on(), expected && x < 4, "{at}");
    }
}

#[test]
fn every_stated_character_has_a_glyph_of_its_own() {
    let drawn = |c: char| {
        let mut dots = record(&Text::new(
            &c.to_string(),
            Point::zero(),
            fonts::label().with_colours(On, None),
        ));
        let mut lit: Vec<_> = dots.drain().map(|(at, _)| (at.x, at.y)).collect();
        lit.sort();
        lit
    };
    let lacking = drawn('\u{7F}');
    assert!((' '..='~').all(|c| drawn(c) != lacking));
    assert!(['\0', '\u{1F}', 'é', '\u{10020}', char::MAX].into_iter().all(|c| drawn(c) == lacking));
    assert_eq!(drawn('H').iter().map(|dot| dot.1).max(), Some(0), "capitals stand on the baseline");
}

#[test]
fn text_is_measured_as_it_is_drawn_and_shown() {
    let sim = Simulator::new("OLED128X64-SSD1306").unwrap();
    let mut oled =
        Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay()).init().unwrap().buffered();
    let (style, corner) = (fonts::reading(), Point::new(3, 11));
    let text = Text::with_baseline("-47.1", corner, style, Baseline::Top);
    let next = style.show("-47.1", corner, &mut oled).unwrap();
    assert_eq!(next, style.measure_string("-47.1", corner, Baseline::Top).next_position);
    let dots = record(&text);
    assert!(dots.keys().all(|at| text.bounding_box().contains(*at)));
    assert!(
        oled.bounding_box()
            .points()
            .all(|at| oled.pixel(at) == Some(*dots.get(&at).unwrap_or(&Off)))
    );
}

#[test]
fn the_character_mode_takes_a_font_of_the_spec() {
    let sim = Simulator::new("OLED128X64-SSD1306").unwrap();
    let lcd = Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    lcd.characters(fonts::SMALL).write_str("7A\u{308}–x").unwrap();
    for (column, c) in (0..).zip("7Ä-?".chars()) {
        for (x, y) in (0..6).flat_map(|x| (0..8).map(move |y| (x, y))) {
            assert_eq!(
                sim.dot(column * 6 + x, y),
                x < 4 && y < 7 && files::is_lit(c, x.into(), y.into()),
                "{c}"
            );
        }
    }
}
