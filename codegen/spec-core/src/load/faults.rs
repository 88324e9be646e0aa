//! Holds a document against its shape. Bad values are reported and cut out, so that checking goes on.

use crate::{
    Diagnostic, Severity,
    format::{
        Form, Shape,
        tree::{Node, Value, is_within, join},
    },
    names::suggest,
};

const MAX_ENTRIES: usize = 512;

#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Faults {
    pub diagnostics: Vec<Diagnostic>,
    /// Keys that are bad or missing; later checks keep quiet about them.
    pub broken: Vec<String>,
}

/// Why a value is refused: check, cause and fix.
type Refusal = (&'static str, String, String);

#[doc(hidden)]
impl Faults {
    /// Checks one file, and tells whether `node` may stay.
    pub fn prune(&mut self, node: &mut Node, shape: Shape, path: &str, optional: bool) -> bool {
        let shape = shape.resolve(node);
        if node.text().is_some_and(|text| text.trim() == "?") {
            let mut open = Diagnostic::error(
                "open",
                Some(&node.span),
                format!("`{path}` is still open"),
                "fill it in from the datasheet",
            );
            if optional {
                open.severity = Severity::Warning;
                open.help.push_str(", or remove it");
            } else {
                self.broken.push(path.to_owned());
            }
            self.diagnostics.push(open);
            return false;
        }
        if let Err((check, message, help)) = admit(node, shape) {
            let subject = if path.is_empty() { "the spec".into() } else { format!("`{path}`") };
            let message = format!("{subject} {message}");
            self.diagnostics.push(Diagnostic::error(check, Some(node.highlight()), message, help));
            self.broken.push(path.to_owned());
            return false;
        }
        if !optional && node.text().is_some_and(|text| text.trim().is_empty()) {
            let (message, help) = (format!("`{path}` is empty"), "fill it in");
            let empty = Diagnostic::error("value", Some(&node.span), message, help);
            self.diagnostics.push(Diagnostic { severity: Severity::Warning, ..empty });
        }
        match &mut node.value {
            Value::List(items) => {
                let mut whole = true;
                for (index, item) in items.iter_mut().enumerate() {
                    whole &= self.prune(item, shape.item(), &join(path, index), false);
                }
                if !whole {
                    self.broken.push(path.to_owned());
                }
                whole
            }
            Value::Table(table) => {
                table.retain(|name, child| {
                    match shape.property(name).filter(|_| stray(name).is_none()) {
                        Some(inner) => {
                            let optional = !shape.required().contains(&name.as_str());
                            self.prune(child, inner, &join(path, name), optional)
                        }
                        None => {
                            self.unknown_key(name, child, shape, path);
                            false
                        }
                    }
                });
                true
            }
            _ => true,
        }
    }

    fn unknown_key(&mut self, name: &str, node: &Node, shape: Shape, path: &str) {
        let help = suggest(name, shape.known_keys());
        // The key that was meant is not missing a second time.
        let meant = shape.known_keys().find(|key| help.contains(&format!("`{key}`")));
        self.broken.extend(meant.map(|key| join(path, key)));
        let key = join(path, name.escape_debug());
        let message = format!("unknown key `{key}`{}", beyond(shape));
        self.diagnostics.push(Diagnostic::error("unknown-key", Some(&node.key), message, help));
    }

    /// Reports the required keys that no file of the `extends` chain gives.
    pub fn require(&mut self, node: &Node, shape: Shape, path: &str) {
        let shape = shape.resolve(node);
        for name in shape.required().iter().filter(|name| node.child(name).is_none()) {
            let key = join(path, name);
            if !self.broken.iter().any(|broken| is_within(&key, broken)) {
                let about = shape
                    .keys()
                    .iter()
                    .find(|key| key.name == *name)
                    .map_or("", |key| key.doc.trim());
                let (message, help) =
                    (format!("`{key}` is missing"), format!("add `{name}`. {about}"));
                self.diagnostics.push(Diagnostic::error(
                    "missing-key",
                    Some(&node.key),
                    message,
                    help,
                ));
                self.broken.push(key);
            }
        }
        for (index, item) in node.items().iter().enumerate() {
            self.require(item, shape.item(), &join(path, index));
        }
        for name in node.keys() {
            if let (Some(child), Some(inner)) = (node.child(name), shape.property(name)) {
                self.require(child, inner, &join(path, name));
            }
        }
    }
}

/// The end of a refusal, where the cause is a limit of the format.
fn beyond(shape: Shape) -> String {
    let limit = shape.beyond.map(|what| format!(": the format cannot express {what}"));
    limit.unwrap_or_default()
}

/// A character that could disguise text or break out of a line in code or pages.
fn stray(text: &str) -> Option<char> {
    text.chars()
        .find(|c| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'))
}

fn admit(node: &mut Node, shape: Shape) -> Result<(), Refusal> {
    let (count, mut written) = (node.keys().len().max(node.items().len()), node.written());
    match (&mut node.value, shape.form) {
        _ if count > MAX_ENTRIES => {
            Err(("limit", format!("has more than {MAX_ENTRIES} entries"), "remove some".into()))
        }
        (Value::List(_), Form::List(_, Some(exact))) if exact != count => {
            Err(("type", format!("has {count} items"), format!("give {exact}")))
        }
        (Value::Table(_), Form::Table { .. } | Form::Map(_))
        | (Value::List(_), Form::List(..))
        | (Value::Flag(_), Form::Flag) => Ok(()),
        (Value::Integer(_) | Value::Float(_), Form::Written(language)) => {
            match language.takes_number() {
                true => admit_text(&mut written, shape),
                false => Err(("value", "has no unit".into(), expected(shape))),
            }
        }
        (Value::Integer(value), Form::Integer(least, most)) => match (least..=most).contains(value)
        {
            true => Ok(()),
            false => Err(("range", format!("cannot be {value}"), format!("use {least} to {most}"))),
        },
        (Value::Text(text), Form::Text(_) | Form::Written(_) | Form::Choice(_)) => {
            admit_text(text, shape)
        }
        _ => Err(("type", "has the wrong type".into(), expected(shape))),
    }
}

fn admit_text(text: &mut String, shape: Shape) -> Result<(), Refusal> {
    let longest = if let Form::Text(longest) = shape.form { longest } else { Shape::LONGEST_TEXT };
    if text.chars().count() > longest {
        return Err(("limit", format!("is longer than {longest} characters"), "shorten it".into()));
    }
    *text = text.replace("\r\n", " ").replace(['\n', '\t'], " ");
    if let Some(c) = stray(text) {
        return Err((
            "value",
            format!("holds the control character U+{:04X}", u32::from(c)),
            "remove it".into(),
        ));
    }
    if let Form::Written(language) = shape.form
        && let Some(fault) = (language.fault)(text)
    {
        return Err(("value", format!("cannot be \"{text}\": {fault}"), expected(shape)));
    }
    let Form::Choice(words) = shape.form else { return Ok(()) };
    let (choices, loose) = (words(), text.trim().replace([' ', '_'], "-"));
    let Some(choice) = choices.iter().find(|choice| choice.eq_ignore_ascii_case(&loose)) else {
        return Err((
            "value",
            format!("cannot be \"{text}\"{}", beyond(shape)),
            suggest(text, choices),
        ));
    };
    text.clone_from(choice);
    Ok(())
}

fn expected(shape: Shape) -> String {
    let what = match shape.form {
        Form::Written(language) => {
            &format!("the {} in quotes, as in \"{}\"", language.name, language.example)
        }
        Form::Table { .. } if shape.property("typ").is_some() => {
            "a table such as { min = \"…\", typ = \"…\", max = \"…\" }"
        }
        Form::Table { .. } | Form::Map(_) => "a table",
        Form::List(..) => "a list",
        Form::Integer(..) => "a whole number, without quotes",
        Form::Flag => "true or false, without quotes",
        Form::Text(_) | Form::Choice(_) | Form::NameOr(_) => "text in quotes",
    };
    format!("write {what}")
}
