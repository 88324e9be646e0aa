//! Port B and a delay for an ATmega328P at 16 MHz, since no HAL for it is published.

#![no_std]
#![feature(asm_experimental_arch)]

use core::{arch::asm, convert::Infallible};
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};

const DDRB: *mut u8 = 0x24 as _;
const PORTB: *mut u8 = 0x25 as _;
const SMCR: *mut u8 = 0x53 as _;

/// Makes PB0 to PB5 outputs.
pub fn make_outputs() {
    // SAFETY: nothing else uses port B.
    unsafe { DDRB.write_volatile(0x3F) }
}

/// Sleeps for good.
pub fn halt() -> ! {
    loop {
        // SAFETY: with interrupts off, the CPU just stops.
        unsafe {
            SMCR.write_volatile(1);
            asm!("cli", "sleep");
        }
    }
}

/// Bit `N` of port B.
pub struct Pin<const N: u8>;

impl<const N: u8> ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: u8> OutputPin for Pin<N> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        // SAFETY: no interrupt touches port B.
        unsafe { PORTB.write_volatile(PORTB.read_volatile() & !(1 << N)) };
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        // SAFETY: as above.
        unsafe { PORTB.write_volatile(PORTB.read_volatile() | 1 << N) };
        Ok(())
    }
}

/// A busy wait.
pub struct Delay;

/// Runs a loop of instructions on the four bytes of a counter, from the lowest.
macro_rules! count_down {
    ($counter:expr, $($line:literal),+) => {{
        let [a, b, c, d] = $counter.to_le_bytes();
        // SAFETY: it only changes its own registers.
        unsafe {
            asm!(
                $($line),+,
                inout(reg_upper) a => _, inout(reg_upper) b => _, inout(reg_upper) c => _, inout(reg_upper) d => _,
                options(nomem, nostack),
            )
        }
    }};
}

/// Each loop counts in its own unit, since a 32-bit division would take longer than most waits.
impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // Six cycles a turn are 375 ns, or 0x177. The `nop` makes up for the branch not taken.
        count_down!(
            ns,
            "2: subi {0}, 0x77",
            "sbci {1}, 1",
            "sbci {2}, 0",
            "sbci {3}, 0",
            "brcc 2b",
            "nop"
        );
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        if us > 0 {
            // Sixteen cycles a turn.
            count_down!(
                us,
                "2: subi {0}, 1",
                "sbci {1}, 0",
                "sbci {2}, 0",
                "sbci {3}, 0",
                ".rept 10",
                "nop",
                ".endr",
                "brne 2b",
                "nop"
            );
        }
    }
}
