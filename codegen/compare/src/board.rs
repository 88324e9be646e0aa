//! What is known of the board that the fitted module sits in.

use crate::{Comparison, judge::Judge, topics};
use lcd_spec::{Module, model::BusKind, values::Voltage};
use std::{fmt, sync::Arc};

/// A board that was made for a module. Unless told more, it may be any that suits that module.
#[derive(Clone, Debug)]
pub struct Board {
    pub(crate) fitted: Arc<Module>,
    /// The logic supplies that it may have, the likeliest first; none if the spec states none.
    pub(crate) rails: Vec<Voltage>,
    pub(crate) has_stated_supply: bool,
    /// The ways in which it may be wired.
    pub(crate) wirings: Vec<Wiring>,
}

/// A bus, and the bits that it carries at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wiring {
    pub kind: BusKind,
    pub width: u8,
}

impl Wiring {
    pub fn offered_by(module: &Module) -> Vec<Self> {
        let widths = |kind| if kind == BusKind::Motorola { module.bus_widths() } else { vec![8] };
        let of_kind = |kind| widths(kind).into_iter().map(move |width| Self { kind, width });
        module.buses().into_iter().flat_map(of_kind).collect()
    }
}

/// The name that `--bus` takes.
impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.kind.key_at_width(self.width))
    }
}

impl Board {
    /// A board with any usual supply and any bus that the module takes.
    pub fn any_for(fitted: Arc<Module>) -> Self {
        let mut rails: Vec<_> = fitted.design_supply().into_iter().collect();
        rails.extend(
            fitted.usual_rails().into_iter().filter(|rail| Some(*rail) != fitted.design_supply()),
        );
        Self { wirings: Wiring::offered_by(&fitted), rails, has_stated_supply: false, fitted }
    }

    /// The same with this logic supply; an error if the fitted module is not rated for it.
    pub fn with_supply(self, supply: Voltage) -> Result<Self, String> {
        let rated = self.fitted.spec.electrical.logic_supply.clone().unwrap_or_default();
        let part = &self.fitted.spec.part;
        match (rated.min.filter(|min| supply < *min), rated.max.filter(|max| supply > *max)) {
            _ if supply.mv() <= 0 => Err("the supply must be above 0 V".into()),
            (Some(min), _) => Err(format!("{part} itself needs at least {min}, not {supply}")),
            (_, Some(max)) => Err(format!("{part} itself takes at most {max}, not {supply}")),
            _ => Ok(Self { rails: vec![supply], has_stated_supply: true, ..self }),
        }
    }

    /// The same with the bus of this name; an error if the fitted module lacks it.
    pub fn with_bus(mut self, name: &str) -> Result<Self, String> {
        let offered: Vec<_> = self.wirings.iter().map(Wiring::to_string).collect();
        let is_named = |key: &str| key.eq_ignore_ascii_case(name.trim());
        self.wirings.retain(|wiring| is_named(&wiring.to_string()) || is_named(wiring.kind.key()));
        if self.wirings.is_empty() {
            let (part, offered) = (&self.fitted.spec.part, offered.join(", "));
            return Err(format!("{part} has no bus `{}`, only {offered}", name.escape_debug()));
        }
        Ok(self)
    }

    /// Judges a module in the fitted one's place.
    pub fn compare(&self, replacement: &Arc<Module>) -> Comparison {
        let mut judge = Judge::new(self, replacement);
        topics::judge_all(&mut judge);
        judge.finish()
    }
}
