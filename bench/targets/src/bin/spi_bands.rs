//! The scene that u8g2 was timed with, in bands.
#![no_std]
#![no_main]
use lcd_bench_programs::spi_oled;
use lcd_bench_targets::*;
program!(spi_oled::bands(Spi, Pin::<4>, Delay, stamp));
