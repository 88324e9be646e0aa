//! The controller, under any of its names, where the datasheet happens to give one.

use crate::{
    entries::{Entries, Entry, quoted},
    text::Line,
};
use lcd_spec::{Controller, Kind, Loader, Spec};
use std::sync::Arc;

pub(super) fn read(
    lines: &[Line],
    loader: &mut Loader,
    found: &mut Entries,
) -> Option<Arc<Controller>> {
    let names = loader.catalogue().controller_names();
    let known = |chip: &str| {
        // What follows the digits is a revision or a package, unless the catalogue tells them apart.
        let chip = chip.to_lowercase();
        let stem =
            |name: &str| pattern!(r"^.*?\d{4,5}").find(name).map(|it| it.as_str().to_owned());
        let related = names.iter().filter(|(name, _)| stem(&name.to_lowercase()) == stem(&chip));
        related.min_by_key(|(name, _)| !chip.starts_with(name)).map(|(_, id)| quoted(id))
    };
    let chips = |text: &'_ str| -> Vec<String> {
        let chip = pattern!(r"(?:\b|_)((?:[a-z]{1,4}|s\d[a-z])\d{4,5}[a-z0-9]{0,5})");
        chip.captures_iter(text).map(|name| name[1].to_owned()).collect()
    };
    let statement = pattern!(
        r"(?:^\W*(?:\d+\s+)?(?:(?:driver|control) )?(?:ic|controller(?: ic)?)[\s:]+|controller ?: *)([a-z]+\d.*)"
    );
    for line in lines {
        let Some(stated) = statement.captures(&line.text).map(|parts| chips(&parts[1])) else {
            continue;
        };
        match (stated.iter().find_map(|chip| known(chip)), stated.first()) {
            (Some(id), _) => found.read("controller", id, line.place),
            (None, Some(chip)) => {
                let why = format!("{} names the {chip}, which is not supported", line.place);
                found.fill("controller", Entry::Disputed(why));
                found.note_used(line.place);
            }
            (None, None) => {}
        }
    }
    // A chip that is only mentioned may be a segment driver, or the one that it replaced.
    if !found.values.contains_key("controller") {
        for line in lines {
            for id in chips(&line.text).iter().filter_map(|chip| known(chip)) {
                found.read("controller", id, line.place);
            }
        }
    }
    load(loader, found.text("controller")?)
}

/// A controller of the catalogue.
pub(crate) fn load(loader: &mut Loader, name: &str) -> Option<Arc<Controller>> {
    match loader.check_named(Kind::Controller, name).spec? {
        Spec::Controller(controller) => Some(controller),
        _ => None,
    }
}
