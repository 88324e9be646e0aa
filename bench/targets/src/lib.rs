//! The board under every benchmark binary: pins, a delay and an entry point.

#![no_std]
#![cfg_attr(
    any(feature = "multiplying-delay", feature = "dividing-delay"),
    feature(asm_experimental_arch)
)]

#[cfg(target_arch = "avr")]
mod avr;
#[cfg(not(target_arch = "avr"))]
mod cortex_m;
mod spi;

#[cfg(target_arch = "avr")]
pub use avr::*;
#[cfg(not(target_arch = "avr"))]
pub use cortex_m::*;
use lcd_bench_programs::{Pins, Wires};
pub use spi::Spi;

/// The bus, each pin of its own type.
pub fn pins() -> impl Pins {
    Wires { rs: Pin::<4>, e: Pin::<5>, data: (Pin::<0>, Pin::<1>, Pin::<2>, Pin::<3>) }
}

/// Makes an expression the whole program.
#[macro_export]
macro_rules! program {
    ($body:expr) => {
        #[cfg_attr(target_arch = "avr", unsafe(export_name = "main"))]
        #[cfg_attr(not(target_arch = "avr"), unsafe(export_name = "_start"))]
        extern "C" fn entry() -> ! {
            $crate::start();
            $body;
            $crate::finish()
        }
    };
}

#[panic_handler]
fn on_panic(_: &core::panic::PanicInfo) -> ! {
    finish()
}
