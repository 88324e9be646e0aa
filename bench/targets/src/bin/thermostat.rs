//! The thermostat on pins.
#![no_std]
#![no_main]

use lcd_bench_programs::{ordinary::on_pins, thermostat::thermostat};
use lcd_bench_targets::*;

program!(thermostat(on_pins(pins()), Delay));
