//! What firmware for a module is checked against at compile time.

use super::{
    figures::Provenance,
    labels::{nominal, span, word},
};
use lcd_spec::{
    Module,
    model::Rule,
    model::{Param, Signal},
    values::{Fact, Level, Voltage},
};
use serde_json::{Value, json};
use std::collections::BTreeSet;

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
        "rules": rules(&module.controller.spec.rules),
        "panel_facts": panel_facts(module),
        "board": board(module, provenance),
    })
}

pub(crate) fn rules<'a>(rules: impl IntoIterator<Item = (&'a String, &'a Rule)>) -> Vec<Value> {
    let rule = |(name, rule): (_, &Rule)| json!({ "name": name, "assert": rule.assert, "help": rule.help });
    rules.into_iter().map(rule).collect()
}

/// The value of each `panel.` name that the rules use.
fn panel_facts(module: &Module) -> BTreeSet<String> {
    let rules = module.controller.spec.rules.values();
    let facts = rules.flat_map(|rule| rule.assert.expr.panel_facts());
    let stated = facts.map(|fact| format!("{} = {}", Fact::Panel(fact), module.panel_fact(fact)));
    stated.collect()
}

/// What each board check asks for. One whose figure the spec lacks is left out.
fn board(module: &Module, provenance: &Provenance) -> Vec<Value> {
    let (spec, supply) = (&module.spec, module.design_supply());
    let level = |level: Level| {
        let follows_supply = supply.filter(|_| level.vdd_permille != 0);
        match follows_supply.and_then(|vdd| Some((vdd, level.mv_at(vdd.mv())?))) {
            Some((vdd, mv)) => format!("{level}, which is {} at {vdd}", Voltage::from_base(mv)),
            None => level.to_string(),
        }
    };
    let range = span(spec.electrical.logic_supply.as_ref());
    let high = spec.electrical.input_high.as_ref().and_then(|figure| figure.min).map(level);
    let low = spec.electrical.input_low.as_ref().and_then(|figure| figure.max).map(level);
    let temperature = span(spec.absolute.operating_temperature.as_ref());
    let current = spec.backlight.current.as_ref().and_then(|figure| figure.highest());
    let readable = module.buses().into_iter().any(|kind| module.can_read(kind));
    let readable = readable.then_some("that tolerate the module's supply, if it reads");
    let forward = nominal(spec.backlight.voltage.as_ref());
    let least_current = spec.backlight.current.as_ref().and_then(|figure| figure.min);
    let lacks_vee = module.pin(Signal::Vo).is_some() && module.pin(Signal::Vee).is_none();
    let contrast = (lacks_vee && !spec.electrical.lcd_supply.is_empty())
        .then(|| "VO at its coldest ambient temperature".to_owned());
    let checks = [
        ("supply", "electrical.logic_supply", "a supply, tolerance included, of", range),
        (
            "panel_supply",
            "electrical.panel_supply",
            "a panel supply, tolerance included, of",
            span(spec.electrical.panel_supply.as_ref()),
        ),
        ("input_high", "electrical.input_high", "a high output of at least", high),
        ("input_low", "electrical.input_low", "a low output of at most", low),
        ("read_tolerance", "bus", "data pins", readable.map(str::to_owned)),
        ("temperature", "absolute.operating_temperature", "an ambient temperature of", temperature),
        (
            "backlight_current",
            "backlight.current",
            "a backlight current of at most",
            current.map(|most| most.to_string()),
        ),
        (
            "backlight_supply",
            "backlight.voltage",
            "if strict, a backlight supply above",
            forward.map(|drop| drop.to_string()),
        ),
        (
            "backlight_dim",
            "backlight.current",
            "if strict, a backlight current of at least",
            least_current.map(|least| least.to_string()),
        ),
        ("contrast_rail", "electrical.lcd_supply", "if strict, a rail low enough for", contrast),
    ];
    let check = |(name, key, subject, limit): (&str, &str, &str, Option<String>)| {
        let needs = format!("{subject} {}", limit?);
        Some(json!({ "name": name, "needs": needs, "assumed": provenance.is_assumed(key) }))
    };
    checks.into_iter().filter_map(check).collect()
}
