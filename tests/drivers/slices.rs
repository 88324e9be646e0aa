//! A flush in slices. The suite tries it among random calls on every module.

use crate::rig::*;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use lcd_runtime::{Error, Module, Timing, any_display::GraphicScreen, modules::*, panels::*};
use lcd_sim::{Fault, Simulator};
use proptest::{collection::vec, prelude::*, strategy::ValueTree};
use std::pin::pin;

type Screen<'a, C> = &'a mut dyn GraphicScreen<Error<Fault>, C>;

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

fn levels(sim: &Simulator) -> Vec<u8> {
    let (width, height) = sim.module().dots();
    (0..height).flat_map(|y| (0..width).map(move |x| sim.level(x, y))).collect()
}

/// Draws between slices, and wants each within its budget and the picture of a plain flush at the end.
/// `spent` counts in the times of a byte.
fn keeps_to_budgets<C: PixelColor>(
    [(sim, sliced), (whole_sim, whole)]: [(&Simulator, Screen<C>); 2],
    colour: fn(u8) -> C,
    spent: fn(&Simulator) -> u64,
) {
    let (width, height) = sim.module().dots();
    let place = (-4..i32::from(width), -4..i32::from(height), 0..90u32, 0..40u32);
    let mut runner = seeded(width.into(), 1);
    let rounds =
        vec((place, any::<u8>(), 32..300usize), 40).new_tree(&mut runner).unwrap().current();
    let slice = |lcd: Screen<C>, budget| {
        let before = spent(sim);
        let is_done = lcd.flush_at_most(budget).unwrap();
        assert!(
            spent(sim) - before <= budget as u64,
            "{sim:?}: {} for {budget}",
            spent(sim) - before
        );
        is_done
    };
    for ((x, y, width, height), level, budget) in rounds {
        for lcd in [&mut *sliced as Screen<C>, &mut *whole] {
            lcd.draw_target().fill_solid(&area(x, y, width, height), colour(level)).unwrap();
        }
        slice(sliced, budget);
    }
    assert!((0..2000).any(|_| slice(sliced, 100)));
    whole.flush().unwrap();
    assert!(levels(sim) == levels(whole_sim) && !lit(sim).is_empty(), "{sim}");
    sim.forget_transfers();
    assert!(slice(sliced, 100) && sim.transfers().is_empty());
    sim.assert_clean();
}

#[test]
fn no_slice_outlasts_its_budget() {
    macro_rules! with {
        ($module:ident, $sim:ident => $bus:expr, $($mode:ident).+, $colour:expr, $spent:expr) => {
            let sims = [(); 2].map(|()| sim::<$module>());
            let [mut one, mut other] = sims.each_ref().map(|$sim| $module::builder($bus, $sim.delay()).init().unwrap()$(.$mode())+);
            keeps_to_budgets([(&sims[0], &mut one), (&sims[1], &mut other)], $colour, $spent);
        };
    }
    let (grey, mono) = (|level| Gray4::new(level % 16), |level| BinaryColor::from(level % 3 > 0));
    // At 400 kHz, a byte and its acknowledge take 22.5 µs.
    let (i2c, spi) =
        (|sim: &Simulator| sim.now_ns() / 22_500, |sim: &Simulator| sim.counters().spi_bytes);
    with!(Oled128x128Ssd1327, sim => sim.native_i2c(400), buffered, grey, i2c);
    with!(Oled128x128Ssd1327, sim => sim.native_i2c(400), monochrome.single_buffered, mono, i2c);
    with!(Oled128x64Sh1106, sim => sim.native_i2c(400), single_buffered, mono, i2c);
    with!(Oled128x64Ssd1322, sim => sim.spi4(1000), single_buffered, grey, spi);
    with!(Lcd256x128St75256, sim => sim.spi4(1000), monochrome.buffered, mono, spi);
}

fn oled(timing: Timing) -> (Simulator, impl GraphicScreen<Error<Fault>>) {
    let sim = sim::<Wea012864d>();
    let builder = Wea012864d::builder(sim.native_i2c(400), sim.delay()).timing(timing);
    (sim, builder.init().unwrap().single_buffered())
}

#[test]
fn a_corner_that_always_changes_does_not_hold_up_the_rest() {
    let (sim, mut lcd) = oled(Timing::new());
    lcd.draw_target().fill_solid(&area(0, 56, 128, 8), BinaryColor::On).unwrap();
    for turn in 0..12 {
        lcd.draw_target().fill_solid(&area(0, 0, 100, 8), (turn % 2 == 0).into()).unwrap();
        assert_eq!(lcd.flush_at_most(50), Ok(false));
    }
    assert!(sim.dot(0, 63) && sim.dot(127, 63));
}

#[test]
fn a_budget_that_could_never_finish_is_refused() {
    let (sim, mut lcd) = oled(Timing::new());
    lcd.draw_target().clear(BinaryColor::On).unwrap();
    sim.forget_transfers();
    // The SSD1306's seek alone has six bytes.
    assert_eq!([0, 6].map(|budget| lcd.flush_at_most(budget)), [Err(Error::OutOfRange); 2]);
    assert!(sim.transfers().is_empty());
    assert_eq!(lcd.flush_at_most(usize::MAX), Ok(true));
    assert_eq!(lit(&sim).len(), 128 * 64);
}

#[test]
fn slices_get_the_picture_through_an_error_a_loss_of_power_and_a_resync() {
    for (keeps_power, failing) in
        [false, true].into_iter().flat_map(|keeps| [3, 40, 333, 1000].map(|at| (keeps, at)))
    {
        let (sim, mut lcd) =
            oled(if keeps_power { Timing::new().keeps_power() } else { Timing::new() });
        lcd.draw_target().clear(BinaryColor::On).unwrap();
        sim.fail_at(failing);
        assert!((0..40).any(|_| lcd.flush_at_most(64).is_err()));
        if !keeps_power {
            sim.power_off();
            sim.power_on();
        }
        assert!((0..40).any(|_| lcd.flush_at_most(64).unwrap()));
        assert_eq!(lit(&sim).len(), 128 * 64, "{keeps_power} {failing}");

        let before = sim.counters().i2c_bytes;
        lcd.resync_without_flush().unwrap();
        assert!(sim.counters().i2c_bytes - before < 100);
        assert!((0..40).any(|_| lcd.flush_at_most(64).unwrap()));
        assert!(sim.counters().i2c_bytes - before > 1024);
    }
}

#[test]
fn a_slice_may_be_dropped() {
    for polls in 1..6 {
        let sim = sim_with::<Wea012864d>(lcd_sim::Options::default().interruptible());
        let builder = Wea012864d::builder(sim.native_i2c(400), sim.delay())
            .timing(Timing::new().keeps_power());
        let mut lcd = complete(builder.init_async()).unwrap().buffered();
        lcd.clear(BinaryColor::On).unwrap();
        assert!(poll_for(9 * polls, pin!(lcd.flush_at_most(64))).is_none());
        lcd.fill_solid(&area(0, 0, 128, 8), BinaryColor::Off).unwrap();
        assert!((0..40).any(|_| complete(lcd.flush_at_most(64)).unwrap()));
        assert_eq!(lit(&sim).len(), 128 * 56, "{} after {polls}", Wea012864d::PART);
    }
}
