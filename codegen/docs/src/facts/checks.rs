//! What firmware for a module is checked against at compile time.

use super::{
    figures::Provenance,
    labels::{span, word},
    summary,
};
use lcd_spec::{
    Controller, Module,
    model::Param,
    values::{Expr, Level, Voltage},
};
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub(crate) fn of_module(module: &Module, provenance: &Provenance) -> Value {
    let modes = module.modes();
    let configs: Vec<_> =
        modes.iter().filter_map(|&mode| module.settings(mode, &[]).ok()).collect();
    let setting = |(name, param): (&str, &Param)| {
        let values = configs.iter().filter_map(|config| config.values.get(name));
        json!({
            "name": name,
            "doc": param.doc,
            "allowed": param.allowed(),
            "fixed": param.fixed,
            "defaults": values.map(|&value| param.describe(value)).collect::<Vec<_>>(),
            "recommended": module.spec.recommended.get(name),
            "erratum": provenance.has_erratum(&format!("recommended.{name}")),
        })
    };
    json!({
        "modes": modes.iter().filter_map(word).collect::<Vec<_>>(),
        "settings": module.controller.settings().into_iter().map(setting).collect::<Vec<_>>(),
        "rules": rules(&module.controller),
        "panel_facts": panel_facts(module),
        "board": board(module),
    })
}

pub(crate) fn rules(controller: &Controller) -> Vec<Value> {
    let rules = controller.spec.rules.iter();
    rules
        .map(|(name, rule)| json!({ "name": name, "assert": rule.assert, "help": rule.help }))
        .collect()
}

/// The value of each `panel.` name that the rules use.
fn panel_facts(module: &Module) -> Vec<String> {
    let leaves = module.controller.spec.rules.values().flat_map(|rule| rule.assert.expr.leaves());
    let facts: BTreeMap<_, _> = leaves
        .filter_map(|leaf| match leaf {
            Expr::Member(scope, name) if scope == "panel" => Some((name, module.fact(name))),
            _ => None,
        })
        .collect();
    facts.into_iter().map(|(name, value)| format!("panel.{name} = {value}")).collect()
}

/// The limit behind each board check; null where the spec states none.
fn board(module: &Module) -> Value {
    let (spec, supply) = (&module.spec, summary::supply(module));
    let level = |level: Level| {
        let follows_supply = supply.filter(|_| level.vdd_permille != 0);
        match follows_supply.and_then(|vdd| Some((vdd, level.mv_at(vdd.mv())?))) {
            Some((vdd, mv)) => format!("{level} ({} at {vdd})", Voltage::from_base(mv)),
            None => level.to_string(),
        }
    };
    json!({
        "supply": span(spec.electrical.logic_supply.as_ref()),
        "input_high": spec.electrical.input_high.as_ref().and_then(|figure| figure.min).map(level),
        "input_low": spec.electrical.input_low.as_ref().and_then(|figure| figure.max).map(level),
        "temperature": span(spec.absolute.operating_temperature.as_ref()),
        "backlight_current": spec.backlight.current.as_ref().and_then(|figure| figure.highest()),
    })
}
