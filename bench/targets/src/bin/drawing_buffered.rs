//! The cycles of drawing in a buffer. Only for the ATmega328P.
#![no_std]
#![no_main]

use lcd_bench_programs::drawing;
use lcd_bench_targets::*;

program!(drawing::draw_buffered(Delay, mark));
