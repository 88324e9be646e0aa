//! The thermostat on `hd44780-driver`, through a PCF8574.
#![no_std]
#![no_main]
use lcd_bench_programs::peers;
use lcd_bench_targets::*;
program!(peers::hd44780_driver_thermostat_backpack(I2c, Delay));
