//! The thermostat through a PCF8574, async.
#![no_std]
#![no_main]
use lcd_bench_programs::asynchronous::*;
use lcd_bench_targets::*;
program!(block_on(core::pin::pin!(thermostat(I2c, Delay))));
