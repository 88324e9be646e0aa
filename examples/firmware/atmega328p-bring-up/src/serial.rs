//! The UART behind the Uno's USB port, at 9600 baud.

use crate::{Register, steps::Console};
use core::fmt;
use embedded_hal::delay::DelayNs;

const UCSR0A: Register = Register(0xC0);
const UCSR0B: Register = Register(0xC1);
const UBRR0L: Register = Register(0xC4);
const UDR0: Register = Register(0xC6);

const RXC0: u8 = 0x80;
const UDRE0: u8 = 0x20;
const RXEN0_TXEN0: u8 = 0x18;

pub struct Serial(());

impl Serial {
    pub fn new() -> Self {
        // A bootloader may have left the double speed on.
        UCSR0A.set(0);
        UBRR0L.set((16_000_000u32 / 16 / 9600 - 1) as u8);
        UCSR0B.set(RXEN0_TXEN0);
        Self(())
    }

    /// Waits for the two bytes that the UART may still hold.
    pub fn finish(self) {
        atmega328p::Delay.delay_us(3000);
    }

    fn send(&mut self, byte: u8) {
        while UCSR0A.get() & UDRE0 == 0 {}
        UDR0.set(byte);
    }
}

impl fmt::Write for Serial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            if byte == b'\n' {
                self.send(b'\r');
            }
            self.send(byte);
        }
        Ok(())
    }
}

impl Console for Serial {
    fn key(&mut self) -> u8 {
        while UCSR0A.get() & RXC0 == 0 {}
        UDR0.get()
    }
}
