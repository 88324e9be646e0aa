//! Specs of format 1 must load in every later release, so nothing that they can name may go.

use lcd_spec::{Catalogue, Kind, json_schema};
use serde_json::Value;

/// Every key and choice of the schemas, and every name of the catalogue. Add lines, but never remove one.
const RELEASED: &str = include_str!("../format-1.txt");

fn collect(owner: &str, schema: &Value, words: &mut Vec<String>) {
    let keys = schema["properties"].as_object().into_iter().flatten().map(|(key, _)| key.as_str());
    let choices = schema["enum"].as_array().into_iter().flatten().chain([&schema["const"]]);
    words.extend(
        keys.chain(choices.filter_map(Value::as_str)).map(|word| format!("{owner} {word}")),
    );
    for alternative in schema["oneOf"].as_array().into_iter().flatten() {
        collect(owner, alternative, words);
    }
    for (name, definition) in schema["definitions"].as_object().into_iter().flatten() {
        collect(name, definition, words);
    }
}

#[test]
fn no_key_choice_or_catalogue_name_is_lost() {
    let mut words = Vec::new();
    for kind in [Kind::Module, Kind::Controller, Kind::Charset, Kind::Vendor] {
        collect(&format!("{kind:?}Spec"), json_schema(kind), &mut words);
        words.extend(
            Catalogue::bundled().names(kind).iter().map(|name| format!("catalogue {name}")),
        );
    }
    let lost: Vec<_> =
        RELEASED.lines().filter(|line| !words.iter().any(|word| word == line)).collect();
    assert!(lost.is_empty(), "format 1 had {lost:?}");
}

#[test]
fn the_starting_points_still_give_whole_modules() {
    for (base, panel) in [
        ("common-1602", ""),
        ("common-2004", ""),
        ("common-character", "panel = { columns = 8, rows = 2 }"),
    ] {
        let checked =
            crate::check(&format!("format = 1\nextends = '{base}'\npart = 'OWN-1'\n{panel}"));
        assert_eq!(checked.into_module().unwrap().pins.len(), 16);
    }
}
