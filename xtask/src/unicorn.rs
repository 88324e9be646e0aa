//! Runs Cortex-M0+ firmware in Unicorn.

use crate::shell::{self, output};
use anyhow::{Context, Result};
use std::{path::Path, process::Command};

/// Runs firmware to its end, and returns the cycle count at each of its stamps.
pub fn stamps(firmware: &Path) -> Result<Vec<u64>> {
    let harness = shell::target_dir().join("cross/unicorn-harness");
    let mut compile = Command::new("cc");
    compile.arg(crate::root().join("xtask/unicorn/harness.c")).arg("-o").arg(&harness);
    compile.args(["-O2", "-Wall", "-Werror", "-lunicorn"]);
    output(&mut compile).context("this needs Debian's libunicorn-dev")?;
    let printed = output(Command::new(harness).arg(firmware))?;
    Ok(printed.lines().map(str::parse).collect::<Result<_, _>>()?)
}
