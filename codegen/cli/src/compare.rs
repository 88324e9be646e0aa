use crate::{
    load,
    output::{self, Outcome, table},
};
use anyhow::{Context, anyhow, bail};
use lcd_compare::{Board, Comparison, NOT_JUDGED, Verdict, panel_words};
use lcd_content_build::__private::{self as content, Content};
use lcd_spec::{Loader, Module, Report, Spec, values::Voltage};
use serde_json::{json, to_value};
use std::{
    path::{Path, PathBuf},
    process::ExitCode,
    sync::Arc,
};

/// Say whether a module can take another's place, with the same board and firmware
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lcdgen compare RC1602B RC1602D
  lcdgen compare WEH001602A my-module.toml --supply 5V --bus 6800-4bit
  lcdgen compare RC1602B WEH001602A --content content.toml
  lcdgen compare RC1602B                 Rank the catalogue's replacements

The exit status is 0 for a drop-in, or for a ranking that has one, and 1 otherwise.")]
pub struct Args {
    /// The module that the product was made for: a name from `lcdgen list`, or a spec file
    #[arg(value_name = "FITTED")]
    fitted: PathBuf,
    /// The module that is to take its place [default: each of the catalogue with the same panel size]
    #[arg(value_name = "REPLACEMENT")]
    replacement: Option<PathBuf>,
    /// The firmware's content spec, to list the messages that would change
    #[arg(long, value_name = "SPEC")]
    content: Option<PathBuf>,
    /// The board's logic supply, such as 3.3V [default: each usual one that the fitted module takes]
    #[arg(long, value_name = "VOLTS", value_parser = volts)]
    supply: Option<Voltage>,
    /// The board's bus: 6800-4bit, 6800-8bit, 8080, spi, spi-9-bit, start-byte or i2c. A backpack is
    /// 6800-4bit [default: each that the fitted module has]
    #[arg(long)]
    bus: Option<String>,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
}

fn volts(text: &str) -> Result<Voltage, String> {
    text.parse().or_else(|error| format!("{text} V").parse().or(Err(error)))
}

impl Args {
    pub fn run(self) -> Outcome {
        let comparisons = match self.comparisons() {
            Err(error) if self.json && error.is::<Report>() => {
                output::print_json(&to_value(error.downcast::<Report>()?)?)?;
                return Ok(ExitCode::FAILURE);
            }
            outcome => outcome?,
        };
        let (fitted, all) = &comparisons;
        match (&self.replacement, self.json) {
            (Some(_), true) => output::print_json(&to_value(&all[0])?),
            (Some(_), false) => output::print(report(&all[0])),
            (None, true) => {
                output::print_json(&json!({ "fitted": fitted.spec.part, "replacements": all }))
            }
            (None, false) => output::print(ranking(fitted, all)),
        }?;
        let has_drop_in = all.iter().any(|one| one.verdict == Verdict::Fine);
        Ok(if has_drop_in { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }

    /// The fitted module, and its replacements from the best.
    fn comparisons(&self) -> anyhow::Result<(Arc<Module>, Vec<Comparison>)> {
        let mut loader = Loader::new();
        let fitted = module(&mut loader, &self.fitted)?;
        let replacements = match &self.replacement {
            Some(name) => vec![module(&mut loader, name)?],
            None => same_size(&mut loader, &fitted)?,
        };
        let content = self.content.as_deref().map(content_spec).transpose()?;
        let mut board = Board::any_for(fitted.clone());
        if let Some(supply) = self.supply {
            board =
                board.with_supply(supply).map_err(|cause| anyhow!(cause)).context("--supply")?;
        }
        if let Some(bus) = &self.bus {
            board = board.with_bus(bus).map_err(|cause| anyhow!(cause)).context("--bus")?;
        }
        let compare = |other| match &content {
            Some(content) => board.compare_with(other, content).map_err(|cause| anyhow!(cause)),
            None => Ok(board.compare(other)),
        };
        let mut all = replacements.iter().map(compare).collect::<Result<Vec<_>, _>>()?;
        all.sort_by_key(Comparison::rank);
        Ok((fitted, all))
    }
}

fn module(loader: &mut Loader, name: &Path) -> anyhow::Result<Arc<Module>> {
    if load::is_content(name) {
        bail!("{} is a content spec, not a module; give it with --content", name.display());
    }
    Ok(loader.check_name_or_path(name).into_module()?)
}

fn content_spec(path: &Path) -> anyhow::Result<Content> {
    let checked = content::check(path);
    Ok(checked.content.ok_or(checked.report)?)
}

/// The catalogue's other modules and usual panels that have a module's size.
fn same_size(loader: &mut Loader, fitted: &Module) -> Result<Vec<Arc<Module>>, Report> {
    let specs = loader.check_catalogue()?.into_iter();
    let modules =
        specs.filter_map(|spec| if let Spec::Module(module) = spec { Some(module) } else { None });
    let is_rival =
        |other: &Arc<Module>| **other != *fitted && panel_words(other) == panel_words(fitted);
    Ok(modules.chain(loader.panels()?).filter(is_rival).collect())
}

fn headline(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Harmful => "no, and it can do harm",
        Verdict::NeedsChange => "not without changes",
        Verdict::CannotTell => "cannot tell",
        Verdict::Fine => "a drop-in",
    }
}

/// A text in lines that fit a terminal, beside its label.
fn paragraph(label: &str, text: &str) -> String {
    let (first, later) = (format!("  {label:13}"), " ".repeat(15));
    let lines = textwrap::Options::new(100).initial_indent(&first).subsequent_indent(&later);
    textwrap::fill(text, lines.word_splitter(textwrap::WordSplitter::NoHyphenation)) + "\n"
}

fn report(comparison: &Comparison) -> String {
    let Comparison { fitted, replacement, verdict, findings, messages } = comparison;
    let mut text = format!("{replacement} in place of {fitted}: {}\n", headline(*verdict));
    for group in findings.chunk_by(|one, next| one.verdict == next.verdict) {
        text += &format!("\n{}\n", group[0].verdict);
        for (at, finding) in group.iter().enumerate() {
            text += &paragraph(&finding.topic.to_string(), &finding.detail);
            // Neighbours that have one cure share it.
            let is_last = group.get(at + 1).is_none_or(|next| next.change != finding.change);
            text.extend(
                finding
                    .change
                    .iter()
                    .filter(|_| is_last)
                    .map(|change| paragraph("", &format!("-> {change}"))),
            );
        }
    }
    if !messages.is_empty() {
        let rows = messages.iter().map(|it| {
            vec![it.message.clone(), it.language.clone(), format!("{:?}: {}", it.text, it.detail)]
        });
        text += &format!("\nMessages that would change\n{}", table(&rows.collect::<Vec<_>>()));
    }
    format!("{text}\n{NOT_JUDGED}\n")
}

fn ranking(fitted: &Module, all: &[Comparison]) -> String {
    let part = &fitted.spec.part;
    if all.is_empty() {
        return format!(
            "The catalogue has no other module of {}, as {part} is.\n",
            panel_words(fitted)
        );
    }
    let mut text = format!("Replacements for {part}, from the nearest\n");
    for (comparison, place) in all.iter().zip(1..) {
        let open = comparison.open_topics().into_iter().filter(|(_, topics)| !topics.is_empty());
        let rows: Vec<_> =
            open.map(|(verdict, topics)| vec![verdict.to_string(), topics]).collect();
        text += &format!(
            "\n{place}. {}: {}\n{}",
            comparison.replacement,
            headline(comparison.verdict),
            table(&rows)
        );
    }
    text + "\nName one of them as the replacement to see its findings.\n"
}
