//! The board of the ATmega328P example, with marks for simavr to count cycles between.

pub use atmega328p::{Delay, Pin};
use embedded_hal::delay::DelayNs;

const GPIOR0: *mut u8 = 0x3E as _;

/// Sets up the port, and waits for the display on behalf of drivers that do not.
pub fn start() {
    atmega328p::make_outputs();
    Delay.delay_us(40_000);
}

/// Has the harness note the cycle count.
pub fn mark() {
    // SAFETY: a general-purpose register that nothing else uses.
    unsafe { GPIOR0.write_volatile(1) }
}

/// Ends the program.
pub fn finish() -> ! {
    mark();
    atmega328p::halt()
}
