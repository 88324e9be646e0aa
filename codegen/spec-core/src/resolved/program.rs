//! Sequences as drivers run them: flat, and with every change of instruction set in place.

use super::{Controller, Field};
use crate::{
    model::{Instruction, Step},
    values::Formula,
};
use std::iter::successors;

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

    /// The steps before and after an instruction that is sent by itself.
    #[doc(hidden)]
    pub fn around(&self, instruction: &Instruction) -> (Vec<Step>, Vec<Step>) {
        let mut current = Current::Resting;
        (self.prepare(instruction, &mut current), self.rest(current))
    }

    /// A set and those that it lies within, from the outermost.
    #[doc(hidden)]
    pub fn set_path<'a>(&'a self, name: &'a str) -> Vec<&'a str> {
        let outer = |name: &&str| self.spec.sets.get(*name)?.within.as_deref();
        // The count ends a cycle, which the checker reports.
        let mut path: Vec<_> =
            successors(Some(name), outer).take(self.spec.sets.len() + 1).collect();
        path.reverse();
        path
    }

    fn uses(&self, step: &Step, param: &str) -> bool {
        let takes_setting =
            |(field, own): &(Field, Option<_>)| field.name == param && own.is_none();
        self.sent(step).is_some_and(|sent| sent.arguments.iter().any(takes_setting))
            || step.with.values().any(|formula| self.params_in(formula).contains(&param))
    }

    fn with_sets<'a>(&'a self, steps: Vec<&'a Step>, mut current: Current<'a>) -> Vec<Step> {
        let mut program = Vec::new();
        for step in steps {
            if let Some(sent) = self.sent(step) {
                program.extend(self.prepare(sent.instruction, &mut current));
            }
            let times = step.times.unwrap_or(1).into();
            program.extend(std::iter::repeat_n(Step { times: None, ..step.clone() }, times));
        }
        program.extend(self.rest(current));
        program
    }

    /// The steps that bring the chip into a set that has the instruction.
    fn prepare<'a>(&'a self, instruction: &'a Instruction, current: &mut Current<'a>) -> Vec<Step> {
        let sets = instruction.own_sets();
        let always_rests = |name: &&str| {
            let rests = self.spec.sets.get(*name).and_then(|set| set.rests.as_ref());
            rests.and_then(Formula::constant).is_some_and(|truth| truth != 0)
        };
        let suitable = match *current {
            Current::Set(name) => sets.iter().copied().find(|own| *own == name),
            _ => None,
        };
        let Some(set) =
            suitable.or(sets.iter().copied().find(always_rests)).or(sets.first().copied())
        else {
            return Vec::new();
        };
        self.enter(set, std::mem::replace(current, Current::Set(set)))
    }

    fn enter(&self, name: &str, current: Current) -> Vec<Step> {
        let (wanted, mut steps) = (self.set_path(name), Vec::new());
        let (held, kept) = match current {
            Current::Set(own) => {
                let held = self.set_path(own);
                let kept = held.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
                (held, kept)
            }
            _ => (Vec::new(), 0),
        };
        if current == Current::Unknown {
            steps.extend(self.leave_any_inner());
        }
        steps.extend(self.leave(&held[kept..]));
        for set in wanted[kept..].iter().filter_map(|name| self.spec.sets.get(*name)) {
            let elsewhere = set.rests.as_ref().filter(|_| current == Current::Resting);
            steps.extend(self.only_when(&set.enter, elsewhere.map(Formula::negated).as_ref()));
        }
        steps
    }

    /// Leaves sets that lie within each other, from the innermost.
    fn leave(&self, path: &[&str]) -> Vec<Step> {
        let sets = path.iter().rev().filter_map(|name| self.spec.sets.get(*name));
        sets.flat_map(|set| self.only_when(&set.leave, None)).collect()
    }

    /// A chip may remember an inner set while it is outside, so each is entered and left again.
    fn leave_any_inner(&self) -> Vec<Step> {
        let is_outer =
            |name: &str| self.spec.sets.values().any(|set| set.within.as_deref() == Some(name));
        let innermost =
            self.spec.sets.iter().filter(|(name, set)| set.within.is_some() && !is_outer(name));
        let round_trip = |(name, _): (&String, _)| {
            let path = self.set_path(name);
            let outer = path[..path.len() - 1].iter().filter_map(|name| self.spec.sets.get(*name));
            let entering = outer.flat_map(|set| self.only_when(&set.enter, None));
            entering.chain(self.leave(&path)).collect::<Vec<_>>()
        };
        innermost.flat_map(round_trip).collect()
    }

    fn rest(&self, current: Current) -> Vec<Step> {
        let (mut steps, outermost) = match current {
            Current::Resting => return Vec::new(),
            Current::Unknown => (self.leave_any_inner(), None),
            Current::Set(name) => {
                let path = self.set_path(name);
                (self.leave(&path), path.first().copied())
            }
        };
        for (name, set) in &self.spec.sets {
            if set.rests.is_some() && outermost != Some(name) {
                steps.extend(self.only_when(&set.enter, set.rests.as_ref()));
            }
        }
        steps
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
