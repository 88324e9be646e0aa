//! The levels that an expander's outputs go through, and how they are cut into transactions.

use super::{BATCH, Backpack, CHANGE_UNIT_NS, MOST_PADDING};
use crate::bus::Tuned;
use arrayvec::ArrayVec;

/// Levels that are yet to be sent.
pub(super) struct Levels<'a> {
    /// The bytes to strobe, or none for a level or two by themselves.
    bytes: &'a [u8],
    /// RS and the backlight for the bytes.
    control: u8,
    /// How many of the four levels of a byte are over.
    phase: u8,
    /// After how many a byte is done: 2 where only its high half is sent.
    phases: u8,
    /// The time after each byte, or after each level by itself.
    after_ns: u32,
    /// The level that is being sent, and how much longer it has to last.
    held: Option<(u8, u32)>,
    then: Option<u8>,
}

impl<'a> Levels<'a> {
    #[inline(always)]
    pub fn writing(control: u8, bytes: &'a [u8], is_half: bool, after_ns: u32) -> Self {
        let phases = if is_half { 2 } else { 4 };
        Self { bytes, control, phase: 0, phases, after_ns, held: None, then: None }
    }

    #[inline(always)]
    pub fn one(outputs: u8, ns: u32) -> Self {
        Self { then: Some(outputs), ..Self::writing(0, &[], false, ns) }
    }

    #[inline(always)]
    pub fn two([first, second]: [u8; 2], ns: u32) -> Self {
        Self { held: Some((first, ns)), ..Self::one(second, ns) }
    }

    /// The next level, and how long it has to last.
    #[inline]
    fn next<C, const ENABLES: usize>(
        &mut self,
        bus: &Backpack<C, ENABLES>,
        timing: &Tuned,
    ) -> Option<(u8, u32)> {
        let (strobe, Some((&byte, later))) = (&timing.write, self.bytes.split_first()) else {
            return self.then.take().map(|outputs| (outputs, self.after_ns));
        };
        // Data may change as E rises, but RS must be there before.
        if (self.control ^ bus.outputs) & bus.masks.rs != 0 {
            return Some((self.control, strobe.setup.total_ns));
        }
        let outputs =
            self.control | bus.masks.spread(if self.phase < 2 { byte } else { byte << 4 });
        self.phase += 1;
        if self.phase % 2 == 1 {
            return Some((outputs | bus.enable, strobe.setup.total_ns + strobe.high.total_ns));
        }
        if self.phase < self.phases {
            return Some((outputs, strobe.low.total_ns));
        }
        (self.bytes, self.phase) = (later, 0);
        Some((outputs, self.after_ns))
    }

    /// Fills `changes` with one transaction, and returns the wait after it; `None` at the end.
    ///
    /// A level that has to last a little longer than one change is repeated.
    #[inline]
    pub fn next_changes<C, const ENABLES: usize>(
        &mut self,
        bus: &mut Backpack<C, ENABLES>,
        timing: &Tuned,
        changes: &mut ArrayVec<u8, BATCH>,
    ) -> Option<u32> {
        let change_ns = u32::from(bus.change_time) * CHANGE_UNIT_NS;
        changes.clear();
        while !changes.is_full() {
            let Some((outputs, ns)) = self.held.take().or_else(|| self.next(bus, timing)) else {
                break;
            };
            bus.outputs = outputs;
            _ = changes.try_push(outputs);
            if ns > change_ns * (MOST_PADDING + 1) {
                return Some(ns);
            }
            self.held = (ns > change_ns).then(|| (outputs, ns - change_ns));
        }
        (!changes.is_empty()).then_some(0)
    }
}
