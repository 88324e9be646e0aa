//! `cargo xtask gen`.

mod manifest;

use crate::output::{self, Output};
use anyhow::{Context, Result, bail};
use lcd_spec::{Catalogue, Loader};
use std::{fs, path::Path};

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
    /// The drivers in lcd-runtime/src/generated, and their features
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
    let (mut outputs, mut new_manifest) = (Vec::new(), None);
    if args.half != Some(Half::Docs) {
        let panels = loader.panels()?;
        new_manifest = manifest::updated(root, &lcd_codegen::manifest_features(&panels))?;
        outputs.push(Output {
            folder: "lcd-runtime/src/generated",
            files: lcd_codegen::catalogue_files(&specs, &panels),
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
    if new_manifest.is_some() {
        println!("{}: {}", manifest::PATH, if args.check { "out of date" } else { "to update" });
    }
    if args.check && (!outdated.is_empty() || new_manifest.is_some()) {
        bail!("generated files are out of date; run `cargo xtask gen`");
    }
    output::replace(root, &outdated)?;
    let written = new_manifest.map_or(Ok(()), |text| fs::write(root.join(manifest::PATH), text));
    written.with_context(|| format!("cannot write {}", manifest::PATH))
}

#[cfg(test)]
mod tests;
