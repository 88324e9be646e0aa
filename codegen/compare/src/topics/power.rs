//! Supplies and logic levels.

use crate::judge::Judge;
use lcd_spec::{
    Module,
    model::{Electrical, Figure, Signal},
    values::{Level, Voltage},
};

/// Judges a voltage that the board gives against what the replacement is rated for.
fn hold_to_range(
    judge: &mut Judge,
    (what, given): (&str, Voltage),
    key: &str,
    rated: &Figure<Voltage>,
) {
    let hint = if judge.board.rails.len() > 1 && key.ends_with("logic_supply") {
        ", or state your board's with `--supply`"
    } else {
        ""
    };
    let change = format!("Change the {what} to {}{hint}.", rated.nominal().unwrap_or(given));
    if let Some(max) = rated.max.filter(|max| given > *max) {
        judge.harmful(format!("A {what} of {given} is over the replacement's {max}."), change);
    } else if let Some(min) = rated.min.filter(|min| given < *min) {
        judge.needs(format!("A {what} of {given} is under the replacement's {min}."), change);
    } else if Some(given) < rated.lowest() {
        judge.lacks(judge.replacement, &format!("{key}.min"));
    } else if Some(given) > rated.highest() {
        judge.lacks(judge.replacement, &format!("{key}.max"));
    }
}

pub(super) fn supply(judge: &mut Judge) {
    const LOGIC: &str = "electrical.logic_supply";
    const PANEL: &str = "electrical.panel_supply";
    let (fitted, replacement) = (judge.fitted, judge.replacement);
    let [old, new] = [fitted, replacement].map(|module| &module.spec.electrical);
    if !judge.board.has_stated_supply {
        judge.of(fitted, LOGIC, fitted.design_supply());
    }
    if let Some(rated) = judge.of(replacement, LOGIC, new.logic_supply.as_ref()) {
        judge
            .board
            .rails
            .iter()
            .for_each(|rail| hold_to_range(judge, ("logic supply", *rail), LOGIC, rated));
    }
    let takes_panel_supply = |module: &Module| {
        module.spec.electrical.panel_supply.is_some() || module.pin(Signal::Vpp).is_some()
    };
    match (takes_panel_supply(fitted), takes_panel_supply(replacement)) {
        (false, true) => judge.needs(
            "The replacement's panel needs a supply of its own, which the board lacks.",
            "Add that supply.",
        ),
        (true, true) => {
            if let Some((given, rated)) =
                judge.both(PANEL, |module| module.spec.electrical.panel_supply.as_ref())
            {
                given
                    .nominal()
                    .into_iter()
                    .for_each(|given| hold_to_range(judge, ("panel supply", given), PANEL, rated));
            }
        }
        _ => {}
    }
    for (what, currents) in [
        ("logic", [&old.supply_current, &new.supply_current]),
        ("panel", [&old.panel_current, &new.panel_current]),
    ] {
        if let [Some(old), Some(new)] = currents.map(|current| current.as_ref()?.highest())
            && new > old
        {
            judge.remark(format!(
                "The replacement draws up to {new} from the {what} supply, not {old}."
            ));
        }
    }
    judge.otherwise("The replacement takes the board's supplies.");
}

/// A logic level: its key, its words, and where a spec has it.
type Threshold = (&'static str, &'static str, fn(&Electrical) -> Option<Level>);

pub(super) fn levels(judge: &mut Judge) {
    // The first of each pair gets worse as it rises, and the second as it falls.
    let inputs: [Threshold; 2] = [
        ("input_high", "needs a high input of at least", |it| it.input_high.as_ref()?.min),
        ("input_low", "needs a low input of at most", |it| it.input_low.as_ref()?.max),
    ];
    let outputs: [Threshold; 2] = [
        ("output_low", "gives a low output of up to", |it| it.output_low.as_ref()?.max),
        ("output_high", "gives a high output of only", |it| it.output_high.as_ref()?.min),
    ];
    let reads = judge.shared_wirings().iter().any(|wiring| judge.fitted.can_read(wiring.kind));
    let pairs = [
        (inputs, "the board's outputs reach it"),
        (outputs, "the board's inputs take it, or never read"),
    ];
    for (pair, demand) in pairs.into_iter().take(1 + usize::from(reads)) {
        for ((key, words, level), worsens) in pair.into_iter().zip([1, -1]) {
            let Some(levels) =
                judge.both(&format!("electrical.{key}"), |module| level(&module.spec.electrical))
            else {
                continue;
            };
            let worse = at_rails(judge, levels)
                .into_iter()
                .find(|[_, old, new]| (new.mv() - old.mv()) * worsens > 0);
            if let Some([rail, old, new]) = worse {
                judge.needs(
                    format!("At {rail} the replacement {words} {new}, not {old}."),
                    format!("Make sure that {demand}."),
                );
            }
        }
    }
    five_volt_inputs(judge);
    if judge.board.rails.is_empty() {
        judge.lacks(judge.fitted, "electrical.logic_supply");
    }
    judge.otherwise("The replacement asks no more of the board's logic levels.");
}

/// A board with a lower supply may still drive the inputs at 5 V, if the fitted module stands that.
fn five_volt_inputs(judge: &mut Judge) {
    let (five, most) =
        (Voltage::from_base(5000), |module: &Module| module.spec.absolute.input.as_ref()?.max);
    let Some(old) = most(judge.fitted) else { return };
    let stands = |level: Level, rail: &Voltage| level.mv_at(rail.mv()) >= Some(five.mv());
    for rail in judge.board.rails.iter().filter(|rail| **rail < five && stands(old, rail)) {
        let new = judge.of(judge.replacement, "absolute.input", most(judge.replacement));
        if let Some(new) = new.filter(|new| !stands(*new, rail)) {
            let detail = format!(
                "At {rail} the replacement's inputs stand only {new}, where 5 V was allowed."
            );
            judge.harmful(detail, "Drive them at the supply's level.");
        }
    }
}

/// Each rail with two levels there.
fn at_rails(judge: &Judge, (old, new): (Level, Level)) -> Vec<[Voltage; 3]> {
    let at = |rail: &Voltage| {
        Some([rail.mv(), old.mv_at(rail.mv())?, new.mv_at(rail.mv())?].map(Voltage::from_base))
    };
    judge.board.rails.iter().filter_map(at).collect()
}
