//! The findings that count, and how each limit has fared.

use crate::finding::{Finding, Kind};
use lcd_sim::{
    ViolationKind::{ClockPeriod, SelectHold, SelectSetup},
    replay::Tally,
};
use std::collections::BTreeMap;

#[derive(Debug, Default)]
pub struct Verdicts {
    /// How often each limit or rule was broken, and the first time.
    pub broken: BTreeMap<Kind, (u64, Finding)>,
    pub limits: BTreeMap<Kind, Tally>,
    /// The time from which the recording may be misread, and how many findings have come since.
    pub doubt: Option<(u64, u64)>,
}

impl Verdicts {
    pub fn doubt_from(&mut self, time: u64) {
        self.doubt.get_or_insert((time, 0));
    }

    /// Counts a finding, unless a missed pulse can explain it. True if it counts.
    pub fn admit(&mut self, finding: &Finding) -> bool {
        // A missed pulse never makes a time on the wires seem shorter.
        let is_of_wires =
            matches!(finding.kind, Kind::Datasheet(ClockPeriod | SelectSetup | SelectHold));
        if let Some((_, excused)) = self.doubt.as_mut().filter(|_| !is_of_wires) {
            *excused += 1;
            return false;
        }
        self.broken.entry(finding.kind).or_insert_with(|| (0, finding.clone())).0 += 1;
        true
    }

    /// Takes the tally of a limit. Breaks that did not count were not measurable.
    pub fn tally(&mut self, kind: Kind, mut tally: Tally) {
        let counted = self.broken.get(&kind).map_or(0, |broken| broken.0).min(tally.broken);
        tally.unmeasurable += tally.broken - counted;
        tally.broken = counted;
        self.limits.insert(kind, tally);
    }

    pub fn violations(&self) -> u64 {
        self.broken.values().map(|(count, _)| count).sum()
    }

    /// The limits that are neither surely broken nor surely kept.
    pub fn unmeasured(&self) -> impl Iterator<Item = Kind> {
        let open =
            self.limits.iter().filter(|(_, tally)| tally.broken == 0 && tally.unmeasurable > 0);
        open.map(|(kind, _)| *kind)
    }
}
