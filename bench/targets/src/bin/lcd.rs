//! The shared program on `lcd`.
#![no_std]
#![no_main]
use lcd_bench_targets::*;
program!(lcd_bench_programs::lcd(pins(), Delay, mark));
