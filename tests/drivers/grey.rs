//! Grey levels, windows and the keys that came with them, on made-up chips that are only a spec.

use crate::rig::*;
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray2, Gray4},
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use embedded_hal::digital::{ErrorType, OutputPin};
use lcd_runtime::{
    Error,
    board::Board,
    capability::HasContrast,
    graphics::{Rotation, TestImage},
    text::CellFont,
};
use lcd_sim::Simulator;
use proptest::{collection::vec, prelude::*};
use std::{cell::RefCell, convert::Infallible, fmt::Debug};

/// What to draw, the area, and a seed for its levels.
type Shape = (u8, Rectangle, u8);

fn shapes() -> impl Strategy<Value = Vec<Shape>> {
    let area = (-9..100, -9..100, 0..40u32, 0..30u32).prop_map(|(x, y, width, height)| {
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    });
    vec((0..3u8, area, any::<u8>()), 1..6)
}

fn draw<T: DrawTarget<Error: Debug>>(target: &mut T, shapes: &[Shape], colour: fn(u8) -> T::Color) {
    for &(kind, area, seed) in shapes {
        let colours = (0..).map(|index: u32| colour((index * index / 7) as u8 ^ seed));
        match kind {
            0 => target.fill_solid(&area, colour(seed)),
            1 => target.fill_contiguous(&area, colours),
            _ => {
                target.draw_iter(area.points().step_by(5).zip(colours).map(|(at, c)| Pixel(at, c)))
            }
        }
        .unwrap();
    }
}

/// The levels of the glass, drawn one dot at a time.
struct Glass {
    levels: Vec<Vec<u8>>,
    rotation: Rotation,
}

impl Glass {
    fn blank(sim: &Simulator, rotation: Rotation) -> Self {
        let (width, height) = sim.module().dots();
        Self { levels: vec![vec![0; width.into()]; height.into()], rotation }
    }
}

impl OriginDimensions for Glass {
    fn size(&self) -> Size {
        Size::new_equal(100)
    }
}

impl DrawTarget for Glass {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            if let Some(level) = dot_under(&mut self.levels, self.rotation, point) {
                *level = colour.luma();
            }
        }
        Ok(())
    }
}

fn levels(sim: &Simulator) -> Vec<Vec<u8>> {
    let (width, height) = sim.module().dots();
    (0..height).map(|y| (0..width).map(|x| sim.level(x, y)).collect()).collect()
}

/// Draws two batches of shapes in every way. `$colour` is what the driver takes for a seed, and
/// `$level` what the glass then shows.
macro_rules! every_way {
    ($name:ident: $module:ident $(.$mode:ident())?, $colour:expr, $level:expr) => {
        #[test]
        fn $name() {
            let turns = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
            let cases = (shapes(), shapes(), 0..4usize, 0..5, 2..200usize);
            let outcome = seeded(23, 80).run(&cases, |(first, second, turn, way, band)| {
                let sim = sim::<$module>();
                let mut glass = Glass::blank(&sim, turns[turn]);
                draw(&mut glass, &[&first[..], &second].concat(), |seed| Gray4::new($level(seed)));
                macro_rules! flush_twice {
                    ($lcd:expr, $flushed:path) => {{
                        let mut lcd = $lcd;
                        lcd.set_rotation(turns[turn]);
                        for shapes in [&first, &second] {
                            draw(&mut lcd, shapes, $colour);
                            $flushed(lcd.flush()).unwrap();
                        }
                    }};
                }
                if way == 0 {
                    let lcd = complete($module::builder(sim.native_i2c(400), sim.delay()).init_async());
                    flush_twice!(lcd.unwrap()$(.$mode())?.buffered(), complete);
                } else {
                    let lcd = $module::builder(readable8080(&sim), sim.delay()).init();
                    let mut lcd = lcd.unwrap()$(.$mode())?;
                    lcd.set_rotation(turns[turn]);
                    let all = [&first[..], &second].concat();
                    match way {
                        1 => flush_twice!(lcd.buffered(), std::convert::identity),
                        2 => flush_twice!(lcd.single_buffered(), std::convert::identity),
                        3 => draw(&mut lcd, &all, $colour),
                        _ => lcd.draw_in_bands(&mut vec![0; band], |band| {
                            draw(band, &all, $colour);
                            Ok(())
                        }).unwrap(),
                    }
                }
                prop_assert_eq!(levels(&sim), glass.levels);
                sim.assert_clean();
                Ok(())
            });
            outcome.unwrap();
        }
    };
}

