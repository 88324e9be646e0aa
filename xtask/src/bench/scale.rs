//! Checking and generating many specs.

use super::median;
use crate::shell::{self, cargo, output};
use anyhow::{Context, Result};
use lcd_spec::Loader;
use std::{fs, path::Path, process::Command};

pub fn measure() -> Result<()> {
    output(cargo().args(["build", "--quiet", "--release", "--package", "xtask"]))?;
    let originals = fs::read_dir(crate::root().join("specs/modules"))?
        .map(|entry| fs::read_to_string(entry?.path()));
    let originals = originals.collect::<Result<Vec<_>, _>>()?;
    for count in [100, 1000] {
        let folder = tempfile::tempdir()?;
        for (index, spec) in originals.iter().cycle().take(count).enumerate() {
            fs::write(
                folder.path().join(format!("{index}.toml")),
                format!("rust_name = \"copy_{index}\"\n{spec}"),
            )?;
        }
        let mut peak = String::new();
        let time = median(|| {
            peak = output(
                Command::new(shell::target_dir().join("release/xtask"))
                    .arg("generate-all")
                    .arg(folder.path()),
            )?;
            Ok(())
        })?;
        println!("| Check and generate {count} specs, optimised | {time:.2?}, {} |", peak.trim());
    }
    Ok(())
}

/// Checks each spec in a folder and writes its driver beside it, then prints the peak memory.
pub fn generate_all(folder: &Path) -> Result<()> {
    let mut loader = Loader::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|ending| ending == "toml") {
            let module = loader.check_file(&path).into_module()?;
            fs::write(path.with_extension("rs"), lcd_codegen::driver_source(&module))?;
        }
    }
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    match status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")) {
        Some(kilobytes) => println!(
            "{} MB",
            kilobytes.trim().parse::<u64>().context("odd memory figure")?.div_ceil(1024)
        ),
        None => println!("memory not measured on this system"),
    }
    Ok(())
}
