use super::{Controller, Module};
use crate::format::tree::{is_within, join};
use serde::Serialize;
use serde_json::Value;

/// A value that no datasheet backs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Assumption {
    /// Its dotted key.
    pub key: String,
    /// Why it was chosen.
    pub why: String,
}

impl Assumption {
    /// Whether it is about a dotted key, a table around that key, or something within it.
    #[doc(hidden)]
    pub fn concerns(&self, key: &str) -> bool {
        let own = self.key.split(' ').next().unwrap_or_default();
        is_within(own, key) || is_within(key, own)
    }
}

impl Module {
    /// Everything that the module's own spec marks as assumed.
    pub fn assumptions(&self) -> Vec<Assumption> {
        of(&self.spec)
    }
}

impl Controller {
    /// Everything that the controller's spec marks as assumed.
    pub fn assumptions(&self) -> Vec<Assumption> {
        of(&self.spec)
    }
}

fn of(spec: &impl Serialize) -> Vec<Assumption> {
    let json = serde_json::to_value(spec).unwrap_or_default();
    let listed = json["assumed"].as_object().into_iter().flatten();
    let mut found = listed
        .filter_map(|(key, why)| Some(Assumption { key: key.clone(), why: why.as_str()?.into() }))
        .collect();
    collect(&json, "", &mut found);
    found
}

fn collect(json: &Value, path: &str, found: &mut Vec<Assumption>) {
    if let Some(why) = json["assumed"].as_str() {
        found.push(Assumption { key: path.to_owned(), why: why.to_owned() });
    }
    for (name, child) in json.as_object().into_iter().flatten() {
        collect(child, &join(path, name), found);
    }
    for (index, child) in json.as_array().into_iter().flatten().enumerate() {
        collect(child, &format!("{path} #{}", index + 1), found);
    }
}
