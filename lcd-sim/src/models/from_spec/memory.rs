//! The chip's memories, and the place in each that the next byte goes to.

use super::{
    inverse::{Inverse, Sent},
    layout::{Layout, Memory},
    state::Setup,
};
use crate::{facts::Facts, models::junk};
use lcd_spec::Mode;

/// One memory.
#[derive(Default)]
pub struct Store {
    bytes: Vec<u8>,
    /// What a byte holds that was never written, if that is known.
    blank: Option<u8>,
    /// Where the run began and where it stands; `None` while another memory is addressed.
    pub run: Option<(usize, usize)>,
    /// The width in bytes of the window that the run stays in, if it does.
    pub window: Option<usize>,
    /// The instructions that the seek consists of.
    seek_uses: Vec<usize>,
    /// The seeks, with the layout and the values of the parameters that they were worked out for.
    seeks: Option<(Layout, Vec<i32>, Inverse)>,
    seek_params: Vec<usize>,
}

impl Store {
    pub fn new(facts: &Facts, memory: Memory) -> Self {
        let (chip, spec) = (&facts.module.controller, &facts.module.controller.spec);
        let steps = chip.steps(memory.seek()).unwrap_or_default();
        let formulas = steps.iter().flat_map(|step| step.with.values().chain(&step.when));
        let named = formulas.flat_map(|formula| chip.params_in(formula));
        Self {
            seek_params: named.filter_map(|name| spec.params.get_index_of(name)).collect(),
            seek_uses: chip.sent_by(steps.iter().copied()).map(|sent| sent.index).collect(),
            ..Self::default()
        }
    }

    pub fn get(&self, address: usize) -> u8 {
        self.bytes.get(address).copied().or(self.blank).unwrap_or_else(|| junk(address))
    }

    pub fn set(&mut self, address: usize, byte: u8) {
        while self.bytes.len() <= address {
            self.bytes.push(self.get(self.bytes.len()));
        }
        self.bytes[address] = byte;
    }

    pub fn fill(&mut self, byte: u8) {
        (self.bytes, self.blank) = (Vec::new(), Some(byte));
    }

    pub fn address(&self) -> Option<usize> {
        self.run.map(|(_, address)| address)
    }

    pub fn is_sought_by(&self, instruction: usize) -> bool {
        self.seek_uses.contains(&instruction)
    }

    /// Prepares for an instruction of any memory's seek. The parts of the address that it does not
    /// carry stay where the last run left them.
    pub fn begin_seek(&mut self, instruction: usize, sent: &mut Sent) {
        let is_own = self.is_sought_by(instruction);
        if let (Some((_, address)), Some((.., seeks)), true) =
            (self.run.take(), &self.seeks, is_own)
        {
            seeks.assume(address, sent);
        }
    }

    /// Works out where the last seek led.
    pub fn end_seek(&mut self, facts: &Facts, memory: Memory, setup: &Setup, sent: &Sent) {
        let is_overlay =
            facts.module.controller.spec.text.as_ref().is_some_and(|text| text.overlay);
        let is_in_use = match memory {
            Memory::Dots => setup.modes.contains(&Mode::Graphics),
            _ => setup.modes.contains(&Mode::Text) || is_overlay,
        };
        if !is_in_use {
            return;
        }
        let Setup { layout, settings, .. } = setup;
        let values: Vec<_> = self.seek_params.iter().map(|at| settings.values[*at]).collect();
        self.seeks
            .take_if(|(old_layout, old_values, _)| old_layout != layout || *old_values != values);
        let (.., seeks) = self
            .seeks
            .get_or_insert_with(|| (layout.clone(), values, layout.seeks(facts, memory, settings)));
        self.run = seeks.find(sent).map(|address| (address, address));
        let start = self.address().filter(|_| memory == Memory::Dots && layout.window_step > 0);
        self.window = start.map(|start| layout.window(facts, start, settings, sent));
    }
}
