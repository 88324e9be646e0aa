//! The buffered scene on `ssd1306`, async.
#![no_std]
#![no_main]

use lcd_bench_programs::asynchronous::*;
use lcd_bench_targets::*;

program!(block_on(core::pin::pin!(oled_ssd1306(I2c))));
