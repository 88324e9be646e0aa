use super::Rom;
use crate::{
    load::{Document, tree::Node},
    model::{Access, ControllerSpec, Instruction, Param, Register, Rule, Step},
    names,
    values::Formula,
};
use indexmap::IndexMap;
use serde::Serialize;
use std::sync::Arc;

/// Keys that a compatible controller may change and still share its parent's Rust types.
const FIGURES_ONLY: &[&str] = &[
    "format",
    "extends",
    "name",
    "summary",
    "source",
    "clock",
    "startup",
    "execution",
    "timing",
    "notes",
    "assumed",
    "errata",
    "status",
];

/// A checked controller.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Controller {
    /// Its Rust module name, such as `st7066u`.
    pub id: String,
    /// The `id` of the controller whose Rust types it uses: itself, or one it extends in figures only.
    pub family: String,
    /// Whether the family comes from the catalogue, so that the runtime already holds its types.
    pub in_catalogue: bool,
    /// The spec, with `extends` applied.
    pub spec: ControllerSpec,
    /// The ROM behind each choice of `text.rom_param`.
    #[serde(skip)]
    pub roms: IndexMap<String, Arc<Rom>>,
}

/// Where a parameter lies in an instruction's byte.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field<'a> {
    /// Its letter in `bits`.
    pub letter: char,
    /// The parameter's name.
    pub name: &'a str,
    /// The parameter.
    pub param: &'a Param,
    /// Its bits.
    pub mask: u8,
}

impl Field<'_> {
    /// The position of its lowest bit.
    pub fn shift(&self) -> u32 {
        self.mask.trailing_zeros()
    }

    /// The parameter's value in `byte`.
    pub fn extract(&self, byte: u8) -> i32 {
        i32::from((byte & self.mask) >> self.shift()) + self.param.bias()
    }
}

/// A transfer recognised as an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The instruction's name.
    pub name: &'a str,
    /// Its parameters' values, which may be out of range, from the most significant.
    pub values: Vec<(&'a str, i32)>,
}

impl Controller {
    pub(crate) fn new(
        spec: ControllerSpec,
        roms: IndexMap<String, Arc<Rom>>,
        document: &Document,
    ) -> Self {
        let changes_types = |root: &Node| {
            root.keys().iter().any(|key| !FIGURES_ONLY.contains(key))
                || root.nearest("status.read").1
                || root.nearest("status.busy").1
        };
        let layers = &document.layers;
        let origin = layers.iter().position(|layer| changes_types(&layer.root)).unwrap_or(0);
        let name = layers[origin..].iter().find_map(|layer| layer.root.child("name")?.text());
        Self {
            id: names::snake_name(&spec.name),
            family: names::snake_name(name.unwrap_or(&spec.name)),
            in_catalogue: layers[origin].file.in_catalogue,
            spec,
            roms,
        }
    }

    /// The fields of an instruction, from the most significant: the order of its builder's arguments.
    pub fn fields<'a>(&'a self, instruction: &'a Instruction) -> Vec<Field<'a>> {
        let field = |letter: char| {
            let name = instruction.fields.get(&letter.to_string())?;
            Some(Field {
                letter,
                name,
                param: self.spec.params.get(name)?,
                mask: instruction.bits.mask_of(letter),
            })
        };
        instruction.bits.letters().filter_map(field).collect()
    }

