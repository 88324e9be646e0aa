//! A buffered scene on an SSD1306, async.
#![no_std]
#![no_main]

use lcd_bench_programs::asynchronous::*;
use lcd_bench_targets::*;

program!(block_on(core::pin::pin!(oled(I2c, Delay))));
