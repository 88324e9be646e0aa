use super::{Findings, formulas_typed::Scope, layouts_complete::needs};
use crate::{
    Controller,
    model::{InstructionSet, Step},
    names::suggest,
};

pub(super) fn check(controller: &Controller, findings: &mut Findings) {
    let spec = &controller.spec;
    for (name, instruction) in &spec.instructions {
        let one = instruction.set.iter().map(|set| ("set".to_owned(), set));
        let several =
            instruction.sets.iter().enumerate().map(|(at, set)| (format!("sets.{at}"), set));
        for (key, set) in one.chain(several) {
            exists(controller, &format!("instructions.{name}.{key}"), set, findings);
        }
    }
    let scope = Scope { controller, operands: false, args: None };
    for (name, set) in &spec.sets {
        let key = format!("sets.{name}");
        Scope { operands: true, ..scope }.condition(
            &format!("{key}.active"),
            &set.active,
            findings,
        );
        if let Some(rests) = &set.rests {
            scope.condition(&format!("{key}.rests"), rests, findings);
        }
        nests(controller, name, set, findings);
        let outer = set.within.as_deref();
        if !runs_in(controller, &set.enter, &[Some(name), outer]) {
            findings.error(
                "sequence",
                &[&format!("{key}.enter")],
                format!("`{name}` is entered by an instruction of another set"),
                "enter it by an instruction that has no `set`, or say which set it is `within`",
            );
        }
        if !runs_in(controller, &set.leave, &[Some(name)]) {
            findings.error(
                "sequence",
                &[&format!("{key}.leave")],
                format!("`{name}` is left by an instruction that it does not have"),
                format!("add `{name}` to the `sets` of that instruction"),
            );
        }
    }
    if !spec.sets.is_empty() && spec.sets.values().all(|set| set.rests.is_none()) {
        let message = "no instruction set is the one that the chip rests in";
        findings.error("missing-key", &["sets"], message, "add rests = \"true\" to the usual one");
    }
}

fn exists(controller: &Controller, key: &str, set: &str, findings: &mut Findings) {
    if !controller.spec.sets.contains_key(set) {
        findings.error(
            "reference",
            &[key, &format!("sets.{set}")],
            format!("there is no instruction set `{set}`"),
            suggest(set, controller.spec.sets.keys()),
        );
    }
}

fn nests(controller: &Controller, name: &str, set: &InstructionSet, findings: &mut Findings) {
    let (within, leave) = (format!("sets.{name}.within"), format!("sets.{name}.leave"));
    let Some(outer) = &set.within else {
        if !set.leave.is_empty() {
            needs(findings, &leave, &[&within]);
        }
        return;
    };
    exists(controller, &within, outer, findings);
    needs(findings, &within, &[&leave]);
    if controller.set_path(outer).contains(&name) {
        findings.error(
            "sequence",
            &[&within],
            format!("`{name}` lies within itself"),
            "break the cycle",
        );
    }
    if set.rests.is_some() {
        let message = "the format cannot express a chip that rests in a set within another";
        findings.error("sequence", &[&within], message, "move `rests` to an outer set");
    }
}

/// Whether each instruction of the steps is in one of these sets.
fn runs_in(controller: &Controller, steps: &[Step], sets: &[Option<&str>]) -> bool {
    let steps = controller.flatten(steps).unwrap_or_default();
    controller
        .sent_by(steps)
        .map(|sent| sent.instruction.own_sets())
        .all(|own| own.is_empty() || own.iter().any(|set| sets.contains(&Some(set))))
}
