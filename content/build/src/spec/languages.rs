use super::Values;
use crate::findings::Findings;
use lcd_spec_core::{names, toolkit::Node};

/// The languages and the scripts that run from right to left.
const LEFTWARD: &[&str] = &["ar", "ckb", "dv", "fa", "he", "iw", "ps", "sd", "ug", "ur", "yi"];
const LEFTWARD_SCRIPTS: &[&str] = &["Arab", "Hebr"];

pub(crate) struct Language {
    pub tag: String,
}

impl Language {
    /// Whether a word is made like `de`, `pt-BR`, `zh_Hans` or `sr@latin`.
    pub fn is_tag(word: &str) -> bool {
        let mut parts = word.split(['-', '_', '@']);
        let first = parts.next().unwrap_or_default();
        (2..=3).contains(&first.len())
            && first.bytes().all(|byte| byte.is_ascii_lowercase())
            && parts.all(|part| {
                (1..=8).contains(&part.len())
                    && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
            })
    }

    /// Its variant of the generated enum.
    pub fn variant(&self) -> String {
        names::type_name(&self.tag)
    }

    pub fn is_leftward(&self) -> bool {
        let parts: Vec<_> = self.tag.split(['-', '_', '@']).collect();
        match parts.get(1).filter(|script| script.len() == 4) {
            Some(script) => LEFTWARD_SCRIPTS.contains(script),
            None => LEFTWARD.contains(&parts[0]),
        }
    }
}

/// `None` if the list is so wrong that messages cannot be read.
pub(super) fn read(root: &Node, is_needed: bool, findings: &mut Findings) -> Option<Vec<Language>> {
    let (mut languages, listed) = (Vec::<Language>::new(), root.list("languages"));
    if is_needed && listed.is_empty() {
        let fix = "list them with the source first, as in `languages = [\"en\", \"de\"]`";
        findings.error("missing-key", root.place("languages"), "messages need `languages`", fix);
        return None;
    } else if listed.len() > u8::MAX.into() {
        let cause = "there are more than 255 languages";
        findings.error("limit", root.place("languages"), cause, "remove some");
        return None;
    }
    for entry in listed {
        let language = Language { tag: entry.written() };
        let tag = &language.tag;
        if !Language::is_tag(tag) {
            let fix = "write it as in `de`, `pt-BR` or `zh-Hans`";
            findings.error(
                "value",
                &entry.span,
                format!("`{tag}` is not the tag of a language"),
                fix,
            );
            return None;
        } else if languages.iter().any(|known| known.variant() == language.variant()) {
            findings.error("value", &entry.span, format!("`{tag}` is listed twice"), "remove one");
            return None;
        }
        languages.push(language);
    }
    Some(languages)
}
