//! One controller's bus interface: edges become strobes, and strobes or serial words become bytes
//! for its model.

mod execution;
mod parallel;
mod serial;
mod strobe;

pub use parallel::Change;
pub use serial::Serial;

use crate::{
    ViolationKind,
    decoder::Decoder,
    facts::Facts,
    lines::{DATA, Lines, RD, RESET},
    log::Log,
    models::{self, Model},
};
use execution::Job;
use lcd_spec::model::{Access, BusKind, Register};
use parallel::Parallel;
use serial::Frame;
use std::sync::Arc;

pub struct Chip {
    pub model: Box<dyn Model>,
    facts: Arc<Facts>,
    index: u8,
    bus: BusKind,
    parallel: Parallel,
    frame: Frame,
    decoder: Decoder,
    job: Option<Job>,
    /// Whether the status has shown ready since the last access; `None` if that is not asked for.
    checked: Option<bool>,
    pub last_write: Option<u64>,
    /// For a recording: where in display memory the last byte went, if it did.
    pub last_place: Option<u32>,
    /// When power came; unknown in most recordings.
    powered: Option<u64>,
    reset_began: Option<u64>,
    reset_ended: Option<u64>,
    /// Whether the data lines come from a recording of a real chip, whose answers outrank the model's.
    recorded: bool,
}

impl Chip {
    /// A chip that gets power at `now`.
    pub fn new(facts: &Arc<Facts>, index: u8, bus: BusKind, now: u64) -> Self {
        Self {
            model: models::of(facts, index),
            facts: facts.clone(),
            index,
            bus,
            parallel: Parallel::new(facts, index, bus),
            frame: Frame::default(),
            decoder: Decoder::new(facts),
            job: None,
            checked: (facts.module.controller.requires_status() && !facts.options.unchecked_status)
                .then_some(false),
            last_write: None,
            last_place: None,
            powered: Some(now),
            reset_began: None,
            reset_ended: None,
            recorded: false,
        }
    }

    pub fn strap(&mut self, bus: BusKind) {
        self.bus = bus;
        self.forget_traffic();
    }

    /// Lets a recording of these lines drive the chip.
    pub fn follow_recording(&mut self, lines: Lines, from_power_on: bool) {
        (self.recorded, self.powered) = (true, from_power_on.then_some(0));
        self.checked.take_if(|_| lines & RD == 0 || lines & DATA == 0);
        self.model.erase();
    }

    /// Forgets the last edges, and whatever is half done.
    pub fn forget_traffic(&mut self) {
        self.parallel = Parallel::new(&self.facts, self.index, self.bus);
        (self.frame, self.job) = (Frame::default(), None);
        self.decoder.interrupt();
        self.model.interrupt();
    }

    fn register(&self, rs_is_high: bool, access: Access) -> Register {
        let high =
            if access == Access::Write { self.model.rs_high() } else { self.model.rs_high_read() };
        if rs_is_high == (high == Register::Data) { Register::Data } else { Register::Instruction }
    }

    /// Whether a reset has begun or ended after `time`.
    pub fn was_reset_since(&self, time: u64) -> bool {
        self.reset_began.max(self.reset_ended).is_some_and(|edge| edge > time)
    }

    fn resets(&self, levels: Lines) -> bool {
        (levels ^ self.facts.active_low) & RESET != 0
    }

    fn follow_reset(&mut self, levels: Lines, log: &mut Log) {
        if self.resets(levels) {
            self.model.reset();
            (self.parallel.half, self.frame) = (None, Frame::default());
            self.decoder = Decoder::new(&self.facts);
            (self.reset_began, self.job) = (Some(log.now), None);
        } else {
            let pulse = self.facts.waits.reset_pulse;
            log.require(ViolationKind::ResetPulse, self.reset_began.take(), pulse);
            self.reset_ended = Some(log.now);
        }
    }
}
