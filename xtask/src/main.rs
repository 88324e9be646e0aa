//! Repository chores. Run them as `cargo xtask`.

mod bench;
mod cross;
mod elf;
mod firmware;
mod generate;
mod output;
mod shell;
mod simavr;

use clap::Parser;
use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Repository chores")]
enum Task {
    /// Turn specs/ into the drivers in lcd-runtime and the pages in generated-docs/
    Gen(generate::Args),
    /// Build the examples in examples/firmware
    Firmware(firmware::Args),
    /// Measure the drivers beside their peers, and the tools
    Bench(bench::Args),
    /// The process that the benchmark times
    #[command(hide = true)]
    GenerateAll { folder: PathBuf },
}

/// The folder of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Gen(args) => generate::run(&args, root()),
        Task::Firmware(args) => firmware::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::GenerateAll { folder } => bench::generate_all(&folder),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
