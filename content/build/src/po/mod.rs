//! Translations in gettext's files.

mod read;
mod template;

pub use template::{is_blank_template, template};

use crate::{
    findings::Findings,
    spec::{Given, Message, Spec, Values, beside},
};
use lcd_spec_core::{
    Report, decode_text,
    toolkit::{SourceFile, Span},
};
use read::{Entry, Key};
use std::{collections::HashMap, path::Path, sync::Arc};

const MOST_MIB: u64 = 8;
const PLACEHOLDER: &str = "{language}";

struct Catalogue {
    file: Arc<SourceFile>,
    entries: HashMap<Key, Entry>,
}

impl Catalogue {
    fn open(path: &Path, at: &Span, findings: &mut Findings) -> Option<Self> {
        let (name, bytes) = (path.display().to_string(), findings.read(path, MOST_MIB, at)?);
        let convert = "save it as UTF-8, or convert it with `msgconv --to-code=UTF-8`";
        let refuse =
            |cause| findings.error("encoding", at, format!("cannot read {name}: {cause}"), convert);
        let text = decode_text(&bytes).map_err(refuse).ok()?;
        let file = Arc::new(SourceFile::new(name, Some(path.to_owned()), text));
        let place = |range| Span { file: file.clone(), range };
        let refuse = |(range, cause)| {
            findings.error("syntax", &place(range), cause, "mend the file; `msgfmt` checks it too")
        };
        let entries = read::entries(&file.text).map_err(refuse).ok()?;
        let header = entries.get(&Key::default());
        let charset =
            header.and_then(|header| header.translation.split_once("charset=")?.1.lines().next());
        if let Some((header, charset)) = header.zip(charset)
            && !["utf-8", "utf8", "charset"].contains(&&*charset.trim().to_lowercase())
            && !entries.values().all(|entry| entry.translation.is_ascii())
        {
            let cause = format!("the file says that it is in {}", charset.escape_debug());
            findings.error("encoding", &place(header.at.clone()), cause, convert);
            return None;
        }
        Some(Self { file, entries })
    }

    /// The entry for a message, and its place.
    fn find(&self, message: &Message) -> Option<(&Entry, Span)> {
        let entry = self.entries.get(&key(message)?)?;
        Some((entry, Span { file: self.file.clone(), range: entry.at.clone() }))
    }
}

/// `None` for a message that needs no translation.
fn key(message: &Message) -> Option<Key> {
    let source =
        message.source().filter(|text| message.universal.is_none() && !text.written.is_empty())?;
    Some((message.node.word("context").map(str::to_owned), source.written.clone()))
}

/// Gives each message the texts that the spec itself lacks, and reports those that stay missing.
pub(crate) fn translate(spec: &mut Spec, findings: &mut Findings) {
    let (pattern, at) = (spec.root.word("translations"), spec.root.place("translations"));
    if pattern.is_some_and(|pattern| !pattern.contains(PLACEHOLDER)) && spec.languages.len() > 2 {
        let cause =
            format!("`translations` has no `{PLACEHOLDER}`, so all languages would have one file");
        return findings.error("value", at, cause, "write it as in \"po/{language}.po\"");
    }
    for (index, language) in spec.languages.iter().enumerate() {
        let (tag, lacks) =
            (&language.tag, |it: &Message| matches!(it.texts[index], Given::Missing));
        let path =
            pattern.filter(|_| index > 0).map(|it| beside(at, &it.replace(PLACEHOLDER, tag)));
        let is_needed =
            spec.messages.iter().any(|message| lacks(message) && key(message).is_some());
        let catalogue = match path.filter(|path| is_needed || path.exists()) {
            Some(path) if !path.exists() => {
                let cause = format!(
                    "the translations into `{tag}` are missing: there is no {}",
                    path.display()
                );
                let fix = "check the path, or start the file from the output of `lcdgen template`";
                findings.error("translation", at, cause, fix);
                continue;
            }
            Some(path) => match Catalogue::open(&path, at, findings) {
                None => continue,
                opened => opened,
            },
            None => None,
        };
        for message in spec.messages.iter_mut().filter(|message| message.is_sound) {
            let found = catalogue.as_ref().and_then(|catalogue| catalogue.find(message));
            let (name, is_lacking) = (&message.name, lacks(message));
            match (found, message.source()) {
                (Some((entry, place)), _) if is_lacking => {
                    message.texts[index] = accept(entry, &place, (name, tag), findings);
                }
                (Some((entry, place)), _) => {
                    let own = message.texts[index].text().map(|text| &text.written);
                    if !entry.translation.is_empty()
                        && own.is_some_and(|own| *own != entry.translation)
                    {
                        let cause = format!(
                            "this translation is not used, since `{name}` has a key `{tag}`"
                        );
                        findings.warning("translation", &place, cause, "keep only one of the two");
                    }
                }
                (None, Some(source)) if is_lacking && source.written.is_empty() => {
                    message.texts[index] = Given::of("", &source.at.clone(), findings);
                }
                // Without its source, there is no `msgid` to look for.
                (None, source) if is_lacking && (index == 0 || source.is_some()) => {
                    let other_way = catalogue.as_ref().map(|catalogue| {
                        format!(
                            ", or merge the output of `lcdgen template` into {}",
                            catalogue.file.name
                        )
                    });
                    let fix = format!("add `{tag} = \"…\"` to it{}", other_way.unwrap_or_default());
                    let cause = format!("`{name}` has no text in `{tag}`");
                    findings.error("translation", &message.node.key, cause, fix);
                }
                _ => {}
            }
        }
    }
}

fn accept(entry: &Entry, at: &Span, (name, tag): (&str, &str), findings: &mut Findings) -> Given {
    let (cause, fix) = if entry.is_plural {
        ("has plural forms", "give it one `msgstr`; a message has one text in each language")
    } else if entry.translation.is_empty() {
        ("is empty", "translate it")
    } else if entry.is_fuzzy {
        ("is fuzzy", "check it, and then remove the flag `fuzzy`")
    } else {
        return Given::of(&entry.translation, at, findings);
    };
    findings.error(
        "translation",
        at,
        format!("the translation of `{name}` into `{tag}` {cause}"),
        fix,
    );
    Given::Refused
}

/// The translations that a file has for use, sorted, each after its `msgctxt` and its `msgid`.
pub fn catalogue(path: &Path) -> Result<Vec<(Option<String>, String, String)>, Report> {
    let nowhere =
        Span { file: SourceFile::new(String::new(), None, String::new()).into(), range: 0..0 };
    let mut findings = Findings::default();
    let catalogue = Catalogue::open(path, &nowhere, &mut findings).ok_or(findings.report)?;
    let usable = catalogue.entries.into_iter().filter(|((_, id), entry)| {
        !(id.is_empty() || entry.is_fuzzy || entry.is_plural || entry.translation.is_empty())
    });
    let mut all: Vec<_> =
        usable.map(|((context, id), entry)| (context, id, entry.translation)).collect();
    all.sort();
    Ok(all)
}
