//! The controller, where the datasheet happens to name it.

use crate::{
    entries::{Entries, Entry, quoted},
    text::Line,
};
use lcd_spec::{Catalogue, Kind};

/// Other names under which the catalogue's controllers are sold.
const ALIASES: &[(&str, &str)] =
    &[("win0010", "ws0010"), ("rs0010", "ws0010"), ("ks0108", "nt7108"), ("s6b0108", "nt7108")];

pub(super) fn read(lines: &[Line], catalogue: &Catalogue, found: &mut Entries) {
    let names = catalogue.names(Kind::Controller);
    // The letter at the end is a revision, which datasheets often leave out.
    let stem = |name: &str| name.trim_end_matches(char::is_alphabetic).to_lowercase();
    let known = |chip: &str| {
        let alias = ALIASES.iter().find(|(alias, _)| *alias == stem(chip));
        names.iter().find(|name| stem(name) == alias.map_or(stem(chip), |(_, real)| stem(real)))
    };
    let chip = pattern!(r"\b(?:[a-z]{1,4}|s\d[a-z])\d{4,5}[a-z]?\b");
    for line in lines {
        let chips: Vec<_> = chip.find_iter(&line.text).map(|name| name.as_str()).collect();
        for name in chips.iter().filter_map(|chip| known(chip)) {
            found.read("controller", quoted(name), line.place);
        }
        let states_it =
            pattern!(r"^\W*(?:ic|controller(?: ic)?)[\s:]+[a-z]+\d").is_match(&line.text);
        if let Some(first) = chips.first()
            && states_it
            && !chips.iter().any(|chip| known(chip).is_some())
        {
            let why = format!("{} names the {first}, which is not in the catalogue", line.place);
            found.set("controller", Entry::Disputed(why));
        }
    }
}
