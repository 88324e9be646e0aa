//! A stand-in board for measuring flash, and cycles in an emulator.

use core::convert::Infallible;
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin},
    i2c,
};

// The RP2040's GPIO registers, and two scratch registers.
const GPIO_IN: *const u32 = 0xD000_0004_usize as _;
const GPIO_SET: *mut u32 = 0xD000_0014_usize as _;
const GPIO_CLEAR: *mut u32 = 0xD000_0018_usize as _;
const SCRATCH: *mut u32 = 0x4005_800C_usize as _;
const STAMP: *mut u32 = 0x4005_8010_usize as _;

/// A pin whose number is its type. Each change is one volatile store.
pub struct Pin<const N: u8>;

/// A pin that holds its mask, for a driver that needs pins of one type.
pub struct AnyPin(pub u32);

/// Each delay is one out-of-line volatile store.
pub struct Delay;

/// A store that the compiler must keep.
#[inline(never)]
pub fn emit(value: u32) {
    // SAFETY: the address is a register that holds any value.
    unsafe { SCRATCH.write_volatile(value) }
}

/// A value that the compiler cannot know.
pub fn unknown() -> u32 {
    // SAFETY: reading the input register has no effect.
    unsafe { GPIO_IN.read_volatile() }
}

macro_rules! output_pin {
    ([$($generics:tt)*] $type:ty, $pin:ident => $mask:expr) => {
        impl<$($generics)*> ErrorType for $type {
            type Error = Infallible;
        }

        impl<$($generics)*> OutputPin for $type {
            fn set_low(&mut $pin) -> Result<(), Infallible> {
                // SAFETY: the register changes only the pins of the mask.
                unsafe { GPIO_CLEAR.write_volatile($mask) };
                Ok(())
            }

            fn set_high(&mut $pin) -> Result<(), Infallible> {
                // SAFETY: as above.
                unsafe { GPIO_SET.write_volatile($mask) };
                Ok(())
            }
        }
    };
}

output_pin!([const N: u8] Pin<N>, self => 1 << N);
output_pin!([] AnyPin, self => self.0);

impl InputPin for AnyPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(unknown() & self.0 != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(unknown() & self.0 == 0)
    }
}

impl StatefulOutputPin for AnyPin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        self.is_high()
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        self.is_low()
    }
}

/// An I²C device that stores each byte, and fails if the input register says so.
pub struct I2c;

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    #[inline(never)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), i2c::ErrorKind> {
        emit(address.into());
        bytes.iter().for_each(|&byte| emit(byte.into()));
        if unknown() == 0 { Ok(()) } else { Err(i2c::ErrorKind::Other) }
    }

    fn read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), i2c::ErrorKind> {
        bytes.fill_with(|| unknown() as u8);
        self.write(address, &[])
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation],
    ) -> Result<(), i2c::ErrorKind> {
        operations.iter_mut().try_for_each(|operation| match operation {
            i2c::Operation::Read(bytes) => self.read(address, bytes),
            i2c::Operation::Write(bytes) => self.write(address, bytes),
        })
    }
}

/// No unit is converted, so that no driver pays for the one it prefers.
impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        emit(ns);
    }

    fn delay_us(&mut self, us: u32) {
        emit(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        emit(ms);
    }
}

/// Nothing to set up.
pub fn start() {}

/// It takes no flash in the programs whose cycles only simavr counts.
pub fn mark() {}

/// Has the emulator note the cycle count.
pub fn stamp() {
    // SAFETY: the address is a register that holds any value.
    unsafe { STAMP.write_volatile(1) }
}

/// Ends the program.
#[allow(clippy::empty_loop)]
pub fn finish() -> ! {
    loop {}
}