    /// Recognises a byte. `selected` is the last `select` byte written, if the controller has such.
    pub fn decode(
        &self,
        selected: Option<u8>,
        register: Register,
        access: Access,
        byte: u8,
    ) -> Option<Decoded<'_>> {
        let (name, instruction) = self.spec.instructions.iter().find(|(_, candidate)| {
            (candidate.target(), candidate.access) == (register, access)
                && candidate.select.is_none_or(|select| Some(select) == selected)
                && (access == Access::Read
                    || byte & candidate.bits.opcode_mask() == candidate.bits.opcode())
        })?;
        let values = self
            .fields(instruction)
            .iter()
            .map(|field| (field.name, field.extract(byte)))
            .collect();
        Some(Decoded { name, values })
    }

    /// The busy flag's bit in the status byte; 0 if there is no flag.
    pub fn busy_mask(&self) -> u8 {
        let field = self.spec.status.as_ref().and_then(|status| {
            let fields = self.fields(self.spec.instructions.get(&status.read)?);
            fields.into_iter().find(|field| field.name == status.busy)
        });
        field.map_or(0, |field| field.mask)
    }

    /// The parameters that a formula names, once each.
    pub fn params_in<'a>(&self, formula: &'a Formula) -> Vec<&'a str> {
        let mut names = Vec::new();
        for name in formula.expr.leaves().into_iter().filter_map(|leaf| leaf.root()) {
            if self.spec.params.contains_key(name) && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The parameters of the config, each after those that its default needs. A cycle is left out.
    pub fn settings(&self) -> Vec<(&str, &Param)> {
        let mut ordered: IndexMap<&str, &Param> = IndexMap::new();
        loop {
            let before = ordered.len();
            for (name, param) in &self.spec.params {
                let ready = param.default.as_ref().is_some_and(|default| {
                    param.choice(default).is_some()
                        || self.params_in(default).iter().all(|needed| ordered.contains_key(needed))
                });
                if ready {
                    ordered.insert(name, param);
                }
            }
            if ordered.len() == before {
                return ordered.into_iter().collect();
            }
        }
    }

    /// Whether the parameter is part of the config.
    pub fn is_setting(&self, name: &str) -> bool {
        self.spec.params.get(name).is_some_and(|param| param.default.is_some())
    }

    /// The rules that a config must meet: those that name only settings.
    pub fn config_rules(&self) -> Vec<(&str, &Rule)> {
        self.rules_where(|rule| {
            self.params_in(&rule.assert).iter().all(|name| self.is_setting(name))
        })
    }

    /// The rules that an instruction can break by itself. If there are any, its builder is a `try_` form.
    pub fn instruction_rules(&self, instruction: &Instruction) -> Vec<(&str, &Rule)> {
        let carried = |name: &str| instruction.fields.values().any(|field| field == name);
        self.rules_where(|rule| {
            let leaves = rule.assert.expr.leaves();
            instruction.access == Access::Write
                && !leaves.is_empty()
                && leaves.iter().all(|leaf| leaf.root().is_some_and(carried))
        })
    }

    /// The rules that an instruction can break under a config.
    pub fn command_rules(&self, instruction: &Instruction) -> Vec<(&str, &Rule)> {
        let carried = |name: &&str| instruction.fields.values().any(|field| field == name);
        self.rules_where(|rule| {
            let named = self.params_in(&rule.assert);
            instruction.access == Access::Write
                && named.iter().any(carried)
                && named.iter().all(|name| carried(name) || self.is_setting(name))
        })
    }

    fn rules_where(&self, applies: impl Fn(&Rule) -> bool) -> Vec<(&str, &Rule)> {
        self.spec
            .rules
            .iter()
            .filter(|(_, rule)| applies(rule))
            .map(|(name, rule)| (name.as_str(), rule))
            .collect()
    }

    /// The name of the generated function that builds an instruction.
    pub fn builder_name(&self, name: &str) -> String {
        let checked = self
            .spec
            .instructions
            .get(name)
            .is_some_and(|found| !self.instruction_rules(found).is_empty());
        if checked { format!("try_{name}") } else { name.to_owned() }
    }

    /// A sequence with every `run` expanded. `None` if it is missing, cyclic or over 64 steps.
    pub fn steps(&self, sequence: &str) -> Option<Vec<&Step>> {
        let mut pending: Vec<&Step> = self.spec.sequences.get(sequence)?.iter().rev().collect();
        let mut steps = Vec::new();
        for _ in 0..128 {
            match pending.pop() {
                None => return Some(steps).filter(|steps| steps.len() <= 64),
                Some(Step { run: Some(inner), .. }) => {
                    pending.extend(self.spec.sequences.get(inner).into_iter().flatten().rev())
                }
                Some(step) => steps.push(step),
            }
        }
        None
    }
}
