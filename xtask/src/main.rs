//! Repository chores. Run them as `cargo xtask`.

mod bench;
mod cross;
mod elf;
mod firmware;
mod generate;
mod output;
mod shell;
mod simavr;
mod site;
mod unicorn;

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
    /// Build the manual and the reference pages as a static site in target/site
    Site,
    /// Build the examples in examples/firmware
    Firmware(firmware::Args),
    /// Measure the drivers beside their peers, and the tools
    Bench(bench::Args),
    /// The process that the benchmark times
    #[command(hide = true)]
    GenerateAll { folder: PathBuf },
    /// Lint and build a firmware of `lcdgen init` for the Pico, with the tools that the examples use
    #[command(hide = true)]
    BuildPico { folder: String },
}

/// The folder of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Gen(args) => generate::run(&args, root()),
        Task::Site => site::run(),
        Task::Firmware(args) => firmware::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::GenerateAll { folder } => bench::generate_all(&folder),
        Task::BuildPico { folder } => {
            let pico = cross::Target::CortexM0;
            pico.build(&folder, &[]).and_then(|_| pico.lint(&folder, &[]))
        }
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
