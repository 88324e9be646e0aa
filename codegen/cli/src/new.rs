use crate::{
    output::{self, Outcome, count, table},
    save,
};
use lcd_import::Datasheet;
use lcd_spec::Loader;
use std::{path::PathBuf, process::ExitCode};

/// Start a spec from a part number and, if you have it, the datasheet
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen new RC2004A-GHW-ESX
  lcdgen new 'WH1602B-TMI-JT#' --from WH1602B.pdf -o specs/display.toml

Each value has a comment that says where it came from. What cannot be told with certainty is left
as \"?\" or marked as assumed; `lcdgen check` lists both.")]
pub struct Args {
    /// A Raystar or Winstar part number
    part: String,
    /// The vendor's datasheet, as PDF or text
    #[arg(long, value_name = "DATASHEET")]
    from: Option<PathBuf>,
    /// The file to write, or - for standard output [default: PART.toml]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let mut loader = Loader::new();
        let sheet = self.from.as_deref().map(Datasheet::open).transpose()?;
        let draft = lcd_import::draft(&mut loader, &self.part, sheet.as_ref())?;
        let path = self.output.unwrap_or_else(|| draft.file_name.into());
        if let Some(from) = &self.from {
            save::ensure_distinct(&path, from)?;
        }
        save::file(&path, &draft.toml, self.force)?;

        for warning in &draft.warnings {
            output::note(format_args!("warning: {warning}"));
        }
        if let Ok(known) = loader.module(&self.part) {
            let part = &known.spec.part;
            output::note(format_args!("note: the catalogue already has {part}; see `lcdgen show`"));
        }
        if !draft.open.is_empty() {
            let rows: Vec<_> =
                draft.open.into_iter().map(|open| vec![open.key, open.why]).collect();
            output::note(format_args!("{}:\n{}", count(rows.len(), "open value"), table(&rows)));
        }
        if path.as_os_str() != "-" {
            output::note(format_args!("wrote {0}; next, run `lcdgen check {0}`", path.display()));
        }
        Ok(ExitCode::SUCCESS)
    }
}
