//! Sequences as drivers run them: flat, and with every change of instruction set in place.

use super::Controller;
use crate::{model::Step, values::Formula};

const MAX_STEPS: usize = 64;

/// The instruction set that the chip is in.
#[derive(Clone, Copy, PartialEq)]
enum Current<'a> {
    Unknown,
    Resting,
    Set(&'a str),
}

impl Controller {
    /// A sequence with every `run` expanded. `None` if it is missing, cyclic or over 64 steps.
    pub fn steps(&self, sequence: &str) -> Option<Vec<&Step>> {
        self.flatten(self.spec.sequences.get(sequence)?)
    }

    pub(crate) fn flatten<'a>(&'a self, steps: &'a [Step]) -> Option<Vec<&'a Step>> {
        let (mut pending, mut flat): (Vec<_>, _) = (steps.iter().rev().collect(), Vec::new());
        for _ in 0..2 * MAX_STEPS {
            match pending.pop() {
                None => return Some(flat).filter(|flat| flat.len() <= MAX_STEPS),
                Some(Step { run: Some(inner), .. }) => {
                    pending.extend(self.spec.sequences.get(inner).into_iter().flatten().rev())
                }
                Some(step) => flat.push(step),
            }
        }
        None
    }

    /// All that a driver does for a named sequence. `init` and `resync` assume nothing of the
    /// instruction set, and send every control.
    #[doc(hidden)]
    pub fn program(&self, sequence: &str) -> Option<Vec<Step>> {
        let mut steps = self.steps(sequence)?;
        if !matches!(sequence, "init" | "resync") {
            return Some(self.with_sets(steps, Current::Resting));
        }
        for (_, control) in self.spec.controls.settings() {
            if !steps.iter().any(|step| self.uses(step, &control.param)) {
                steps.extend(self.flatten(&control.steps).unwrap_or_default());
            }
        }
        Some(self.with_sets(steps, Current::Unknown))
    }

    /// All that a driver does for some steps, such as a control's.
    #[doc(hidden)]
    pub fn program_of(&self, steps: &[Step]) -> Vec<Step> {
        self.with_sets(self.flatten(steps).unwrap_or_default(), Current::Resting)
    }

    /// The steps before and after an instruction of `set` that is sent by itself.
    #[doc(hidden)]
    pub fn around(&self, set: &str) -> (Vec<Step>, Vec<Step>) {
        (self.enter(set, Current::Resting), self.rest(Current::Set(set)))
    }

    fn uses(&self, step: &Step, param: &str) -> bool {
        let sent = step.send.as_ref().and_then(|name| self.spec.instructions.get(name));
        let carries = sent.is_some_and(|sent| sent.fields.values().any(|name| name == param));
        (carries && !step.with.contains_key(param))
            || step.with.values().any(|formula| self.params_in(formula).contains(&param))
    }

    fn with_sets<'a>(&'a self, steps: Vec<&'a Step>, mut current: Current<'a>) -> Vec<Step> {
        let mut program = Vec::new();
        for step in steps {
            let sent = step.send.as_ref().and_then(|name| self.spec.instructions.get(name));
            if let Some(set) = sent.and_then(|sent| sent.set.as_deref()) {
                program.extend(self.enter(set, current));
                current = Current::Set(set);
            }
            let times = step.times.unwrap_or(1).into();
            program.extend(std::iter::repeat_n(Step { times: None, ..step.clone() }, times));
        }
        program.extend(self.rest(current));
        program
    }

    fn enter(&self, name: &str, current: Current) -> Vec<Step> {
        let Some(set) = self.spec.sets.get(name) else { return Vec::new() };
        match (current, &set.rests) {
            (Current::Set(same), _) if same == name => Vec::new(),
            (Current::Resting, Some(rests)) => self.only_when(&set.enter, Some(&rests.negated())),
            _ => self.only_when(&set.enter, None),
        }
    }

    fn rest(&self, current: Current) -> Vec<Step> {
        let others = self.spec.sets.iter().filter(|(name, set)| {
            current != Current::Resting && current != Current::Set(name) && set.rests.is_some()
        });
        others.flat_map(|(_, set)| self.only_when(&set.enter, set.rests.as_ref())).collect()
    }

    fn only_when(&self, steps: &[Step], condition: Option<&Formula>) -> Vec<Step> {
        let guard = |step: &Step| {
            let when = match (condition, &step.when) {
                (Some(outer), Some(own)) => Some(outer.and(own)),
                (outer, own) => outer.or(own.as_ref()).cloned(),
            };
            match when.as_ref().map(Formula::constant) {
                Some(Some(0)) => None,
                Some(Some(_)) => Some(Step { when: None, ..step.clone() }),
                _ => Some(Step { when, ..step.clone() }),
            }
        };
        self.flatten(steps).unwrap_or_default().into_iter().filter_map(guard).collect()
    }
}
