//! The figures that the manual gives. They are exact for a given compiler.

use super::budgets::{OPEN, REACHED};
use anyhow::{Result, ensure};
use std::{collections::BTreeMap, fs};

/// By the name of a binary in `bench/targets`. `cargo xtask bench targets --record` rewrites the
/// numbers; a figure that changes has to change in the manual too.
#[rustfmt::skip]
const LIMITS: &[(&str, u64)] = &[
    // Bytes of flash on a Cortex-M0+.
    ("flash of ours", 564),
    ("flash of ascii", 549),
    ("flash of ascii_number", 2196),
    ("flash of ascii_backpack", 2163),
    ("flash of text", 1001),
    ("flash of text_number", 3048),
    ("flash of readme", 3342),
    ("flash of text_backpack", 2675),
    ("flash of buffered", 5177),
    ("flash of oled", 5955),
    ("flash of readme_typed", 2940),
    ("flash of readme_timing", 3352),
    ("flash of readme_async", 4886),
    ("flash of thermostat", 3348),
    ("flash of thermostat_backpack", 4430),
    ("flash of oled_async", 7809),
    ("flash of characters", 2649),
    ("flash of thermostat_backpack_async", 7148),
    ("flash of spi_characters", 2609),
    ("flash of spi_hello", 4545),
    ("flash of menu_plain", 6622),
    ("flash of menu_sliced", 6710),
    ("flash of menu_drifting", 7838),
    ("flash of menu_generic", 6664),
    ("flash of menu_dynamic", 9296),
    ("flash of menu_either", 10612),
    ("flash of menu_generic_async", 9094),
    ("flash of menu_either_async", 16738),
    ("flash that timing adds", 412),
    // The same of the peers.
    ("flash of by_hand", 420),
    ("flash of lcd", 424),
    ("flash of lcd_text", 389),
    ("flash of lcd_number", 1972),
    ("flash of lcd1602_driver", 1272),
    ("flash of hd44780_driver", 452),
    ("flash of hd44780_driver_text", 397),
    ("flash of hd44780_driver_backpack", 325),
    ("flash of hd44780_driver_thermostat", 2012),
    ("flash of hd44780_driver_thermostat_backpack", 1992),
    ("flash of oled_ssd1306", 5659),
    ("flash of oled_ssd1306_async", 7108),
    // Bytes of flash on an ATmega328P.
    ("AVR flash of readme_typed", 6466),
    ("AVR flash of readme_timing", 8636),
    ("AVR flash of readme_async", 10356),
    ("AVR flash of characters", 4568),
    ("AVR flash of thermostat", 5506),
    ("AVR flash of thermostat_backpack", 7802),
    ("AVR flash of thermostat_backpack_async", 15660),
    ("AVR flash of ascii_backpack", 4188),
    ("AVR flash of spi_characters", 4438),
    ("AVR flash of spi_hello", 9692),
    ("AVR flash that timing adds", 2170),
    // Bytes of RAM on an ATmega328P.
    ("statics of ascii", 6),
    ("statics of text", 14),
    ("statics and stack of bands_ssd1306", 438),
    ("statics and stack of bands_lc7981", 461),
    ("statics and stack of bands_ra8835", 450),
    ("statics and stack of readme_typed", 511),
    ("statics and stack of readme_timing", 754),
    ("statics and stack of readme_async", 1052),
    ("statics and stack of characters", 326),
    // Cycles on an ATmega328P; those of a redraw by the kind of delay.
    ("cycles of ours, counting", 47241),
    ("cycles of ours, multiplying", 55983),
    ("cycles of ours, dividing", 55983),
    ("cycles of ours_timed_pins, counting", 41090),
    ("cycles of ours_timed_pins, multiplying", 44082),
    ("cycles of ours_timed_pins, dividing", 44082),
    ("cycles of nothing", 19880),
    ("cycles of the scene", 2694357),
    ("cycles of the quick scene", 400544),
    ("cycles of the quick scene, turned", 507694),
    ("cycles of a clear", 11746),
    ("cycles of a full flush", 10330),
    ("cycles of a box", 17203),
    ("cycles of an image", 242111),
    ("cycles of spi_bands", 545177),
    ("Cortex-M0+ cycles of spi_bands", 225364),
    ("Cortex-M0+ cycles of menu_step", 957556),
    // Content specs.
    ("tables of unifont", 3615),
    ("tables of wenquanyi", 1277),
    ("tables of terminus", 363),
    ("Cortex-M0+ cycles to show unifont", 2083191),
    ("Cortex-M0+ cycles to show wenquanyi", 442175),
    ("Cortex-M0+ cycles to show terminus", 86326),
    ("Cortex-M0+ cycles to draw unifont", 3386733),
    ("Cortex-M0+ cycles to draw wenquanyi", 531461),
    ("Cortex-M0+ cycles to draw terminus", 159722),
    ("flash of content_cells", 3394),
    ("AVR flash of content_cells", 6162),
    ("statics and stack of content_cells", 433),
    ("AVR flash of content_panel", 21372),
    ("statics and stack of content_panel", 787),
];

