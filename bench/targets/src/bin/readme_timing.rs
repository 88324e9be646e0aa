//! The README's example with `.timing(…)`.
#![no_std]
#![no_main]

use lcd_bench_programs::ordinary::{greet_timed, on_pins};
use lcd_bench_targets::*;

program!(greet_timed(on_pins(pins()), Delay, |builder| {
    builder.timing(lcd_runtime::Timing::new().delay_tick_ns(1000))
}));
