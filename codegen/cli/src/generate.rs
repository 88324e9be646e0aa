use crate::{
    load,
    output::{self, Outcome},
    save,
};
use anyhow::ensure;
use lcd_files::Replace;
use lcd_spec::Loader;
use std::{path::PathBuf, process::ExitCode};

/// Write a module's driver or a content spec as a Rust file, for those who avoid macros
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen gen RC2004A-GHW-ESX.toml -o src/display.rs    Then: mod display; use display::Rc2004a;
  lcdgen gen RC2004A-GHW-ESX.toml -o -                 Print it
  lcdgen gen content.toml -o src/content.rs --language de

A driver needs only the crate lcd-runtime, and content also lcd-content. A file from an earlier run is replaced.")]
pub struct Args {
    /// A module's spec file, a content spec, or a name from `lcdgen list`
    #[arg(value_name = "SPEC")]
    spec: PathBuf,
    /// The file to write, or - for standard output [default: the name of the module or the content spec, with .rs]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Of a content spec, keep only these languages; all are checked
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    language: Vec<String>,
    /// Replace the file even if lcdgen did not write it
    #[arg(long)]
    force: bool,
}

/// The code of a spec.
struct Generated {
    source: String,
    /// The stem of its usual file, and what a user would look for in it.
    stem: String,
    defines: String,
    inputs: Vec<PathBuf>,
}

impl Args {
    pub fn run(self) -> Outcome {
        let Generated { source, stem, defines, inputs } =
            if load::is_content(&self.spec) { self.content()? } else { self.driver()? };
        let path = self.output.unwrap_or_else(|| format!("{stem}.rs").into());
        let own = Replace::Own(|old| old.starts_with(lcd_codegen::HEADER.trim_end().as_bytes()));
        save::file(&path, &source, &inputs, own.or_forced(self.force))?;
        if path.as_os_str() != "-" {
            output::note(format_args!("wrote {}, which defines {defines}", path.display()));
        }
        Ok(ExitCode::SUCCESS)
    }

    fn driver(&self) -> anyhow::Result<Generated> {
        let checked = Loader::new().check_name_or_path(&self.spec);
        let (warnings, inputs) = (checked.report.clone(), checked.files.clone());
        let module = checked.into_module()?;
        ensure!(
            self.language.is_empty(),
            "only a content spec has languages; leave out --language"
        );
        output::report(&warnings);
        let (source, defines) =
            (lcd_codegen::driver_source(&module), format!("`{}`", module.type_name()));
        Ok(Generated { source, stem: module.id.clone(), defines, inputs })
    }

    fn content(&self) -> anyhow::Result<Generated> {
        let checked = lcd_content_build::__private::check(&self.spec);
        let Some(content) = checked.content else { return Err(checked.report.into()) };
        output::report(&checked.report);
        let source =
            content.source(&self.language.iter().map(String::as_str).collect::<Vec<_>>())?;
        let defines = "the spec's messages, fonts and images".into();
        Ok(Generated { source, stem: load::stem(&self.spec), defines, inputs: checked.files })
    }
}
