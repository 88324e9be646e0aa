//! Runs ATmega328P firmware in simavr.

use crate::shell::{self, output};
use anyhow::{Context, Result};
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// What is wired to the MCU. The harness lists the pins.
#[derive(Clone, Copy, PartialEq)]
pub enum Display {
    /// simavr's model of a 16x2.
    Hd44780,
    /// simavr's model of a 128x64 OLED, on I²C.
    Ssd1306,
    /// The same, with a person at the UART who answers yes, no, no, yes and no.
    Console,
    /// No model: the changes of the pins of an 8-bit bus are recorded.
    Parallel,
}

pub struct Run {
    /// The model's rows of text or dots.
    pub rows: Vec<String>,
    /// The lines that were sent through the UART.
    pub said: Vec<String>,
    /// The cycle count at each of the firmware's marks.
    pub marks: Vec<u64>,
    /// The most bytes that the stack held.
    pub stack: u64,
    /// Whether the firmware stopped before its time was up.
    pub has_halted: bool,
    /// The pins: a VCD of a 16x2's, or the changes of a parallel bus.
    pub recording: PathBuf,
}

/// The compiled harness.
pub struct Simavr(PathBuf);

impl Simavr {
    pub fn build() -> Result<Self> {
        let folder = shell::target_dir().join("cross");
        fs::create_dir_all(&folder)?;
        let harness = folder.join("simavr-harness");
        let mut compile = Command::new("cc");
        compile.arg(crate::root().join("xtask/simavr/harness.c")).arg("-o").arg(&harness);
        compile.args(["-O2", "-Wall", "-Werror", "-isystem", "/usr/include/simavr"]);
        compile.args(["-lsimavrparts", "-lsimavr", "-lelf"]);
        output(&mut compile).context("this needs Debian's libsimavr-dev and libelf-dev")?;
        Ok(Self(harness))
    }

    /// Runs firmware until it halts, or for `ms` of the MCU's time.
    pub fn run(&self, firmware: &Path, display: Display, ms: u32) -> Result<Run> {
        let (name, extension) = match display {
            Display::Hd44780 => ("hd44780", "vcd"),
            Display::Ssd1306 => ("ssd1306", ""),
            Display::Console => ("console", ""),
            Display::Parallel => ("parallel", "pins"),
        };
        let recording = firmware.with_extension(extension);
        let printed = output(
            Command::new(&self.0).arg(firmware).args([&ms.to_string(), name]).arg(&recording),
        )?;
        let lines = |label| printed.lines().filter_map(move |line| line.strip_prefix(label));
        Ok(Run {
            rows: lines("row ").map(str::to_owned).collect(),
            said: lines("said ").map(str::to_owned).collect(),
            marks: lines("mark ").map(str::parse).collect::<Result<_, _>>()?,
            stack: lines("stack ").next().context("the harness gave no stack")?.parse()?,
            has_halted: lines("halted").next().is_some(),
            recording,
        })
    }
}
