use super::{Controller, PartNumber, Rom};
use crate::{
    model::{Figure, LowSupply, ModuleSpec, Pin, Signal, Timing},
    names,
    values::Time,
};
use indexmap::IndexMap;
use serde::Serialize;
use std::sync::Arc;

/// A checked module with everything it refers to.
#[derive(Clone, Debug, PartialEq, Serialize)]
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
    /// Bus timing, with the controller's figures filled in.
    pub timing: Timing,
    /// The execution time of every instruction at the typical clock.
    pub execution: IndexMap<String, Figure<Time>>,
    /// The controller.
    pub controller: Arc<Controller>,
    /// The character ROM.
    pub rom: Option<Arc<Rom>>,
}

impl Module {
    pub(crate) fn new(
        spec: ModuleSpec,
        controller: Arc<Controller>,
        rom: Option<Arc<Rom>>,
        part_number: Option<PartNumber>,
    ) -> Self {
        let (own, chip) = (&spec.timing, &controller.spec.timing);
        let credit = controller.spec.name.as_str();
        let low_supply = own.low_supply.as_ref().or(chip.low_supply.as_ref()).map(|nearest| {
            let (own, chip) = (
                own.low_supply.clone().unwrap_or_default(),
                chip.low_supply.clone().unwrap_or_default(),
            );
            LowSupply {
                below: nearest.below,
                write: own.write.or(&chip.write, credit),
                read: own.read.or(&chip.read, credit),
            }
        });
        let execution = controller.spec.instructions.keys().map(|name| {
            let inherited =
                || controller.spec.execution.get(name).map(|figure| figure.credited(credit));
            (name.clone(), spec.execution.get(name).cloned().or_else(inherited).unwrap_or_default())
        });
        Self {
            id: Self::id_of(&spec, part_number.as_ref()),
            pins: spec
                .pins
                .iter()
                .enumerate()
                .filter_map(|(index, entry)| entry.resolve(index))
                .collect(),
            timing: Timing {
                write: own.write.or(&chip.write, credit),
                read: own.read.or(&chip.read, credit),
                low_supply,
            },
            execution: execution.collect(),
            spec,
            part_number,
            controller,
            rom,
        }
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
        1 + u8::from(self.pin(Signal::Enable(1)).is_some())
    }

    /// How many controller chips there are: one for each E, or for each select.
    pub fn chips(&self) -> u8 {
        self.enables().max(self.selects().len() as u8)
    }

    /// The bus widths that both the controller and the connector allow.
    pub fn bus_widths(&self) -> Vec<u8> {
        let wired = |width: &u8| (8 - width..8).all(|bit| self.pin(Signal::Data(bit)).is_some());
        [4, 8]
            .into_iter()
            .filter(|width| self.controller.spec.bus.widths.contains(width))
            .filter(wired)
            .collect()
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
