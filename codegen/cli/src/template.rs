use crate::{
    load,
    output::{self, Outcome},
    save,
};
use lcd_files::Replace;
use std::{path::PathBuf, process::ExitCode};

/// Write the gettext template of a content spec, for translators
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen template content.toml -o po/content.pot
  msginit --input po/content.pot --locale de --output-file po/de.po    Start a language
  msgmerge --update po/de.po po/content.pot                            Bring it up to date

A template from an earlier run is replaced, but no file that holds a translation.")]
pub struct Args {
    /// A content spec
    #[arg(value_name = "SPEC")]
    spec: PathBuf,
    /// The file to write, or - for standard output [default: the spec's name, with .pot]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file even if it is no template of lcdgen
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        let template = lcd_content_build::__private::template(&self.spec)?;
        let path = self.output.unwrap_or_else(|| format!("{}.pot", load::stem(&self.spec)).into());
        // A translation starts as a copy of the template, with the same first lines.
        let is_untouched = lcd_content_build::__private::is_blank_template(&path);
        let replace = if is_untouched { Replace::Anything } else { Replace::Nothing };
        save::file(&path, &template, &[self.spec], replace.or_forced(self.force))?;
        if path.as_os_str() != "-" {
            output::note(format_args!("wrote {}", path.display()));
        }
        Ok(ExitCode::SUCCESS)
    }
}
