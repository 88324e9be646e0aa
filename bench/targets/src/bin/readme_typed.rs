//! The README's example, on pins of their own types.
#![no_std]
#![no_main]

use lcd_bench_programs::ordinary::{greet_timed, on_pins};
use lcd_bench_targets::*;

program!(greet_timed(on_pins(pins()), Delay, |builder| builder));
