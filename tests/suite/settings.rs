//! Any settings that the checker passes in silence give the right picture.
//!
//! The cases are drawn from a seed while building. `LCD_SETTINGS_SEED` chooses another, and
//! `LCD_SETTINGS_CASES` says how many each controller gets. Their specs are in the build's `out/specs`.
//! The sample has none of them, so set `LCD_SUITE` too.

use crate::geometries::{fills_text, power};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::{
    Error, Lcd, Module, bus::BlockingBus, capability::HasScroll, extras::Options, mode::Graphics,
};
use lcd_sim::{BusKind, Delay, Fault, Signal, Simulator};

use crate::rig::wirings;

/// A pattern that is unlike itself when shifted or turned.
fn is_lit(x: u32, y: u32) -> bool {
    (x * x + 3 * y * y + x * y + x).is_multiple_of(7)
}

/// The rows that the panel shows, as the firmware counts them.
fn rows(sim: &Simulator, is_turned: bool) -> Vec<Vec<bool>> {
    let mut rows = sim.dots();
    if is_turned {
        rows.reverse();
        rows.iter_mut().for_each(|row| row.reverse());
    }
    rows
}

fn pattern(Size { width, height }: Size) -> Vec<Vec<bool>> {
    (0..height).map(|y| (0..width).map(|x| is_lit(x, y)).collect()).collect()
}

fn shows_a_picture<M: Module, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    lcd: &mut Lcd<M, Graphics, B, Delay, X>,
    is_turned: bool,
) {
    let area = lcd.bounding_box();
    let colour = |at: Point| BinaryColor::from(is_lit(at.x as u32, at.y as u32));
    let dots = || area.points().map(|at| Pixel(at, colour(at)));
    lcd.draw_in_bands(&mut [0; 4096], |band| band.draw_iter(dots())).unwrap();
    assert!(rows(sim, is_turned) == pattern(area.size), "{:?}\n{sim}", sim.hints());
    sim.assert_clean();
}

/// After the picture come blank rows, or the picture's own first rows.
fn scrolls_cleanly<M: HasScroll, B: BlockingBus<Error = Fault>, X: Options>(
    sim: &Simulator,
    lcd: &mut Lcd<M, Graphics, B, Delay, X>,
    is_turned: bool,
) {
    let (size, picture) = (lcd.size(), pattern(lcd.size()));
    for line in [1, size.height as usize / 2, size.height as usize - 1] {
        match lcd.scroll_to(line as u16) {
            // The RAM after the picture is used up.
            Err(Error::OutOfRange)
                if matches!(M::LAYOUT.dots, lcd_runtime::__private::Dots::Rows) =>
            {
                break;
            }
            outcome => outcome.unwrap(),
        }
        let shown = rows(sim, is_turned);
        let (rest, after) = shown.split_at(picture.len() - line);
        let blank = after.iter().take_while(|row| !row.contains(&true)).count();
        assert!(rest == &picture[line..], "scrolled to {line}\n{sim}");
        assert!(picture.starts_with(&after[blank..]), "after {line}\n{sim}");
    }
    lcd.scroll_to(0).unwrap();
    assert!(rows(sim, is_turned) == picture, "scrolled back\n{sim}");
    sim.assert_clean();
}

include!(concat!(env!("OUT_DIR"), "/settings.rs"));
