//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::{
    env,
    path::PathBuf,
    process::{Command, Stdio},
};

/// Cargo, in the workspace.
pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(crate::root());
    command
}

/// Where builds go.
pub fn target_dir() -> PathBuf {
    crate::root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Runs a command to its end and returns its standard output. Its messages pass through.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let done = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run `{program}`"))?;
    let (text, arguments) = (
        String::from_utf8_lossy(&done.stdout),
        Vec::from_iter(command.get_args()).join(" ".as_ref()),
    );
    ensure!(done.status.success(), "`{program} {}` failed\n{text}", arguments.display());
    Ok(text.into_owned())
}
