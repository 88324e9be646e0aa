//! The levels that an expander's outputs go through, and how they are cut into transactions.

use super::{BATCH, Backpack, MOST_PADDING, expanders::Expander};
use crate::{
    bus::{
        Job, Kind, Phase, Times,
        limits::max,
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

// The stages of a write, at which E rises and falls in turn. A bare strobe has only the last two.
const FIRST_HALF: u8 = 4;
const HALFWAY: u8 = 5;
const SECOND_HALF: u8 = 6;
const LAST: u8 = 7;

type Levels<'a> = Job<'a, ArrayVec<u8, BATCH>>;

impl<C: Expander, const ENABLES: usize> Backpack<C, ENABLES> {
    /// Fills the message with one transaction, and returns the count to wait after it. An empty
    /// message asks the expander for its levels, or to prepare.
    ///
    /// A level that has to last a little longer than one change is repeated.
    pub(super) fn next_levels<M: Module, T: Timed>(
        &mut self,
        job: &mut Levels,
        times: &Times<M, Self, T>,
    ) -> u32 {
        job.message.clear();
        let writes = job.kind.sends() && !(C::READS && job.reads);
        while !job.bytes.is_empty() {
            let (outputs, wait) = match job.stage {
                HALFWAY if writes => (self.outputs & !self.enable, Phase::Low.pause()),
                SECOND_HALF if writes && job.kind.is_write() => {
                    let control = self.light | self.outputs & self.masks.rs;
                    (
                        control | self.enable | self.masks.spread(job.byte() << 4),
                        Phase::High.pause(),
                    )
                }
                LAST if writes => (self.outputs & !self.enable, job.kind),
                _ => self.level::<M>(job),
            };
            let pace = match wait {
                Kind::END => break,
                Kind::GLANCE if C::READS => {
                    let (limits, strobe) = (times.limits(), times.limits().read);
                    Pace::of(max(strobe.high.ns, max(strobe.setup.ns, strobe.low.ns)), limits)
                }
                _ => times.pace(wait),
            };
            if job.kind.is_pause() {
                return pace.count;
            }
            let is_waited_for = pace.units > self.change_time * (MOST_PADDING + 1);
            loop {
                if job.message.try_push(outputs).is_err() {
                    return 0;
                }
                (self.outputs, job.lasted) = (outputs, job.lasted + self.change_time);
                if is_waited_for || job.lasted >= pace.units {
                    break;
                }
            }
            (job.lasted, job.stage) = (0, job.stage + 1);
            if job.stage > LAST {
                job.advance();
            }
            if is_waited_for {
                return pace.count;
            }
        }
        0
    }

    /// The level of the job's stage, which it moves past any that are not needed, and a kind with
    /// the wait for it: a glance for a part of a read, and the end if there is no level.
    #[inline(never)]
    fn level<M: Module>(&self, job: &mut Levels) -> (u8, Kind) {
        let (masks, now) = (&self.masks, self.outputs);
        let byte = job.byte();
        let control = self.light | if job.is_rs_high::<M>() { masks.rs } else { 0 };
        if C::READS && job.reads {
            // A PCF8574 pin that is high is only pulled up, so the display can drive it.
            let outputs = control | masks.spread(0xFF);
            return match job.stage {
                0 | 3 | 6 => (outputs | masks.rw, Kind::GLANCE),
                1 | 4 => (outputs | masks.rw | self.enable, Kind::GLANCE),
                stage => (outputs, if stage == LAST { Kind::GLANCE } else { Kind::END }),
            };
        }
        if !job.kind.sends() {
            job.stage = LAST;
            return match (byte, masks.enables) {
                (DROP_E, [first, second]) => {
                    let released = if now & masks.rw != 0 { masks.spread(0xFF) } else { 0 };
                    ((now | released) & !(first | second), Phase::Low.pause())
                }
                (REST, _) => (self.light, Phase::Setup.pause()),
                _ if job.kind == Kind::LIGHT => {
                    (now & !self.backlight.mask | self.light, Phase::Setup.pause())
                }
                _ => (now, if job.kind == Kind::IDLE { Kind::END } else { job.kind }),
            };
        }
        // Data may change as E rises, but RS must be there before.
        if job.stage == 0 && (job.lasted > 0 || (control ^ now) & masks.rs != 0) {
            return (control, Phase::Setup.pause());
        }
        job.stage = if job.kind.is_write() { FIRST_HALF } else { SECOND_HALF };
        (control | self.enable | masks.spread(byte), Phase::High.pause())
    }
}
