//! The `lcdgen` command: one file for each subcommand.

mod check;
mod compare;
mod completions;
mod docs;
mod generate;
mod init;
mod list;
mod load;
mod new;
mod output;
mod save;
mod schema;
mod show;
mod template;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Checks display specs and generates drivers and reference pages from them.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "Examples:
  lcdgen list                                       See the built-in modules
  lcdgen show RC1602B                               Look one up
  lcdgen compare RC1602B RC1602D                    Judge a second source
  lcdgen init hello --module RC1602B --board pico   Start a firmware project
  lcdgen new RC2004A-GHW-ESX --from sheet.pdf       Start a spec of your own
  lcdgen check RC2004A-GHW-ESX.toml                 See what is wrong or still open

Exit status: 0 on success, 1 on a problem with a spec or a file, 2 on wrong usage."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    List(list::Args),
    Show(show::Args),
    Compare(compare::Args),
    New(new::Args),
    Init(init::Args),
    Gen(generate::Args),
    Docs(docs::Args),
    Template(template::Args),
    Trace(lcd_trace::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Check(args) => args.run(),
        Command::List(args) => args.run(),
        Command::Show(args) => args.run(),
        Command::Compare(args) => args.run(),
        Command::New(args) => args.run(),
        Command::Init(args) => args.run(),
        Command::Gen(args) => args.run(),
        Command::Docs(args) => args.run(),
        Command::Template(args) => args.run(),
        Command::Trace(args) => Ok(lcd_trace::run(args)),
        Command::Schema(args) => args.run(),
        Command::Completions(args) => args.run(),
    };
    outcome.unwrap_or_else(|error| {
        output::error(&error);
        ExitCode::FAILURE
    })
}
