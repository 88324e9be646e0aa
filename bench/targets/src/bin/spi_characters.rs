//! A word in the character mode, through SPI.
#![no_std]
#![no_main]
use lcd_bench_programs::spi_oled;
use lcd_bench_targets::*;
program!(spi_oled::characters(Spi, Pin::<4>, Pin::<5>, Delay));
