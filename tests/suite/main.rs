//! Every catalogue module and starting point, on every bus that it offers, under the same checks.
//!
//! The build script writes the table, so a new spec joins by itself. Tests are named
//! `module_on_wiring::check`, such as `common_st7920_on_start_byte::random_calls`.
//!
//! Faults strike at every point of a call where that is quick, and at evenly spread points elsewhere.
//! Set `LCD_EVERY_POINT` to leave none out. `frame_time` prints its figures with `--show-output`.

mod checks;
mod geometries;
mod rig;
mod settings;

use lcd_runtime::{Lcd, Module, bus::BlockingBus, extras::Options, modules::*};
use lcd_sim::{BusKind, Fault, Signal};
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

/// Maps each [`Control`] that a module has to its method.
macro_rules! controls {
    ($module:ident) => { impl Controls for $module {} };
    ($module:ident $(, $control:ident($($value:ident),+) => $method:ident)+) => {
        impl Controls for $module {
            fn control<K, B: BlockingBus<Error = Fault>, X: Options>(
                lcd: &mut Lcd<Self, K, B, Delay, X>,
                control: Control,
            ) -> Result<(), Error> {
                $(if let Control::$control($($value),+) = control { return lcd.$method($($value),+); })+
                panic!("{} lacks {control:?}", Self::PART)
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/table.rs"));
