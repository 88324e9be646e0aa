//! Writes entries as TOML, in the order of the catalogue's specs.

use super::Open;
use crate::{
    entries::{Entries, Entry, quoted},
    part::Part,
};
use lcd_spec::PartNumber;

const TOP: &[&str] = &[
    "format",
    "extends",
    "remove",
    "part",
    "rust_name",
    "source",
    "controller",
    "charset",
    "buses",
    "unnumbered",
    "pins",
    "execution",
];
const TABLES: &[&str] = &[
    "assumed",
    "settings",
    "panel",
    "glass",
    "dimensions",
    "timing.write",
    "timing.read",
    "execution",
    "absolute",
    "electrical",
    "optical",
    "optical.view_angles",
    "backlight",
    "errata",
];

pub(super) fn spec(
    entries: &Entries,
    part: &Part,
    not_understood: &[String],
) -> (String, Vec<Open>) {
    let mut page =
        Page { text: heading(part.decoded.as_ref(), &entries.warnings), open: Vec::new() };
    for key in TOP {
        entries.values.get(*key).inspect(|entry| page.entry(key, key, entry));
    }
    for table in TABLES {
        let own = entries.values.iter().filter_map(|(key, entry)| {
            let name = key.strip_prefix(table)?.strip_prefix('.')?;
            (*table == "assumed" || !name.contains('.')).then_some((key, name, entry))
        });
        for (index, (key, name, entry)) in own.enumerate() {
            if index == 0 {
                page.text += &format!("\n[{table}]\n");
            }
            page.entry(key, &if name.contains('.') { quoted(name) } else { name.into() }, entry);
        }
    }
    if !not_understood.is_empty() {
        page.text += "\n# Rows that were not understood, or that a spec has no key for:\n";
        page.text.extend(not_understood.iter().map(|row| format!("#   {row}\n")));
    }
    (page.text, page.open)
}

fn heading(decoded: Option<&PartNumber>, warnings: &[String]) -> String {
    let mut lines = vec![
        "A draft. \"?\" marks an open value: fill it in, or delete its line if it is optional."
            .to_owned(),
        "`lcdgen check --verbose` lists what is open and what is assumed.".to_owned(),
    ];
    lines.extend(warnings.iter().map(|warning| format!("Warning: {warning}.")));
    if let Some(decoded) = decoded {
        lines.extend([String::new(), format!("{} {}", decoded.vendor, decoded.short)]);
        lines.extend(decoded.fields.iter().filter_map(|field| {
            let means = field.means.as_ref().filter(|means| !means.is_empty())?;
            Some(format!("  {:<7}{means}", field.code))
        }));
    }
    lines.iter().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect::<String>()
        + "\n"
}

struct Page {
    text: String,
    open: Vec<Open>,
}

impl Page {
    fn entry(&mut self, key: &str, name: &str, entry: &Entry) {
        self.text += &format!("{name} = ");
        self.value(key, entry, "");
    }

    fn value(&mut self, key: &str, entry: &Entry, comma: &str) {
        let (value, note) = match entry {
            Entry::Value(value, note) => (value.as_str(), note.as_str()),
            Entry::Unread(why) | Entry::Disputed(why) => ("\"?\"", why.as_str()),
            Entry::List(items) => {
                self.text += "[\n";
                for item in items {
                    self.text += "    ";
                    self.value(key, item, ",");
                }
                ("]", "")
            }
        };
        if value.contains("\"?\"") {
            self.open.push(Open { key: key.to_owned(), why: note.to_owned() });
        }
        let comment = if note.is_empty() { String::new() } else { format!("  # {note}") };
        self.text += &format!("{value}{comma}{comment}\n");
    }
}
