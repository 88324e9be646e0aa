//! Tables of figures, each with its condition and where it comes from.
//!
//! Sections are walked as JSON, so a key that joins the spec format shows without a change here.

use super::labels;
use lcd_spec::{
    Controller, Module,
    model::{Cycle, Figure, Timing},
};
use serde::Serialize;
use serde_json::{Value, json};

/// Knows which values of a spec are assumed, and which have an erratum.
pub(crate) struct Provenance {
    own: Value,
    /// The controller's spec, from which a module takes the times that it lacks.
    inherited: Value,
}

/// One line of a table of figures.
#[derive(Serialize)]
struct Row {
    label: String,
    values: Vec<String>,
    conditions: Vec<String>,
    source: Option<String>,
    assumed: Option<String>,
    /// Whether the row above is assumed for the same reason, from the same source.
    as_above: bool,
    erratum: bool,
}

fn overlap(one: &str, other: &str) -> bool {
    one.split('.').zip(other.split('.')).all(|(a, b)| a == b)
}

fn label(section_key: &str, name: &str) -> String {
    match section_key {
        // A spec's author chooses these names, so they only happen to match a key of the format.
        "execution" | "reliability" => labels::sentence(name),
        _ => labels::of_key(name),
    }
}

impl Provenance {
    pub fn of_module(module: &Module) -> Self {
        Self { own: json!(module.spec), inherited: json!(module.controller.spec) }
    }

    pub fn of_controller(controller: &Controller) -> Self {
        Self { own: json!(controller.spec), inherited: Value::Null }
    }

    /// Why `key` is assumed: by its own word, or by an entry of `[assumed]` at, around or within it.
    pub fn assumed(&self, key: &str) -> Option<String> {
        let pointer = format!("/{}", key.replace('.', "/"));
        let is_time = overlap(key, "timing") || overlap(key, "execution");
        let is_inherited = is_time && self.own.pointer(&pointer).is_none_or(Value::is_null);
        let spec = if is_inherited { &self.inherited } else { &self.own };
        let mut listed = spec["assumed"].as_object().into_iter().flatten();
        let why = spec.pointer(&pointer).and_then(|value| value["assumed"].as_str());
        why.or_else(|| listed.find(|(at, _)| overlap(at, key))?.1.as_str()).map(str::to_owned)
    }

    pub fn is_assumed(&self, key: &str) -> bool {
        self.assumed(key).is_some()
    }

    pub fn has_erratum(&self, key: &str) -> bool {
        let errata = self.own["errata"].as_object().into_iter().flat_map(|errata| errata.values());
        errata.filter_map(|erratum| erratum["key"].as_str()).any(|at| overlap(at, key))
    }

    /// The plain values of a section, such as its colour or its outline.
    pub fn values(&self, section_key: &str, section: &impl Serialize) -> Vec<Value> {
        let section = json!(section);
        let fact = |(name, value): (&String, &Value)| {
            let shown =
                value.as_str().map(str::to_owned).or(value.as_u64().map(|n| n.to_string()))?;
            let key = format!("{section_key}.{name}");
            Some(json!({
                "label": label(section_key, name),
                "value": shown,
                "assumed": self.assumed(&key),
                "erratum": self.has_erratum(&key),
            }))
        };
        section.as_object().into_iter().flatten().filter_map(fact).collect()
    }

    /// The figures of a section, with only the columns that it uses; null if it has none.
    pub fn table(&self, section_key: &str, section: &impl Serialize) -> Value {
        let mut rows = Vec::new();
        for (name, value) in json!(section).as_object().into_iter().flatten() {
            let key =
                if section_key.is_empty() { name.clone() } else { format!("{section_key}.{name}") };
            self.collect(&key, label(section_key, name), value, &mut rows);
        }
        let used: Vec<usize> =
            (0..3).filter(|&end| rows.iter().any(|row| !row.values[end].is_empty())).collect();
        let mut above = (None, None);
        for row in &mut rows {
            row.values = used.iter().map(|&end| row.values[end].clone()).collect();
            let standing = (row.assumed.clone(), row.source.clone());
            row.as_above = row.assumed.is_some() && above == standing;
            above = standing;
        }
        let has_note = |row: &Row| {
            row.erratum
                || !row.conditions.is_empty()
                || row.source.is_some()
                || row.assumed.is_some()
        };
        let columns: Vec<_> = used.iter().map(|&end| ["Min", "Typ", "Max"][end]).collect();
        match rows.is_empty() {
            true => Value::Null,
            false => {
                json!({ "columns": columns, "notes": rows.iter().any(has_note), "rows": rows })
            }
        }
    }

    fn collect(&self, key: &str, label: String, value: &Value, rows: &mut Vec<Row>) {
        for (index, item) in value.as_array().into_iter().flatten().enumerate() {
            self.collect(&format!("{key}.{index}"), label.clone(), item, rows);
        }
        let Some(table) = value.as_object() else { return };
        let Ok(figure) = serde_json::from_value::<Figure<String>>(value.clone()) else {
            for (name, inner) in table {
                let label = format!("{label}, {}", name.replace('_', " "));
                self.collect(&format!("{key}.{name}"), label, inner, rows);
            }
            return;
        };
        let values = [figure.min, figure.typ, figure.max];
        if values.iter().any(Option::is_some) {
            rows.push(Row {
                label,
                values: values.map(Option::unwrap_or_default).into(),
                conditions: figure
                    .at
                    .map(|at| format!("at {at}"))
                    .into_iter()
                    .chain(figure.condition)
                    .collect(),
                source: figure.source,
                assumed: figure.assumed.or_else(|| self.assumed(key)),
                as_above: false,
                erratum: self.has_erratum(key),
            });
        }
    }

    /// The tables of both bus cycles, at the usual and at a low supply.
    pub fn timing(&self, timing: &Timing) -> Value {
        let cycle = |key: &str, cycle: &Cycle| {
            let table = self.table(key, cycle);
            json!({ "condition": cycle.condition, "table": table })
        };
        let low = timing.low_supply.as_ref().map(|low| {
            json!({
                "below": low.below,
                "write": cycle("timing.low_supply.write", &low.write),
                "read": cycle("timing.low_supply.read", &low.read),
            })
        });
        json!({
            "write": cycle("timing.write", &timing.write),
            "read": cycle("timing.read", &timing.read),
            "low": low,
        })
    }
}
