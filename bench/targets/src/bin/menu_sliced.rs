//! A menu that is flushed in slices.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::sliced(I2c, Delay));
