//! The same texts from content specs and through u8g2-fonts, into our buffers. Only for the Cortex-M0+.
//!
//! Each text is drawn in four ways, between two stamps each, and eight stamps in a row end a set. The
//! program makes no stamp if the ways differ in how many dots they light.
#![no_std]
#![no_main]

use core::hint::black_box;
use embedded_graphics::{
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use lcd_bench_targets::*;
use lcd_content::Message;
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

trait Buffer: DrawTarget<Color = BinaryColor> + Sized {
    /// Draws in one way, and returns what the other ways must return too.
    #[inline(never)]
    fn judge(&mut self, draw: &dyn Fn(&mut Self) -> Option<()>) -> Option<usize> {
        self.clear(Off).ok()?;
        stamp();
        draw(self)?;
        stamp();
        Some(1)
    }

    fn end_set(&self) {
        (0..8).for_each(|_| stamp());
    }
}

impl<M, K, B, D, X> Buffer for lcd_runtime::Lcd<M, K, B, D, X>
where
    M: lcd_runtime::Module,
    B: lcd_runtime::bus::BlockingBus,
    X: lcd_runtime::extras::Options,
    Self: DrawTarget<Color = BinaryColor>,
{
}

/// Counts the dots that are lit, in place of the cycles.
struct Counter(usize);

impl OriginDimensions for Counter {
    fn size(&self) -> Size {
        Size::new_equal(160)
    }
}

impl DrawTarget for Counter {
    type Color = BinaryColor;
    type Error = ();

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, dots: I) -> Result<(), ()> {
        self.0 += dots.into_iter().filter(|dot| dot.1.is_on()).count();
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), ()> {
        self.0 += (area.size.width * area.size.height * u32::from(colour.is_on())) as usize;
        Ok(())
    }
}

impl Buffer for Counter {
    fn judge(&mut self, draw: &dyn Fn(&mut Self) -> Option<()>) -> Option<usize> {
        draw(self).map(|()| core::mem::take(&mut self.0))
    }

    fn end_set(&self) {}
}

/// Ours and theirs with no ground, and then both on the ground that ours has by default.
fn compare<T: Buffer>(
    lcd: &mut T,
    ours: impl Fn(&mut T, Option<BinaryColor>) -> Option<()>,
    (font, text, size): (&FontRenderer, &str, Size),
) -> Option<()> {
    let theirs = |lcd: &mut T| {
        let (text, colour) = (black_box(text), FontColor::Transparent(On));
        font.render(text, black_box(Point::zero()), VerticalPosition::Top, colour, lcd)
            .ok()
            .map(drop)
    };
    let ground = Rectangle::new(Point::zero(), size);
    let lit = [
        lcd.judge(&|lcd| ours(lcd, None))?,
        lcd.judge(&theirs)?,
        lcd.judge(&|lcd| ours(lcd, Some(Off)))?,
        lcd.judge(&|lcd| lcd.fill_solid(&ground, Off).ok().and_then(|()| theirs(lcd)))?,
    ];
    lit.iter().all(|count| *count == lit[0] && *count > 0).then_some(())
}

fn messages<T: Buffer, L: Copy>(
    lcd: &mut T,
    (messages, languages): (&[fn(L) -> Message<BinaryColor>], &[L]),
    (font, texts): (&FontRenderer, &[&str]),
) -> Option<()> {
    let each = messages.iter().flat_map(|message| languages.iter().map(move |it| (message, *it)));
    for ((message, language), text) in each.zip(texts) {
        let label = || message(black_box(language)).at(black_box(Point::zero()));
        let ours = |lcd: &mut T, ground| label().with_colours(On, ground).draw(lcd).ok();
        compare(lcd, ours, (font, text, label().bounding_box().size))?;
    }
    lcd.end_set();
    Some(())
}

fn all_sets(lcd: &mut impl Buffer, oled: &mut impl Buffer) -> Option<()> {
    messages(lcd, (unifont::MESSAGES, &unifont::Language::ALL), (&unifont::PEER, unifont::TEXTS))?;
    messages(
        oled,
        (wenquanyi::MESSAGES, &wenquanyi::Language::ALL),
        (&wenquanyi::PEER, wenquanyi::TEXTS),
    )?;
    for reading in READINGS {
        let text = |ground| {
            let style = terminus::fonts::digits().with_colours(On, ground);
            Text::with_baseline(black_box(reading), black_box(Point::zero()), style, Baseline::Top)
        };
        let peer = (&terminus::PEER, reading, text(None).bounding_box().size);
        compare(oled, |oled, ground| text(ground).draw(oled).ok().map(drop), peer)?;
    }
    oled.end_set();
    Some(())
}

fn run() -> Option<()> {
    all_sets(&mut Counter(0), &mut Counter(0))?;
    let pins =
        Gpio8::new(AnyPin(1), AnyPin(2), core::array::from_fn::<_, 8, _>(|at| AnyPin(4 << at)));
    let lcd = &mut Rg160160b::builder(pins, Delay).init().ok()?.buffered();
    let oled =
        &mut Oled128x64Ssd1306::builder(Spi4::new(Spi, Pin::<4>), Delay).init().ok()?.buffered();
    all_sets(lcd, oled)
}

program!(run());
