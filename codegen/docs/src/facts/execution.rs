//! How long a module's instructions run.

use super::{
    figures::{OTHERS, Provenance},
    labels::NO_WAIT,
};
use lcd_spec::{Module, model::Figure, values::Time};
use serde_json::{Map, Value, json};

/// Each instruction's time as printed, and as the drivers wait for it.
pub(crate) fn of_module(module: &Module, provenance: &Provenance) -> Value {
    let waited = |name: &str| rounded_up(module.execution_ns(name, module.slowest_clock_hz()));
    let is_unlisted = |name: &&String| {
        !module.spec.execution.contains_key(*name)
            && !module.controller.spec.execution.contains_key(*name)
    };
    // The instructions that no spec names share a row, unless a candidate chip tells them apart.
    let sample = module.execution.keys().find(is_unlisted);
    let is_shared = |name: &&String| {
        is_unlisted(name) && sample.is_some_and(|sample| waited(sample) == waited(name))
    };
    let own = module.execution.keys().filter(|name| !is_shared(name)).map(|name| (&**name, name));
    let rows = own.chain(sample.map(|sample| (OTHERS, sample)));
    let has_time = |(_, name): &(&str, &String)| module.execution[*name].highest().is_some();
    let rows: Vec<_> = rows.filter(has_time).collect();

    let figures = rows.iter().map(|(key, name)| (key.to_string(), json!(module.execution[*name])));
    let mut table = provenance.table("execution", &figures.collect::<Map<_, _>>());
    let shown = table.get_mut("rows").and_then(Value::as_array_mut).into_iter().flatten();
    for (row, (key, name)) in shown.zip(&rows) {
        row["name"] = json!((*key != OTHERS).then_some(key));
        row["slowest"] = json!(waited(name));
    }
    let counts = |figure: &Figure<Time>| figure.clocks.is_some();
    let typical = match module.execution.values().any(counts) {
        true => module.clock(),
        false => module.controller.spec.clock.as_ref(),
    };
    json!({
        "table": table,
        "typical_clock": typical.and_then(Figure::nominal),
        "slowest_clock": module.clock().and_then(|clock| clock.min),
        "counts_clocks": module.execution.values().any(counts),
    })
}

/// Up to a tenth of a microsecond, or to a whole one where that would be four digits.
fn rounded_up(ns: u32) -> String {
    let step = if ns < 100_000 { 100 } else { 1000 };
    match ns {
        0 => NO_WAIT.into(),
        _ => Time::from_base(i64::from(ns.div_ceil(step)) * i64::from(step)).to_string(),
    }
}
