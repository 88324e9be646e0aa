//! A logo, and then a large reading with its labels in each language, in bands on 160x160 dots.
//! Only for the ATmega328P. Each field shows the figure 8, as in the proof sheet.
#![no_std]
#![no_main]

mod content {
    include!(concat!(env!("CARGO_TARGET_DIR"), "/content/panel.rs"));
}

use content::{Language, fonts, images, messages};
use core::hint::black_box;
use embedded_graphics::{image::Image, prelude::*};
use lcd_bench_targets::*;
use lcd_runtime::{bus::Gpio8, modules::Rg160160b};

fn screens() -> Option<()> {
    let mut lcd = Rg160160b::builder(Gpio8::new(Pin::<4>, Pin::<5>, PortD), Delay).init().ok()?;
    let buffer = &mut [0; 320];
    mark();
    lcd.draw_in_bands(buffer, |band| Image::new(&images::logo(), Point::zero()).draw(band)).ok()?;
    for language in Language::ALL {
        mark();
        lcd.draw_in_bands(buffer, |band| {
            messages::title(language).at(Point::new(0, 4)).show(band)?;
            messages::reading(language, black_box(888i16)).at(Point::new(0, 36)).show(band)?;
            messages::advice(language, black_box(88u8)).at(Point::new(0, 92)).show(band)?;
            fonts::label().show(black_box("v1.20"), Point::new(0, 144), band).map(drop)
        })
        .ok()?;
    }
    Some(())
}

program!(screens());
