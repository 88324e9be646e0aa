//! Sequences as drivers run them.

use super::labels::hex;
use lcd_spec::{
    Module, Settings,
    model::Step,
    values::{Arg, Formula},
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
    arguments: &[(Arg, i32)],
) -> Vec<String> {
    let chip = &module.controller;
    let call = settings.evaluator().on_usual_bus().with(arguments);
    let argument = |(name, formula): (&String, &Formula)| {
        let param = chip.spec.params.get(name)?;
        let value = call.value_for(param, formula);
        Some(match param.range {
            Some([_, most]) if most > 255 => format!("{name} = {value:#06X}"),
            _ => format!("{name} = {}", param.describe(value)),
        })
    };
    let shown = |step: &Step| {
        let arguments: Vec<_> = step.with.iter().filter_map(argument).collect();
        Some(format!(
            "{}({})",
            step.send.as_ref().filter(|_| call.takes(step))?,
            arguments.join(", ")
        ))
    };
    chip.program(sequence).unwrap_or_default().iter().filter_map(shown).collect()
}
