//! Finds the arguments that a driver gave a sequence, from the instructions that arrived.

use crate::{decoder::Call, facts::Facts};
use lcd_spec::{Evaluator, model::Step};

/// The last values of each instruction's fields, and when it came.
pub struct Sent {
    instructions: Vec<Option<(u64, Vec<i32>)>>,
    count: u64,
}

impl Sent {
    pub fn new(facts: &Facts) -> Self {
        Self { instructions: vec![None; facts.table.entries.len()], count: 0 }
    }

    pub fn record(&mut self, facts: &Facts, call: &Call) {
        let fields = &facts.table.entries[call.index()].fields;
        self.count += 1;
        let values = fields.iter().map(|field| field.value(call.bytes())).collect();
        self.instructions[call.index()] = Some((self.count, values));
    }

    /// When the last of these instructions came, if all came with these values.
    fn latest(&self, expected: &[Expected]) -> Option<u64> {
        expected.iter().try_fold(0, |latest, one| {
            let (when, values) = self.instructions[one.instruction].as_ref()?;
            one.fields.iter().all(|(at, value)| values[*at] == *value).then_some(latest.max(*when))
        })
    }
}

/// An instruction, and the values of those fields that matter.
#[derive(Clone, PartialEq, Eq)]
struct Expected {
    instruction: usize,
    fields: Vec<(usize, i32)>,
}

/// What some steps send in each of several cases.
#[derive(Default)]
pub struct Inverse {
    cases: Vec<Vec<Expected>>,
}

impl Inverse {
    pub fn add_case(
        &mut self,
        facts: &Facts,
        steps: &[&Step],
        call: &Evaluator<impl Fn(&str) -> i32>,
    ) {
        let expect = |step: &&Step| {
            let sent = facts.module.controller.sent(step)?;
            let values = sent.arguments.iter().map(|(field, _)| call.sends(step, field.name));
            Some(Expected { instruction: sent.index, fields: values.enumerate().collect() })
        };
        let mut case: Vec<Expected> = Vec::new();
        for one in steps.iter().filter(|step| call.takes(step)).filter_map(expect) {
            case.retain(|earlier| earlier.instruction != one.instruction);
            case.push(one);
        }
        self.cases.push(case);
    }

    /// Looks only at some fields, each given as its instruction and its place in that.
    pub fn keep_fields(&mut self, matters: impl Fn((usize, usize)) -> bool) {
        for one in self.cases.iter_mut().flatten() {
            one.fields.retain(|(at, _)| matters((one.instruction, *at)));
        }
    }

    /// Drops what all cases share, which tells nothing and which another driver may send otherwise.
    pub fn only_differences(mut self) -> Self {
        for shared in self.cases.first().cloned().unwrap_or_default() {
            let is_its = |one: &Expected| one.instruction == shared.instruction;
            if !self.cases.iter().all(|case| case.iter().any(is_its)) {
                continue;
            }
            let mut constant = shared.fields.clone();
            for one in self.cases.iter().flatten().filter(|one| is_its(one)) {
                constant.retain(|field| one.fields.contains(field));
            }
            for case in &mut self.cases {
                case.iter_mut()
                    .filter(|one| is_its(one))
                    .for_each(|one| one.fields.retain(|it| !constant.contains(it)));
                case.retain(|one| !is_its(one) || !one.fields.is_empty());
            }
        }
        self
    }

    /// The case that was sent last; of several that look alike, the first.
    pub fn find(&self, sent: &Sent) -> Option<usize> {
        let fitting = self
            .cases
            .iter()
            .enumerate()
            .filter_map(|(index, case)| Some((sent.latest(case)?, index)));
        fitting.rev().max_by_key(|(when, _)| *when).map(|(_, index)| index)
    }

    /// The case that this instruction has just completed.
    pub fn completed_by(&self, instruction: usize, sent: &Sent) -> Option<usize> {
        let ends =
            |case: &Vec<Expected>| case.last().is_some_and(|last| last.instruction == instruction);
        self.cases.iter().position(|case| ends(case) && sent.latest(case).is_some())
    }

    /// Sets the fields as a case would, so that one instruction of it can then change a part.
    pub fn assume(&self, case: usize, sent: &mut Sent) {
        for one in self.cases.get(case).into_iter().flatten() {
            if let Some((_, values)) = &mut sent.instructions[one.instruction] {
                one.fields.iter().for_each(|(at, value)| values[*at] = *value);
            }
        }
    }
}
