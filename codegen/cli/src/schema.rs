use crate::output::{self, Outcome};
use std::process::ExitCode;

/// Print the JSON Schema with which editors complete and check specs
#[derive(clap::Args)]
#[command(after_help = "Example:
  lcdgen schema > module.schema.json

Then begin a spec with the line `#:schema ./module.schema.json`.")]
pub struct Args {
    /// The kind of spec
    #[arg(default_value = "module")]
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Module,
    Controller,
    Charset,
    Vendor,
}

impl Args {
    pub fn run(self) -> Outcome {
        output::print_json(lcd_spec::json_schema(match self.kind {
            Kind::Module => lcd_spec::Kind::Module,
            Kind::Controller => lcd_spec::Kind::Controller,
            Kind::Charset => lcd_spec::Kind::Charset,
            Kind::Vendor => lcd_spec::Kind::Vendor,
        }))?;
        Ok(ExitCode::SUCCESS)
    }
}
