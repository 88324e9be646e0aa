//! Collects the problems of one run, and the files that it has read.

use lcd_spec_core::{Diagnostic, Report, Severity, toolkit::Span};
use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub(crate) struct Findings {
    pub report: Report,
    pub files: Vec<PathBuf>,
    /// Each problem that concerns displays, by its place and cause: its index, and those displays.
    on_displays: HashMap<(String, usize, String), (usize, Vec<String>)>,
}

/// The check that found a problem, its cause and its fix.
pub(crate) type Problem = (&'static str, String, String);

impl Findings {
    pub fn error(
        &mut self,
        check: &'static str,
        at: &Span,
        cause: impl Into<String>,
        fix: impl Into<String>,
    ) {
        self.report.diagnostics.push(Diagnostic::error(check, Some(at), cause, fix));
    }

    pub fn warning(&mut self, check: &'static str, at: &Span, cause: String, fix: &str) {
        let mut warning = Diagnostic::error(check, Some(at), cause, fix);
        warning.severity = Severity::Warning;
        self.report.diagnostics.push(warning);
    }

    /// An error that is reported once, however many displays have it.
    pub fn on_display(&mut self, display: &str, at: &Span, (check, cause, fix): Problem) {
        let key = (at.file.name.clone(), at.range.start, cause.clone());
        let next = self.report.diagnostics.len();
        let (index, displays) = self.on_displays.entry(key).or_insert((next, Vec::new()));
        if !displays.iter().any(|known| known == display) {
            displays.push(display.into());
        }
        if *index == next {
            self.error(check, at, cause, fix);
        }
    }

    /// The bytes of a file that a value of the spec names, if it has at most so many MiB.
    pub fn read(&mut self, path: &Path, most_mib: u64, at: &Span) -> Option<Vec<u8>> {
        let (cause, fix) = match fs::metadata(path) {
            // A pipe or a device might never end.
            Ok(file) if !file.is_file() => ("it is not a file".into(), "name a file"),
            Ok(file) if file.len() > most_mib << 20 => {
                (format!("it is larger than {most_mib} MiB"), "check that this is the right file")
            }
            _ => match fs::read(path) {
                Ok(bytes) => {
                    self.files.push(path.to_owned());
                    return Some(bytes);
                }
                Err(error) => (error.to_string(), "check the path, which is relative to the spec"),
            },
        };
        self.error("file", at, format!("cannot read {}: {cause}", path.display()), fix);
        None
    }

    pub fn finish(mut self) -> (Report, Vec<PathBuf>) {
        for (index, displays) in self.on_displays.into_values() {
            let message = &mut self.report.diagnostics[index].message;
            let listed = match displays.split_last() {
                Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
                _ => displays.concat(),
            };
            *message = format!("on {listed}, {message}");
        }
        let mut distinct = Report::default();
        distinct.merge(&self.report);
        self.files.sort();
        self.files.dedup();
        (distinct, self.files)
    }
}

/// `1 row`, `2 rows`.
pub(crate) fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(0);
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first few of some characters, each with its number.
pub(crate) fn listed(characters: impl IntoIterator<Item = char>) -> String {
    const SHOWN: usize = 8;
    let name = |c: char| format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c));
    let all: Vec<_> = characters.into_iter().map(name).collect();
    match all.split_at_checked(SHOWN) {
        Some((first, more @ [_, ..])) => format!("{} and {} more", first.join(", "), more.len()),
        _ => all.join(", "),
    }
}
