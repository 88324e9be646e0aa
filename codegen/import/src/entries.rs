//! The values of a draft, each with where it came from or why it is open.

use crate::text::Place;
use indexmap::IndexMap;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    /// TOML text and its comment.
    Value(String, String),
    List(Vec<Entry>),
    /// The reason why there is no value. A later reading may still supply one.
    Unread(String),
    /// The reason why no reading can be trusted.
    Disputed(String),
}

/// Entries by dotted key.
#[derive(Debug, Default)]
pub(crate) struct Entries(pub IndexMap<String, Entry>);

impl Entries {
    /// Records a reading. Two that differ cancel each other.
    pub fn read(&mut self, key: &str, value: String, source: impl ToString) {
        let source = source.to_string();
        let entry = match self.0.get(key) {
            None | Some(Entry::Unread(_)) => Entry::Value(value, source),
            Some(Entry::Value(first, at)) if *first != value => {
                Entry::Disputed(format!("{at} gives {first}, but {source} gives {value}"))
            }
            Some(_) => return,
        };
        self.set(key, entry);
    }

    /// Records a row that was seen but could not be read.
    pub fn doubt(&mut self, key: &str, place: Place, why: &str) {
        self.fill(key, Entry::Unread(format!("{place}: {why}")));
    }

    pub fn set(&mut self, key: &str, entry: Entry) {
        self.0.insert(key.to_owned(), entry);
    }

    /// Sets `key` unless it has an entry, and tells whether it did.
    pub fn fill(&mut self, key: &str, entry: Entry) -> bool {
        let is_new = !self.0.contains_key(key);
        if is_new {
            self.set(key, entry);
        }
        is_new
    }

    /// A plain value without its quotes.
    pub fn text(&self, key: &str) -> Option<&str> {
        match self.0.get(key)? {
            Entry::Value(value, _) => Some(value.trim_matches('"')),
            _ => None,
        }
    }
}

/// `text` as a TOML string on one line.
pub(crate) fn quoted(text: &str) -> String {
    toml::Value::from(text.replace(char::is_control, " ")).to_string()
}

/// An inline table of strings.
pub(crate) fn inline<'a>(fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pairs: Vec<_> =
        fields.into_iter().map(|(key, text)| format!("{key} = {}", quoted(text))).collect();
    format!("{{ {} }}", pairs.join(", "))
}