fn one_bit(seed: u8) -> BinaryColor {
    (seed & 1 == 1).into()
}

every_way!(sixteen_levels_in_a_window: GreyWindow, Gray4::new, |seed| seed & 15);
every_way!(sixteen_levels_in_rows: GreyRows, Gray4::new, |seed| seed & 15);
every_way!(four_levels_in_pages: GreyPages, Gray2::new, |seed| seed & 3);
every_way!(one_bit_in_a_window: GreyWindow.monochrome(), one_bit, |seed| (seed & 1) * 15);
every_way!(one_bit_in_rows: GreyRows.monochrome(), one_bit, |seed| (seed & 1) * 15);
every_way!(one_bit_in_pages: GreyPages.monochrome(), one_bit, |seed| (seed & 1) * 3);

#[test]
fn a_dot_lies_where_the_spec_says() {
    let sim = sim::<GreyWindow>();
    let mut lcd = GreyWindow::builder(sim.spi4(8000), sim.delay()).init().unwrap().buffered();
    written(&sim);
    Pixel(Point::new(10, 3), Gray4::new(9)).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert_eq!(written(&sim), [0x15, 0x109, 0x11E, 0x75, 0x103, 0x5C, 0x100, 0x190]);
    assert_eq!(
        embedded_graphics::image::GetPixel::pixel(&lcd, Point::new(10, 3)),
        Some(Gray4::new(9))
    );
}

#[test]
fn a_changed_digit_takes_one_window_at_most() {
    let sim = sim::<GreyWindow>();
    let mut lcd = GreyWindow::builder(sim.spi4(8000), sim.delay()).init().unwrap().buffered();
    for digit in "0123456789:80".chars() {
        written(&sim);
        lcd.clear(Gray4::BLACK).unwrap();
        let style = MonoTextStyle::new(&FONT_6X10, Gray4::new(11));
        Text::new(&digit.to_string(), Point::new(40, 12), style).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        // Six bytes open the window, and a cell lies in two words of each of ten rows.
        assert!((1..=6 + 4 * 10).contains(&written(&sim).len()), "{digit}");
    }
}

#[test]
fn a_full_frame_needs_one_seek_at_either_depth() {
    let sim = sim::<GreyPages>();
    let start = || GreyPages::builder(sim.spi4(8000), sim.delay()).init().unwrap();
    let mut grey = start().buffered();
    grey.clear(Gray2::WHITE).unwrap();
    written(&sim);
    grey.flush().unwrap();
    assert_eq!(written(&sim).len(), 6 + 61 * 6);
    let mut plain = start().monochrome().buffered();
    plain.clear(BinaryColor::On).unwrap();
    written(&sim);
    plain.flush().unwrap();
    assert_eq!(written(&sim).len(), 6 + 61 * 6);
    assert_eq!(size_of_val(&grey) - size_of_val(&plain), 2 * (368 - 184));
}

#[test]
fn the_test_image_shows_every_level_and_scrolls_into_blank_rows() {
    let sim = sim::<GreyWindow>();
    let mut lcd = GreyWindow::builder(sim.spi4(8000), sim.delay()).init().unwrap().buffered();
    TestImage::with_levels().draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    let before = levels(&sim);
    assert!((0..16).all(|bar| before[18][bar * 6 + 3] == bar as u8 || bar == 12));
    lcd.scroll_to(5).unwrap();
    assert_eq!(levels(&sim), [&before[5..], &vec![vec![0; 96]; 5]].concat());
}

#[test]
fn characters_are_lit_at_the_highest_level() {
    let (window, pages) = (sim::<GreyWindow>(), sim::<GreyPages>());
    let lcd = GreyWindow::builder(window.spi4(8000), window.delay()).init().unwrap();
    lcd.characters(CellFont::ASCII).write_str("\nL").unwrap();
    let lcd = GreyPages::builder(pages.spi4(8000), pages.delay()).init().unwrap();
    lcd.characters(CellFont::ASCII).write_str("\nL").unwrap();
    let letter: Vec<_> = (8..14).map(|y| (0, y)).chain((0..5).map(|x| (x, 14))).collect();
    assert_eq!((lit(&window), lit(&pages)), (letter.clone(), letter));
    assert_eq!((window.level(0, 8), pages.level(0, 8)), (15, 3));
}

