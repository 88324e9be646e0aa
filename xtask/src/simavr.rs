//! Runs ATmega328P firmware against simavr's HD44780 model.

use crate::shell::{self, output};
use anyhow::{Context, Result};
use std::{
    path::{Path, PathBuf},
    process::Command,
};

pub struct Run {
    /// The model's two rows.
    pub rows: Vec<String>,
    /// The cycle count at each of the firmware's marks.
    pub marks: Vec<u64>,
    /// The pins as VCD.
    pub recording: PathBuf,
}

pub fn run(firmware: &Path) -> Result<Run> {
    let harness = shell::target_dir().join("cross/simavr-harness");
    let mut compile = Command::new("cc");
    compile.arg(crate::root().join("xtask/simavr/harness.c")).arg("-o").arg(&harness);
    compile.args([
        "-Wall",
        "-Werror",
        "-isystem",
        "/usr/include/simavr",
        "-lsimavrparts",
        "-lsimavr",
        "-lelf",
    ]);
    output(&mut compile).context("this needs Debian's libsimavr-dev and libelf-dev")?;
    let recording = firmware.with_extension("vcd");
    let printed = output(Command::new(harness).arg(firmware).arg(&recording))?;
    let lines = |label| printed.lines().filter_map(move |line| line.strip_prefix(label));
    let marks = lines("mark ").map(str::parse).collect::<Result<_, _>>()?;
    Ok(Run { rows: lines("row ").map(str::to_owned).collect(), marks, recording })
}
