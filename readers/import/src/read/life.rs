//! An OLED's lifetime, whose table prints the unit in every cell.

use super::Prose;
use crate::{
    entries::{Entries, inline},
    table::Quantity,
    text::Line,
};

const KEY: &str = "optical.life";

pub(super) fn read(lines: &[Line], found: &mut Entries) {
    let prose = Prose::new(lines);
    let Some(row) = pattern!(
        r"(?:- )*\b\d[\d,]*K? ?(?:hrs?|hours?)\b\.? (?:\d[\d,]*K? ?(?:hrs?|hours?)\.? |-+ )*"
    )
    .find(&prose.text) else {
        return;
    };
    let place = prose.place(row.end() - 1);
    let heads = pattern!(r"\b(min|typ|max)\b").find_iter(&prose.text[..row.start()]);
    let heads: Vec<_> = heads.map(|head| head.as_str().to_lowercase()).collect();
    let cells: Vec<_> =
        pattern!(r"\d[\d,]*K?|-+").find_iter(row.as_str()).map(|cell| cell.as_str()).collect();
    let stated = heads.iter().zip(&cells).filter(|(_, cell)| !cell.starts_with('-'));
    let figures: Vec<_> =
        stated.map(|(end, cell)| (end, Quantity::Hours.spell(cell, "h"))).collect();
    let is_plausible =
        |text: &str| Quantity::Hours.measure(text).is_some_and(|hours| hours >= 1000.0);
    if heads.len() != cells.len()
        || !heads.is_sorted_by(|a, b| ["mintyp", "minmax", "typmax"].contains(&&*format!("{a}{b}")))
        || !figures.iter().all(|(_, text)| is_plausible(text))
    {
        return found.doubt(KEY, place, "its columns cannot be told apart");
    }
    let pattern =
        pattern!(r"\d+ ?% check ?board").find(&prose.text).map(|it| ("condition", it.as_str()));
    found.read(
        KEY,
        inline(figures.iter().map(|(end, text)| (end.as_str(), text.as_str())).chain(pattern)),
        place,
    );
}
