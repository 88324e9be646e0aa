//! The bring-up firmware on an Arduino Uno. The wiring is in the folder above.

#![no_std]
#![no_main]

mod serial;
#[path = "../../../bring_up/steps.rs"]
mod steps;
mod twi;

use panic_halt as _;

/// A register of the ATmega328P, by its address in the datasheet.
struct Register(usize);

impl Register {
    fn get(&self) -> u8 {
        // SAFETY: the address is a register's, and no interrupt is enabled.
        unsafe { (self.0 as *const u8).read_volatile() }
    }

    fn set(&self, value: u8) {
        // SAFETY: as above.
        unsafe { (self.0 as *mut u8).write_volatile(value) }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut serial = serial::Serial::new();
    steps::run(&mut twi::Twi::new(), &mut atmega328p::Delay, &mut serial);
    serial.finish();
    atmega328p::halt()
}
