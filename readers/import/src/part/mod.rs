//! What a part number tells: by its codes, and by what is known of its family.

mod families;
mod typed;

pub(crate) use families::{Family, selects_vary};

use crate::Error;
use lcd_spec::{Loader, PartField, PartNumber, names};

/// A part number, tidied and decoded as far as it goes.
#[derive(Clone)]
pub(crate) struct Part {
    pub text: String,
    pub decoded: Option<PartNumber>,
}

impl Part {
    pub fn read(loader: &mut Loader, typed: &str) -> Result<Self, Error> {
        // Some makers put an option in brackets, as in NS(RGB)-FBW.
        let unbracketed = pattern!(r"\b\((\w+)\)").replace_all(typed, "-$1");
        let plain =
            Some(names::canonical_part(&unbracketed)).filter(|part| names::is_part_number(part));
        let tidied = typed::tidy(typed);
        let joined = tidied.as_ref().map(|part| part.replace('-', ""));
        let whole = [&tidied, &joined]
            .into_iter()
            .flatten()
            .find(|part| loader.decode_part(part).is_some());
        let known = whole.or(tidied.as_ref()).filter(|part| loader.decode_partial(part).is_some());
        let Some(text) = known.cloned().or(plain) else {
            let shown: String = typed.escape_debug().take(80).collect();
            return Err(Error(format!(
                "`{shown}` is not a part number; give one such as RC1602B-GHY-CSX"
            )));
        };
        Ok(Self { decoded: loader.decode_partial(&text), text })
    }

    /// The board: the number without its options.
    pub fn short(&self) -> &str {
        self.decoded.as_ref().map_or(&self.text, |decoded| &decoded.short)
    }

    pub fn fields(&self) -> &[PartField] {
        self.decoded.as_ref().map_or(&[], |decoded| &decoded.fields)
    }

    /// The dotted keys that it decides or makes likely, with their values.
    pub fn facts(&self) -> impl Iterator<Item = (&String, &String)> {
        self.decoded.iter().flat_map(|decoded| decoded.facts.iter().chain(&decoded.hints))
    }

    pub fn fact(&self, key: &str) -> Option<&str> {
        self.facts().find(|(own, _)| *own == key).map(|(_, value)| value.as_str())
    }

    pub fn negative_rail(&self) -> Option<bool> {
        self.decoded.as_ref()?.negative_rail
    }

    /// The keys in which `other`, on the same board, may differ, among the segments that `counts` accepts.
    pub fn differences(&self, other: &Self, counts: impl Fn(&PartField) -> bool) -> Vec<String> {
        // The vendors use different letters for the same thing.
        let meaning = |field: &PartField| {
            (
                field.title.clone(),
                field
                    .means
                    .clone()
                    .filter(|it| !it.is_empty())
                    .unwrap_or_else(|| field.code.clone()),
            )
        };
        let mut keys = Vec::new();
        for (one, other) in [(self, other), (other, self)] {
            let is_own =
                |field: &&PartField| !other.fields().iter().any(|it| meaning(it) == meaning(field));
            let own = one.fields().iter().filter(is_own).filter(|field| counts(field));
            keys.extend(
                own.flat_map(|field| &field.affects).map(|key| figure_of(key).0.to_owned()),
            );
        }
        keys.sort();
        keys.dedup_by(|key, earlier| is_within(key, earlier));
        keys
    }
}

/// The figure that a key lies in and its end, or else the key itself.
pub(crate) fn figure_of(key: &str) -> (&str, Option<&str>) {
    match key.rsplit_once('.') {
        Some((figure, end @ ("min" | "typ" | "max"))) => (figure, Some(end)),
        _ => (key, None),
    }
}

/// Whether `key` is `ancestor` or lies below it.
pub(crate) fn is_within(key: &str, ancestor: &str) -> bool {
    format!("{key}.").starts_with(&format!("{ancestor}."))
}
