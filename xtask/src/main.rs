//! Repository chores. Run them as `cargo xtask`.

mod generate;
mod output;

use clap::Parser;
use std::{path::Path, process::ExitCode};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Repository chores")]
enum Task {
    /// Turn specs/ into the drivers in lcd-runtime and the pages in generated-docs/
    Gen(generate::Args),
}

/// The folder of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies inside the workspace")
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Gen(args) => generate::run(&args, root()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
