//! The cycles in which a menu drifts by one dot.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::one_step(I2c, Delay, stamp));
