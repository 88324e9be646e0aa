use super::{Backpack, Fault, bits_ns, expander::Device, yield_once};
use crate::Simulator;
use embedded_hal::spi::{ErrorType, Operation};

/// A blocking and async SPI device: a 74HC595 whose latch is the chip select.
///
/// The last byte of a transaction reaches the outputs when it ends. Reads give zeros and send zeros.
#[derive(Clone, Debug)]
pub struct Spi {
    sim: Simulator,
    khz: u32,
}

impl Simulator {
    /// A 74HC595 backpack, whose outputs start low. Bit 0 of a byte is output QA.
    ///
    /// Asking again, as firmware does after a reset, gives the same register in the same state.
    pub fn hc595(&self, wiring: Backpack, khz: u32) -> Spi {
        self.board().attach(Device::Hc595(0), wiring);
        Spi { sim: self.clone(), khz }
    }
}

impl Spi {
    fn run(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), Fault> {
        let mut board = self.sim.board();
        board.operate()?;
        let mut sent = Vec::new();
        for operation in operations {
            match operation {
                Operation::Write(bytes) => sent.extend_from_slice(bytes),
                Operation::Read(bytes) => {
                    bytes.fill(0);
                    sent.extend_from_slice(bytes);
                }
                Operation::Transfer(read, written) => {
                    read.fill(0);
                    sent.extend(written.iter().chain(read.iter().skip(written.len())));
                }
                Operation::TransferInPlace(bytes) => {
                    sent.extend_from_slice(bytes);
                    bytes.fill(0);
                }
                Operation::DelayNs(ns) => board.wait((*ns).into()),
            }
        }
        board.wait(bits_ns(8 * sent.len() as u64, self.khz));
        board.change_expander(|device| {
            if let (Device::Hc595(outputs), Some(&last)) = (device, sent.last()) {
                *outputs = last;
            }
        });
        Ok(())
    }
}

impl ErrorType for Spi {
    type Error = Fault;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Fault> {
        self.run(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Fault> {
        yield_once().await;
        self.run(operations)
    }
}
