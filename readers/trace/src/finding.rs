//! A broken limit or rule, whether the display or the bus before it saw it.

use lcd_sim::{Violation, ViolationKind};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    WrongAddress,
    NoAcknowledge,
    WrongWiring,

    Datasheet(ViolationKind),
}

impl Kind {
    /// The kind in snake case, as the specs name the limits.
    pub fn key(self) -> String {
        let name = match self {
            Self::Datasheet(kind) => format!("{kind:?}"),
            own => format!("{own:?}"),
        };
        heck::ToSnakeCase::to_snake_case(name.as_str())
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongAddress => f.pad("another address"),
            Self::NoAcknowledge => f.pad("no acknowledge"),
            Self::WrongWiring => f.pad("wrong backpack wiring"),
            Self::Datasheet(kind) => kind.fmt(f),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub time_ns: u64,
    pub chip: u8,
    pub kind: Kind,
    pub measured_ns: Option<u64>,
    pub allowed_ns: Option<u64>,
    pub detail: String,
}

impl Finding {
    /// A broken rule of the bus that is not about time.
    pub fn new(time_ns: u64, kind: Kind, detail: String) -> Self {
        Self { time_ns, chip: 0, kind, measured_ns: None, allowed_ns: None, detail }
    }
}

impl From<Violation> for Finding {
    fn from(violation: Violation) -> Self {
        let Violation { time_ns, chip, kind, measured_ns, allowed_ns, detail, .. } = violation;
        Self { time_ns, chip, kind: Kind::Datasheet(kind), measured_ns, allowed_ns, detail }
    }
}
