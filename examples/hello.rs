//! Drives a character panel and a graphic panel through simulated pins, and prints both.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_9X15_BOLD},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use lcd_runtime::{
    Module,
    modules::{Rc1602b, Wg16080a},
    position, text,
};
use lcd_sim::Simulator;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new(Rc1602b::PART)?;
    let mut lcd = Rc1602b::builder(sim.gpio4(), sim.delay()).init()?;
    lcd.write_at(position!(Rc1602b, 0, 0), text!(Rc1602b, "Hello, world!"))?;
    write!(lcd, "\nПривет, {} мВ", 4980)?;
    show(&sim);

    let sim = Simulator::new(Wg16080a::PART)?;
    let mut lcd = Wg16080a::builder(sim.gpio8(), sim.delay()).init()?.buffered();
    let line = PrimitiveStyle::with_stroke(BinaryColor::On, 2);
    let font = MonoTextStyle::new(&FONT_9X15_BOLD, BinaryColor::On);
    Circle::new(Point::new(8, 12), 56).into_styled(line).draw(&mut lcd)?;
    Text::new("Hello,\ngraphics!", Point::new(74, 36), font).draw(&mut lcd)?;
    lcd.flush()?;
    show(&sim);
    Ok(())
}

fn show(sim: &Simulator) {
    let (part, ms) = (&sim.module().spec.part, sim.now_ns() / 1_000_000);
    println!("{part} after {ms} ms, with {} violations\n{sim}\n", sim.violations().len());
}
