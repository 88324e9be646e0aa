//! What formulas and steps come to, as the generated code works them out in firmware.

use super::{Controller, Mode, Module};
use crate::{
    model::{Param, Step},
    values::{Arg, Expr, Fact, Formula, PanelFact},
};

/// The value of every name in a formula. A `bus.` or `arg.` name that was not given counts as 0.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Evaluator<'a, P> {
    module: &'a Module,
    mode: Mode,
    setting: P,
    bus_width: i32,
    supply_mv: i32,
    arguments: &'a [(Arg, i32)],
}

impl<'a, P: Fn(&str) -> i32> Evaluator<'a, P> {
    pub fn new(module: &'a Module, mode: Mode, setting: P) -> Self {
        Self { module, mode, setting, bus_width: 0, supply_mv: 0, arguments: &[] }
    }

    /// On a bus of 8 bits, at the module's usual supply.
    pub fn on_usual_bus(self) -> Self {
        let supply = self.module.spec.electrical.logic_supply.as_ref();
        let usual = supply.and_then(|supply| supply.nominal());
        self.on_bus(8, usual.map_or(0, |usual| usual.mv() as i32))
    }

    pub fn on_bus(self, width: u8, supply_mv: i32) -> Self {
        Self { bus_width: width.into(), supply_mv, ..self }
    }

    pub fn with(self, arguments: &'a [(Arg, i32)]) -> Self {
        Self { arguments, ..self }
    }

    pub fn eval(&self, formula: &Formula) -> i32 {
        self.module.controller.eval(formula, &self.setting, |fact| match fact {
            Fact::Panel(fact) => self.module.panel_fact(fact),
            Fact::Graphic => (self.mode == Mode::Graphics).into(),
            Fact::BusWidth => self.bus_width,
            Fact::SupplyMv => self.supply_mv,
            Fact::Arg(arg) => self.arguments.iter().find(|it| it.0 == arg).map_or(0, |it| it.1),
        })
    }

    /// A formula that gives a parameter its value, and so may be one of its choices.
    pub fn value_for(&self, param: &Param, formula: &Formula) -> i32 {
        param.choice(formula).unwrap_or_else(|| self.eval(formula))
    }

    /// Whether a step's condition holds.
    pub fn takes(&self, step: &Step) -> bool {
        step.when.as_ref().is_none_or(|when| self.eval(when) != 0)
    }

    /// What a step sends for a parameter: its own value, or else the setting.
    pub fn sends(&self, step: &Step, param: &str) -> i32 {
        match step.with.get(param) {
            Some(formula) => self.value_for(&self.module.controller.spec.params[param], formula),
            None => (self.setting)(param),
        }
    }
}

impl Controller {
    pub(super) fn eval(
        &self,
        formula: &Formula,
        param: impl Fn(&str) -> i32,
        fact: impl Fn(Fact) -> i32,
    ) -> i32 {
        formula.expr.eval(&|leaf| match leaf {
            Expr::Fact(named) => fact(*named),
            Expr::Member(name, choice) => {
                let chosen = self.spec.params.get(name).and_then(|it| it.choice_name(param(name)));
                (chosen == Some(choice)).into()
            }
            _ => leaf.root().map_or(0, &param),
        })
    }
}

impl Module {
    /// The value of `panel.<name>` in formulas.
    pub fn fact(&self, name: &str) -> i32 {
        PanelFact::parse(name).map_or(0, |fact| self.panel_fact(fact))
    }

    #[doc(hidden)]
    pub fn panel_fact(&self, fact: PanelFact) -> i32 {
        match fact {
            PanelFact::Width => self.dots().0.into(),
            PanelFact::Height => self.dots().1.into(),
            PanelFact::Columns => self.cells().0.into(),
            PanelFact::Rows => self.cells().1.into(),
            PanelFact::Lines => self.lines().into(),
            PanelFact::Duty => self.spec.panel.duty.into(),
            PanelFact::Rom => self.rom_choice().unwrap_or(0).into(),
        }
    }
}
