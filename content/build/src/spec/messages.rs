use super::{Field, Language, Text, Values, check_name, keys::MESSAGE};
use crate::{findings::Findings, fonts::builtin};
use lcd_spec_core::toolkit::{Faults, Node, Span, Value};

pub(crate) struct Message {
    pub name: String,
    /// Its keys, but for the texts.
    pub node: Node,
    /// Whether its box can be trusted.
    pub is_sound: bool,
    /// Where it has `text`, which serves every language.
    pub universal: Option<Span>,
    /// By language.
    pub texts: Vec<Given>,
}

pub(crate) enum Given {
    Missing,
    /// An error has been reported.
    Refused,
    Text(Text),
}

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Start,
    Centre,
    End,
    Left,
    Right,
}

impl Align {
    /// How much of the room that a line leaves lies at its left.
    pub fn indent(self, spare: usize, is_leftward: bool) -> usize {
        match (self, is_leftward) {
            (Self::Centre, _) => spare / 2,
            (Self::Right, _) | (Self::Start, true) | (Self::End, false) => spare,
            _ => 0,
        }
    }
}

impl Given {
    pub fn of(written: &str, at: &Span, findings: &mut Findings) -> Self {
        let refuse = |(check, cause, fix)| {
            findings.error(check, at, cause, fix);
            Self::Refused
        };
        Text::parse(written, at).map_or_else(refuse, Self::Text)
    }

    pub fn text(&self) -> Option<&Text> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl Message {
    pub(super) fn read(
        name: String,
        mut node: Node,
        languages: &[Language],
        findings: &mut Findings,
    ) -> Self {
        let mut take = |key: &str| match &mut node.value {
            Value::Table(table) => table.shift_remove(key),
            _ => None,
        };
        let universal = take("text");
        let own: Vec<_> = languages.iter().map(|language| take(&language.tag)).collect();
        let given = |own: &Option<Node>| match own.as_ref().or(universal.as_ref()) {
            None => Given::Missing,
            Some(Node { value: Value::Text(text), span, .. }) => Given::of(text, span, findings),
            Some(other) => {
                let cause = format!("a text of `{name}` has the wrong type");
                findings.error("type", other.highlight(), cause, "write it in quotes");
                Given::Refused
            }
        };
        let texts = own.iter().map(given).collect();
        let strays: Vec<_> = node
            .keys()
            .into_iter()
            .filter(|key| Language::is_tag(key))
            .map(str::to_owned)
            .collect();
        for tag in strays {
            let cause =
                format!("`{name}` has the key `{tag}`, which is not one of the `languages`");
            let at = &node.child(&tag).unwrap_or(&node).key;
            findings.error("unknown-key", at, cause, "add it to `languages`, or remove the key");
            node.remove(&tag);
        }
        let mut faults = Faults::default();
        let is_table = faults.prune(&mut node, MESSAGE, &format!("messages.{name}"), false);
        let is_sound =
            check_name(&name, &node.key, findings) && is_table && faults.broken.is_empty();
        findings.report.diagnostics.append(&mut faults.diagnostics);
        Self { name, node, is_sound, universal: universal.map(|text| text.span), texts }
    }

    /// How a diagnostic names one of its texts. That for every language is so reported once.
    pub fn subject(&self, text: &Text, language: &Language) -> String {
        match self.universal.as_ref().is_some_and(|at| at.range == text.at.range) {
            true => format!("`{}`", self.name),
            false => format!("`{}` in `{}`", self.name, language.tag),
        }
    }

    /// Its text in the first language.
    pub fn source(&self) -> Option<&Text> {
        self.texts.first()?.text()
    }

    /// The fields in the order of the function's arguments.
    pub fn arguments(&self) -> Vec<&Field> {
        self.source().map(Text::distinct_fields).unwrap_or_default()
    }

    /// The index of the argument for a field.
    pub fn argument(&self, field: &Field) -> u8 {
        self.arguments().iter().position(|it| it.name == field.name).unwrap_or(0) as u8
    }

    /// The width of its box in dots, if the spec settles that.
    pub fn width(&self) -> Option<usize> {
        let columns = self.node.number("columns").filter(|_| self.node.word("font").is_none());
        self.node.number("width").or(columns.map(|columns| columns * builtin::ADVANCE))
    }

    pub fn align(&self) -> Align {
        match self.node.word("align") {
            Some("centre" | "center") => Align::Centre,
            Some("end") => Align::End,
            Some("left") => Align::Left,
            Some("right") => Align::Right,
            _ => Align::Start,
        }
    }

    /// Reports each translation whose fields are not those of the source.
    pub fn compare_fields(&self, languages: &[Language], findings: &mut Findings) {
        let Some(source) = self.source() else { return };
        let wanted = source.distinct_fields();
        for (given, language) in self.texts.iter().zip(languages).skip(1) {
            let Some(text) = given.text() else { continue };
            let found = text.distinct_fields();
            if found.len() == wanted.len()
                && found.iter().all(|it| wanted.iter().any(|one| one.is_like(it)))
            {
                continue;
            }
            let list = |fields: &[&Field]| match fields {
                [] => "no field".into(),
                _ => fields.iter().map(|field| format!("`{field}`")).collect::<Vec<_>>().join(", "),
            };
            let (name, tag, first) = (&self.name, &language.tag, &languages[0].tag);
            let cause = format!(
                "`{name}` has {} in `{tag}`, but {} in `{first}`",
                list(&found),
                list(&wanted)
            );
            let fix = "give each language the same fields; only their order and a decimal comma may differ";
            findings.error("fields", &text.at, cause, fix);
        }
    }
}
