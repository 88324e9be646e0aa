//! The colours of a panel. They are chosen by eye, not measured.

use lcd_spec::{
    Module,
    model::{BacklightKind, Colour, Polarity, Technology},
};

pub(crate) type Rgb = [u8; 3];

const NEAR_BLACK: Rgb = [0x10, 0x12, 0x14];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Palette {
    pub bezel: Rgb,
    pub background: Rgb,
    pub unlit: Rgb,
    pub lit: Rgb,
}

impl Palette {
    pub fn of(module: &Module) -> Self {
        let (glass, backlight) = (&module.spec.glass, &module.spec.backlight);
        let lamp = backlight.colour.filter(|_| backlight.kind != Some(BacklightKind::None));
        let (background, lit) = match (glass.technology, glass.polarity) {
            (Some(Technology::Oled), _) => (NEAR_BLACK, light(glass.colour)),
            (_, Some(Polarity::Negative)) => (dark_glass(glass.colour), light(lamp)),
            _ => (lit_glass(glass.colour, lamp), [0x1C, 0x26, 0x30]),
        };
        Self { bezel: [0x2B, 0x2E, 0x33], background, unlit: mix(background, lit, 8), lit }
    }
}

fn light(colour: Option<Colour>) -> Rgb {
    match colour {
        Some(Colour::Blue) => [0x6C, 0xB4, 0xFF],
        Some(Colour::Green) => [0x52, 0xF0, 0x78],
        Some(Colour::Yellow) => [0xFF, 0xE4, 0x4A],
        Some(Colour::Amber) => [0xFF, 0xB8, 0x30],
        Some(Colour::Orange) => [0xFF, 0x90, 0x30],
        Some(Colour::Red) => [0xFF, 0x58, 0x48],
        Some(Colour::YellowGreen) => [0xB4, 0xD8, 0x2C],
        Some(Colour::BlueGreen) => [0x58, 0xE0, 0xD0],
        _ => [0xF0, 0xF5, 0xFA],
    }
}

fn dark_glass(colour: Option<Colour>) -> Rgb {
    if colour == Some(Colour::Blue) { [0x1E, 0x3C, 0xC8] } else { NEAR_BLACK }
}

fn lit_glass(colour: Option<Colour>, lamp: Option<Colour>) -> Rgb {
    let glass = match colour {
        None | Some(Colour::Gray | Colour::Black) => [0xB4, 0xBE, 0xB4],
        tint => light(tint),
    };
    if lamp.is_some() { mix(glass, light(lamp), 60) } else { glass }
}

fn mix(base: Rgb, other: Rgb, percent: u16) -> Rgb {
    let blend = |from: u8, to: u8| u16::from(from) * (100 - percent) + u16::from(to) * percent;
    std::array::from_fn(|channel| (blend(base[channel], other[channel]) / 100) as u8)
}
