//! Holds a document against the schema. Bad values are reported and cut out, so that checking goes on.

use super::{
    schema::Shape,
    tree::{Node, Value, is_within, join},
};
use crate::{Diagnostic, Severity, names::suggest, values};
use serde_json::Value as Json;

const MAX_ENTRIES: usize = 512;
const MAX_TEXT: usize = 2_000;

#[derive(Clone, Default)]
pub(crate) struct Faults {
    pub diagnostics: Vec<Diagnostic>,
    /// Keys that are bad or missing; later checks keep quiet about them.
    pub broken: Vec<String>,
}

/// Why a value is refused: check, cause and fix.
type Refusal = (&'static str, String, String);

impl Faults {
    /// Checks one file, and tells whether `node` may stay.
    pub(super) fn prune(
        &mut self,
        node: &mut Node,
        shape: Shape,
        path: &str,
        optional: bool,
    ) -> bool {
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
            Value::Scalar(_) => true,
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
                            let optional = !shape.required().any(|key| key == name);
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
    pub(super) fn require(&mut self, node: &Node, shape: Shape, path: &str) {
        let shape = shape.resolve(node);
        for name in shape.required().filter(|name| node.child(name).is_none()) {
            let key = join(path, name);
            if !self.broken.iter().any(|broken| is_within(&key, broken)) {
                let about =
                    shape.json["properties"][name]["description"].as_str().unwrap_or_default();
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
    let limit = shape.beyond().map(|what| format!(": the format cannot express {what}"));
    limit.unwrap_or_default()
}

/// A character that could disguise text or break out of a line in code or pages.
fn stray(text: &str) -> Option<char> {
    text.chars()
        .find(|c| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'))
}

fn admit(node: &mut Node, shape: Shape) -> Result<(), Refusal> {
    let format = shape.json["x-value"].as_str();
    let count = node.keys().len().max(node.items().len());
    match &mut node.value {
        _ if count > MAX_ENTRIES => {
            Err(("limit", format!("has more than {MAX_ENTRIES} entries"), "remove some".into()))
        }
        Value::Table(_) if shape.takes("object") => Ok(()),
        Value::List(_) if shape.takes("array") => match shape.json["maxItems"].as_u64() {
            Some(exact) if exact != count as u64 => {
                Err(("type", format!("has {count} items"), format!("give {exact}")))
            }
            _ => Ok(()),
        },
        Value::Scalar(Json::Bool(_)) if shape.takes("boolean") => Ok(()),
        Value::Scalar(Json::Number(number)) if format.is_some_and(values::takes_number) => {
            admit_text(&mut number.to_string(), shape)
        }
        Value::Scalar(Json::Number(number)) if shape.takes("integer") && number.is_i64() => {
            let value = number.as_i64().unwrap_or_default();
            let least = shape.json["minimum"].as_i64().unwrap_or(0);
            let most = shape.json["maximum"].as_i64().unwrap_or(u32::MAX.into());
            match (least..=most).contains(&value) {
                true => Ok(()),
                false => {
                    Err(("range", format!("cannot be {value}"), format!("use {least} to {most}")))
                }
            }
        }
        Value::Scalar(Json::String(text))
            if shape.takes("string") || !shape.choices().is_empty() =>
        {
            admit_text(text, shape)
        }
        Value::Scalar(Json::Number(_)) if format.is_some() => {
            Err(("value", "has no unit".into(), expected(shape)))
        }
        _ => Err(("type", "has the wrong type".into(), expected(shape))),
    }
}

fn admit_text(text: &mut String, shape: Shape) -> Result<(), Refusal> {
    let longest = shape.json["maxLength"].as_u64().map_or(MAX_TEXT, |length| length as usize);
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
    if let Some(fault) =
        shape.json["x-value"].as_str().and_then(|format| values::fault(format, text))
    {
        return Err(("value", format!("cannot be \"{text}\": {fault}"), expected(shape)));
    }
    let choices = shape.choices();
    let loose = text.trim().replace([' ', '_'], "-");
    match choices.iter().find(|choice| choice.eq_ignore_ascii_case(&loose)) {
        Some(choice) => *text = (*choice).to_owned(),
        None if choices.is_empty() => {}
        None => {
            let cause = format!("cannot be \"{text}\"{}", beyond(shape));
            return Err(("value", cause, suggest(text, choices)));
        }
    }
    Ok(())
}

fn expected(shape: Shape) -> String {
    if let Some(format) = shape.json["x-value"].as_str() {
        return format!("write the {format} in quotes, as in {}", shape.json["examples"][0]);
    }
    let what = match () {
        () if shape.json["properties"]["typ"].is_object() => {
            "a table such as { min = \"…\", typ = \"…\", max = \"…\" }"
        }
        () if shape.takes("object") => "a table",
        () if shape.takes("array") => "a list",
        () if shape.takes("integer") => "a whole number, without quotes",
        () if shape.takes("boolean") => "true or false, without quotes",
        () => "text in quotes",
    };
    format!("write {what}")
}
