//! A stand-in SPI device, which takes no time.

use crate::{emit, unknown};
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};

/// It stores each byte that is written, and fails if an input register says so.
pub struct Spi;

impl ErrorType for Spi {
    type Error = ErrorKind;
}

impl SpiDevice for Spi {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        for operation in operations {
            // The argument of `emit` is a whole register.
            #[allow(clippy::useless_conversion)]
            if let Operation::Write(bytes) = operation {
                bytes.iter().for_each(|&byte| emit(byte.into()));
            }
        }
        if unknown() == 0 { Ok(()) } else { Err(ErrorKind::Other) }
    }
}
