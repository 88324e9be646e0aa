//! Makes recordings without the simulator.

use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

pub const NAMES: [&str; 11] = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E"];
pub const RS: u16 = 1 << 8;
pub const RW: u16 = 1 << 9;
pub const E: u16 = 1 << 10;

/// Times in nanoseconds, each with the levels of [`NAMES`] from then on.
#[derive(Clone)]
pub struct Recording {
    pub changes: Vec<(u64, u16)>,
    now: u64,
    /// Set-up, pulse and hold each take this long.
    pub step: u64,
    pub four_bit: bool,
}

impl Recording {
    pub fn new(four_bit: bool) -> Self {
        Self { changes: vec![(0, 0)], now: 1000, step: 1000, four_bit }
    }

    /// An HD44780 that has been set up and cleared.
    pub fn initialised(four_bit: bool) -> Self {
        let mut recording = Self::new(four_bit);
        for byte in [0x30, 0x30, 0x30, 0x20].into_iter().take(3 + usize::from(four_bit)) {
            recording.strobe(byte).wait(200_000);
        }
        recording.send(0, &[if four_bit { 0x28 } else { 0x38 }, 0x0C, 0x01]).wait(3_000_000);
        recording
    }

    pub fn hello() -> Self {
        let mut recording = Self::initialised(true);
        recording.send(RS, b"Hello").send(0, &[0xC1]).send(RS, b"LCD");
        recording
    }

    pub fn wait(&mut self, ns: u64) -> &mut Self {
        self.now += ns;
        self
    }

    pub fn strobe(&mut self, levels: u16) -> &mut Self {
        for levels in [levels, levels | E, levels] {
            self.changes.push((self.now, levels));
            self.now += self.step;
        }
        self
    }

    pub fn byte(&mut self, control: u16, byte: u8) -> &mut Self {
        let byte = u16::from(byte);
        match self.four_bit {
            true => self.strobe(control | byte & 0xF0).strobe(control | byte << 4 & 0xF0),
            false => self.strobe(control | byte),
        }
    }

    pub fn send(&mut self, control: u16, bytes: &[u8]) -> &mut Self {
        bytes.iter().fold(self, |recording, &byte| recording.byte(control, byte).wait(60_000))
    }

    /// A dump in units of 10 ns. A channel with an empty name is left out.
    pub fn vcd_named(&self, names: [&str; 11]) -> String {
        let wires = || (0..).zip('!'..).zip(names).filter(|(_, name)| !name.is_empty());
        let mut text = "$timescale 10ns $end\n$scope module logic $end\n".to_owned();
        text.extend(wires().map(|((_, id), name)| format!("$var wire 1 {id} {name} $end\n")));
        text += "$upscope $end\n$enddefinitions $end\n";
        for (time, levels) in &self.changes {
            text += &format!("#{}\n", time / 10);
            text.extend(wires().map(|((bit, id), _)| format!("{}{id}\n", levels >> bit & 1)));
        }
        text
    }

    pub fn vcd(&self) -> String {
        self.vcd_named(NAMES)
    }

    /// Two bytes a microsecond.
    pub fn samples(&self) -> Vec<u8> {
        let mut samples = Vec::new();
        for &(time, levels) in &self.changes {
            samples.resize(time as usize / 1000, samples.last().copied().unwrap_or(0));
            samples.push(levels);
        }
        samples.into_iter().flat_map(u16::to_le_bytes).collect()
    }
}

pub fn metadata() -> String {
    let probes = NAMES.iter().zip(1..).map(|(name, number)| format!("probe{number}={name}\n"));
    "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=2\n".to_owned()
        + &probes.collect::<String>()
}

pub fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn session(samples: &[u8]) -> Vec<u8> {
    zipped(&[("metadata", metadata().as_bytes()), ("logic-1-1", samples)])
}
