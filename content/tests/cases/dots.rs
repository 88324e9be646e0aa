//! Messages and images on graphic displays, through a build script.

use crate::{
    built::{Language, images, messages},
    files,
};
use embassy_futures::block_on;
use embedded_graphics::{
    image::{GetPixel, Image},
    pixelcolor::{BinaryColor, Gray2, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use lcd_content::{DotTarget, Shade};
use lcd_content_build::__private::check;
use lcd_runtime::{
    Buffered,
    any_display::{Drifting, GraphicScreen, OneOf},
    bus::NativeI2c,
    checked,
    graphics::Rotation,
    modules::*,
    panels::*,
};
use lcd_sim::Simulator;
use std::{collections::HashMap, convert::Infallible, fmt::Debug};

lcd_macros::module!("../../tests/specs/WIDE-24016.toml");
lcd_macros::module!("specs/OLED-1601.toml");

/// Every dot that is drawn, wherever it lies.
pub struct Record<C>(pub HashMap<Point, C>);

impl<C> OriginDimensions for Record<C> {
    fn size(&self) -> Size {
        Size::new_equal(1000)
    }
}

impl<C: PixelColor> DrawTarget for Record<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, dots: I) -> Result<(), Infallible> {
        self.0.extend(dots.into_iter().map(|Pixel(at, colour)| (at, colour)));
        Ok(())
    }
}

pub fn record<C: PixelColor>(thing: &impl Drawable<Color = C>) -> HashMap<Point, C> {
    let mut record = Record(HashMap::new());
    let Ok(_) = thing.draw(&mut record);
    record.0
}

/// Compares with the proof sheet, which is made without the tables and the runtime.
fn equals_the_proof<C: Shade>(display: usize, proof: &lcd_content_build::__private::Proof) {
    for (number, language) in Language::ALL.into_iter().enumerate() {
        let drawn: [HashMap<_, C>; 4] = [
            record(&messages::alarm(language).at(Point::zero())),
            record(&messages::reading(language, 888).at(Point::zero())),
            record(&messages::network(language, "8888", 888).at(Point::zero())),
            record(&messages::plain(language, 88).at(Point::zero())),
        ];
        for (drawn, message) in drawn.iter().zip(&proof.messages) {
            let (picture, brightest) = message.rows[number].pictures[display].as_ref().unwrap();
            assert_eq!(drawn.len(), picture.levels.len(), "the box of {}", message.name);
            let scale = ((1 << C::BITS) - 1) / brightest;
            for (at, colour) in drawn {
                assert_eq!(
                    colour.level(),
                    picture.level(at.x as usize, at.y as usize) * scale,
                    "{} at {at}",
                    message.name
                );
            }
        }
    }
}

#[test]
fn firmware_draws_what_the_proof_sheet_shows_at_each_depth() {
    let content = check(concat!(env!("OUT_DIR"), "/dots.toml").as_ref()).content.unwrap();
    let proof = content.proof(|_| [0; 8]);
    equals_the_proof::<BinaryColor>(0, &proof);
    equals_the_proof::<Gray4>(2, &proof);
    equals_the_proof::<Gray2>(3, &proof);
}

#[test]
fn outlines_are_smoothed_on_a_grey_panel() {
    let levels = record::<Gray4>(&messages::reading(Language::En, 205).at(Point::zero()));
    assert_eq!(levels.values().collect::<std::collections::BTreeSet<_>>().len(), 16);
}

