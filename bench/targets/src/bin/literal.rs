//! The bytes of `typed`, taken from the datasheets.
#![no_std]
#![no_main]
use lcd_bench_targets::*;

macro_rules! emit_all {
    ($($byte:literal),*) => { $(emit($byte);)* };
}

program!({
    emit_all!(0x0E);
    emit_all!(0x0F, 3);
    emit_all!(0x00, 0x12, 0x01, 0x07, 0x02, 19, 0x03, 159, 0x04, 0, 0x08, 0, 0x09, 0);
});
