//! The cycles of drawing in bands. Only for the ATmega328P.
#![no_std]
#![no_main]

use lcd_bench_programs::drawing;
use lcd_bench_targets::*;

program!(drawing::draw(Delay, mark));