#[test]
fn no_value_of_a_field_leaves_the_box_and_one_that_is_too_wide_is_no_number() {
    let reading = |tenths: i32| messages::reading(Language::En, tenths).at(Point::new(5, 7));
    for tenths in (-99..1000).step_by(37).chain([-100, 1000, i32::MIN, i32::MAX]) {
        let label = reading(tenths);
        assert!(
            record::<BinaryColor>(&label).keys().all(|at| label.bounding_box().contains(*at)),
            "{tenths}"
        );
    }
    assert_eq!(record(&reading(1000)), record(&reading(-100)));
    assert!(
        (-99..1000)
            .all(|tenths| tenths % 100 != 0 || record(&reading(tenths)) != record(&reading(1000)))
    );
    for name in ["", "@@@@", "jjjjjjjj", "中\n\u{10FFFF}_"] {
        let label = messages::network(Language::En, name, -99).at(Point::zero());
        assert!(
            record::<Gray4>(&label).keys().all(|at| label.bounding_box().contains(*at)),
            "{name}"
        );
    }
}

/// `show` goes straight into memory, so it has to give the dots of `draw` wherever a panel's edge cuts it.
fn shows_as_it_draws<T>(lcd: &mut T, turn: fn(&mut T, Rotation))
where
    T: DotTarget<Color = BinaryColor, Error: Debug> + GetPixel<Color = BinaryColor>,
{
    let mut random = fastrand::Rng::with_seed(30);
    for rotation in [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270].repeat(4)
    {
        turn(lcd, rotation);
        let (panel, ink) = (lcd.bounding_box(), BinaryColor::from(random.bool()));
        let [x, y] =
            [panel.size.width, panel.size.height].map(|side| random.i32(-40..side as i32 - 10));
        let text = messages::alarm(Language::Ar).at(Point::new(x - 40, y)).with_colours(ink, None);
        let number =
            messages::reading(Language::En, -47).at(Point::new(x, y + 9)).with_colours(ink, None);
        lcd.clear(ink.invert())
            .and_then(|()| text.show(lcd))
            .and_then(|()| number.show(lcd))
            .unwrap();
        let mut expected = record(&text);
        expected.extend(record(&number));
        let wrong =
            panel.points().find(|at| (lcd.pixel(*at) == Some(ink)) != expected.contains_key(at));
        assert_eq!(wrong, None, "{rotation:?} from {x}, {y}");
    }
    for far in [Point::new_equal(i32::MIN), Point::new_equal(i32::MAX), Point::new(65_536, 0)] {
        lcd.clear(BinaryColor::Off)
            .and_then(|()| messages::alarm(Language::En).at(far).show(lcd))
            .unwrap();
        assert!(lcd.bounding_box().points().all(|at| lcd.pixel(at) == Some(BinaryColor::Off)));
    }
}

macro_rules! layouts {
    ($($name:ident: $part:literal, |$sim:ident| $lcd:expr;)*) => {$(
        #[test]
        fn $name() {
            let $sim = Simulator::new($part).unwrap();
            shows_as_it_draws(&mut $lcd, |lcd, rotation| lcd.set_rotation(rotation));
        }
    )*};
}

layouts! {
    in_pages: "OLED128X64-SSD1306", |sim| Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay()).init().unwrap().single_buffered();
    in_rows_from_the_low_bit: "WG16080A", |sim| Wg16080a::builder(sim.gpio8(), sim.delay()).init().unwrap().buffered();
    in_rows_of_six_dots: "../../tests/specs/WIDE-24016.toml", |sim| {
        let config = checked!(Wide24016::config().hp(6).try_build());
        Wide24016::builder(sim.gpio8(), sim.delay()).config(config).init().unwrap().buffered_with_capacity::<640>()
    };
    in_folded_rows_from_the_high_bit: "LCD128X64-ST7920", |sim| Lcd128x64St7920::builder(sim.gpio8(), sim.delay()).init().unwrap().buffered();
    in_one_row_of_two_halves: "specs/OLED-1601.toml", |sim| Oled1601::builder(sim.gpio8(), sim.delay()).graphic().init().unwrap().buffered();
    in_one_bit_on_a_grey_panel: "OLED256X64-SSD1322", |sim| Oled256x64Ssd1322::builder(sim.spi4(1000), sim.delay()).init().unwrap().monochrome().buffered();
}

