//! Sequences as drivers run them.

use super::labels::hex;
use lcd_spec::{
    Module, Settings,
    model::Step,
    values::{Expr, Formula},
};
use serde_json::{Value, json};

/// The steps for a table or a list, with a run of equal ones as one.
pub(crate) fn listed(program: &[Step]) -> Vec<Value> {
    let run = |run: &[Step]| {
        let step = &run[0];
        let with: Vec<_> =
            step.with.iter().map(|(name, value)| format!("{name}: {value}")).collect();
        json!({
            "send": step.send,
            "with": with,
            "strobe": step.strobe.map(hex),
            "wait": step.wait,
            "when": step.when,
            "times": run.len(),
        })
    };
    program.chunk_by(|one, next| one == next).map(run).collect()
}

/// What a sequence sends on an 8-bit bus for these `arg.` values, such as `set_page(page = 3)`.
pub(crate) fn sent(
    module: &Module,
    settings: &Settings,
    sequence: &str,
    arguments: &[(&str, usize)],
) -> Vec<String> {
    let chip = &module.controller;
    let leaf = |leaf: &Expr| {
        let name = match leaf {
            Expr::Member(scope, name) if scope == "arg" => {
                let given = arguments.iter().find(|(known, _)| known == name);
                return given.map_or(0, |(_, value)| *value as i32);
            }
            Expr::Member(scope, name) if scope == "bus" => return module.bus_fact(name),
            Expr::Member(scope, name) => format!("{scope}.{name}"),
            _ => leaf.root().unwrap_or_default().to_owned(),
        };
        name.parse().map_or(0, |formula| settings.eval(&formula))
    };
    let argument = |(name, formula): (&String, &Formula)| {
        let param = chip.spec.params.get(name)?;
        let value = param.choice(formula).unwrap_or_else(|| formula.expr.eval(&leaf));
        Some(match param.range {
            Some([_, most]) if most > 255 => format!("{name} = {value:#06X}"),
            _ => format!("{name} = {}", param.describe(value)),
        })
    };
    let call = |step: &Step| {
        let is_taken = step.when.as_ref().is_none_or(|when| when.expr.eval(&leaf) != 0);
        let arguments: Vec<_> = step.with.iter().filter_map(argument).collect();
        Some(format!("{}({})", step.send.as_ref().filter(|_| is_taken)?, arguments.join(", ")))
    };
    chip.program(sequence).unwrap_or_default().iter().filter_map(call).collect()
}
