//! Every catalogue module and starting point, on every bus that it offers, under the same checks.
//!
//! The build script writes the table, so a new spec joins by itself. Tests are named
//! `module_on_wiring::check`, such as `common_st7920_on_start_byte::random_calls`.
//!
//! Compiling them all is slow, so `LCD_SUITE` selects what is built, as `CONTRIBUTING.md` describes.
//! Without it, that is a sample with every controller and every wiring.
//!
//! `.timing(…)` makes another type of driver, and compiling both for every setup would take twice as
//! long. The catalogue's modules have both, the second as `…_timed`; starting points have one or the other.
//!
//! Faults strike at every point of a call where that is quick, and at evenly spread points elsewhere.
//! Set `LCD_EVERY_POINT` to leave none out. `frame_time` prints its figures with `--show-output`.

// A selection leaves some checks and wirings without a user.
#![cfg_attr(not(whole_suite), allow(dead_code, unused_imports, unused_macros))]

mod checks;
mod geometries;
mod rig;
mod settings;

use lcd_runtime::{Module, modules::*};
use lcd_sim::{BusKind, Signal};
use rig::*;

/// One test for each check of a setup.
macro_rules! setup {
    ($name:ident, $setup:expr, [$($check:ident),*]) => {
        mod $name {
            use super::*;
            const SETUP: Setup = $setup;
            $(#[test] fn $check() { checks::$check(&SETUP) })*
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/table.rs"));
