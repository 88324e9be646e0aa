use crate::output::{self, Outcome, count, table};
use lcd_spec::{Assumption, Loader, Report, Spec};
use serde_json::json;
use std::{path::PathBuf, process::ExitCode};

/// Report every problem in specs, and what is still open or assumed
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
        let (mut loader, mut report, mut assumed) = (Loader::new(), Report::default(), Vec::new());
        for name in &self.specs {
            let checked = loader.check_name_or_path(name);
            report.merge(&checked.report);
            let own = match checked.spec {
                Some(Spec::Module(module)) => module.assumptions(),
                Some(Spec::Controller(controller)) => controller.assumptions(),
                _ => Vec::new(),
            };
            assumed.push((name.display().to_string(), own));
        }
        let errors = report.errors();
        if self.json {
            let listed = assumed.iter().flat_map(|(spec, all)| {
                all.iter().map(move |one| json!({ "spec": spec, "key": one.key, "why": one.why }))
            });
            let listed: Vec<_> = listed.collect();
            output::print_json(&json!({ "diagnostics": report.diagnostics, "assumed": listed }))?;
        } else {
            output::report(&report);
            for (spec, all) in assumed.iter().filter(|(_, all)| !all.is_empty()) {
                output::note(format_args!("note: {spec} assumes\n{}", table(&by_section(all))));
            }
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

/// One row for each run of keys that have the same section and the same reason.
fn by_section(assumptions: &[Assumption]) -> Vec<Vec<String>> {
    let section = |one: &Assumption| one.key.split('.').next().unwrap_or_default().to_owned();
    let runs = assumptions.chunk_by(|a, b| a.why == b.why && section(a) == section(b));
    let row = |run: &[Assumption]| match run {
        [one] => vec![one.key.clone(), one.why.clone()],
        _ => vec![format!("{} ({} figures)", section(&run[0]), run.len()), run[0].why.clone()],
    };
    runs.map(row).collect()
}
