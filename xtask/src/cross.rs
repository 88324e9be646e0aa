//! Builds for microcontrollers, with rustup's compiler where it can and Debian's otherwise.

use crate::shell::{self, output};
use anyhow::{Context, Result, ensure};
use std::{
    path::{Path, PathBuf},
    process::Command,
};

const DEBIAN_BIN: &str = "/usr/bin";
const DEBIAN_SOURCES: &str = "/usr/lib/rustlib/src/rust/library";

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    CortexM0,
    Avr,
    Host,
}

impl Target {
    fn triple(self) -> Option<&'static str> {
        match self {
            Self::CortexM0 => Some("thumbv6m-none-eabi"),
            Self::Avr => Some("avr-none"),
            Self::Host => None,
        }
    }

    /// Builds the binaries that `selection` names in a workspace, and returns their folder.
    pub fn build(self, workspace: &str, selection: &[&str]) -> Result<PathBuf> {
        output(self.cargo("build", workspace)?.args(selection))?;
        Ok(shell::target_dir().join("cross").join(self.triple().unwrap_or("")).join("release"))
    }

    /// Builds one binary in its place again, with `opt-level = "s"` for all that it instantiates.
    pub fn rebuild_at_level_s(self, workspace: &str, name: &str) -> Result<()> {
        output(self.cargo("rustc", workspace)?.args(["--bin", name, "--", "-Copt-level=s"]))
            .map(drop)
    }

    pub fn lint(self, workspace: &str, selection: &[&str]) -> Result<()> {
        output(self.cargo("clippy", workspace)?.args(selection).args(["--", "-Dwarnings"]))
            .map(drop)
    }

    /// The path of one binary in the folder that `build` returned.
    pub fn binary(self, folder: &Path, name: &str) -> PathBuf {
        folder.join(name).with_extension(if self == Self::Avr { "elf" } else { "" })
    }

    fn cargo(self, action: &str, workspace: &str) -> Result<Command> {
        let mut command = shell::cargo();
        command.arg(action);
        if let Some(triple) = self.triple() {
            let sysroot = output(Command::new("rustc").args(["--print", "sysroot"]))?;
            let rustlib = Path::new(sysroot.trim()).join("lib/rustlib");
            if !rustlib.join(triple).exists() {
                if !rustlib.join("src/rust/library").exists() {
                    command = debian_cargo(action, &rustlib)?;
                }
                // Building `core` is a nightly feature, and the only way to AVR.
                command.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
            }
            command.args(["--target", triple]);
        }
        command.current_dir(crate::root().join(workspace)).args(["--release", "--locked"]);
        command.env("CARGO_TARGET_DIR", shell::target_dir().join("cross"));
        Ok(command)
    }
}

fn debian_cargo(action: &str, rustlib: &Path) -> Result<Command> {
    ensure!(
        Path::new(DEBIAN_SOURCES).exists(),
        "no compiler for microcontrollers: run `rustup target add thumbv6m-none-eabi` and `rustup component add \
         rust-src`, or install Debian's rustc-web, cargo-web and rust-web-src"
    );
    // Debian ships no linker for Cortex-M, but every rustup toolchain has one.
    let mut files = walkdir::WalkDir::new(rustlib).into_iter().flatten();
    let linker = files
        .find(|file| file.file_name() == "rust-lld")
        .context("the Rust toolchain has no rust-lld")?;
    let bin = Path::new(DEBIAN_BIN);
    let mut command =
        Command::new(bin.join(if action == "clippy" { "cargo-clippy" } else { "cargo" }));
    command.arg(action).env("CARGO", bin.join("cargo")).env("RUSTC", bin.join("rustc"));
    command.env("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", linker.path());
    // These would lead Debian's tools to rustup's libraries.
    for variable in ["LD_LIBRARY_PATH", "RUSTUP_HOME", "RUSTUP_TOOLCHAIN"] {
        command.env_remove(variable);
    }
    Ok(command)
}
