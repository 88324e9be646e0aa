//! What the thermostat shows, on 128x64 dots. Its words are in `content.toml`.

use super::state::{ITEMS, Item, Page, State};
use crate::content::messages;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_content::DotTarget;

/// Where the columns of the menu start.
const NAMES: i32 = 6;
const VALUES: i32 = 78;

pub fn draw<T: DotTarget<Color = BinaryColor>>(
    state: &State,
    panel: &mut T,
) -> Result<(), T::Error> {
    panel.clear(BinaryColor::Off)?;
    match state.page {
        Page::Home => home(state, panel),
        Page::Menu(chosen) | Page::Edit(chosen) => menu(state, chosen, panel),
    }
}

fn home<T: DotTarget<Color = BinaryColor>>(state: &State, panel: &mut T) -> Result<(), T::Error> {
    let language = state.language;
    match state.room {
        Some(room) => messages::room(language, room).at(Point::zero()).show(panel)?,
        None => messages::no_room(language).at(Point::zero()).show(panel)?,
    }
    let corner = Point::new(86, 4);
    let status = match (state.is_heating, state.is_enabled) {
        (true, _) => messages::heats(language).at(corner).inverse(),
        (_, true) => messages::idles(language).at(corner),
        _ => messages::rests(language).at(corner),
    };
    panel.fill_solid(&status.bounding_box().offset(2), state.is_heating.into())?;
    status.show(panel)?;
    messages::target(language).at(Point::new(NAMES, 20)).show(panel)?;
    messages::degrees(language, state.target).at(Point::new(VALUES, 20)).show(panel)?;

    // The room as bars, under a dotted line at the target.
    let height = |tenths: i16| i32::from((tenths - state.target) / 2 + 20).clamp(1, 30);
    for (x, &room) in (0..128).rev().step_by(2).zip(state.history.oldest_ordered().rev()) {
        let bar = Rectangle::with_corners(Point::new(x, 64 - height(room)), Point::new(x, 63));
        panel.fill_solid(&bar, BinaryColor::On)?;
    }
    let dot = |x| Pixel(Point::new(x, 64 - height(state.target)), BinaryColor::On);
    panel.draw_iter((0..128).step_by(4).map(dot))
}

fn menu<T: DotTarget<Color = BinaryColor>>(
    state: &State,
    chosen: Item,
    panel: &mut T,
) -> Result<(), T::Error> {
    let language = state.language;
    messages::settings(language).at(Point::zero()).show(panel)?;
    for (item, y) in ITEMS.into_iter().zip((16..).step_by(8)) {
        let name = match item {
            Item::Target => messages::target(language),
            Item::Heating => messages::heating(language),
            Item::Light => messages::light(language),
            Item::Language => messages::language(language),
            Item::Back => messages::back(language),
        };
        name.at(Point::new(NAMES, y)).show(panel)?;
        let corner = Point::new(VALUES, y);
        match item {
            Item::Target => messages::degrees(language, state.target).at(corner).show(panel),
            Item::Heating if state.is_enabled => messages::on(language).at(corner).show(panel),
            Item::Heating => messages::off(language).at(corner).show(panel),
            Item::Light => messages::level(language, state.light).at(corner).show(panel),
            Item::Language => messages::own_name(language).at(corner).show(panel),
            Item::Back => Ok(()),
        }?;
        if item == chosen {
            let marked = if state.page == Page::Edit(item) { VALUES } else { NAMES };
            messages::marker(language).at(Point::new(marked - 6, y)).show(panel)?;
        }
    }
    Ok(())
}
