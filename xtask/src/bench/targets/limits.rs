//! The figures that the manual gives. They are exact for a given compiler.

use anyhow::{Result, ensure};

/// By the name of a binary in `bench/targets`. A figure that changes has to change here and in the manual.
#[rustfmt::skip]
const LIMITS: &[(&str, u64)] = &[
    // Bytes of flash on a Cortex-M0+.
    ("flash of ours", 420),
    ("flash of ascii", 423),
    ("flash of ascii_number", 2066),
    ("flash of ascii_backpack", 2025),
    ("flash of text", 1100),
    ("flash of text_number", 2700),
    ("flash of readme", 3058),
    ("flash of text_backpack", 2522),
    ("flash of buffered", 4478),
    ("flash of oled", 5539),
    // Bytes of RAM on an ATmega328P.
    ("statics of ascii", 32),
    ("statics of text", 128),
    ("statics and stack of bands_ssd1306", 512),
    ("statics and stack of bands_lc7981", 512),
    ("statics and stack of bands_ra8835", 512),
    // Cycles of a redraw on an ATmega328P, by the kind of delay.
    ("cycles of ours, counting", 47_430),
    ("cycles of ours, multiplying", 55_590),
    ("cycles of ours, dividing", 55_590),
    ("cycles of ours_timed_pins, counting", 38_760),
    ("cycles of ours_timed_pins, multiplying", 40_970),
    ("cycles of ours_timed_pins, dividing", 40_970),
];

/// What has been found wrong so far.
#[derive(Default)]
pub struct Limits {
    misses: Vec<String>,
}

impl Limits {
    /// Compares a figure with its row of the table, which it must have.
    pub fn hold(&mut self, name: &str, figure: u64) {
        match LIMITS.iter().find(|(known, _)| *known == name) {
            Some((_, most)) => {
                self.require(figure == *most, format!("{name}: {figure}, not {most}"))
            }
            None => self.misses.push(format!("{name}: {figure}, with no limit")),
        }
    }

    pub fn require(&mut self, holds: bool, otherwise: impl Into<String>) {
        self.misses.extend((!holds).then(|| otherwise.into()));
    }

    pub fn verdict(self) -> Result<()> {
        ensure!(
            self.misses.is_empty(),
            "beyond the limits in {}:\n{}",
            file!(),
            self.misses.join("\n")
        );
        Ok(())
    }
}

#[test]
fn a_figure_passes_only_if_it_is_the_one_that_is_listed() {
    let passes = |name, figure| {
        let mut limits = Limits::default();
        limits.hold(name, figure);
        limits.verdict().is_ok()
    };
    let (name, most) = LIMITS[0];
    assert_eq!(
        [passes(name, most), passes(name, most + 1), passes(name, most - 1), passes("unknown", 0)],
        [true, false, false, false]
    );
}
