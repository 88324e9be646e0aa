//! Puts together what the datasheet, the part number and the catalogue say, and marks the rest.

mod answers;
mod base;
mod buses;
mod duty;
mod family;
mod gaps;
mod render;
mod review;
mod scope;
mod sibling;
mod signals;
mod size;
mod subject;
mod unstated;

pub use answers::{Answers, Select};

use crate::{
    Datasheet, Error,
    entries::{Entries, Entry, inline, quoted},
    part::{Part, figure_of},
    read,
};
use answers::Wanted;
use lcd_spec::{Loader, names};

/// A module spec for a person to finish.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Draft {
    /// The file name that the catalogue would give it.
    pub file_name: String,
    /// The spec, with a comment on each value that says where it came from.
    pub toml: String,
    /// The values that are left as `"?"`.
    pub open: Vec<Open>,
    /// Doubts about the draft as a whole. They head the spec too.
    pub warnings: Vec<String>,
    /// The rows of the datasheet's tables that gave no value, each with its place. They end the spec too.
    pub not_understood: Vec<String>,
}

/// A value that is left for a person to fill in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Open {
    /// Its dotted key.
    pub key: String,
    /// Why it is open, with the datasheet's line if there is one.
    pub why: String,
}

/// Drafts the spec of a module from its part number and, if given, its datasheet.
///
/// # Errors
/// If there is nothing to go on, the datasheet is for another module, or an answer is not known.
pub fn draft(
    loader: &mut Loader,
    typed: &str,
    sheet: Option<&Datasheet>,
    answers: &Answers,
) -> Result<Draft, Error> {
    scope::refuse_colour(typed)?;
    let mut part = Part::read(loader, typed)?;
    let plain = names::part_key(typed);
    let stem = if names::is_part_number(&plain) { plain } else { names::part_key(&part.text) };
    let wanted = Wanted::of(loader, answers)?;
    let mut entries = match sheet {
        Some(sheet) => from_datasheet(loader, &mut part, sheet, &wanted)?,
        None => Entries::default(),
    };
    // Another maker's number has no scheme to follow.
    if part.decoded.is_some() || (sheet.is_none() && wanted.controller.is_none()) {
        entries.warnings.splice(0..0, undecoded(&part));
    }
    if let Some(controller) = &wanted.controller {
        let name = wanted.path.as_ref().unwrap_or(&controller.id);
        entries.set("controller", Entry::Value(quoted(name), "given".into()));
        entries.values.shift_remove("assumed.controller");
    }
    let source = sheet.map_or("The part number only", |sheet| &sheet.name);
    for (key, value) in
        [("format", "1".into()), ("part", quoted(&part.text)), ("source", quoted(source))]
    {
        entries.set(key, Entry::Value(value, String::new()));
    }
    let opens_with_digit = part.text.starts_with(|first: char| first.is_ascii_digit());
    if opens_with_digit || (loader.decode_part(&part.text).is_none() && part.short() != part.text) {
        let prefix = if opens_with_digit { "lcd_" } else { "" };
        let name = quoted(&format!("{prefix}{}", names::snake_name(part.short())));
        entries.set("rust_name", Entry::Value(name, String::new()));
    }
    add_facts(&part, &mut entries);
    let sibling = sibling::find(loader, part.short(), &part, &wanted);
    match (sheet, &sibling) {
        (Some(_), _) => {
            family::name_controller(loader, &part, sibling.as_ref(), &mut entries);
            unstated::assume(loader, &part, &wanted, &mut entries);
        }
        (None, Some(sibling)) => sibling.extend(loader, &part, &mut entries),
        (None, None) => family::start(loader, &part, typed, &wanted, &mut entries),
    }
    size::take_settings(loader, &mut entries);
    gaps::mark(loader, &wanted, &mut entries, sheet);
    if let Some(buses) = wanted.buses.filter(|_| sheet.is_some()) {
        entries.buses = buses;
    }
    buses::state(loader, &part, &mut entries);
    let first = loader.check_text("draft", &render::spec(&entries, &part, &[]).0);
    review::mend(&first, &mut entries);
    let not_understood = sheet.map(|sheet| read::left_over(sheet, &entries)).unwrap_or_default();
    // Up to here the draft was checked in the current folder.
    if let Some(path) = &wanted.path {
        let path = answers::path_from(&answers.folder, path);
        entries.set("controller", Entry::Value(quoted(&path), "given".into()));
    }
    let (toml, open) = render::spec(&entries, &part, &not_understood);
    let (file_name, warnings) = (format!("{stem}.toml"), entries.warnings);
    Ok(Draft { file_name, toml, open, warnings, not_understood })
}

fn from_datasheet(
    loader: &mut Loader,
    part: &mut Part,
    sheet: &Datasheet,
    wanted: &Wanted,
) -> Result<Entries, Error> {
    let subject = subject::of(loader, part, sheet)?;
    let negative_rail = part.negative_rail().or(subject.as_ref().and_then(Part::negative_rail));
    let wiring = read::Wiring { negative_rail, select: wanted.select, ..Default::default() };
    let mut entries = read::all(sheet, wanted.controller.as_ref(), wiring, loader);
    if entries.values.is_empty() {
        return Err(Error(format!(
            "{} has none of the tables of a display module's datasheet in English, such as its \
             general specification or its pins",
            sheet.name
        )));
    }
    if let Some(subject) = subject {
        subject::reconcile(subject, part, &mut entries);
    }
    if !sheet.lost_pages.is_empty() {
        let pages: Vec<_> = sheet.lost_pages.iter().map(usize::to_string).collect();
        entries.warn(format!("these pages of the PDF could not be read: {}", pages.join(", ")));
    }
    Ok(entries)
}

fn undecoded(part: &Part) -> Vec<String> {
    if part.decoded.is_none() {
        let hint = "a full part number looks like RC1602B-GHY-CSX";
        return vec![format!("{} follows no known scheme; {hint}", part.text)];
    }
    let unknown = part.fields().iter().filter(|field| field.means.is_none());
    unknown
        .map(|field| format!("the code `{}` is not known ({})", field.code, field.title))
        .collect()
}

/// The datasheet comes first: if the part number contradicts it, the spec's check says so.
fn add_facts(part: &Part, entries: &mut Entries) {
    let is_other_kind = (entries.text("panel.kind").zip(part.fact("panel.kind")))
        .is_some_and(|(printed, coded)| printed != coded);
    for (key, text) in part.facts().filter(|(key, _)| !(is_other_kind && key.starts_with("panel.")))
    {
        let (key, end) = figure_of(key);
        let value = match text.split_once(" to ") {
            Some((least, most)) => inline([("min", least), ("max", most)]),
            None if end.is_some() => {
                let stated = |end| Some((end, part.fact(&format!("{key}.{end}"))?));
                inline(["min", "typ", "max"].into_iter().filter_map(stated))
            }
            None if text.parse::<u16>().is_ok() => text.clone(),
            None => quoted(text),
        };
        entries.supply(key, Entry::Value(value, "part number".into()));
    }
}
