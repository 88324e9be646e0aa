//! Each port expander's side of the I²C or SPI bus.

use super::BATCH;
use crate::flavour::flavoured;
use arrayvec::ArrayVec;
use embedded_hal::{i2c, spi};

// MCP23008 registers. The MCP23017 has each at twice the address for port A, and the next for B.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const OLAT: u8 = 0x0A;
/// Keeps the register pointer still, so that one transaction can write the outputs many times.
/// On the MCP23017 it makes the pointer alternate between the two ports.
const IOCON_SEQOP: u8 = 0x20;

/// A PCF8574 or PCF8574A on I²C.
#[derive(Debug)]
pub struct Pcf8574<I, const READS: bool = false> {
    pub(super) i2c: I,
    pub(super) address: u8,
}

/// An MCP23008 on I²C.
#[derive(Debug)]
pub struct Mcp23008<I> {
    pub(super) i2c: I,
    pub(super) address: u8,
}

/// One port of an MCP23017 on I²C.
#[derive(Debug)]
pub struct Mcp23017<I> {
    pub(super) i2c: I,
    pub(super) address: u8,
    /// 0 for port A, 1 for B.
    pub(super) port: u8,
}

/// A 74HC595 on SPI.
#[derive(Debug)]
pub struct Hc595<S>(pub(super) S);

/// What a backpack knows of its expander without talking to it.
pub trait Expander {
    type Error;
    type Device;
    /// The I²C bytes that each change of the outputs takes; none on SPI.
    const I2C_BYTES: u32 = 1;
    const READS: bool = false;
    fn into_device(self) -> Self::Device;
    fn address(&self) -> Option<u8> {
        None
    }
}

impl<I: i2c::ErrorType, const READS: bool> Expander for Pcf8574<I, READS> {
    type Error = I::Error;
    type Device = I;
    const READS: bool = READS;

    fn into_device(self) -> I {
        self.i2c
    }

    #[inline]
    fn address(&self) -> Option<u8> {
        Some(self.address)
    }
}

impl<I: i2c::ErrorType> Expander for Mcp23008<I> {
    type Error = I::Error;
    type Device = I;

    fn into_device(self) -> I {
        self.i2c
    }

    #[inline]
    fn address(&self) -> Option<u8> {
        Some(self.address)
    }
}

impl<I: i2c::ErrorType> Expander for Mcp23017<I> {
    type Error = I::Error;
    type Device = I;
    const I2C_BYTES: u32 = 2;

    fn into_device(self) -> I {
        self.i2c
    }

    #[inline]
    fn address(&self) -> Option<u8> {
        Some(self.address)
    }
}

impl<S: spi::ErrorType> Expander for Hc595<S> {
    type Error = S::Error;
    type Device = S;
    const I2C_BYTES: u32 = 0;

    fn into_device(self) -> S {
        self.0
    }
}

flavoured!(
    #[uses()]
    /// One of this crate's expanders, on a device that suits the driver, blocking or async: the bound
    /// for code that is generic over backpacks.
    pub trait Outputs: Expander {
        io_fns!(
            /// Sets the outputs to each byte in turn.
            #[doc(hidden)]
            async fn put(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
        );

        io_fns!(
            /// The levels on the outputs, if the chip can tell.
            #[doc(hidden)]
            async fn get(&mut self) -> Result<Option<u8>, Self::Error> {
                Ok(None)
            }

            /// Makes the pins outputs.
            #[doc(hidden)]
            async fn prepare(&mut self) -> Result<(), Self::Error> {
                Ok(())
            }
        );
    }

    io_fns!(
        async fn read_register<I: I2c>(i2c: &mut I, address: u8, register: u8) -> Result<u8, I::Error> {
            let mut value = [0];
            io!(i2c.write_read(address, &in_ram([register]), &mut value))?;
            Ok(u8::from_le_bytes(value))
        }

        async fn write_register<I: I2c>(i2c: &mut I, address: u8, register: u8, value: u8) -> Result<(), I::Error> {
            io!(i2c.write(address, &in_ram([register, value])))
        }
    );

    impl<I: I2c, const READS: bool> Outputs for Pcf8574<I, READS> {
        io_fns!(
            async fn put(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
                io!(self.i2c.write(self.address, bytes))
            }

            async fn get(&mut self) -> Result<Option<u8>, I::Error> {
                let mut levels = [0];
                io!(self.i2c.read(self.address, &mut levels))?;
                Ok(levels.first().copied())
            }
        );
    }

    impl<I: I2c> Outputs for Mcp23008<I> {
        io_fns!(
            async fn put(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
                // One slice: not every HAL joins adjacent writes without a new start condition.
                let mut message = ArrayVec::<u8, { BATCH + 1 }>::new();
                [OLAT].iter().chain(bytes).for_each(|&byte| _ = message.try_push(byte));
                io!(self.i2c.write(self.address, &message))
            }

            async fn get(&mut self) -> Result<Option<u8>, I::Error> {
                io!(read_register(&mut self.i2c, self.address, OLAT)).map(Some)
            }

            async fn prepare(&mut self) -> Result<(), I::Error> {
                io!(write_register(&mut self.i2c, self.address, IOCON, IOCON_SEQOP))?;
                io!(write_register(&mut self.i2c, self.address, IODIR, 0))
            }
        );
    }

    impl<I: I2c> Outputs for Mcp23017<I> {
        io_fns!(
            async fn put(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
                // Every other byte goes to the other port, which firmware may be using too.
                let other = io!(read_register(&mut self.i2c, self.address, 2 * OLAT + (self.port ^ 1)))?;
                let mut message = ArrayVec::<u8, { 2 * BATCH }>::new();
                for &byte in bytes {
                    _ = message.try_push(if message.is_empty() { 2 * OLAT + self.port } else { other });
                    _ = message.try_push(byte);
                }
                io!(self.i2c.write(self.address, &message))
            }

            async fn get(&mut self) -> Result<Option<u8>, I::Error> {
                io!(read_register(&mut self.i2c, self.address, 2 * OLAT + self.port)).map(Some)
            }

            async fn prepare(&mut self) -> Result<(), I::Error> {
                let options = io!(read_register(&mut self.i2c, self.address, 2 * IOCON))?;
                io!(write_register(&mut self.i2c, self.address, 2 * IOCON, options | IOCON_SEQOP))?;
                io!(write_register(&mut self.i2c, self.address, 2 * IODIR + self.port, 0))
            }
        );
    }

    impl<S: SpiDevice> Outputs for Hc595<S> {
        io_fns!(
            async fn put(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
                for byte in bytes.chunks(1) {
                    io!(self.0.write(byte))?;
                }
                Ok(())
            }
        );
    }
);

/// Keeps constant bytes out of flash, from where some DMA engines cannot send.
fn in_ram<const N: usize>(bytes: [u8; N]) -> [u8; N] {
    core::hint::black_box(bytes)
}
