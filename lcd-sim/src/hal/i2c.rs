use super::{Backpack, Fault, bits_ns, expander::Device, mcp23008::Mcp23008, yield_once};
use crate::{Simulator, board::Board};
use embedded_hal::i2c::{ErrorType, Operation};

/// A blocking and async I²C bus with one expander on it.
///
/// A byte takes nine clocks, and a start or a stop one. Outputs change at the end of each byte.
#[derive(Clone, Debug)]
pub struct I2c {
    sim: Simulator,
    address: u8,
    khz: u32,
}

impl Simulator {
    /// A bus with a PCF8574 backpack, whose outputs power up high.
    ///
    /// Asking again, as firmware does after a reset, gives the same expander in the same state.
    pub fn pcf8574(&self, address: u8, wiring: Backpack, khz: u32) -> I2c {
        self.board().attach(Device::Pcf8574(0xFF), wiring);
        I2c { sim: self.clone(), address, khz }
    }

    /// A bus with an MCP23008 backpack, whose pins power up as inputs.
    ///
    /// Asking again, as firmware does after a reset, gives the same expander in the same state.
    pub fn mcp23008(&self, address: u8, wiring: Backpack, khz: u32) -> I2c {
        self.board().attach(Device::Mcp23008(Mcp23008::new()), wiring);
        I2c { sim: self.clone(), address, khz }
    }
}

impl I2c {
    fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Fault> {
        let mut board = self.sim.board();
        board.counters.i2c_transactions += 1;
        let outcome = self.exchange(&mut board, address, operations);
        board.wait(bits_ns(1, self.khz));
        outcome
    }

    fn exchange(
        &self,
        board: &mut Board,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Fault> {
        let (mut was_reading, mut is_first) = (None, true);
        for operation in operations {
            // Neighbouring operations in one direction share a start and an address.
            let reading = matches!(operation, Operation::Read(_));
            if was_reading.replace(reading) != Some(reading) {
                board.wait(bits_ns(1, self.khz));
                board.operate()?;
                self.clock_byte(board);
                if address != self.address {
                    return Err(Fault::NoAcknowledge);
                }
                is_first = true;
            }
            match operation {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        board.operate()?;
                        self.clock_byte(board);
                        write(board, byte, std::mem::take(&mut is_first));
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        board.operate()?;
                        *byte = read(board);
                        self.clock_byte(board);
                    }
                }
            }
        }
        Ok(())
    }

    fn clock_byte(&self, board: &mut Board) {
        board.counters.i2c_bytes += 1;
        board.wait(bits_ns(9, self.khz));
    }
}

fn write(board: &mut Board, byte: u8, is_first: bool) {
    board.change_expander(|device| match device {
        Device::Pcf8574(latch) => *latch = byte,
        Device::Mcp23008(chip) => chip.write(byte, is_first),
        Device::Hc595(_) => {}
    });
}

fn read(board: &mut Board) -> u8 {
    let Some(Device::Mcp23008(mut chip)) = board.expander.map(|expander| expander.device) else {
        return board.read_port();
    };
    let byte = chip.read(if chip.points_at_port() { board.read_port() } else { 0 });
    board.change_expander(|device| *device = Device::Mcp23008(chip));
    byte
}

impl ErrorType for I2c {
    type Error = Fault;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Fault> {
        self.run(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Fault> {
        yield_once().await;
        self.run(address, operations)
    }
}
