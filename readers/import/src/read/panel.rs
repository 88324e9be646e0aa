//! How many characters or dots the panel has, and whether it emits light.

use crate::{
    entries::{Entries, quoted},
    text::{Line, Place},
};

/// A panel's kind, and its size across and down.
type Size = (&'static str, u16, u16);

/// How far into a datasheet its title and its list of features may reach.
const OPENING_LINES: usize = 150;

/// Reads the value of a label such as "Display format".
pub(super) fn read(value: &str, place: Place, found: &mut Entries) {
    if let Some((_, size, _)) = sizes(value).next().filter(|(start, ..)| *start == 0) {
        record(size, place, found);
    }
}

/// Where no label gives the size, the opening may: as words with a unit, if they all agree.
pub(super) fn read_opening(lines: &[Line], found: &mut Entries) {
    if found.values.contains_key("panel.kind") {
        return;
    }
    let of_memory = pattern!(r"\b(?:[a-z]{0,3}ram|rom|font|up to|max)\b");
    let opening = lines.iter().take(OPENING_LINES).filter(|line| !of_memory.is_match(&line.text));
    let stated: Vec<_> = opening
        .flat_map(|line| sizes(&line.text).map(|(_, size, has_unit)| (size, has_unit, line.place)))
        .filter(|(_, has_unit, _)| *has_unit)
        .collect();
    // The dots of a character panel are sometimes counted too.
    let has_cells = stated.iter().any(|(size, ..)| size.0 == "character");
    let mut stated = stated.iter().filter(|(size, ..)| !has_cells || size.0 == "character");
    if let Some(&(size, _, place)) = stated.next()
        && stated.all(|other| other.0 == size)
    {
        record(size, place, found);
    }
}

/// Each size in a text, with where it starts and whether its unit is printed.
fn sizes(text: &str) -> impl Iterator<Item = (usize, Size, bool)> {
    let counts = pattern!(
        r"\b(\d{1,4})[ -]*(ch(?:ar[a-z]*)?|dots?|lines?|rows?|columns?|\([wh]\))?(?: *(?:[x×*]|by) *| +)"
        r"(\d{1,3})[ -]*(ch(?:ar[a-z]*)?\b|lines?|rows?|dots?|pixels?|\([hv]\))?(?:[ ,;)]|\.?$)"
    );
    counts.captures_iter(text).filter_map(|parts| {
        let unit = |group| parts.get(group).map_or("", |unit| unit.as_str());
        let has_sign = pattern!(r"[x×*] *\d|by").is_match(&parts[0]);
        let (mut across, mut down) = (parts[1].parse().ok()?, parts[3].parse().ok()?);
        if pattern!("^(?:line|row)").is_match(unit(2)) {
            (across, down) = (down, across);
        }
        // Graphic modules, too, are sometimes said to have 128 x 64 "characters".
        let kind = match (across, down) {
            _ if !has_sign && (unit(2).is_empty() || unit(4).is_empty()) => return None,
            (8..=40, 1..=4) => "character",
            (32..=1024, 8..=256) => "graphic",
            _ => return None,
        };
        let has_unit = [2, 4].iter().any(|&group| unit(group).starts_with(char::is_alphabetic));
        Some((crate::span(&parts).start, (kind, across, down), has_unit))
    })
}

fn record((kind, across, down): Size, place: Place, found: &mut Entries) {
    let keys = match kind {
        "character" => ["panel.columns", "panel.rows"],
        _ => ["panel.width", "panel.height"],
    };
    found.read("panel.kind", quoted(kind), place);
    found.read(keys[0], across.to_string(), place);
    found.read(keys[1], down.to_string(), place);
}

/// An OLED's datasheet has no row for its technology. Its name may be left over in an LCD's small
/// print, so only the opening counts.
pub(super) fn read_technology(lines: &[Line], found: &mut Entries) {
    let first = |name: &regex_lite::Regex| {
        lines.iter().take(OPENING_LINES).find(|line| name.is_match(&line.text))
    };
    if let Some(line) = first(pattern!(r"\b(?:P?M?OLED|OEL)\b"))
        && first(pattern!(r"\b(?:F?STN|LCD type|back ?light (?:type|colou?r))\b")).is_none()
        && !found.values.contains_key("glass.technology")
    {
        found.read("glass.technology", quoted("OLED"), line.place);
    }
}
