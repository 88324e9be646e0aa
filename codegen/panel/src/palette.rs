//! The colours of a panel. They are chosen by eye, not measured.

use lcd_spec::{
    Module,
    model::{BacklightKind, Colour, Polarity, Technology},
};

/// Red, green and blue.
pub type Rgb = [u8; 3];

const NEAR_BLACK: Rgb = [0x10, 0x12, 0x14];

/// What changes the look of a panel, apart from its dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lighting {
    /// Whether the backlight is lit, if the panel has one.
    pub backlight: bool,
    /// From -100 for the least contrast, through 0 for the module's usual setting, to 100.
    pub contrast: i8,
}

impl Default for Lighting {
    fn default() -> Self {
        Self { backlight: true, contrast: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Palette {
    pub bezel: Rgb,
    pub background: Rgb,
    pub unlit: Rgb,
    pub lit: Rgb,
}

impl Palette {
    pub fn of(module: &Module, lighting: Lighting) -> Self {
        let (glass, backlight) = (&module.spec.glass, &module.spec.backlight);
        let lamp = backlight.colour.filter(|_| backlight.kind != Some(BacklightKind::None));
        let (background, lit) = match (glass.technology, glass.polarity) {
            (Some(Technology::Oled), _) => (NEAR_BLACK, light(glass.colour)),
            (_, Some(Polarity::Negative)) => (dark_glass(glass.colour), light(lamp)),
            _ => (lit_glass(glass.colour, lamp), [0x1C, 0x26, 0x30]),
        };
        let is_oled = glass.technology == Some(Technology::Oled);
        let (background, lit) = match glass.polarity {
            _ if lighting.backlight || is_oled => (background, lit),
            _ if backlight.kind == Some(BacklightKind::None) => (background, lit),
            Some(Polarity::Negative) => (mix(background, NEAR_BLACK, 80), mix(lit, NEAR_BLACK, 80)),
            _ => (mix(lit_glass(glass.colour, None), NEAR_BLACK, 40), lit),
        };
        let (unlit, amount) = (mix(background, lit, 8), lighting.contrast.unsigned_abs().min(100));
        let towards = |from, to, most: u16| mix(from, to, u16::from(amount) * most / 100);
        // The extremes stay just legible, since a picture is also evidence of what was sent.
        let (unlit, lit) = match (lighting.contrast < 0, is_oled) {
            (true, true) => (unlit, towards(lit, unlit, 65)),
            (true, false) => (towards(unlit, background, 100), towards(lit, background, 88)),
            (false, true) => (unlit, towards(lit, [0xFF; 3], 60)),
            (false, false) => (towards(unlit, lit, 80), lit),
        };
        Self { bezel: [0x2B, 0x2E, 0x33], background, unlit, lit }
    }

    /// The colour of a dot at a level from 0 to `brightest`.
    pub fn shade(&self, level: u8, brightest: u8) -> Rgb {
        mix(self.unlit, self.lit, u16::from(level) * 100 / u16::from(brightest))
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
