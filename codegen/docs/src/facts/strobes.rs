//! The limits that label the drawing of a parallel bus cycle.

use super::{
    figures::{Provenance, timing_key},
    labels, summary,
};
use lcd_spec::{
    Controller, Module,
    model::{Access, BusKind, Cycle, Figure, Timing},
    values::Time,
};
use serde_json::{Value, json};

/// One cycle of a parallel bus.
pub(crate) struct Strobe {
    pub kind: BusKind,
    pub access: Access,
    pub has_selects: bool,
    pub limits: Vec<Limit>,
}

pub(crate) struct Limit {
    pub key: &'static str,
    /// Such as `≥ 150 ns`.
    pub text: String,
    pub assumed: bool,
    /// What the table at the usual supply has, and what drivers keep, if that is more.
    pub tightened: Option<(Option<Time>, Time)>,
}

fn is_most(key: &str) -> bool {
    matches!(key, "enable_edge" | "data_delay")
}

fn stated(key: &str, figure: &Figure<Time>) -> Option<Time> {
    if is_most(key) { figure.max } else { figure.min }
}

fn bound(key: &str, value: impl std::fmt::Display) -> String {
    format!("{} {value}", if is_most(key) { '≤' } else { '≥' })
}

fn cycle_of(timing: &Timing, access: Access) -> (&'static str, &Cycle) {
    if access == Access::Read { ("read", &timing.read) } else { ("write", &timing.write) }
}

impl Strobe {
    /// As the controller's table has it at the usual supply; `None` if that is empty.
    pub fn of_controller(
        chip: &Controller,
        provenance: &Provenance,
        kind: BusKind,
        access: Access,
    ) -> Option<Self> {
        let timing = chip.bus(kind).timing;
        let (name, cycle) = cycle_of(&timing, access);
        let limit = |(key, figure): (&'static str, Option<&Figure<Time>>)| {
            let time = stated(key, figure?).map(|time| time.to_string());
            let text = bound(key, time.or(labels::clocks(figure?))?);
            let assumed =
                provenance.is_assumed(&format!("{}.{name}.{key}", timing_key(chip, kind)));
            Some(Limit { key, text, assumed, tightened: None })
        };
        let limits: Vec<_> = cycle.figures().into_iter().filter_map(limit).collect();
        (!limits.is_empty()).then_some(Self { kind, access, has_selects: false, limits })
    }

    /// As drivers keep it: for the lowest rated supply, and for every chip that the module may hold.
    pub fn of_module(
        module: &Module,
        provenance: &Provenance,
        kind: BusKind,
        access: Access,
    ) -> Self {
        let timing = module.timing_of(kind);
        let (name, cycle) = cycle_of(&timing, access);
        let kept = json!(module.bus_limits_of(kind, summary::supply_range_mv(module).0));
        let limit = |(key, figure): (&'static str, Option<&Figure<Time>>)| {
            let table = figure.and_then(|figure| stated(key, figure));
            let kept = kept[name][key].as_i64().filter(|ns| *ns > table.map_or(0, Time::ns));
            let kept = kept.map(Time::from_base);
            let is_counted = figure.is_some_and(|figure| figure.clocks.is_some());
            Some(Limit {
                key,
                text: bound(key, kept.or(table)?),
                assumed: kept.is_none() && provenance.is_assumed(&format!("timing.{name}.{key}")),
                tightened: kept.filter(|_| !is_counted).map(|kept| (table, kept)),
            })
        };
        let limits = cycle.figures().into_iter().filter_map(limit).collect();
        Self { kind, access, has_selects: !module.selects().is_empty(), limits }
    }

    /// The stem of its drawing.
    pub fn drawing(&self) -> String {
        format!("{}-{}", cycle_of(&Timing::default(), self.access).0, self.kind.key())
    }

    /// A row for each limit that drivers keep more strictly than the table.
    pub fn tightened(&self) -> Vec<Value> {
        let row = |limit: &Limit| {
            let (table, kept) = limit.tightened?;
            let label = labels::of_cycle(self.kind, limit.key);
            Some(json!({ "label": label, "table": table, "kept": kept }))
        };
        self.limits.iter().filter_map(row).collect()
    }
}