/// The exact figure of a name.
pub fn listed(name: &str) -> Option<u64> {
    find(LIMITS, name)
}

fn find(table: &[(&str, u64)], name: &str) -> Option<u64> {
    table.iter().find(|(known, _)| *known == name).map(|(_, figure)| *figure)
}

fn over_budget(name: &str, figure: u64, budget: u64) -> String {
    format!("{name}: {figure}, over its budget of {budget}")
}

/// What has been measured and found wrong so far.
#[derive(Default)]
pub struct Limits {
    figures: BTreeMap<String, u64>,
    misses: Vec<String>,
}

impl Limits {
    /// Takes a figure, which must have a row in the table and may have a budget.
    pub fn hold(&mut self, name: &str, figure: u64) {
        self.figures.insert(name.into(), figure);
        self.require(
            listed(name).is_some(),
            format!("{name}: {figure}, with no row in {}", file!()),
        );
        if let Some(budget) = find(REACHED, name) {
            self.require(figure <= budget, over_budget(name, figure, budget));
        }
        if let Some(budget) = find(OPEN, name) {
            self.require(figure > budget, format!("{name} is within budget: move it to `REACHED`"));
        }
    }

    /// The figures that have yet to come down to their budgets.
    pub fn shortfalls(&self) -> Vec<String> {
        let shortfall = |&(name, budget): &(&str, u64)| {
            let figure = self.figures.get(name).filter(|figure| **figure > budget)?;
            Some(over_budget(name, *figure, budget))
        };
        OPEN.iter().filter_map(shortfall).collect()
    }

    pub fn require(&mut self, holds: bool, otherwise: impl Into<String>) {
        self.misses.extend((!holds).then(|| otherwise.into()));
    }

    /// Fails for any miss, and for any figure that is not the one in the table.
    pub fn verdict(mut self) -> Result<()> {
        for (name, figure) in &self.figures {
            if let Some(exact) = listed(name).filter(|exact| exact != figure) {
                self.misses.push(format!("{name}: {figure}, not {exact} as in {}", file!()));
            }
        }
        self.fail_for_misses()
    }

    /// Writes the figures into the table, and fails for any miss.
    pub fn record(self) -> Result<()> {
        let path = crate::root().join(file!());
        fs::write(&path, self.written_into(&fs::read_to_string(&path)?))?;
        self.fail_for_misses()
    }

    fn written_into(&self, source: &str) -> String {
        let rewritten = |line: &str| {
            let (name, _) = line.strip_prefix("    (\"")?.split_once('"')?;
            Some(format!("    ({name:?}, {}),", self.figures.get(name)?))
        };
        source.lines().map(|line| rewritten(line).unwrap_or(line.into()) + "\n").collect()
    }

    fn fail_for_misses(self) -> Result<()> {
        ensure!(self.misses.is_empty(), "the benchmark fails:\n{}", self.misses.join("\n"));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holding(name: &str, figure: u64) -> Limits {
        let mut limits = Limits::default();
        limits.hold(name, figure);
        limits
    }

    #[test]
    fn a_figure_passes_only_if_it_is_the_one_that_is_listed() {
        let passes = |name, figure| holding(name, figure).verdict().is_ok();
        let (name, exact) = LIMITS[0];
        let near = [exact, exact + 1, exact - 1].map(|figure| passes(name, figure));
        assert_eq!((near, passes("unknown", 0)), ([true, false, false], false));
    }

    #[test]
    fn a_budget_that_was_reached_holds_whatever_the_table_lists() {
        for &(name, budget) in REACHED {
            let passes = |figure| holding(name, figure).fail_for_misses().is_ok();
            assert_eq!([passes(budget), passes(budget + 1)], [true, false], "{name}");
        }
    }

    #[test]
    fn an_open_budget_is_a_shortfall_until_it_has_to_move() {
        for &(name, budget) in OPEN {
            assert_eq!(holding(name, budget + 1).shortfalls().len(), 1, "{name}");
            assert!(holding(name, budget).fail_for_misses().is_err(), "{name}");
        }
    }

    #[test]
    fn recording_changes_only_the_numbers_that_were_measured() {
        let table = |figure| format!("    // Bytes.\n    (\"a\", {figure}),\n    (\"ab\", 2),\n");
        assert_eq!(holding("a", 7).written_into(&table(1)), table(7));
    }
}
