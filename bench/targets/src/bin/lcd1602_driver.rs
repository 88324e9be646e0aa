//! The shared program on `lcd1602_driver`, with pins of one type.
#![no_std]
#![no_main]
use lcd_bench_programs::{Wires, lcd1602_driver};
use lcd_bench_targets::*;

program!({
    let data = (AnyPin(0x01), AnyPin(0x02), AnyPin(0x04), AnyPin(0x08));
    lcd1602_driver::<_, AnyPin>(Wires { rs: AnyPin(0x10), e: AnyPin(0x20), data }, Delay, mark)
});
