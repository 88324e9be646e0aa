//! The README's example, async.
#![no_std]
#![no_main]

use lcd_bench_programs::{asynchronous::*, ordinary::number};
use lcd_bench_targets::*;

program!(block_on(core::pin::pin!(greet(pins(), Delay, number()))));
