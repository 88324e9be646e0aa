//! The board of the ATmega328P example, with marks for simavr to count cycles between.

#[cfg(any(feature = "multiplying-delay", feature = "dividing-delay"))]
mod converting_delay;
mod twi;

#[cfg(not(any(feature = "multiplying-delay", feature = "dividing-delay")))]
pub use atmega328p::Delay;
pub use atmega328p::Pin;
#[cfg(any(feature = "multiplying-delay", feature = "dividing-delay"))]
pub use converting_delay::Delay;
use core::convert::Infallible;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
pub use twi::I2c;

const DDRD: *mut u8 = 0x2A as _;
const PORTD: *mut u8 = 0x2B as _;
const GPIOR0: *mut u8 = 0x3E as _;
const GPIOR1: *mut u8 = 0x4A as _;
const GPIOR2: *const u8 = 0x4B as _;

/// A change of a pin is one instruction of two cycles.
pub const PIN_NS: u16 = 125;

/// The /WR line of an 8080 bus, which is high from the start.
pub const WR: Pin<3> = Pin;

/// Port D as DB0 to DB7.
pub struct PortD;

impl lcd_runtime::bus::Port<8> for PortD {
    type Error = Infallible;

    #[inline(always)]
    fn write(&mut self, bits: u8) -> Result<(), Infallible> {
        // SAFETY: nothing else uses port D.
        unsafe { PORTD.write_volatile(bits) };
        Ok(())
    }
}

/// Sets up the ports, and waits for the display on behalf of drivers that do not.
pub fn start() {
    let Ok(()) = { WR }.set_high();
    atmega328p::make_outputs();
    // SAFETY: nothing else uses port D.
    unsafe { DDRD.write_volatile(0xFF) };
    atmega328p::Delay.delay_us(40_000);
}

/// Has the harness note the cycle count.
pub fn mark() {
    // SAFETY: a general-purpose register that nothing else uses.
    unsafe { GPIOR0.write_volatile(1) }
}

pub use mark as stamp;

/// A store that the compiler must keep.
#[inline(never)]
pub fn emit(value: u8) {
    // SAFETY: a general-purpose register that nothing else uses.
    unsafe { GPIOR1.write_volatile(value) }
}

/// A value that the compiler cannot know.
pub fn unknown() -> u8 {
    // SAFETY: as above.
    unsafe { GPIOR2.read_volatile() }
}

/// Ends the program.
pub fn finish() -> ! {
    mark();
    atmega328p::halt()
}
