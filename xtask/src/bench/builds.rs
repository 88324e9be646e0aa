//! What the project adds to a firmware's build time.

use super::{median, median_of};
use crate::shell::{self, cargo, output};
use anyhow::{Context, Result, ensure};
use std::{
    env::consts::{DLL_PREFIX, DLL_SUFFIX},
    fs,
    process::Command,
    time::Duration,
};

pub fn refuse_proc_macros() -> Result<()> {
    let tree =
        output(cargo().args(["tree", "--package", "lcd-runtime", "--edges", "normal,build"]))?;
    ensure!(!tree.contains("proc-macro"), "lcd-runtime depends on a proc-macro:\n{tree}");
    Ok(())
}

pub fn measure() -> Result<()> {
    refuse_proc_macros()?;
    let build = median(|| {
        let empty = tempfile::tempdir()?;
        output(
            cargo()
                // As in a user's own workspace.
                .env("CARGO_PROFILE_DEV_DEBUG", "true")
                .args(["build", "--quiet", "--package", "lcd-runtime", "--target-dir"])
                .arg(empty.path()),
        )
        .map(drop)
    })?;
    println!("| Clean debug build of lcd-runtime | {build:.1?} |");

    expansions()
}

/// rustc's own clock around macro expansion, in a crate that holds nothing but one `module!`.
fn expansions() -> Result<()> {
    output(cargo().args([
        "build",
        "--quiet",
        "--package",
        "lcd-macros",
        "--package",
        "lcd-runtime",
    ]))?;
    let (built, folder) = (shell::target_dir().join("debug"), tempfile::tempdir()?);
    let macros = built.join(format!("{DLL_PREFIX}lcd_macros{DLL_SUFFIX}"));
    for spec in [
        "tests/specs/ROWS-2004.toml",
        "tests/specs/ICONS-1602.toml",
        "tests/outside/specs/SIGN-8.toml",
    ] {
        fs::write(folder.path().join("lib.rs"), format!("lcd_macros::module!({spec:?});"))?;
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(folder.path())
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_MANIFEST_DIR", crate::root());
        rustc.args([
            "lib.rs",
            "--crate-type=lib",
            "--edition=2024",
            "--emit=metadata",
            "-Ztime-passes",
        ]);
        rustc
            .arg("-L")
            .arg(built.join("deps"))
            .arg(format!("--extern=lcd_macros={}", macros.display()));
        rustc.arg(format!("--extern=lcd_runtime={}", built.join("liblcd_runtime.rlib").display()));
        let expansion = median_of(|| {
            let done = rustc.output()?;
            let report = String::from_utf8_lossy(&done.stderr);
            ensure!(done.status.success(), "{report}");
            let pass = report.lines().find(|line| line.ends_with("macro_expand_crate"));
            let seconds = pass
                .and_then(|line| line.split([':', ';']).nth(1))
                .context("rustc gave no time")?;
            Ok(Duration::from_secs_f64(seconds.trim().parse()?))
        })?;
        println!("| `module!(\"{spec}\")`, unoptimised | {expansion:.0?} |");
    }
    Ok(())
}
