//! The thermostat through a PCF8574.
#![no_std]
#![no_main]

use lcd_bench_programs::{ordinary::on_backpack, thermostat::thermostat};
use lcd_bench_targets::*;

program!(thermostat(on_backpack(I2c), Delay));
