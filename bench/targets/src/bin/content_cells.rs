//! Two messages on a 16x2 without a buffer, in one of three languages.
#![no_std]
#![no_main]

mod content {
    include!(concat!(env!("CARGO_TARGET_DIR"), "/content/cells.rs"));
}

use content::{Language, messages};
use core::hint::black_box;
use lcd_bench_targets::*;
use lcd_content::Unbuffered;
use lcd_runtime::{bus::Gpio4, panels::Lcd16x2};

fn screen(language: Language, tenths: u8) -> Option<()> {
    let bus = Gpio4::new(Pin::<4>, Pin::<5>, (Pin::<0>, Pin::<1>, Pin::<2>, Pin::<3>));
    let mut lcd = Unbuffered::new(Lcd16x2::builder(bus, Delay).init().ok()?);
    messages::pressure(language, tenths).show(&mut lcd, 0, 0).ok()?;
    messages::alarm(language).show(&mut lcd, 0, 1).ok()
}

program!(screen(black_box(Language::De), black_box(21)));
