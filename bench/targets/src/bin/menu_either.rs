//! A menu on an SSD1306 or an SH1106.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::either(I2c, Delay));
