//! A menu on an SSD1306.
#![no_std]
#![no_main]
use lcd_bench_programs::menus;
use lcd_bench_targets::*;
program!(menus::plain(I2c, Delay));
