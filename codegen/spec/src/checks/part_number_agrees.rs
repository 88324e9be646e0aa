use super::Findings;
use crate::{
    PartNumber,
    model::{ModuleSpec, Signal},
    values::{Temperature, Voltage},
};

pub(super) fn check(spec: &ModuleSpec, part_number: Option<&PartNumber>, findings: &mut Findings) {
    let Some(decoded) = part_number else { return };
    let root = &findings.document.root;
    for (key, says) in &decoded.facts {
        let (node, true) = root.nearest(key) else { continue };
        let stated = node.text().map_or_else(|| node.to_json().to_string(), str::to_owned);
        // A charset file of one's own may well hold the same ROM.
        if !stated.ends_with(".toml") && !same(&stated, says) {
            findings.error(
                "part-number",
                &[key, "part"],
                format!("`{key}` is {stated}, but the part number says {says}"),
                "correct one of them",
            );
        }
    }
    let has_rail =
        spec.pins.iter().filter_map(|entry| entry.resolve(0)).any(|pin| pin.signal == Signal::Vee);
    if decoded.negative_rail == Some(false) && has_rail {
        findings.error(
            "part-number",
            &["pins", "part"],
            "there is a VEE pin, but the part number says there is no negative voltage",
            "mark the pin as NC or A",
        );
    }
}

fn same(stated: &str, says: &str) -> bool {
    stated.trim().eq_ignore_ascii_case(says)
        || says.parse::<Voltage>().is_ok_and(|volts| stated.parse() == Ok(volts))
        || says.parse::<Temperature>().is_ok_and(|degrees| stated.parse() == Ok(degrees))
}
