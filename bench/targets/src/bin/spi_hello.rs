//! A word on a buffered SSD1306, through SPI.
#![no_std]
#![no_main]
use lcd_bench_programs::spi_oled;
use lcd_bench_targets::*;
program!(spi_oled::hello(Spi, Pin::<4>, Pin::<5>, Delay));
