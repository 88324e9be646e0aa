//! A menu through `GraphicScreen`.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::generic(I2c, Delay));
