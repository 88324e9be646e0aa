//! The default timing on the delays of real HALs.

use super::*;
use lcd_tests::delays::Hal;

const SECOND_NS: u64 = 1_000_000_000;

pub fn hal_delays(setup: &Setup) {
    // The modes between these start as one of them does.
    let ends = [setup.modes[0], setup.modes[setup.modes.len() - 1]];
    // A slow tick lengthens every strobe, and a grey module has 8 KiB to blank.
    let is_grey =
        setup.spec().controller.spec.graphics.as_ref().is_some_and(|dots| dots.bits() > 1);
    let most_ns = if is_grey { 2 * SECOND_NS } else { SECOND_NS };
    for hal in Hal::INEXACT {
        for flavour in setup.flavours().filter(|flavour| ends.contains(&flavour.mode)) {
            let flavour = Flavour { hal, ..flavour };
            let sim = setup.power(lcd_sim::Options::default());
            hal.approach_a_tick(&sim);
            let lcd = (setup.boot)(&sim, flavour).unwrap();
            let started_ns = sim.now_ns();
            assert!(started_ns < most_ns, "{flavour:?} starts in {started_ns} ns");

            let mut bench = Bench::around((sim, lcd), flavour);
            for op in [bench.sample(), Op::Flush] {
                hal.approach_a_tick(&bench.sim);
                bench.run(&[op]);
            }
            bench.show(&[]);
        }
    }
}
