//! The shared program on `ours`.
#![no_std]
#![no_main]
use lcd_bench_targets::*;
program!(lcd_bench_programs::ours(pins(), Delay, mark));
