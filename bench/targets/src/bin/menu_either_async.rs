//! A menu on either display, async.
#![no_std]
#![no_main]
use lcd_bench_programs::{asynchronous::block_on, menus};
use lcd_bench_targets::*;
program!(block_on(core::pin::pin!(menus::either_async(I2c, Delay))));
