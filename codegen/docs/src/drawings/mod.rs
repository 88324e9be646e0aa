//! The drawings. Each works out where its shapes go; one template turns shapes into SVG.

mod addresses;
mod bit_field;
mod canvas;
mod characters;
mod connector;
mod cycle;
mod panel;
mod wiring;

pub(crate) use {
    addresses::addresses, bit_field::bit_field, characters::characters, connector::connector,
    cycle::cycle, panel::panel, wiring::wiring,
};

pub(crate) enum Drawing {
    Shapes(canvas::Canvas),
    Panel(lcd_panel::Picture),
}
