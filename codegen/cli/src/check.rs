use crate::output::{self, Outcome, count};
use lcd_spec::{Loader, Report};
use std::{path::PathBuf, process::ExitCode};

/// Report every problem in specs, and what is still open
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen check my-module.toml
  lcdgen check specs/*.toml --json

The exit status is 1 if there is an error; warnings alone give 0.")]
pub struct Args {
    /// Spec files of any kind, or names from the catalogue
    #[arg(required = true, value_name = "SPEC")]
    specs: Vec<PathBuf>,
    /// Print the problems as JSON on standard output
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let (mut loader, mut report) = (Loader::new(), Report::default());
        for spec in &self.specs {
            report.merge(&loader.check_name_or_path(spec).report);
        }
        let errors = report.errors();
        if self.json {
            output::print_json(&serde_json::to_value(&report)?)?;
        } else {
            output::report(&report);
            output::note(format_args!(
                "checked {}: {}, {}",
                count(self.specs.len(), "spec"),
                count(errors, "error"),
                count(report.diagnostics.len() - errors, "warning"),
            ));
        }
        Ok(if errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
