//! Signs that a strobe of a 4-bit bus has fallen between two samples.

use crate::route::Route;
use lcd_sim::{
    Module, Violation, ViolationKind,
    replay::{ENABLES, Lines},
};

pub struct MissedStrobes {
    period_ns: u64,
    lines: Lines,
    rose: u64,
    /// The last three falls of E.
    falls: [u64; 3],
    /// Whether E has been high for just one sample, as a pulse shorter than one would be.
    was_brief: bool,
    /// Whether it has been high for longer. Until then, its pulses may be shorter than a sample.
    was_long: bool,
    /// How many bytes in a row have had a far longer wait within them than before them.
    slips: u32,
    /// The least and the most time between the halves of a byte. A missed strobe doubles it.
    halves: (u64, u64),
}

impl MissedStrobes {
    /// `None` if every legal strobe must show.
    pub fn of(module: &Module, supply_mv: u32, route: &Route) -> Option<Self> {
        let (period_ns, least) =
            (route.sampling.period_ns, module.bus_limits(supply_mv).write.enable_high);
        let can_hide = route.wiring.bus.takes_nibbles(module) && period_ns > least.into();
        can_hide.then_some(Self {
            period_ns,
            lines: 0,
            rose: 0,
            falls: [0; 3],
            was_brief: false,
            was_long: false,
            slips: 0,
            halves: (u64::MAX, 0),
        })
    }

    pub fn follow(&mut self, time: u64, lines: Lines) {
        let before = std::mem::replace(&mut self.lines, lines);
        if !before & lines & ENABLES != 0 {
            self.rose = time;
        } else if before & !lines & ENABLES != 0 {
            self.was_brief |= time - self.rose <= self.period_ns;
            // The first pulse may be a line that floated.
            self.was_long |= time - self.rose > self.period_ns && self.falls[2] > 0;
            self.falls = [self.falls[1], self.falls[2], time];
        }
    }

    pub fn are_all_brief(&self) -> bool {
        self.was_brief && !self.was_long
    }

    /// Takes the byte that the last two strobes made. True if the nibbles seem out of step.
    pub fn has_slipped(&mut self) -> bool {
        let [before, first, second] = self.falls;
        self.slips = if second - first > 4 * (first - before) { self.slips + 1 } else { 0 };
        self.halves = (self.halves.0.min(second - first), self.halves.1.max(second - first));
        // One such byte may have met an interrupt.
        self.was_brief && self.slips > 1
    }

    /// Whether a violation is what nibbles that are out of step would make.
    pub fn explain(&self, violation: &Violation, four_bit: bool) -> bool {
        // The wait between two bytes then seems to lie within one.
        let [first, second, next] = self.falls;
        let has_slipped = second - first > 2 * (next - second);
        let fits = match violation.kind {
            ViolationKind::NibbleMismatch => true,
            ViolationKind::Busy => has_slipped,
            // The halves of two usual instructions often make 0x00.
            ViolationKind::UnknownInstruction => self.are_all_brief(),
            ViolationKind::OutOfRange => {
                self.are_all_brief() && self.halves.1 / 3 > self.halves.0 / 2 + self.period_ns / 3
            }
            _ => false,
        };
        four_bit && self.was_brief && fits
    }
}
