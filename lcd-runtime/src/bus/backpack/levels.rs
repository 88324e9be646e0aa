//! The levels that an expander's outputs go through, and how they are cut into transactions.

use super::{BATCH, Backpack, MOST_PADDING, expanders::Expander};
use crate::{
    bus::{
        Job, Kind, Phase, Times,
        limits::max,
        step::Few,
        waits::{Pace, Timed},
    },
    facts::Module,
};
use arrayvec::ArrayVec;

// The steps of returning to idle, after one that reads the outputs back.
/// E may be high. It must fall alone, or the display would latch something else.
const DROP_E: u8 = 1;
/// Makes the pins outputs.
pub(super) const PREPARE: u8 = 2;
const REST: u8 = 3;
pub(super) const IDLE_STEPS: u8 = 4;

/// The stage of a byte's last level.
const LAST: u8 = 7;

type Levels<'a> = Job<'a, ArrayVec<u8, BATCH>>;

impl<C: Expander, const ENABLES: usize> Backpack<C, ENABLES> {
    /// Fills the message with one transaction, and returns the count to wait after it. An empty
    /// message asks the expander for its levels, or to prepare.
    ///
    /// A level that has to last a little longer than one change is repeated.
    #[inline]
    pub(super) fn next_levels<M: Module, T: Timed>(
        &mut self,
        job: &mut Levels,
        times: &Times<M, Self, T>,
    ) -> u32 {
        job.message.clear();
        while !job.bytes.is_empty() && !job.message.is_full() {
            let Some((outputs, pace)) = self.level(job, times) else { break };
            self.outputs = outputs;
            job.message.add(outputs);
            job.lasted += self.change_time;
            let is_waited_for = pace.units > self.change_time * (MOST_PADDING + 1);
            if is_waited_for || job.lasted >= pace.units {
                (job.lasted, job.stage) = (0, job.stage + 1);
                if job.stage > LAST {
                    job.take(1);
                }
            }
            if is_waited_for {
                return pace.count;
            }
        }
        0
    }

    /// The level of the job's stage, which it moves past any that are not needed, and how long it lasts.
    #[inline]
    fn level<M: Module, T: Timed>(
        &self,
        job: &mut Levels,
        times: &Times<M, Self, T>,
    ) -> Option<(u8, Pace)> {
        let (masks, byte) = (&self.masks, job.byte());
        let control = self.light | if job.is_rs_high::<M::Controller>() { masks.rs } else { 0 };
        if C::READS && job.reads {
            let (limits, strobe) = (times.limits(), times.limits().read);
            let pace = Pace::of(max(strobe.high.ns, max(strobe.setup.ns, strobe.low.ns)), limits);
            // A PCF8574 pin that is high is only pulled up, so the display can drive it.
            let outputs = control | masks.spread(0xFF);
            return match job.stage {
                0 | 3 | 6 => Some((outputs | masks.rw, pace)),
                1 | 4 => Some((outputs | masks.rw | self.enable, pace)),
                LAST => Some((outputs, pace)),
                _ => None,
            };
        }
        if !job.kind.sends() {
            job.stage = LAST;
            let ([first, second], now) = (masks.enables, self.outputs);
            let released = if now & masks.rw != 0 { masks.spread(0xFF) } else { 0 };
            return match byte {
                _ if job.kind == Kind::LIGHT => {
                    Some((now & !self.backlight.mask | self.light, Pace::NONE))
                }
                DROP_E => Some(((now | released) & !(first | second), times.phase(Phase::Low))),
                REST => Some((self.light, times.phase(Phase::Setup))),
                _ => None,
            };
        }
        // Data may change as E rises, but RS must be there before.
        if job.stage == 0 && (job.lasted > 0 || (control ^ self.outputs) & masks.rs != 0) {
            return Some((control, times.phase(Phase::Setup)));
        }
        job.stage = job.stage.max(if job.kind.is_write() { LAST - 3 } else { LAST - 1 });
        let is_low_half = job.kind.is_write() && job.stage >= LAST - 1;
        let outputs = control | masks.spread(if is_low_half { byte << 4 } else { byte });
        Some(match job.stage {
            LAST => (outputs, job.pace),
            stage if stage % 2 == 0 => (outputs | self.enable, times.phase(Phase::High)),
            _ => (outputs, times.phase(Phase::Low)),
        })
    }
}
