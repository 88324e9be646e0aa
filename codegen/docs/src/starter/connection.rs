//! The buses that a project can be written for, by name.

use super::Refusal;
use crate::{
    facts::{
        backpacks::{self, Backpack},
        hookup::Hookup,
    },
    snippet::Bus,
};
use lcd_spec::{Module, model::BusKind};

/// One way from the board to the module.
pub(super) struct Connection {
    name: String,
    /// The bus at the module's connector.
    pub hookup: Hookup,
    /// The backpack in between, if there is one.
    pub backpack: Option<Backpack>,
    pub bus: Bus,
}

impl Connection {
    /// The one called `name`. Without a name, the connector's only bus, at its least width.
    pub fn choose(module: &Module, name: Option<&str>) -> Result<Self, Refusal> {
        let all = Self::all(module);
        let names = all.iter().map(|one| one.name.as_str()).collect::<Vec<_>>().join(", ");
        let part = &module.spec.part;
        let only = match module.buses()[..] {
            [only] => Some(only.key()),
            _ => None,
        };
        let Some(name) = name.or(only) else {
            return Err(Refusal(format!(
                "{part} can be strapped for several buses; pass --bus with that of your board: {names}"
            )));
        };
        let is_named = |one: &Self| {
            let names = [one.name.as_str(), one.hookup.kind.key()];
            names.iter().any(|known| known.eq_ignore_ascii_case(name))
        };
        all.into_iter().find(is_named).ok_or_else(|| {
            Refusal(format!(
                "{part} does not offer the bus `{name}`; pass --bus with one of {names}"
            ))
        })
    }

    fn all(module: &Module) -> Vec<Self> {
        let mut hookups = Hookup::all(module);
        hookups.sort_by_key(|hookup| hookup.width);
        let direct = |&hookup: &Hookup| Self {
            name: hookup.kind.key_at_width(hookup.width),
            hookup,
            backpack: None,
            bus: Bus::of(module, hookup),
        };
        let mut all: Vec<_> = hookups.iter().map(direct).collect();
        let nibbles = hookups.iter().find(|way| way.kind == BusKind::Motorola && way.width == 4);
        if let Some(&hookup) = nibbles.filter(|_| backpacks::suit(module)) {
            all.extend(backpacks::USUAL.map(|backpack| Self {
                name: backpack.chip.to_owned(),
                hookup,
                backpack: Some(backpack),
                bus: Bus::behind(&backpack),
            }));
        }
        all
    }

    pub fn title(&self) -> String {
        match self.backpack {
            Some(backpack) => format!("{} backpack", backpack.wiring.expander),
            None => self.hookup.title(),
        }
    }
}
