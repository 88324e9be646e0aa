//! Steps with their instruction found, so that nothing after the checker looks one up by name.

use super::{Controller, Field};
use crate::{
    model::{Instruction, Step},
    values::Formula,
};

/// What a step sends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sent<'a> {
    /// The instruction's place in the spec, by which generated code and the simulator know it.
    pub index: usize,
    /// The instruction's name, for people to read.
    pub name: &'a str,
    /// The instruction.
    pub instruction: &'a Instruction,
    /// Each of its [fields](Controller::fields) with the step's value, or `None` for the config's setting.
    pub arguments: Vec<(Field<'a>, Option<&'a Formula>)>,
}

impl Controller {
    /// What a step sends; `None` for a strobe, a wait or a `run`.
    #[doc(hidden)]
    pub fn sent<'a>(&'a self, step: &'a Step) -> Option<Sent<'a>> {
        let (index, name, instruction) = self.spec.instructions.get_full(step.send.as_ref()?)?;
        let fields = self.fields(instruction).into_iter();
        let arguments = fields.map(|field| (field, step.with.get(field.name))).collect();
        Some(Sent { index, name, instruction, arguments })
    }

    /// What each of these steps sends.
    #[doc(hidden)]
    pub fn sent_by<'a>(
        &'a self,
        steps: impl IntoIterator<Item = &'a Step>,
    ) -> impl Iterator<Item = Sent<'a>> {
        steps.into_iter().filter_map(|step| self.sent(step))
    }
}
