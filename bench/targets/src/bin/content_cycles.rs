//! The same texts from content specs and through u8g2-fonts, into our buffers. Only for the Cortex-M0+.
//!
//! Each text is drawn in four ways, between two stamps each, and eight stamps in a row end a set. The
//! program ends early if we and u8g2-fonts light different numbers of dots.
#![no_std]
#![no_main]

use core::hint::black_box;
use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use lcd_bench_targets::*;
use lcd_content::{DotTarget, Message};
use lcd_runtime::{
    bus::{Gpio8, Spi4},
    modules::Rg160160b,
    panels::Oled128x64Ssd1306,
};
use u8g2_fonts::{
    FontRenderer,
    types::{FontColor, VerticalPosition},
};

macro_rules! set {
    ($name:ident) => {
        mod $name {
            include!(concat!(env!("CARGO_TARGET_DIR"), "/content/", stringify!($name), ".rs"));

            struct Cut;

            impl u8g2_fonts::Font for Cut {
                const DATA: &[u8] = include_bytes!(concat!(
                    env!("CARGO_TARGET_DIR"),
                    "/content/",
                    stringify!($name),
                    ".u8g2"
                ));
            }

            pub const PEER: super::FontRenderer = super::FontRenderer::new::<Cut>();
        }
    };
}

set!(unifont);
set!(wenquanyi);
set!(terminus);

const READINGS: [&str; 2] = ["-12.34", "56789.0"];

trait Buffer: DotTarget<Color = BinaryColor> + GetPixel<Color = BinaryColor> {}
impl<T: DotTarget<Color = BinaryColor> + GetPixel<Color = BinaryColor>> Buffer for T {}

type Way<'a, T> = &'a dyn Fn(&mut T) -> Option<()>;
type Translated<L> = fn(L) -> Message<BinaryColor>;

/// Times our `show` with its ground, the same without, our `draw` without, and u8g2-fonts without.
#[inline(never)]
fn compare<T: Buffer>(
    lcd: &mut T,
    ours: [Way<T>; 3],
    font: &FontRenderer,
    text: &str,
) -> Option<()> {
    let theirs = |lcd: &mut T| {
        let (text, colour) = (black_box(text), FontColor::Transparent(On));
        font.render(text, black_box(Point::zero()), VerticalPosition::Top, colour, lcd)
            .ok()
            .map(drop)
    };
    let (area, mut lit) = (Rectangle::new(Point::zero(), Size::new(160, 84)), [0; 4]);
    for (index, way) in ours.into_iter().chain([&theirs as Way<T>]).enumerate() {
        lcd.clear(Off).ok()?;
        stamp();
        way(lcd)?;
        stamp();
        if index % 3 == 0 {
            lit[index] = area.points().filter(|at| lcd.pixel(*at) == Some(On)).count();
        }
    }
    (lit[0] == lit[3] && lit[0] > 0).then_some(())
}

fn messages<T: Buffer, L: Copy>(
    lcd: &mut T,
    (messages, languages): (&[Translated<L>], &[L]),
    (font, texts): (&FontRenderer, &[&str]),
) -> Option<()> {
    let each = messages.iter().flat_map(|message| languages.iter().map(move |it| (message, *it)));
    for ((message, language), text) in each.zip(texts) {
        let label = || message(black_box(language)).at(black_box(Point::zero()));
        let ours: [Way<T>; 3] = [
            &|lcd| label().show(lcd).ok(),
            &|lcd| label().with_colours(On, None).show(lcd).ok(),
            &|lcd| label().with_colours(On, None).draw(lcd).ok(),
        ];
        compare(lcd, ours, font, text)?;
    }
    end_set();
    Some(())
}

fn readings<T: Buffer>(lcd: &mut T) -> Option<()> {
    for reading in READINGS {
        let (text, at) = (|| black_box(reading), || black_box(Point::zero()));
        let bare = || terminus::fonts::digits().with_colours(On, None);
        let ours: [Way<T>; 3] = [
            &|lcd| terminus::fonts::digits().show(text(), at(), lcd).ok().map(drop),
            &|lcd| bare().show(text(), at(), lcd).ok().map(drop),
            &|lcd| {
                Text::with_baseline(text(), at(), bare(), Baseline::Top).draw(lcd).ok().map(drop)
            },
        ];
        compare(lcd, ours, &terminus::PEER, reading)?;
    }
    end_set();
    Some(())
}

fn end_set() {
    (0..8).for_each(|_| stamp());
}

fn run() -> Option<()> {
    let pins =
        Gpio8::new(AnyPin(1), AnyPin(2), core::array::from_fn::<_, 8, _>(|at| AnyPin(4 << at)));
    let lcd = &mut Rg160160b::builder(pins, Delay).init().ok()?.buffered();
    messages(lcd, (unifont::MESSAGES, &unifont::Language::ALL), (&unifont::PEER, unifont::TEXTS))?;
    let oled =
        &mut Oled128x64Ssd1306::builder(Spi4::new(Spi, Pin::<4>), Delay).init().ok()?.buffered();
    messages(
        oled,
        (wenquanyi::MESSAGES, &wenquanyi::Language::ALL),
        (&wenquanyi::PEER, wenquanyi::TEXTS),
    )?;
    readings(oled)
}

program!(run());
