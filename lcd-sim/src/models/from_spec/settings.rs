//! The settings that the driver must have, going by what it sent.

use super::inverse::{Inverse, Sent};
use crate::{decoder::Decoder, facts::Facts};
use lcd_spec::{
    Evaluator, Mode, Module,
    model::{Control, Step},
    values::Arg,
};
use std::sync::Arc;

#[derive(Clone)]
pub struct Settings {
    module: Arc<Module>,
    pub mode: Mode,
    /// By the parameter's place in the spec.
    pub values: Vec<i32>,
}

impl Settings {
    /// What firmware may choose is as it was last sent. The rest is the module's.
    pub fn new(module: &Arc<Module>, mode: Mode, decoder: &Decoder) -> Self {
        let (chip, glass) = (&module.controller, module.glass_settings());
        let mut settings =
            Self { module: module.clone(), mode, values: vec![0; chip.spec.params.len()] };
        for (name, param) in chip.settings() {
            let wired = glass.iter().find(|(wired, _)| *wired == name).map(|(_, value)| *value);
            let default = |formula| settings.evaluator().value_for(param, formula);
            let value = decoder.sent(name).filter(|_| !param.fixed).or(wired);
            let value = value.or_else(|| param.default.as_ref().map(default));
            settings.set(name, value.unwrap_or(0));
        }
        settings
    }

    pub fn get(&self, name: &str) -> i32 {
        self.module.controller.spec.params.get_index_of(name).map_or(0, |at| self.values[at])
    }

    pub fn set(&mut self, name: &str, value: i32) {
        if let Some(at) = self.module.controller.spec.params.get_index_of(name) {
            self.values[at] = value;
        }
    }

    pub fn evaluator(&self) -> Evaluator<'_, impl Fn(&str) -> i32> {
        Evaluator::new(&self.module, self.mode, |name| self.get(name))
    }

    /// How many fixed settings were last sent as this mode has them.
    pub fn agreement(&self, decoder: &Decoder) -> usize {
        let params = self.module.controller.spec.params.iter().zip(&self.values);
        params
            .filter(|((name, param), value)| param.fixed && decoder.sent(name) == Some(**value))
            .count()
    }

    /// The value that a control was last given; `None` if its steps do not tell.
    pub fn of_control(&self, facts: &Facts, control: &Control, sent: &Sent) -> Option<i32> {
        let chip = &self.module.controller;
        let param = chip.spec.params.get(&control.param)?;
        let expand = |step: &'_ Step| step.run.as_ref().and_then(|name| chip.steps(name));
        let steps: Vec<&Step> =
            control.steps.iter().flat_map(|step| expand(step).unwrap_or(vec![step])).collect();
        let mut values: Vec<i32> = match param.range {
            Some([least, most]) => (least.into()..=i32::from(most)).collect(),
            None => param.values.values().map(|value| (*value).into()).collect(),
        };
        values.sort_unstable();
        let (mut inverse, mut trial) = (Inverse::default(), self.clone());
        for value in &values {
            trial.set(&control.param, *value);
            inverse.add_case(facts, &steps, &trial.evaluator());
        }
        inverse.only_differences().find(sent).filter(|_| !steps.is_empty()).map(|case| values[case])
    }

    /// Some cases of a named sequence; none if the spec lacks it.
    pub fn cases<const N: usize>(
        &self,
        facts: &Facts,
        sequence: &str,
        cases: impl Iterator<Item = [(Arg, i32); N]>,
    ) -> Inverse {
        let mut inverse = Inverse::default();
        if let Some(steps) = self.module.controller.steps(sequence) {
            cases.for_each(|arguments| {
                inverse.add_case(facts, &steps, &self.evaluator().with(&arguments))
            });
        }
        inverse
    }
}
