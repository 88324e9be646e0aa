//! The `.pot` file for translators.

use super::{
    MOST_MIB, key,
    read::{self, Key},
};
use crate::{
    findings::{Findings, count},
    spec::{Given, Message, Panel, Spec, Values},
};
use lcd_spec_core::{Report, decode_text};
use std::{fmt::Write, fs, path::Path};

const HEADER: &str = r#"# Template of lcdgen.
#
# Keep each field, such as {bar:3}, as it is. Its place may change, and {t:4.1} may become {t:4,1}.
msgid ""
msgstr ""
"Project-Id-Version: PACKAGE VERSION\n"
"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\n"
"Last-Translator: \n"
"Language-Team: \n"
"Language: \n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"#;

/// The template of a spec, which needs none of its translations, fonts or images.
pub fn template(path: &Path) -> Result<String, Report> {
    let mut findings = Findings::default();
    let spec = Spec::read(path, &mut findings);
    for message in spec.iter().flat_map(|spec| &spec.messages) {
        if let Some(Given::Missing) = message.texts.first() {
            let cause = format!("`{}` has no text in the first language", message.name);
            findings.error("translation", &message.node.key, cause, "add one");
        }
    }
    let (report, _) = findings.finish();
    let Some(spec) = spec.filter(|_| report.errors() == 0) else { return Err(report) };
    let mut entries = Vec::<(Key, String)>::new();
    for (message, key) in spec.messages.iter().filter_map(|message| Some((message, key(message)?)))
    {
        let index = entries.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
            entries.push((key, String::new()));
            entries.len() - 1
        });
        let comments = &mut entries[index].1;
        _ = writeln!(comments, "#. {}: {}", message.name, room(message, &spec));
        comments.extend(message.node.word("note").map(|note| format!("#. {note}\n")));
    }
    let entry = |((context, id), comments): &(Key, String)| {
        let context = context.as_ref().map(|context| format!("msgctxt {}\n", quoted(context)));
        format!("\n{comments}{}msgid {}\nmsgstr \"\"\n", context.unwrap_or_default(), quoted(id))
    };
    Ok(entries.iter().map(entry).fold(HEADER.to_owned(), |text, entry| text + &entry))
}

/// Whether a file is a template of ours in which nothing has been translated.
pub fn is_blank_template(path: &Path) -> bool {
    let is_small =
        fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= MOST_MIB << 20);
    let text =
        is_small.then(|| decode_text(&fs::read(path).ok()?).ok()).flatten().unwrap_or_default();
    let is_blank =
        |((_, id), entry): (Key, read::Entry)| id.is_empty() || entry.translation.is_empty();
    text.starts_with(HEADER) && read::entries(&text).is_ok_and(|all| all.into_iter().all(is_blank))
}

/// The smallest box of a message on each kind of display, in words.
fn room(message: &Message, spec: &Spec) -> String {
    let (mut columns, mut dots) = (Vec::new(), Vec::new());
    for display in &spec.displays {
        match display.panel {
            Panel::Cells(panel) => {
                columns.push(message.node.number("columns").unwrap_or(panel.columns))
            }
            Panel::Dots(panel) => dots.push(message.width().unwrap_or(panel.width)),
        }
    }
    let widths = [(columns, "character"), (dots, "dot")];
    let widths =
        widths.into_iter().filter_map(|(all, unit)| Some(count(all.into_iter().min()?, unit)));
    let lines = match (message.node.number("rows"), message.node.number("height")) {
        (None, Some(height)) => format!("as many lines as {height} dots hold, each"),
        (rows, _) => count(rows.unwrap_or(1), "line"),
    };
    format!("{lines} of at most {}", widths.collect::<Vec<_>>().join(" and "))
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
