//! Problems found in specs, and their rustc-like rendering.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::{
    fmt,
    ops::Range,
    path::PathBuf,
    sync::{Arc, OnceLock},
};

/// Rendering stops here: past it the first problems need mending first.
const MAX_RENDERED: usize = 200;

/// A spec's text and where it came from.
#[derive(Debug)]
#[doc(hidden)]
pub struct SourceFile {
    pub name: String,
    /// `None` for the catalogue's files and for text given directly.
    pub path: Option<PathBuf>,
    pub text: String,
    pub in_catalogue: bool,
    /// Whether it is built in, and so known to fit the schema as it stands.
    pub fits_schema: bool,
    /// Where each line starts; found once, since a bad file can have thousands of problems.
    line_starts: OnceLock<Vec<usize>>,
}

#[doc(hidden)]
impl SourceFile {
    pub fn new(name: String, path: Option<PathBuf>, text: String) -> Self {
        Self {
            name,
            path,
            text,
            in_catalogue: false,
            fits_schema: false,
            line_starts: OnceLock::new(),
        }
    }

    /// The number, from 1, and the extent of the line that holds a byte.
    fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let starts = self.line_starts.get_or_init(|| {
            [0].into_iter().chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        });
        let number = starts.partition_point(|&start| start <= offset);
        (number, starts[number - 1]..starts.get(number).map_or(self.text.len(), |next| next - 1))
    }
}

/// A range of one file.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Span {
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Severity {
    /// The spec cannot be used.
    Error,
    /// The spec can be used, but something deserves a look.
    Warning,
}

/// A place in a spec.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Location {
    /// The file as it was named.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The text of that line.
    pub excerpt: String,
    #[cfg_attr(feature = "serde", serde(skip))]
    highlight: Range<usize>,
}

impl Location {
    #[doc(hidden)]
    pub fn of(span: &Span) -> Self {
        let text = &span.file.text;
        let start = text.floor_char_boundary(span.range.start);
        let (line, Range { start: line_start, end: line_end }) = span.file.line_at(start);
        let from = text.ceil_char_boundary(start.saturating_sub(200).max(line_start));
        let to = text.floor_char_boundary(line_end.min(start + 200));
        let end = text.floor_char_boundary(span.range.end.clamp(start, to));
        Self {
            file: span.file.name.clone(),
            line,
            column: text[line_start..start].chars().count() + 1,
            excerpt: text[from..to].to_owned(),
            highlight: start - from..end - from,
        }
    }

    fn snippet(&self, kind: AnnotationKind) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
        let snippet = Snippet::source(&self.excerpt).path(&self.file).line_start(self.line);
        snippet.annotation(kind.span(self.highlight.clone()))
    }
}

/// One problem: its cause, its place and its fix.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The check that found it, such as `unknown-key`.
    pub check: &'static str,
    /// The cause.
    pub message: String,
    /// The fix.
    pub help: String,
    /// Where it is; absent when a file could not be read at all.
    pub location: Option<Location>,
    /// The other places involved.
    pub related: Vec<Location>,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn error(
        check: &'static str,
        span: Option<&Span>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self {
            severity: Severity::Error,
            check,
            message: message.into(),
            help: help.into(),
            location: span.map(Location::of),
            related: Vec::new(),
        }
    }

    /// The text that rustc would print, with ANSI colours if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let level = if self.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let group = Group::with_title(level.primary_title(&self.message).id(self.check))
            .elements(self.location.iter().map(|place| place.snippet(AnnotationKind::Primary)))
            .elements(self.related.iter().map(|place| place.snippet(AnnotationKind::Context)))
            .element(Level::HELP.message(self.help.replace(char::is_control, " ")));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// Every problem of one run.
#[derive(Clone, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report {
    /// The problems, in the order found.
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// How many problems are errors.
    pub fn errors(&self) -> usize {
        self.diagnostics.iter().filter(|found| found.severity == Severity::Error).count()
    }

    /// Adds the problems of `other` that this report does not hold yet.
    pub fn merge(&mut self, other: &Report) {
        let key = |found: &Diagnostic| {
            let place = found.location.as_ref().map(|at| (at.file.clone(), at.line, at.column));
            (found.message.clone(), place)
        };
        if other.diagnostics.is_empty() {
            return;
        }
        let mut seen: std::collections::HashSet<_> = self.diagnostics.iter().map(key).collect();
        let fresh = other.diagnostics.iter().filter(|found| seen.insert(key(found)));
        self.diagnostics.extend(fresh.cloned());
    }

    /// All problems as rustc would print them.
    pub fn render(&self, colour: bool) -> String {
        let shown = self.diagnostics.iter().take(MAX_RENDERED);
        let mut parts: Vec<_> = shown.map(|found| found.render(colour)).collect();
        if self.diagnostics.len() > MAX_RENDERED {
            parts.push(format!("and {} more", self.diagnostics.len() - MAX_RENDERED));
        }
        parts.join("\n\n")
    }
}

impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

// `main` and `unwrap` print errors with `Debug`, and the rendered form is the readable one.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Report {}
