//! The controller, under any of its names, where the datasheet happens to give one.

use crate::{
    entries::{Entries, Entry, quoted},
    text::{Line, Place},
};
use indexmap::IndexMap;
use lcd_spec::{Controller, Kind, Loader, Spec};
use std::{cmp::Reverse, sync::Arc};

/// The starts of chips that are sold as copies of one in the catalogue.
const COPIES: &[(&str, &[&str])] = &[
    ("ks0066u", &["s6a0069"]),
    ("hd44780u", &["splc780", "aip31066", "ks0070", "s6a0070", "ks0076", "nt3881", "sed1278"]),
    ("nt7108", &["hd61202", "ks0107", "s6b0107", "aip31108", "sbn0064"]),
];

/// A chip that the datasheet names.
struct Named {
    printed: String,
    /// Its name in the catalogue.
    id: Option<String>,
    is_copy: bool,
    place: Place,
}

pub(super) fn read(
    lines: &[Line],
    loader: &mut Loader,
    found: &mut Entries,
) -> Option<Arc<Controller>> {
    let names = loader.catalogue().controller_names();
    let names: Vec<_> = names.iter().map(|(name, id)| (name.to_lowercase(), id.as_str())).collect();
    let statement = pattern!(
        r"(?:^\W*(?:\d+\W+)?(?:(?:driver?|control|lcd|built-in) )?(?:ic|controller(?: ic)?)[\s:.]+(?:\d\s+)?"
        r"|controller ?[:(] *)([a-z]+ ?\d.*)"
    );
    for line in lines {
        let Some(parts) = statement.captures(&line.text) else { continue };
        let stated = chips(&parts[1], line.place, &names);
        if let Some(chip) = stated.iter().find(|chip| chip.id.is_some()).or(stated.first()) {
            record(chip, loader, found);
        }
    }
    if !found.values.contains_key("controller") {
        read_mentions(lines, &names, loader, found);
    }
    load(loader, found.text("controller")?)
}

/// A chip that is only mentioned may be the one that it replaced, or be left over from another datasheet.
fn read_mentions(
    lines: &[Line],
    names: &[(String, &str)],
    loader: &mut Loader,
    found: &mut Entries,
) {
    let is_controller = pattern!(r"^(?:SSD1[3-8]|SH11|CH11|SPD03|UC1[67]|ST75|ST703|US20|NT75)");
    let mut by_family: IndexMap<String, Vec<Named>> = IndexMap::new();
    for chip in lines.iter().flat_map(|line| chips(&line.text, line.place, names)) {
        let family = match chip.id.as_ref().and_then(|id| load(loader, id)) {
            Some(known) => known.family.clone(),
            None if is_controller.is_match(&chip.printed) => stem(&chip.printed).to_lowercase(),
            None => continue,
        };
        by_family.entry(family).or_default().push(chip);
    }
    let mut ranked: Vec<_> = by_family.into_values().collect();
    ranked.sort_by_key(|mentions| Reverse(mentions.len()));
    match &ranked[..] {
        [] => {}
        [most, next, ..] if most.len() < 2 * next.len() => {
            let [one, other] =
                [most, next].map(|it| format!("{} names the {}", it[0].place, it[0].printed));
            found.set(
                "controller",
                Entry::Disputed(format!("{one}, but {other}; give --controller")),
            );
        }
        [most, others @ ..] => {
            record(&most[0], loader, found);
            if let (Some(next), Some(_)) = (others.first(), found.text("controller")) {
                let why = format!(
                    "Named most often, but {} names the {}.",
                    next[0].place, next[0].printed
                );
                found.mark_assumed("controller", &why);
            }
        }
    }
}

fn record(chip: &Named, loader: &mut Loader, found: &mut Entries) {
    let Named { printed, place, .. } = chip;
    found.note_used(place);
    let Some(id) = &chip.id else {
        let why = format!("{place} names the {printed}, which is not supported");
        found.fill("controller", Entry::Disputed(why));
        return;
    };
    // A module may be built with any maker's copy of its chip.
    let mut family = |id: &str| load(loader, id).map(|chip| chip.family.clone());
    if found.text("controller").is_some_and(|earlier| family(earlier) == family(id)) {
        return;
    }
    found.read("controller", quoted(id), place);
    if chip.is_copy && found.text("controller").is_some() {
        found.mark_assumed("controller", &format!("The {printed} is sold as a copy of it."));
    }
}

/// The chips in a text, which may have a space or a hyphen before their digits.
fn chips(text: &str, place: Place, names: &[(String, &str)]) -> Vec<Named> {
    let shape = pattern!(
        r"(?:\b|_)((?:[a-z]{1,4}|s\d[a-z]|(?:ST|KS|HD|SSD|SH|NT|SED|SBN|RA|LC|UC|WS|RW|SPLC)[ -])"
        r"\d{4,5}[a-z0-9]{0,5}|SPLC ?\d{3}[a-z0-9]{0,3})"
    );
    let named = |parts: regex_lite::Captures| {
        let printed = parts[1].trim_end_matches("or").replace([' ', '-'], "");
        let chip = printed.to_lowercase();
        // What follows the digits is a revision or a package, unless the catalogue tells them apart.
        let related = names.iter().filter(|(name, _)| stem(name) == stem(&chip));
        let own = related.min_by_key(|(name, _)| !chip.starts_with(name)).map(|(_, id)| *id);
        let id = own.or(copied(&chip)).map(str::to_owned);
        Named { printed, is_copy: own.is_none(), id, place }
    };
    shape.captures_iter(text).map(named).collect()
}

/// The controller of the catalogue of which a chip is sold as a copy.
pub(crate) fn copied(chip: &str) -> Option<&'static str> {
    let is_copy = |copies: &[&str]| copies.iter().any(|it| chip.to_lowercase().starts_with(it));
    COPIES.iter().find(|(_, copies)| is_copy(copies)).map(|(id, _)| *id)
}

fn stem(name: &str) -> &str {
    pattern!(r"^.*?\d{4,5}").find(name).map_or(name, |stem| stem.as_str())
}

/// A controller of the catalogue.
pub(crate) fn load(loader: &mut Loader, name: &str) -> Option<Arc<Controller>> {
    match loader.check_named(Kind::Controller, name).spec? {
        Spec::Controller(controller) => Some(controller),
        _ => None,
    }
}
