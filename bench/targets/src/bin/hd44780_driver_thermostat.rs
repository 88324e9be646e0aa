//! The thermostat on `hd44780-driver`, on pins.
#![no_std]
#![no_main]
use lcd_bench_programs::peers;
use lcd_bench_targets::*;
program!(peers::hd44780_driver_thermostat(pins(), Delay));