#[test]
fn in_either_of_two_displays_whose_picture_drifts() {
    type Other = Buffered<Oled128x64Sh1106, NativeI2c<lcd_sim::I2c>, lcd_sim::Delay>;
    let sim = Simulator::new("OLED128X64-SSD1306").unwrap();
    let lcd = Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    let mut lcd = Drifting::new(OneOf::<_, Other>::First(lcd.buffered()), 5);
    shows_as_it_draws(&mut lcd, |lcd, rotation| {
        lcd.set_rotation(rotation);
        lcd.step().unwrap();
    });
}

fn scene<T: DotTarget>(target: &mut T) -> Result<(), T::Error> {
    Image::new(&images::ramp(), Point::new(90, 41)).draw(target)?;
    messages::alarm(Language::Ru).at(Point::new(1, 3)).inverse().show(target)?;
    messages::reading(Language::En, 215).at(Point::new(-20, 27)).draw(target)
}

#[test]
fn the_panel_is_the_same_from_a_buffer_and_from_bands_blocking_and_async() {
    macro_rules! on {
        ($part:literal, $module:ident, $bus:ident($($speed:literal)?)) => {{
            let sims = [(); 4].map(|()| Simulator::new($part).unwrap());
            let builder = |at: usize| $module::builder(sims[at].$bus($($speed)?), sims[at].delay());
            let mut lcd = builder(0).init().unwrap().single_buffered();
            scene(&mut lcd).and_then(|()| lcd.flush()).unwrap();
            builder(1).init().unwrap().draw_in_bands(&mut [0; 200], |band| scene(band)).unwrap();
            let mut lcd = block_on(builder(2).init_async()).unwrap().buffered();
            scene(&mut lcd).and_then(|()| block_on(lcd.flush())).unwrap();
            let mut lcd = block_on(builder(3).init_async()).unwrap();
            block_on(lcd.draw_in_bands(&mut [0; 300], |band| scene(band))).unwrap();
            let levels = |sim: &Simulator| (0..64 * 128).map(|at| sim.level(at % 128, at / 128)).collect::<Vec<_>>();
            assert!(sims[0].dot(1, 3) && sims.iter().all(|sim| levels(sim) == levels(&sims[0])), $part);
        }};
    }
    on!("OLED128X64-SSD1306", Oled128x64Ssd1306, native_i2c(400));
    on!("RG160160B", Rg160160b, gpio8());
    on!("OLED256X64-SSD1322", Oled256x64Ssd1322, spi4(1000));
}

#[test]
fn a_font_of_thousands_of_glyphs_gives_each_its_dots() {
    let pages = [messages::page_0, messages::page_9, messages::page_95];
    for (page, number) in pages.into_iter().zip([0, 9, 95]) {
        for (at, colour) in record::<BinaryColor>(&page(Language::En).at(Point::zero())) {
            let (x, y) = (at.x as u32, at.y as u32);
            let c = char::from_u32(0x4E00 + number * 32 + y / 16 * 8 + x / 16).unwrap();
            assert_eq!(colour.is_on(), files::is_lit(c, x % 16, y % 16), "{c} at {at}");
        }
    }
}

#[test]
fn an_image_has_the_levels_of_its_panel_and_can_be_cut() {
    let (corner, part) = (Point::new(-3, 2), Rectangle::new(Point::new(7, 5), Size::new(11, 9)));
    let lightness = |at: Point| f64::from(at.x * 8 + at.y) / 255.0;
    let whole = record::<Gray4>(&Image::new(&images::ramp(), corner));
    assert_eq!(whole.len(), 29 * 21);
    assert!(
        whole
            .iter()
            .all(|(at, grey)| f64::from(grey.luma()) == (lightness(*at - corner) * 15.0).round())
    );
    let cut = record::<BinaryColor>(&Image::new(&images::ramp().sub_image(&part), corner));
    assert_eq!(cut.len(), 11 * 9);
    assert!(
        cut.iter().all(|(at, dot)| dot.is_on() == (lightness(*at - corner + part.top_left) >= 0.5))
    );
}
