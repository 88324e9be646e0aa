//! `cargo xtask gen`.

use crate::output::{self, Output};
use anyhow::{Context, Result, bail};
use lcd_spec::{Catalogue, Loader};
use std::path::Path;

#[derive(clap::Args, Default)]
pub struct Args {
    /// Do only one half
    half: Option<Half>,
    /// Change nothing, and fail if the output is stale, missing or left over
    #[arg(long)]
    check: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Half {
    /// The drivers in lcd-runtime/src/generated
    Code,
    /// The pages in generated-docs
    Docs,
}

pub fn run(args: &Args, root: &Path) -> Result<()> {
    let catalogue = Catalogue::read(&root.join("specs")).context("cannot read specs/")?;
    let mut loader = Loader::with_catalogue(catalogue);
    let specs = match loader.check_catalogue() {
        Ok(specs) => specs,
        Err(report) => {
            eprintln!("{report}\n");
            bail!("the specs have {} errors; nothing was changed", report.errors());
        }
    };
    let mut outputs = Vec::new();
    if args.half != Some(Half::Docs) {
        outputs.push(Output {
            folder: "lcd-runtime/src/generated",
            files: lcd_codegen::catalogue_files(&specs, &loader.panels()?),
        });
    }
    if args.half != Some(Half::Code) {
        let files = lcd_docs::render_catalogue(&mut loader, &specs, lcd_docs::Format::Markdown)?;
        outputs.push(Output { folder: "generated-docs", files });
    }
    let mut outdated = Vec::new();
    for output in &outputs {
        let differences = output.differences(root)?;
        if args.check {
            differences.iter().for_each(|difference| eprintln!("{difference}"));
        }
        let state = match (differences.len(), args.check) {
            (0, _) => "up to date".to_owned(),
            (count, true) => format!("{count} out of date"),
            (count, false) => format!("{count} to update"),
        };
        println!("{}: {} files, {state}", output.folder, output.files.len());
        outdated.extend((!differences.is_empty()).then_some(output));
    }
    if args.check && !outdated.is_empty() {
        bail!("generated files are out of date; run `cargo xtask gen`");
    }
    output::replace(root, &outdated)
}

#[cfg(test)]
mod tests;
