//! Works out and judges a config, as the generated code does in firmware.

use super::Module;
use crate::{
    model::{PanelKind, Param, TextKind, TextLayout},
    values::{Expr, Formula},
};
use indexmap::IndexMap;
use serde::Serialize;

/// The driver that a config is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mode {
    /// Characters.
    Text,
    /// Dots.
    Graphics,
    /// Instructions only, for a controller whose memory layout the runtime does not know.
    Raw,
}

/// The value of every setting.
#[derive(Clone, Debug)]
pub struct Settings<'a> {
    module: &'a Module,
    mode: Mode,
    /// The values by name.
    pub values: IndexMap<&'a str, i32>,
}

/// A range or rule that a config breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleBreak {
    /// The rule's name, or the parameter's for a range.
    pub rule: String,
    /// The values given and what is allowed.
    pub message: String,
}

impl Module {
    /// The drivers that this module has, the default first.
    pub fn modes(&self) -> Vec<Mode> {
        let chip = &self.controller.spec;
        let graphic_panel = self.spec.panel.kind == PanelKind::Graphic;
        let needs_dots = |text: &TextLayout| text.layout == TextKind::Grid || text.cell.is_some();
        let text = chip.text.as_ref().filter(|text| needs_dots(text) == graphic_panel);
        let mut modes: Vec<_> = text.map(|_| Mode::Text).into_iter().collect();
        if chip.graphics.is_some() && (graphic_panel || self.fits_graphics()) {
            modes.insert(if graphic_panel { 0 } else { modes.len() }, Mode::Graphics);
        }
        if modes.is_empty() { vec![Mode::Raw] } else { modes }
    }

    /// Whether the chips' dot memory covers the panel.
    pub(crate) fn fits_graphics(&self) -> bool {
        let (across, down) = self.chip_grid();
        let may_stack = self.spec.panel.kind == PanelKind::Graphic;
        self.controller.spec.graphics.as_ref().is_some_and(|graphics| {
            (graphics.chip_width.is_none() || across * down == u16::from(self.chips()))
                && (down == 1
                    || (may_stack && graphics.chip_height.is_some_and(|rows| rows % 8 == 0)))
        })
    }

    /// The values that the spec's `settings` give, by parameter.
    #[doc(hidden)]
    pub fn glass_settings(&self) -> Vec<(&str, i32)> {
        let given = self.spec.settings.iter();
        given.filter_map(|(name, formula)| Some((&**name, self.literal(name, formula)?))).collect()
    }

    /// The value of a formula that is a number, or a choice of the parameter.
    pub(crate) fn literal(&self, param: &str, formula: &Formula) -> Option<i32> {
        self.controller.spec.params.get(param)?.choice(formula).or(formula.constant())
    }

    /// The value of `panel.<name>` in formulas.
    pub fn fact(&self, name: &str) -> i32 {
        match name {
            "width" => self.dots().0.into(),
            "height" => self.dots().1.into(),
            "columns" => self.cells().0.into(),
            "rows" => self.cells().1.into(),
            "lines" => self.lines().into(),
            "duty" => self.spec.panel.duty.into(),
            "rom" => self.rom_choice().unwrap_or(0).into(),
            _ => 0,
        }
    }

    /// A `bus.` name of a formula, on a bus of 8 bits at the module's usual supply.
    #[doc(hidden)]
    pub fn bus_fact(&self, name: &str) -> i32 {
        let supply = self.spec.electrical.logic_supply.as_ref();
        match name {
            "supply_mv" => {
                supply.and_then(|supply| supply.nominal()).map_or(0, |usual| usual.mv() as i32)
            }
            _ => 8,
        }
    }

    /// The value of the controller's `rom_param` that selects this module's ROM.
    pub(crate) fn rom_choice(&self) -> Option<u8> {
        let chip = &self.controller;
        let (choice, _) = chip.roms.iter().find(|(_, rom)| Some(*rom) == self.rom.as_ref())?;
        chip.spec
            .params
            .get(chip.spec.text.as_ref()?.rom_param.as_ref()?)?
            .values
            .get(choice)
            .copied()
    }

    /// Fills in the defaults around `chosen` and applies every range and rule.
    pub fn settings(&self, mode: Mode, chosen: &[(&str, i32)]) -> Result<Settings<'_>, RuleBreak> {
        let mut settings = Settings { module: self, mode, values: IndexMap::new() };
        let glass = self.glass_settings();
        for (name, param) in self.controller.settings() {
            let given =
                chosen.iter().chain(&glass).find(|(key, _)| *key == name).map(|(_, value)| *value);
            let value = given
                .or(param.default.as_ref().map(|default| settings.value_for(param, default)))
                .unwrap_or(0);
            if !param.allows(value) {
                return Err(RuleBreak {
                    rule: name.into(),
                    message: format!("{name} = {value}, but it must be {}", param.allowed()),
                });
            }
            settings.values.insert(name, value);
        }
        match self
            .controller
            .config_rules()
            .into_iter()
            .find(|(_, rule)| settings.eval(&rule.assert) == 0)
        {
            None => Ok(settings),
            Some((name, rule)) => {
                let message = format!(
                    "`{}` fails with {}: {}",
                    rule.assert,
                    settings.given(&rule.assert),
                    rule.help
                );
                Err(RuleBreak { rule: name.into(), message })
            }
        }
    }
}

impl Settings<'_> {
    /// Evaluates a formula; `bus.` and `arg.` names count as 0.
    pub fn eval(&self, formula: &Formula) -> i32 {
        formula.expr.eval(&|leaf| self.leaf(leaf))
    }

    /// Evaluates a formula that gives a parameter its value, and so may be one of its choices.
    pub fn value_for(&self, param: &Param, formula: &Formula) -> i32 {
        param.choice(formula).unwrap_or_else(|| self.eval(formula))
    }

    /// Evaluates a step's formula with some `arg.` names, on a bus of 8 bits at the usual supply.
    pub(crate) fn eval_with(&self, formula: &Formula, arguments: &[(&str, i32)]) -> i32 {
        formula.expr.eval(&|leaf| match leaf {
            Expr::Member(scope, name) if scope == "arg" => {
                arguments.iter().find(|(known, _)| known == name).map_or(0, |(_, value)| *value)
            }
            Expr::Member(scope, name) if scope == "bus" => self.module.bus_fact(name),
            _ => self.leaf(leaf),
        })
    }

    fn leaf(&self, leaf: &Expr) -> i32 {
        let value = |name: &str| self.values.get(name).copied().unwrap_or(0);
        match leaf {
            Expr::Member(scope, name) if scope == "panel" => self.module.fact(name),
            Expr::Member(scope, _) if scope == "driver" => (self.mode == Mode::Graphics).into(),
            Expr::Member(name, choice) => {
                let param = self.module.controller.spec.params.get(name);
                (param.and_then(|param| param.choice_name(value(name))) == Some(choice)).into()
            }
            _ => leaf.root().map_or(0, value),
        }
    }

    /// The values that a formula names, for a message.
    pub(crate) fn given(&self, formula: &Formula) -> String {
        let chip = &self.module.controller;
        let params = chip.params_in(formula).into_iter().map(|name| {
            format!(
                "{name} = {}",
                chip.spec.params[name].describe(self.values.get(name).copied().unwrap_or(0))
            )
        });
        let facts = formula
            .expr
            .panel_facts()
            .map(|name| format!("panel.{name} = {}", self.module.fact(name)));
        params.chain(facts).collect::<Vec<_>>().join(", ")
    }
}