#[test]
fn a_wide_contrast_goes_through_two_sets_with_its_operands_as_instructions() {
    let sim = sim::<GreyWindow>();
    let mut lcd = GreyWindow::builder(sim.spi4(8000), sim.delay()).init().unwrap();
    assert_eq!((GreyWindow::CONTRAST, GreyWindow::FINE_CONTRAST), (2..=175, 5..=700));
    written(&sim);
    lcd.set_fine_contrast(0x2B1).unwrap();
    assert_eq!(written(&sim), [0x31, 0x79, 0x81, 0xB1, 0x02, 0x78, 0x30]);
    lcd.set_contrast(100).unwrap();
    assert_eq!((lcd.config().settings().contrast(), sim.contrast()), (400, Some(100)));
    assert_eq!([lcd.set_contrast(176), lcd.set_fine_contrast(4)], [Err(Error::OutOfRange); 2]);
    written(&sim);
    // The resting set has this instruction too, so no set is entered for it.
    lcd.set_sleeping(true).unwrap();
    assert_eq!(written(&sim), [0xAE, 0xA1]);
    sim.assert_clean();
}

#[test]
fn a_table_is_checked_and_sent_as_sixteen_operands() {
    let refused = GreyWindow::config().widths([5, 5, 9]).try_build().unwrap_err();
    assert_eq!(refused.rule(), "widths_rise");
    let config = lcd_runtime::checked!(GreyWindow::config().widths([0, 7, 15]).try_build());
    assert_eq!(config.settings().widths(), [0, 7, 15]);
    let sim = sim::<GreyWindow>();
    GreyWindow::builder(sim.spi4(8000), sim.delay()).config(config).init().unwrap();
    // Whatever set the chip was in, the inner one is left first.
    let opening = [0xAE, 0x31, 0x78, 0x31, 0xB8].into_iter().chain(0x100..0x110);
    assert_eq!(written(&sim)[..21], opening.collect::<Vec<_>>());
}

/// Notes each level with its time.
struct Switch<'a>(&'a Simulator, &'a RefCell<Vec<(bool, u64)>>);

impl ErrorType for Switch<'_> {
    type Error = Infallible;
}

impl OutputPin for Switch<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.1.borrow_mut().push((false, self.0.now_ns()));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.1.borrow_mut().push((true, self.0.now_ns()));
        Ok(())
    }
}

#[test]
fn the_panel_supply_comes_on_last_and_goes_off_first() {
    for is_async in [false, true] {
        let (sim, changes) = (sim::<GreyWindow>(), RefCell::new(Vec::new()));
        let builder = GreyWindow::builder(sim.spi4(8000), sim.delay())
            .panel_supply_pin(Switch(&sim, &changes));
        match is_async {
            true => complete(complete(builder.init_async()).unwrap().power_off()).unwrap(),
            false => builder.init().unwrap().power_off().unwrap(),
        }
        let [(false, 0), (true, on), (false, off)] = changes.borrow()[..] else {
            panic!("{changes:?}")
        };
        let sent = writes(&sim);
        let shown = sent.iter().position(|write| write.byte == 0xAF).unwrap();
        assert!(sent[shown - 1].time_ns <= on && on + 20_000_000 <= sent[shown].time_ns);
        assert!(sent[shown + 1].byte == 0xAE && sent[shown + 1].time_ns <= off);
        assert!(off + 5_000_000 <= sim.now_ns());
    }
}

#[test]
fn the_board_check_holds_the_panel_supply_to_its_range() {
    let check = |mv, percent| {
        Board::new(3000).tolerance_percent(percent).panel_supply_mv(mv).try_for::<GreyWindow>()
    };
    assert!(check(12_000, 4).is_ok());
    assert_eq!(
        [check(12_000, 5), check(15_000, 0)].map(|it| it.unwrap_err().rule()),
        ["panel_supply"; 2]
    );
}
