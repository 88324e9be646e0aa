//! The shared program on `by_hand`.
#![no_std]
#![no_main]
use lcd_bench_targets::*;
program!(lcd_bench_programs::by_hand(pins(), Delay, mark));
