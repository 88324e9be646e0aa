//! What a person knows of a module, and which modules agree with it.

use crate::{Error, read};
use lcd_spec::{Controller, Kind, Loader, Module, Spec, model::BusKind};
use std::sync::Arc;

/// What a person knows of a module whose family is built in several ways.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    /// Any name of its controller.
    pub controller: Option<String>,
    /// Its bus, such as `i2c`.
    pub bus: Option<String>,
    /// How its chips are selected.
    pub select: Option<Select>,
}

/// How the select pins of a module choose among its chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Select {
    /// Each chip has a pin, which acts when low.
    Low,
    /// Each chip has a pin, which acts when high.
    High,
    /// The chips share the pins, and each has a code.
    Coded,
}

/// The answers, looked up in the catalogue.
#[derive(Clone)]
pub(super) struct Wanted {
    pub controller: Option<Arc<Controller>>,
    pub buses: Option<Vec<BusKind>>,
    pub select: Option<Select>,
}

impl Wanted {
    pub fn of(loader: &mut Loader, answers: &Answers) -> Result<Self, Error> {
        let named = |name: &String| {
            let checked = loader.check_named(Kind::Controller, name);
            let Some(Spec::Controller(chip)) = checked.spec else {
                let help = checked.report.diagnostics.first().map_or("", |why| &why.help);
                let name = name.escape_debug();
                return Err(Error(format!("the controller `{name}` is not supported; {help}")));
            };
            Ok(chip)
        };
        Ok(Self {
            controller: answers.controller.as_ref().map(named).transpose()?,
            buses: answers.bus.as_deref().map(read::buses_named),
            select: answers.select,
        })
    }

    /// Whether a module agrees with every answer. One board takes any maker's copy of its chip.
    pub fn suit(&self, module: &Module) -> bool {
        self.controller.iter().all(|chip| chip.family == module.controller.family)
            && self.buses.iter().all(|buses| buses.iter().any(|bus| module.buses().contains(bus)))
    }
}
