//! Another device on a display's SPI bus.

use super::{Spi, pause, spi::outgoing};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

/// A blocking and async SPI device that shares its clock and data lines with a display.
#[derive(Debug)]
pub struct Neighbour<D> {
    display: Spi,
    device: D,
}

impl Spi {
    /// Puts a fake, a mock or another display's [`Spi`] on this bus, with a select of its own.
    ///
    /// Its bytes take their time, and reach this display's pins.
    pub fn neighbour<D: SpiDevice>(&self, device: D) -> Neighbour<D> {
        Neighbour { display: self.clone(), device }
    }
}

/// The bytes on MOSI, which has zeros where nothing is written.
fn sent(operations: &[Operation<'_, u8>]) -> Vec<u8> {
    let mut sent = Vec::new();
    for operation in operations {
        let (written, len) = outgoing(operation);
        sent.extend(written.iter().copied().chain(std::iter::repeat(0)).take(len));
    }
    sent
}

impl<D: SpiDevice> ErrorType for Neighbour<D> {
    type Error = D::Error;
}

impl<D: SpiDevice> SpiDevice for Neighbour<D> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        let wait_ns = |operation: &Operation<'_, u8>| match operation {
            Operation::DelayNs(ns) => u64::from(*ns),
            _ => 0,
        };
        let start = self.display.sim.clock.now() + operations.iter().map(wait_ns).sum::<u64>();
        let bytes = sent(operations);
        let outcome = self.device.transaction(operations);
        self.display.overhear(&bytes, start);
        outcome
    }
}

impl<D: SpiDevice> embedded_hal_async::spi::SpiDevice for Neighbour<D> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), D::Error> {
        pause(true).await;
        SpiDevice::transaction(self, operations)
    }
}
