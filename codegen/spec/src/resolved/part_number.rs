use crate::model::{PartSegment, Vendor};
use indexmap::IndexMap;
use serde::Serialize;

/// What a part number says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PartNumber {
    /// The maker.
    pub vendor: String,
    /// The part number without its options, such as `RC1602B`.
    pub short: String,
    /// Its codes, from left to right.
    pub fields: Vec<PartField>,
    /// The dotted keys of a module spec that it decides, with their values.
    pub facts: IndexMap<String, String>,
    /// Whether the module makes its own negative voltage, if the number says.
    pub negative_rail: Option<bool>,
}

/// One code of a part number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PartField {
    /// What the segment tells.
    pub title: String,
    /// The letters.
    pub code: String,
    /// Their meaning: empty for a free segment, `None` for a code that the scheme lacks.
    pub means: Option<String>,
}

impl PartNumber {
    pub(crate) fn decode(vendor: &Vendor, pattern: &regex_lite::Regex, part: &str) -> Option<Self> {
        let groups = pattern.captures(part)?;
        let mut decoded = Self {
            vendor: vendor.vendor.clone(),
            short: groups.name("short").map_or(part, |short| short.as_str()).to_owned(),
            fields: Vec::new(),
            facts: IndexMap::new(),
            negative_rail: None,
        };
        for (name, segment) in &vendor.segments {
            for code in split(segment, groups.name(name).map_or("", |group| group.as_str())) {
                let known = segment.codes.get(code);
                let means = match known {
                    Some(known) => Some(known.means.clone()),
                    None if name == "size" => decoded.read_size(code),
                    None => segment.codes.is_empty().then(String::new),
                };
                decoded.facts.extend(known.into_iter().flat_map(|known| known.sets.clone()));
                decoded.negative_rail =
                    known.and_then(|known| known.negative_rail).or(decoded.negative_rail);
                decoded.fields.push(PartField {
                    title: segment.title.clone(),
                    code: code.to_owned(),
                    means,
                });
            }
        }
        Some(decoded)
    }

    /// The digits run width into height; only graphic numbers of six full digits have a three-digit height.
    fn read_size(&mut self, digits: &str) -> Option<String> {
        let (keys, unit) = match self.facts.get("panel.kind").map(String::as_str) {
            Some("character") => (["panel.columns", "panel.rows"], "characters"),
            Some(_) => (["panel.width", "panel.height"], "dots"),
            None => return Some(String::new()),
        };
        let tail =
            if unit == "dots" && digits.len() == 6 && !digits.starts_with('0') { 3 } else { 2 };
        let (across, down) = digits.split_at_checked(digits.len().checked_sub(tail)?)?;
        let (across, down): (u16, u16) = (across.parse().ok()?, down.parse().ok()?);
        self.facts.extend(
            keys.map(str::to_owned).into_iter().zip([across.to_string(), down.to_string()]),
        );
        Some(format!("{across} x {down} {unit}"))
    }
}

fn split<'a>(segment: &PartSegment, mut text: &'a str) -> Vec<&'a str> {
    let mut codes = Vec::new();
    while !text.is_empty() {
        let known = segment
            .codes
            .keys()
            .filter(|code| !code.is_empty() && text.starts_with(*code))
            .map(String::len)
            .max();
        // What follows an unknown code cannot be cut with any certainty, so it stays with it.
        let unknown = text.trim_end_matches('#').len().max(text.ceil_char_boundary(1));
        let (code, rest) =
            text.split_at(if segment.repeats { known.unwrap_or(unknown) } else { text.len() });
        codes.push(code);
        text = rest.trim_start_matches('-');
    }
    codes
}
