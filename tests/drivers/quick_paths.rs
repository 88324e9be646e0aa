//! Every quick way to draw gives the dots that drawing one at a time gives.

use crate::rig::*;
use embedded_graphics::{
    image::{GetPixel, Image, ImageRaw},
    mono_font::{MonoFont, MonoTextStyleBuilder, ascii, iso_8859_5},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use lcd_runtime::{
    checked,
    graphics::{QuickDraw, Rotation},
    mode::{Frames, OneFrame},
    modules::*,
};
use lcd_sim::Simulator;
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use std::convert::Infallible;

const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
const SPACED: MonoFont = MonoFont { character_spacing: 2, ..ascii::FONT_5X7 };
const FONTS: [&MonoFont; 3] = [&ascii::FONT_6X10, &iso_8859_5::FONT_9X15, &SPACED];

/// A picture that knows only single dots, and how a turned one lies on the glass.
struct Plain {
    glass: Vec<Vec<bool>>,
    rotation: Rotation,
}

impl Plain {
    fn new(sim: &Simulator, rotation: Rotation) -> Self {
        let (width, height) = sim.module().dots();
        Self { glass: vec![vec![false; width.into()]; height.into()], rotation }
    }

    fn dot(&mut self, point: Point) -> Option<&mut bool> {
        dot_under(&mut self.glass, self.rotation, point)
    }
}

impl OriginDimensions for Plain {
    fn size(&self) -> Size {
        let size = Size::new(self.glass[0].len() as u32, self.glass.len() as u32);
        let is_turned = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270);
        if is_turned { Size::new(size.height, size.width) } else { size }
    }
}

impl DrawTarget for Plain {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            self.dot(point).into_iter().for_each(|dot| *dot = colour.is_on());
        }
        Ok(())
    }
}

#[derive(Clone, Debug)]
enum Shape {
    Clear(bool),
    Fill(Rectangle, bool),
    /// An area and its colours, of which there may be too few.
    Colours(Rectangle, Vec<bool>),
    Image(Point, u32, Vec<u8>),
    /// The font, the colours of the text and behind it, and whether it is underlined.
    Text(Point, String, usize, [Option<bool>; 2], bool),
}

impl Shape {
    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) {
        _ = match self {
            Self::Clear(on) => target.clear((*on).into()),
            Self::Fill(area, on) => target.fill_solid(area, (*on).into()),
            Self::Colours(area, dots) => {
                target.fill_contiguous(area, dots.iter().map(|&on| on.into()))
            }
            Self::Image(at, width, bytes) => {
                Image::new(&ImageRaw::<BinaryColor>::new(bytes, *width), *at).draw(target)
            }
            Self::Text(at, text, ..) => {
                Text::new(text, *at, self.style().build()).draw(target).map(drop)
            }
        };
    }

    fn draw_quickly(&self, target: &mut impl QuickDraw) {
        match self {
            Self::Image(at, width, bytes) => target.draw_image(&ImageRaw::new(bytes, *width), *at),
            Self::Text(at, text, ..) => target.draw_text(text, *at, self.style().build()),
            _ => self.draw(target),
        }
    }

    fn style(&self) -> MonoTextStyleBuilder<'static, BinaryColor> {
        let Self::Text(_, _, font, [text, behind], is_underlined) = *self else { unreachable!() };
        let mut style = MonoTextStyleBuilder::new().font(FONTS[font]);
        style = text.map_or(style, |on| style.text_color(on.into()));
        style = behind.map_or(style, |on| style.background_color(on.into()));
        if is_underlined { style.underline() } else { style }
    }
}

