//! What the thermostat shows, on 128x64 dots.

use super::state::{ITEMS, Item, Page, State};
use core::fmt::{self, Write};
use embedded_graphics::{
    mono_font::{
        MonoFont, MonoTextStyleBuilder,
        iso_8859_1::{FONT_6X12, FONT_10X20},
    },
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};

struct Degrees(i16);

impl fmt::Display for Degrees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        write!(f, "{sign}{}.{}°C", self.0.abs() / 10, self.0.abs() % 10)
    }
}

pub fn draw<T: DrawTarget<Color = BinaryColor>>(
    state: &State,
    panel: &mut T,
) -> Result<(), T::Error> {
    panel.clear(BinaryColor::Off)?;
    match state.page {
        Page::Home => home(state, panel),
        Page::Menu(chosen) | Page::Edit(chosen) => menu(state, chosen, panel),
    }
}

fn home<T: DrawTarget<Color = BinaryColor>>(state: &State, panel: &mut T) -> Result<(), T::Error> {
    match state.room {
        Some(room) => write(panel, (0, 0), &FONT_10X20, false, format_args!("{}", Degrees(room)))?,
        None => write(panel, (0, 0), &FONT_10X20, false, format_args!("No data"))?,
    }
    let status = if state.is_heating {
        " HEAT "
    } else if state.is_enabled {
        " idle "
    } else {
        "  off "
    };
    write(panel, (92, 4), &FONT_6X12, state.is_heating, format_args!("{status}"))?;
    write(panel, (0, 20), &FONT_6X12, false, format_args!("Target {}", Degrees(state.target)))?;

    // The room as bars, under a dotted line at the target.
    let height = |tenths: i16| i32::from((tenths - state.target) / 2 + 20).clamp(1, 30);
    for (x, &room) in (0..128).rev().step_by(2).zip(state.history.oldest_ordered().rev()) {
        let bar = Rectangle::with_corners(Point::new(x, 64 - height(room)), Point::new(x, 63));
        panel.fill_solid(&bar, BinaryColor::On)?;
    }
    let dot = |x| Pixel(Point::new(x, 64 - height(state.target)), BinaryColor::On);
    panel.draw_iter((0..128).step_by(4).map(dot))
}

fn menu<T: DrawTarget<Color = BinaryColor>>(
    state: &State,
    chosen: Item,
    panel: &mut T,
) -> Result<(), T::Error> {
    write(panel, (0, 0), &FONT_6X12, false, format_args!("Settings"))?;
    for (item, y) in ITEMS.into_iter().zip((12..).step_by(12)) {
        let (name, value): (_, &dyn fmt::Display) = match item {
            Item::Target => ("Target", &Degrees(state.target)),
            Item::Heating => ("Heating", if state.is_enabled { &"on" } else { &"off" }),
            Item::Light => ("Light", &state.light),
            Item::Back => ("Back", &""),
        };
        let is_marked = item == chosen && state.page == Page::Menu(item);
        write(panel, (0, y), &FONT_6X12, is_marked, format_args!(" {name:20}"))?;
        write(panel, (78, y), &FONT_6X12, item == chosen, format_args!(" {value} "))?;
    }
    Ok(())
}

fn write<T: DrawTarget<Color = BinaryColor>>(
    panel: &mut T,
    corner: (i32, i32),
    font: &MonoFont<'_>,
    is_inverse: bool,
    words: fmt::Arguments<'_>,
) -> Result<(), T::Error> {
    let mut text = heapless::String::<32>::new();
    // What does not fit would be off the panel anyway.
    text.write_fmt(words).ok();
    let style = MonoTextStyleBuilder::new().font(font).text_color((!is_inverse).into());
    let style = style.background_color(is_inverse.into()).build();
    Text::with_baseline(&text, corner.into(), style, Baseline::Top).draw(panel).map(drop)
}
