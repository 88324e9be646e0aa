//! The shared program on `hd44780_driver`.
#![no_std]
#![no_main]
use lcd_bench_targets::*;
program!(lcd_bench_programs::hd44780_driver(pins(), Delay, mark));
