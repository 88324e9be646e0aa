//! A least time on the wires of a serial bus, and how it has fared.

use crate::{
    finding::{Finding, Kind},
    sampling::Sampling,
};
use lcd_sim::{
    ViolationKind,
    replay::{Tally, duration},
};

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub kind: Kind,
    /// 0 if the datasheet states none.
    pub allowed: u64,
    pub sampling: Sampling,
    pub tally: Option<Tally>,
}

impl Limit {
    pub fn new(kind: ViolationKind, allowed: u64, sampling: Sampling) -> Self {
        Self { kind: Kind::Datasheet(kind), allowed, sampling, tally: None }
    }

    /// Counts a time, and gives a finding if it is surely too short.
    pub fn require(&mut self, now: u64, measured: u64) -> Option<Finding> {
        self.count(now, measured, self.sampling.is_below(measured, self.allowed))
    }

    /// Counts a time that has been judged already.
    pub fn count(&mut self, now: u64, measured: u64, broken: bool) -> Option<Finding> {
        let allowed = Some(self.allowed).filter(|&allowed| allowed > 0)?;
        let tally =
            self.tally.get_or_insert(Tally { closest: (measured, allowed), ..Tally::default() });
        tally.closest.0 = tally.closest.0.min(measured);
        let is_kept = measured >= allowed + self.sampling.error_ns;
        *match broken {
            true => &mut tally.broken,
            false if is_kept => &mut tally.passed,
            false => &mut tally.unmeasurable,
        } += 1;
        broken.then(|| {
            let detail = format!("{}, needs at least {}", duration(measured), duration(allowed));
            let finding = Finding::new(now, self.kind, detail);
            Finding { measured_ns: Some(measured), allowed_ns: Some(allowed), ..finding }
        })
    }
}
