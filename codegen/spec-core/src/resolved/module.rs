use super::{ANY_INSTRUCTION, Controller, PartNumber, Rom};
use crate::{
    model::{Active, Figure, ModuleSpec, Pin, Signal, Timing},
    names,
    values::Time,
};
use indexmap::IndexMap;
use std::sync::Arc;

/// A checked module with everything it refers to.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Module {
    /// Its Rust module name, such as `rc1602b`.
    pub id: String,
    /// The spec, with `extends` applied.
    pub spec: ModuleSpec,
    /// What the part number says, if it follows a known scheme.
    pub part_number: Option<PartNumber>,
    /// The connector.
    pub pins: Vec<Pin>,
    /// The timing of the first parallel bus, with the controller's figures filled in.
    pub timing: Timing,
    /// The execution time of every instruction at the typical clock.
    pub execution: IndexMap<String, Figure<Time>>,
    /// The controller.
    pub controller: Arc<Controller>,
    /// Where the controller is only assumed, the others that it may be. Limits suit them all.
    #[cfg_attr(feature = "serde", serde(skip))]
    #[doc(hidden)]
    pub candidates: Vec<Arc<Controller>>,
    /// The character ROM.
    pub rom: Option<Arc<Rom>>,
}

impl Module {
    pub(crate) fn new(
        spec: ModuleSpec,
        controller: Arc<Controller>,
        candidates: Vec<Arc<Controller>>,
        rom: Option<Arc<Rom>>,
        part_number: Option<PartNumber>,
    ) -> Self {
        let pins = spec.pins.iter().enumerate().filter_map(|(index, entry)| entry.resolve(index));
        let mut pins: Vec<_> = pins.collect();
        if spec.unnumbered {
            // Nothing downstream may show the list's order, which would pass for the connector's.
            pins.retain(|pin| pin.signal != Signal::NotConnected);
            pins.sort_by_key(|pin| pin.signal);
            pins.iter_mut().for_each(|pin| pin.number = 0);
        }
        let mut module = Self {
            id: Self::id_of(&spec, part_number.as_ref()),
            pins,
            timing: Timing::default(),
            execution: IndexMap::new(),
            spec,
            part_number,
            controller,
            candidates,
            rom,
        };
        let parallel = module.buses().into_iter().find(|kind| kind.is_parallel());
        module.timing = parallel.map(|kind| module.timing_of(kind)).unwrap_or_default();
        let names = module.controller.spec.instructions.keys();
        module.execution =
            names.map(|name| (name.clone(), module.stated_execution(name))).collect();
        module
    }

    /// The module's figure or else the controller's, with a `max` even if it counts clocks.
    fn stated_execution(&self, name: &str) -> Figure<Time> {
        let (own, chip) = (&self.spec.execution, &self.controller);
        let inherited = || chip.execution(name).map(|figure| figure.credited(&chip.spec.name));
        let own = own.get(name).or(own.get(ANY_INSTRUCTION)).cloned();
        let figure = own.or_else(inherited).unwrap_or_default();
        let counted = self.counted_ns(&figure, None, &|_| None);
        Figure { max: counted.map(|ns| Time::from_base(ns.into())).or(figure.max), ..figure }
    }

    pub(crate) fn id_of(spec: &ModuleSpec, part_number: Option<&PartNumber>) -> String {
        let short = part_number.map_or(&spec.part, |decoded| &decoded.short);
        spec.rust_name.clone().unwrap_or_else(|| names::snake_name(short))
    }

    /// The name of the generated type, such as `Rc1602b`.
    pub fn type_name(&self) -> String {
        names::type_name(&self.id)
    }

    /// The pin that carries `signal`.
    pub fn pin(&self, signal: Signal) -> Option<&Pin> {
        self.pins.iter().find(|pin| pin.signal == signal)
    }

    /// The chip selects, in order.
    pub fn selects(&self) -> Vec<&Pin> {
        (0..4).filter_map(|index| self.pin(Signal::Select(index))).collect()
    }

    /// How many E pins there are.
    pub fn enables(&self) -> u8 {
        1 + (1..3).rev().find(|&index| self.pin(Signal::Enable(index)).is_some()).unwrap_or(0)
    }

    /// How many controller chips there are: one for each E, select or select code.
    pub fn chips(&self) -> u8 {
        match self.spec.panel.select_codes.len() {
            0 => self.enables().max(self.selects().len() as u8),
            codes => codes.min(u8::MAX.into()) as u8,
        }
    }

    /// The levels on the select pins that choose a chip, CS1 in bit 0.
    #[doc(hidden)]
    pub fn select_levels(&self, chip: u8) -> u8 {
        let selects = self.selects();
        let level = |(index, pin): (usize, &&Pin)| {
            let chosen = selects.len() == 1 || index == usize::from(chip);
            u8::from(chosen == (pin.details.active == Some(Active::High))) << index
        };
        let coded = self.spec.panel.select_codes.get(usize::from(chip)).copied();
        coded.unwrap_or_else(|| selects.iter().enumerate().map(level).sum())
    }

    /// The same module with each of the controller's other font ROMs chosen, named after the choice.
    pub fn rom_variants(&self) -> Vec<Module> {
        let others = self.controller.roms.iter().filter(|(_, rom)| Some(*rom) != self.rom.as_ref());
        others
            .map(|(choice, rom)| Module {
                id: format!("{}_{choice}", self.id),
                rom: Some(rom.clone()),
                ..self.clone()
            })
            .collect()
    }
}
