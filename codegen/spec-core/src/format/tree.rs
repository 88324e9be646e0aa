//! A TOML document in which every value remembers its file and place, even after `extends`.

use crate::diagnostic::{Diagnostic, Location, SourceFile, Span};
use indexmap::IndexMap;
use std::sync::Arc;
use toml::de::{DeTable, DeValue};

pub(crate) const MAX_FILE_BYTES: usize = 1 << 20;
const MAX_DEPTH: usize = 16;
const MAX_VALUES: usize = 20_000;
const MAX_SYNTAX_ERRORS: usize = 20;
const NOT_TOML: &str =
    "this is not valid TOML; text and quantities go in straight quotes, as in \"4.5 V\"";

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Node {
    /// The key, or the value itself in a list.
    pub key: Span,
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub enum Value {
    Text(String),
    Flag(bool),
    Integer(i64),
    Float(f64),
    /// A date, or a number that is not finite.
    Other,
    List(Vec<Node>),
    Table(IndexMap<String, Node>),
}

#[doc(hidden)]
impl Node {
    pub fn parse(file: &Arc<SourceFile>) -> Result<Node, Vec<Diagnostic>> {
        let span = |range| Span { file: file.clone(), range };
        let refuse = |at, cause: String| {
            let help = "a real spec is far smaller; check that this is the right file";
            vec![Diagnostic::error("limit", Some(&span(at)), format!("the spec {cause}"), help)]
        };
        let too_deep = |at| refuse(at, format!("is nested more than {MAX_DEPTH} deep"));
        if file.text.len() > MAX_FILE_BYTES {
            return Err(refuse(0..0, "is larger than 1 MiB".into()));
        }
        let (table, errors) = DeTable::parse_recoverable(&file.text);
        // The parser has a limit of its own, which it reports as a fault of syntax.
        if let Some(error) = errors.iter().find(|error| error.message().contains("recurs")) {
            return Err(too_deep(error.span().unwrap_or(0..0)));
        }
        if !errors.is_empty() {
            return Err(syntax_errors(&errors, file));
        }
        let root = toml::Spanned::new(0..0, DeValue::Table(table.into_inner()));
        let mut pending = vec![(&root, 0)];
        for count in 0.. {
            let Some((value, depth)) = pending.pop() else { break };
            if depth > MAX_DEPTH {
                return Err(too_deep(value.span()));
            } else if count > MAX_VALUES {
                return Err(refuse(0..0, format!("has more than {MAX_VALUES} values")));
            }
            let entries = value.get_ref().as_table().into_iter().flat_map(DeTable::values);
            let items = value.get_ref().as_array().into_iter().flatten();
            pending.extend(entries.chain(items).map(|child| (child, depth + 1)));
        }
        Ok(Node::convert(span(0..0), &root))
    }

    fn convert(key: Span, from: &toml::Spanned<DeValue>) -> Node {
        let span = |range| Span { file: key.file.clone(), range };
        let value = match from.get_ref() {
            DeValue::String(text) => Value::Text(text.as_ref().into()),
            DeValue::Boolean(flag) => Value::Flag(*flag),
            DeValue::Integer(int) => {
                Value::Integer(i64::from_str_radix(int.as_str(), int.radix()).unwrap_or(i64::MAX))
            }
            DeValue::Float(float) => match float.as_str().parse::<f64>() {
                Ok(number) if number.is_finite() => Value::Float(number),
                _ => Value::Other,
            },
            DeValue::Datetime(_) => Value::Other,
            DeValue::Array(items) => Value::List(
                items.iter().map(|item| Node::convert(span(item.span()), item)).collect(),
            ),
            DeValue::Table(table) => Value::Table(
                table
                    .iter()
                    .map(|(name, item)| {
                        (name.get_ref().to_string(), Node::convert(span(name.span()), item))
                    })
                    .collect(),
            ),
        };
        Node { span: span(from.span()), key, value }
    }

    pub fn child(&self, name: &str) -> Option<&Node> {
        match &self.value {
            Value::Table(table) => table.get(name),
            Value::List(items) => items.get(name.parse::<usize>().ok()?),
            _ => None,
        }
    }

    /// The deepest node along a dotted path, and whether the whole path exists.
    pub fn nearest(&self, path: &str) -> (&Node, bool) {
        if let Some(node) = self.child(path) {
            return (node, true);
        }
        let step = path.split_once('.').and_then(|(head, rest)| Some((self.child(head)?, rest)));
        step.map_or((self, false), |(node, rest)| node.nearest(rest))
    }

    /// Removes a dotted key and tells whether it was there.
    pub fn remove(&mut self, path: &str) -> bool {
        let Value::Table(table) = &mut self.value else { return false };
        table.shift_remove(path).is_some()
            || path.split_once('.').is_some_and(|(head, rest)| {
                table.get_mut(head).is_some_and(|node| node.remove(rest))
            })
    }

    pub fn keys(&self) -> Vec<&str> {
        match &self.value {
            Value::Table(table) => table.keys().map(String::as_str).collect(),
            _ => Vec::new(),
        }
    }

    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => &[],
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn integer(&self) -> Option<i64> {
        if let Value::Integer(number) = self.value { Some(number) } else { None }
    }

    /// Which of some words its text is.
    pub fn place_among(&self, words: &[String]) -> Option<usize> {
        words.iter().position(|word| self.text() == Some(word))
    }

    /// What a diagnostic underlines: a short value itself, otherwise its key.
    pub fn highlight(&self) -> &Span {
        if matches!(self.value, Value::List(_) | Value::Table(_)) { &self.key } else { &self.span }
    }

    /// A single value as text; empty for any other.
    pub fn written(&self) -> String {
        match &self.value {
            Value::Text(text) => text.clone(),
            Value::Flag(flag) => flag.to_string(),
            Value::Integer(number) => number.to_string(),
            Value::Float(number) => format!("{number:?}"),
            Value::Other | Value::List(_) | Value::Table(_) => String::new(),
        }
    }
}

/// The first error of each line: the others follow from it.
fn syntax_errors(errors: &[toml::de::Error], file: &Arc<SourceFile>) -> Vec<Diagnostic> {
    let describe = |error: &toml::de::Error| {
        let at = Span { file: file.clone(), range: error.span().unwrap_or(0..0) };
        let is_unseen = |c: char| !c.is_ascii() && (c.is_whitespace() || c == '\u{200B}');
        let line = Location::of(&at).excerpt;
        let help = match line.chars().find(|&c| is_unseen(c)) {
            _ if line.trim_start().starts_with("```") => "delete this Markdown fence".into(),
            _ if error.message().contains("duplicate") => {
                "give each key and each table once".into()
            }
            Some(c) => {
                format!("this line has the unusual space U+{:04X}; use a plain one", c as u32)
            }
            None => NOT_TOML.to_owned(),
        };
        Diagnostic::error("syntax", Some(&at), error.message(), help)
    };
    let line = |error: &Diagnostic| error.location.as_ref().map(|at| at.line);
    let mut found: Vec<_> = errors.iter().take(MAX_SYNTAX_ERRORS).map(describe).collect();
    found.sort_by_key(line);
    found.dedup_by_key(|error| line(error));
    found
}

/// Whether `path` is `ancestor` or lies below it.
pub(crate) fn is_within(path: &str, ancestor: &str) -> bool {
    path.strip_prefix(ancestor).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

pub(crate) fn join(path: &str, name: impl std::fmt::Display) -> String {
    if path.is_empty() { name.to_string() } else { format!("{path}.{name}") }
}
