//! A word in the character mode of an SSD1306.
#![no_std]
#![no_main]

use lcd_bench_programs::drawing;
use lcd_bench_targets::*;

program!(drawing::characters(I2c, Delay));
