//! How long a main loop waits for a full grey frame, at once and in slices.

use crate::{NO_FAULT, display, print_heading};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use lcd_runtime::{Module, panels::Oled128x128Ssd1327};
use lcd_sim::Options;

const BUDGETS: [Option<usize>; 4] = [None, Some(444), Some(222), Some(44)];

/// The microseconds of each call until the frame is there; without a budget, of the one `flush`.
fn calls_us(budget: Option<usize>) -> Vec<u64> {
    let sim = display(Oled128x128Ssd1327::PART, Options::default().strict());
    let builder = Oled128x128Ssd1327::builder(sim.native_i2c(400), sim.delay());
    let mut lcd = builder.init().expect(NO_FAULT).buffered();
    lcd.clear(Gray4::new(9)).expect(NO_FAULT);
    let (mut times, mut is_done) = (Vec::new(), false);
    while !is_done {
        let before = sim.now_ns();
        let outcome = match budget {
            Some(bytes) => lcd.flush_at_most(bytes),
            None => lcd.flush().map(|()| true),
        };
        is_done = outcome.expect(NO_FAULT);
        times.push((sim.now_ns() - before).div_ceil(1000));
    }
    assert!((0..128).all(|y| (0..128).all(|x| sim.level(x, y) == 9)));
    sim.assert_clean();
    times
}

/// How many calls there are, the longest, and all together.
fn figures(budget: Option<usize>) -> [u64; 3] {
    let times = calls_us(budget);
    [times.len() as u64, times.iter().copied().max().unwrap_or(0), times.iter().sum()]
}

pub fn print() {
    print_heading(&["A 128x128 SSD1327 on I²C, budget", "Calls", "Longest, µs", "All, µs"]);
    for budget in BUDGETS {
        let [calls, longest, all] = figures(budget);
        println!("| {budget:?} | {calls} | {longest} | {all} |");
    }
}

#[test]
fn the_figures_are_those_of_the_manual() {
    let listed = [[1, 186155, 186155], [23, 8990, 191814], [46, 4588, 192813], [256, 978, 197433]];
    assert_eq!(BUDGETS.map(figures), listed);
}
