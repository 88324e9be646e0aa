//! Reads a content spec with its translations. It opens no font and no image.

mod displays;
pub mod keys;
mod languages;
mod messages;
mod text;

pub(crate) use {
    displays::{CellPanel, Display, DotPanel, Panel, panel_of},
    languages::Language,
    messages::{Given, Message},
    text::{Field, Text},
};

use crate::findings::Findings;
use lcd_spec_core::{
    names,
    toolkit::{self, Faults, Node, Span, Value},
};
use std::path::{Path, PathBuf};

pub(crate) struct Spec {
    /// The tree, less whatever did not have its form.
    pub root: Node,
    broken: Vec<String>,
    pub displays: Vec<Display>,
    pub languages: Vec<Language>,
    pub messages: Vec<Message>,
}

/// A named table of the spec.
pub(crate) struct Item<'a> {
    pub name: &'a str,
    pub node: &'a Node,
}

/// Whether a file is meant as a content spec, and not as one of a module or a controller.
pub fn is_content_spec(path: &Path) -> bool {
    let root = path.is_file().then(|| Node::parse(&toolkit::read(path, None).ok()?).ok()).flatten();
    root.is_some_and(|root| {
        let has_any = |keys: &[&str]| keys.iter().any(|key| root.child(key).is_some());
        has_any(&["displays", "languages", "messages", "fonts", "images"])
            && !has_any(&["part", "extends", "instructions"])
    })
}

impl Spec {
    /// `None` if there is nothing left to check.
    pub fn read(path: &Path, findings: &mut Findings) -> Option<Self> {
        findings.files.push(path.to_owned());
        let file = toolkit::read(path, None).map_err(|error| vec![*error]);
        let root = file.and_then(|file| Node::parse(&file)).and_then(|root| {
            toolkit::unknown_format(&root).map_or(Ok(root), |error| Err(vec![error]))
        });
        let mut root = root.map_err(|errors| findings.report.diagnostics = errors).ok()?;
        // Texts may hold line breaks and marks of direction, and there may be thousands.
        let messages = match child_mut(&mut root, "messages") {
            Some(Node { value: Value::Table(all), .. }) => std::mem::take(all),
            _ => Default::default(),
        };
        keep_question_marks(&mut root);
        let mut faults = Faults::default();
        faults.prune(&mut root, keys::SPEC, "", false);
        faults.require(&root, keys::SPEC, "");
        findings.report.diagnostics.append(&mut faults.diagnostics);

        let displays = displays::read(&root, findings);
        let languages = languages::read(&root, !messages.is_empty(), findings)?;
        let read = |(name, node)| Message::read(name, node, &languages, findings);
        let messages = messages.into_iter().map(read).collect();
        Some(Self { root, broken: faults.broken, displays, languages, messages })
    }

    /// The fonts or the images that can be made, as far as their keys tell.
    pub fn items(&self, section: &str, findings: &mut Findings) -> Vec<Item<'_>> {
        let is_sound = |item: &Item| {
            let key = format!("{section}.{}.", item.name);
            check_name(item.name, &item.node.key, findings)
                && !self.broken.iter().any(|broken| broken.starts_with(&key))
        };
        entries(&self.root, section).filter(is_sound).collect()
    }
}

/// Every entry of a section.
pub(crate) fn entries<'a>(
    root: &'a Node,
    section: &str,
) -> impl Iterator<Item = Item<'a>> + use<'a> {
    let table = root.child(section).and_then(|node| match &node.value {
        Value::Table(table) => Some(table),
        _ => None,
    });
    table.into_iter().flatten().map(|(name, node)| Item { name, node })
}

fn child_mut<'a>(node: &'a mut Node, key: &str) -> Option<&'a mut Node> {
    if let Value::Table(table) = &mut node.value { table.get_mut(key) } else { None }
}

/// A lone `?` marks a value as open in other specs, but among `characters` it is a character.
fn keep_question_marks(root: &mut Node) {
    let Some(Node { value: Value::Table(fonts), .. }) = child_mut(root, "fonts") else { return };
    for characters in fonts.values_mut().filter_map(|font| child_mut(font, "characters")) {
        if let Value::Text(text) = &mut characters.value {
            *text = text.replace('?', "??");
        }
    }
}

/// Whether a name can be that of a Rust function.
fn check_name(name: &str, at: &Span, findings: &mut Findings) -> bool {
    let is_valid = names::is_rust_name(name);
    if !is_valid {
        let cause = format!("`{}` cannot be a name in Rust", name.escape_debug());
        let fix =
            "use small letters, digits and single underscores, and no keyword, as in `set_point`";
        findings.error("name", at, cause, fix);
    }
    is_valid
}

/// Reads values whose form has been checked.
pub(crate) trait Values {
    fn number(&self, key: &str) -> Option<usize>;
    fn flag(&self, key: &str) -> bool;
    fn word(&self, key: &str) -> Option<&str>;
    fn list(&self, key: &str) -> &[Node];
    /// The place of a value, or else that of the table's own name.
    fn place(&self, key: &str) -> &Span;
}

impl Values for Node {
    fn number(&self, key: &str) -> Option<usize> {
        self.child(key)?.integer()?.try_into().ok()
    }

    fn flag(&self, key: &str) -> bool {
        matches!(self.child(key), Some(Node { value: Value::Flag(true), .. }))
    }

    fn word(&self, key: &str) -> Option<&str> {
        self.child(key)?.text()
    }

    fn list(&self, key: &str) -> &[Node] {
        self.child(key).map_or(&[], Node::items)
    }

    fn place(&self, key: &str) -> &Span {
        self.child(key).map_or(&self.key, Node::highlight)
    }
}

/// A path that stands at some place in a spec, and is relative to that spec.
pub(crate) fn beside(at: &Span, path: &str) -> PathBuf {
    let folder = at.file.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    folder.join(path.trim().replace('\\', "/"))
}
