use super::Rom;
use crate::{
    format::tree::{Node, is_within, join},
    load::{Catalogue, Document, says_in_runtime},
    model::{Access, ControllerSpec, Instruction, Param, Rule},
    names,
    values::Formula,
};
use indexmap::IndexMap;
use std::sync::Arc;

/// Keys that a compatible controller may change and still share its parent's Rust types.
const FIGURES_ONLY: &[&str] = &[
    "format",
    "extends",
    "remove",
    "name",
    "aliases",
    "alternatives",
    "buses",
    "straps",
    "summary",
    "source",
    "clock",
    "startup",
    "execution",
    "timing",
    "notes",
    "assumed",
    "errata",
    "status.guard",
    "status.release",
    "status.address_update",
];

/// A checked controller.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Controller {
    /// Its Rust module name, such as `st7066u`.
    pub id: String,
    /// The `id` of the controller whose Rust types it uses: itself, or one it extends in figures only.
    pub family: String,
    /// Whether the family comes from the catalogue.
    pub in_catalogue: bool,
    /// The spec, with `extends` applied.
    pub spec: ControllerSpec,
    /// The ROM behind each choice of `text.rom_param`.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub roms: IndexMap<String, Arc<Rom>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    in_runtime: bool,
}

impl Controller {
    pub(crate) fn new(
        spec: ControllerSpec,
        roms: IndexMap<String, Arc<Rom>>,
        document: &Document,
    ) -> Self {
        let layers = &document.layers;
        let origin = layers.iter().position(|layer| changes_types(&layer.root)).unwrap_or(0);
        let name = layers[origin..].iter().find_map(|layer| layer.root.child("name")?.text());
        let family = names::snake_name(name.unwrap_or(&spec.name));
        let in_catalogue = layers[origin].file.in_catalogue;
        // A catalogue that was copied from an earlier release lacks the key.
        let in_runtime = in_catalogue
            && (says_in_runtime(&layers[origin].root)
                || Catalogue::bundled().runtime_holds(&family));
        let mut controller = Self {
            id: names::snake_name(&spec.name),
            family,
            in_catalogue,
            in_runtime,
            spec,
            roms,
        };
        if !layers[0].root.nearest("aliases").1 {
            controller.spec.aliases.clear();
        }
        controller.drop_outgrown(document);
        controller
    }

    /// Whether the runtime holds the family's types.
    #[doc(hidden)]
    pub fn is_in_runtime(&self) -> bool {
        self.in_runtime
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

    /// The least and the greatest contrast, if firmware can set it.
    #[doc(hidden)]
    pub fn contrast_range(&self) -> Option<[u16; 2]> {
        self.spec.params.get(&self.spec.controls.contrast.as_ref()?.param)?.range
    }

    /// How many of the contrast's own steps one of `set_contrast` takes, so that a byte spans them all.
    #[doc(hidden)]
    pub fn contrast_step(&self) -> u16 {
        self.contrast_range().map_or(1, |[_, most]| (most / 256 + 1).next_power_of_two())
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
}

/// Whether one file of an `extends` chain gives or removes more than figures.
fn changes_types(root: &Node) -> bool {
    let status = root.child("status").map(Node::keys).unwrap_or_default();
    let given = root.keys().into_iter().filter(|key| *key != "status").map(str::to_owned);
    let removed = root.child("remove").map_or(&[][..], Node::items).iter().filter_map(Node::text);
    given
        .chain(status.into_iter().map(|key| join("status", key)))
        .chain(removed.map(str::to_owned))
        .any(|key| !FIGURES_ONLY.iter().any(|figure| is_within(&key, figure)))
}
