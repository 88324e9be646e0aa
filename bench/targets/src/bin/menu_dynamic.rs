//! A menu through `dyn GraphicScreen`.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::dynamic(I2c, Delay));
