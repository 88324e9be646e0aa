//! Makes recordings without the simulator.

use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

pub const NAMES: [&str; 11] = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E"];
/// Only the wires of a write-only 4-bit bus.
pub const SIX: [&str; 11] = ["", "", "", "", "DB4", "DB5", "DB6", "DB7", "RS", "", "E"];
pub const HELLO: [&str; 2] = ["Hello", " LCD"];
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

    pub fn set(&mut self, levels: u16) -> &mut Self {
        self.changes.push((self.now, levels));
        self
    }

    pub fn strobe(&mut self, levels: u16) -> &mut Self {
        for levels in [levels, levels | E, levels] {
            let step = self.step;
            self.set(levels).wait(step);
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
        self.vcd_in(10, names)
    }

    pub fn vcd_in(&self, tick_ns: u64, names: [&str; 11]) -> String {
        let wires = || (0..).zip('!'..).zip(names).filter(|(_, name)| !name.is_empty());
        let mut text = format!("$timescale {tick_ns}ns $end\n$scope module logic $end\n");
        text.extend(wires().map(|((_, id), name)| format!("$var wire 1 {id} {name} $end\n")));
        text += "$upscope $end\n$enddefinitions $end\n";
        for (time, levels) in &self.changes {
            text += &format!("#{}\n", time / tick_ns);
            text.extend(wires().map(|((bit, id), _)| format!("{}{id}\n", levels >> bit & 1)));
        }
        text
    }

    pub fn vcd(&self) -> String {
        self.vcd_named(NAMES)
    }

    /// As an analyser sees it: each change at the next sample, whose time is rounded.
    pub fn sampled(&self, hz: u64) -> Self {
        let sample = |time: u64| (time * hz).div_ceil(1_000_000_000);
        let runs = self.changes.chunk_by(|a, b| sample(a.0) == sample(b.0));
        let seen = |run: &[(u64, u16)]| {
            ((sample(run[0].0) * 1_000_000_000 + hz / 2) / hz, run[run.len() - 1].1)
        };
        Self { changes: runs.map(seen).collect(), ..*self }
    }

    /// A table with a row for each change, in which `time` writes the first column.
    pub fn csv(&self, heading: &str, separator: &str, time: impl Fn(u64) -> String) -> String {
        let row = |&(ns, levels): &(u64, u16)| {
            let cells = (0..11).map(|bit| format!("{separator}{}", levels >> bit & 1));
            time(ns) + &cells.collect::<String>() + "\n"
        };
        let header = format!("{heading}{separator}{}\n", NAMES.join(separator));
        header + &self.changes.iter().map(row).collect::<String>()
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