fn scenes(Size { width, height }: Size) -> impl Strategy<Value = Vec<Shape>> {
    let point = move || (-20..width as i32, -20..height as i32).prop_map(Point::from);
    let area = move |most: u32| {
        (point(), 0..most, 0..most).prop_map(|(at, w, h)| Rectangle::new(at, Size::new(w, h)))
    };
    let shape = prop_oneof![
        1 => any::<bool>().prop_map(Shape::Clear),
        4 => (area(120), any::<bool>()).prop_map(|(area, on)| Shape::Fill(area, on)),
        4 => (area(50), prop::collection::vec(any::<bool>(), 0..1500)).prop_map(|(area, dots)| Shape::Colours(area, dots)),
        4 => (point(), 0..70u32, prop::collection::vec(any::<u8>(), 0..300)).prop_map(|(at, width, bytes)| Shape::Image(at, width, bytes)),
        6 => (point(), "[a-zЖ \n\r]{0,12}", 0..FONTS.len(), any::<[Option<bool>; 2]>(), prop::bool::weighted(0.1))
            .prop_map(|(at, text, font, colours, is_underlined)| Shape::Text(at, text, font, colours, is_underlined)),
    ];
    prop::collection::vec(shape, 1..8)
}

/// Tests a module whose `$start` gives an unbuffered driver, and whose picture fits `$bytes`.
macro_rules! quick_paths {
    ($name:ident, $module:ident, $bytes:literal, |$sim:ident| $start:expr) => {
        #[test]
        fn $name() {
            let ($sim, mut runner) = (sim::<$module>(), TestRunner::deterministic());
            let mut frames = Frames::<$bytes, OneFrame>::new();
            for (turn, rotation) in ROTATIONS.into_iter().cycle().take(24).enumerate() {
                let mut plain = Plain::new(&$sim, rotation);
                let scene = scenes(plain.size()).new_tree(&mut runner).unwrap().current();
                scene.iter().for_each(|shape| shape.draw(&mut plain));
                let start = || {
                    let mut lcd = $start.init().unwrap();
                    lcd.set_rotation(rotation);
                    lcd
                };
                let is_right =
                    |way| assert!($sim.dots() == plain.glass, "{way}, {rotation:?}: {scene:?}");

                let mut lcd = start().buffered_with_capacity::<$bytes>();
                for shape in &scene {
                    shape.draw(&mut lcd);
                    lcd.flush().unwrap();
                }
                is_right("two frames");
                let mut lcd = start().buffered_in(&mut frames);
                scene.iter().for_each(|shape| shape.draw_quickly(&mut lcd));
                lcd.flush().unwrap();
                is_right("a lent frame");
                let mut buffer = vec![0; [46, 128, 700][turn % 3]];
                let draw = |band: &mut lcd_runtime::graphics::Band<_>| {
                    for shape in &scene {
                        if turn % 8 < 4 { shape.draw(band) } else { shape.draw_quickly(band) }
                    }
                    Ok(())
                };
                start().draw_in_bands(&mut buffer, draw).unwrap();
                is_right("bands");

                // A terminal scrolls the picture up by one row of its font.
                let (font, size) = (FONTS[turn % 3], plain.size());
                let mut terminal = lcd.terminal(font);
                let rows = terminal.cells().1;
                terminal
                    .try_set_position(0, rows - 1)
                    .and_then(|()| terminal.write_str("\n"))
                    .unwrap();
                let step = Size::new(0, font.character_size.height);
                for at in Rectangle::new(Point::zero(), size).points() {
                    let below = plain.dot(at + step).is_some_and(|dot| *dot);
                    assert_eq!(terminal.pixel(at), Some(below.into()), "{at} at {rotation:?}");
                }
            }
        }
    };
}

quick_paths!(pages, Wea012864d, 1024, |sim| Wea012864d::builder(sim.native_i2c(400), sim.delay()));
quick_paths!(pages_of_a_character_oled, Weh001602a, 160, |sim| Weh001602a::builder(
    sim.gpio8(),
    sim.delay()
)
.graphic());
quick_paths!(rows_from_bit_0, Wg16080a, 1600, |sim| Wg16080a::builder(sim.gpio8(), sim.delay()));
quick_paths!(rows_of_six_dots, Wide24016, 640, |sim| Wide24016::builder(sim.gpio8(), sim.delay())
    .config(checked!(Wide24016::config().hp(6).try_build())));
quick_paths!(rows_from_bit_7, Rg240128b, 3840, |sim| Rg240128b::builder(
    readable8080(&sim),
    sim.delay()
));
quick_paths!(folded_words, CommonSt7920, 1024, |sim| CommonSt7920::builder(
    sim.gpio8(),
    sim.delay()
)
.graphic());
