//! A menu that drifts.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::drifting(I2c, Delay));
