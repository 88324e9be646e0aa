use crate::{
    load::{self, Loaded},
    output::{self, Outcome, count, table},
};
use lcd_spec::{Assumption, Spec};
use serde_json::json;
use std::{collections::BTreeSet, path::PathBuf, process::ExitCode};

/// Report the problems of specs, and sum up what is still open or assumed
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen check my-module.toml
  lcdgen check my-module.toml --verbose
  lcdgen check content.toml
  lcdgen check specs/*.toml --json

The exit status is 1 if there is an error; warnings alone give 0.")]
pub struct Args {
    /// Spec files of any kind, or names from the catalogue
    #[arg(required = true, value_name = "SPEC")]
    specs: Vec<PathBuf>,
    /// Print the problems as JSON on standard output
    #[arg(long)]
    json: bool,
    /// List every open value and every assumption
    #[arg(short, long)]
    verbose: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let Loaded { report, specs, .. } = load::all(&self.specs);
        let assumptions = |(name, spec): (PathBuf, Spec)| {
            let own = match spec {
                Spec::Module(module) => module.assumptions(),
                Spec::Controller(controller) => controller.assumptions(),
                _ => Vec::new(),
            };
            (name.display().to_string(), own)
        };
        let assumed: Vec<_> = specs.into_iter().map(assumptions).collect();
        let errors = report.errors();
        if self.json {
            let listed = assumed.iter().flat_map(|(spec, all)| {
                all.iter().map(move |one| json!({ "spec": spec, "key": one.key, "why": one.why }))
            });
            let listed: Vec<_> = listed.collect();
            output::print_json(&json!({ "diagnostics": report.diagnostics, "assumed": listed }))?;
        } else {
            (if self.verbose { output::full_report } else { output::report })(&report);
            for (spec, all) in assumed.iter().filter(|(_, all)| !all.is_empty()) {
                output::note(match self.verbose {
                    true => format!("note: {spec} assumes\n{}", table(&by_section(all))),
                    false => format!("note: {spec} assumes {}; --verbose says why", sections(all)),
                });
            }
            let shown = report
                .diagnostics
                .iter()
                .filter(|found| self.verbose || !output::is_optional(found));
            output::note(format_args!(
                "checked {}: {}, {}",
                count(self.specs.len(), "spec"),
                count(errors, "error"),
                count(shown.count() - errors, "warning"),
            ));
        }
        Ok(if errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}

fn section(assumption: &Assumption) -> &str {
    assumption.key.split(['.', ' ']).next().unwrap_or_default()
}

/// The parts of a spec that hold assumptions, each once.
fn sections(assumptions: &[Assumption]) -> String {
    let all: BTreeSet<_> = assumptions.iter().map(section).collect();
    all.into_iter().collect::<Vec<_>>().join(", ")
}

/// One row for each run of keys that have the same section and the same reason.
fn by_section(assumptions: &[Assumption]) -> Vec<Vec<String>> {
    let runs = assumptions.chunk_by(|a, b| a.why == b.why && section(a) == section(b));
    let row = |run: &[Assumption]| match run {
        [one] => vec![one.key.clone(), one.why.clone()],
        _ => vec![format!("{} ({} figures)", section(&run[0]), run.len()), run[0].why.clone()],
    };
    runs.map(row).collect()
}
