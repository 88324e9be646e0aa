//! Makes recordings of serial buses without the simulator.

use super::recording::{self, Recording};

pub const CLOCK: u16 = 1;
pub const DATA: u16 = 2;
pub const CS: u16 = 4;
pub const DC: u16 = 8;

pub const I2C: &[&str] = &["SCL", "SDA"];
pub const SPI: &[&str] = &["SCK", "MOSI", "CS", "DC"];
pub const UNNAMED: &[&str] = &["D0", "D1", "D2", "D3"];

/// The outputs for RS, E and DB4 to DB7, and those that stay high.
pub type Board = ([u8; 6], u16);
pub const COMMON: Board = ([0, 2, 4, 5, 6, 7], 0x08);
pub const MJKDZ: Board = ([6, 4, 0, 1, 2, 3], 0);
pub const ADAFRUIT_I2C: Board = ([1, 2, 3, 4, 5, 6], 0x80);
pub const ADAFRUIT_SPI: Board = ([1, 2, 6, 5, 4, 3], 0x80);
pub const SHIELD: Board = ([15, 13, 12, 11, 10, 9], 0);

pub struct Wires {
    pub recording: Recording,
    levels: u16,
    /// A quarter of the clock's period.
    pub quarter: u64,
}

impl Wires {
    pub fn i2c(khz: u64) -> Self {
        Self::new(CLOCK | DATA, khz)
    }

    pub fn spi(khz: u64) -> Self {
        Self::new(CS, khz)
    }

    fn new(levels: u16, khz: u64) -> Self {
        let mut recording = Recording::new(false);
        recording.changes = vec![(0, levels)];
        Self { recording, levels, quarter: 250_000 / khz }
    }

    /// Sets lines, and lets some quarters of a clock pass.
    pub fn set(&mut self, lines: u16, high: bool, quarters: u64) -> &mut Self {
        self.levels = if high { self.levels | lines } else { self.levels & !lines };
        self.recording.set(self.levels).wait(quarters * self.quarter);
        self
    }

    pub fn bits(&mut self, word: u16, count: u32) -> &mut Self {
        for bit in (0..count).rev() {
            self.set(DATA, word >> bit & 1 == 1, 1).set(CLOCK, true, 2).set(CLOCK, false, 1);
        }
        self
    }

    /// An I²C transfer whose first byte is the address with R/W.
    pub fn transfer(&mut self, first: u8, bytes: &[u8], acknowledged: bool) -> &mut Self {
        self.set(DATA, false, 2).set(CLOCK, false, 1);
        for &byte in [first].iter().chain(bytes) {
            self.bits(u16::from(byte) << 1 | u16::from(!acknowledged), 9);
        }
        self.set(DATA, false, 1).set(CLOCK, true, 2).set(DATA, true, 4)
    }

    pub fn write(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        self.transfer(address << 1, bytes, true)
    }

    pub fn call_in_vain(&mut self, address: u8) -> &mut Self {
        self.transfer(address << 1, &[], false)
    }

    /// An SPI transfer in mode 0.
    pub fn select(&mut self, is_data: bool, bytes: &[u8]) -> &mut Self {
        self.set(DC, is_data, 1).set(CS, false, 2);
        bytes.iter().fold(self, |wires, &byte| wires.bits(byte.into(), 8)).set(CS, true, 4)
    }

    /// Sends each state of a 4-bit bus as an expander's outputs, and keeps its waits.
    pub fn carry(
        &mut self,
        pins: &Recording,
        board: Board,
        send: impl Fn(&mut Self, u16),
    ) -> &mut Self {
        let lines = [recording::RS, recording::E, 0x10, 0x20, 0x40, 0x80];
        for (pair, (_, levels)) in pins.changes.windows(2).map(|pair| (pair, pair[1])) {
            let high = lines.iter().zip(board.0).filter(|(line, _)| levels & *line != 0);
            self.recording.wait(pair[1].0 - pair[0].0);
            send(self, high.fold(board.1, |outputs, (_, output)| outputs | 1 << output));
        }
        self
    }

    pub fn pcf8574(&mut self, address: u8, board: Board, pins: &Recording) -> &mut Self {
        self.carry(pins, board, |wires, outputs| _ = wires.write(address, &[outputs as u8]))
    }

    pub fn vcd(&self, names: &[&str]) -> String {
        self.recording.vcd_named(named(names))
    }
}

pub fn named<'a>(names: &[&'a str]) -> [&'a str; 11] {
    std::array::from_fn(|bit| names.get(bit).copied().unwrap_or(""))
}
