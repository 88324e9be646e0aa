use crate::output::{self, Outcome};
use clap::CommandFactory;
use std::process::ExitCode;

/// Print a script that completes lcdgen's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen completions bash > ~/.local/share/bash-completion/completions/lcdgen
  lcdgen completions fish > ~/.config/fish/completions/lcdgen.fish")]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(self) -> Outcome {
        // The generator panics if its writer fails, so it is not given the pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "lcdgen", &mut script);
        output::print(script)?;
        Ok(ExitCode::SUCCESS)
    }
}
