//! Records steps, and plays them at the next await.

use super::{long_calls, recording::Recording};
use crate::{
    bus::{
        Job, Kind, Outcome, Phase, Times,
        delay::{Calls, Trust},
        limits::Promises,
        transport::asynch::Transport,
        waits::{Pacing, polls},
    },
    checks::Error,
    facts::{Call, Context, Module},
    flavour::asynch::io_when,
    link::{
        Chips, Push, Script, Wired, chips::Health, extras::Options, hardware::Link, lower,
        start_up::Source,
    },
};
use embedded_hal_async::delay::DelayNs;

/// The script of one async call.
#[repr(C)]
pub(crate) struct Player<'a, M, B, D, X> {
    pub link: &'a mut Link<M, B, D, X>,
    recording: Recording,
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Push for Player<'_, M, B, D, X> {
    fn push(&mut self, kind: Kind, byte: u8) {
        self.recording.push(kind, byte);
    }
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Script<M> for Player<'_, M, B, D, X> {
    const WIRED: Wired = Wired::of::<B, X>();
    const IS_ASYNC: bool = true;

    fn promises(&self) -> Promises {
        self.link.times().promises()
    }

    fn is_due(&self) -> bool {
        self.recording.steps.len() > const { long_calls::roomy::<M>() }
    }

    fn repeat(&mut self, kind: Kind, byte: u8, count: usize) {
        lower::number(self, &(count as u16).to_be_bytes());
        self.push(if kind.is(Kind::FILL) { Kind::FILLS } else { Kind::COPIES }, byte);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(&mut self, context: &Context<M::Controller>, call: Call, on_all: Option<u8>) {
        if const { long_calls::are_kept::<M>() } {
            return long_calls::keep(&mut self.recording, call, on_all);
        }
        let call = Call { supply_mv: self.promises().supply_mv, ..call };
        lower::sequence::<M>(&mut self.recording, context, call, B::WIDTH, on_all);
    }

    fn unroll(&mut self, _: Source<M>, _: &Context<M::Controller>, (part, count): (Kind, u8)) {
        self.push(part, count);
    }
}

/// How far to play.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Only if it is due.
    Room,
    Empty,
    /// To the end of a public call.
    End,
}

impl<'a, M: Module, B: Transport, D: DelayNs, X: Options> Player<'a, M, B, D, X> {
    #[inline(always)]
    pub fn new(link: &'a mut Link<M, B, D, X>) -> Self {
        Self { link, recording: Recording::default() }
    }

    pub fn make_room(&mut self, chips: &mut Chips<M>) -> impl Future<Output = Outcome<B>> {
        self.play(chips, &[], Goal::Room)
    }

    pub fn catch_up(&mut self, chips: &mut Chips<M>) -> impl Future<Output = Outcome<B>> {
        self.play(chips, &[], Goal::Empty)
    }

    /// Writes bytes to memory, in a stream that is already open.
    pub fn store_run(
        &mut self,
        chips: &mut Chips<M>,
        bytes: &[u8],
    ) -> impl Future<Output = Outcome<B>> {
        self.play(chips, bytes, Goal::Empty)
    }

    /// Ends every public call.
    pub fn end(&mut self, chips: &mut Chips<M>) -> impl Future<Output = Outcome<B>> {
        chips.close_burst(self);
        self.play(chips, &[], Goal::End)
    }

    /// Plays the recording, and then writes `run` to memory.
    async fn play(&mut self, chips: &mut Chips<M>, mut run: &[u8], goal: Goal) -> Outcome<B> {
        if self.recording.has_overflowed {
            return Err(Error::BufferTooSmall);
        } else if goal == Goal::Room && !self.is_due() {
            return Ok(());
        }
        let mut gathered = B::Gathered::default();
        loop {
            let promises = self.promises();
            let (kind, bytes) =
                match (self.recording.gather::<M, B>(chips, promises, &mut gathered), run) {
                    (Some(kind), _) => (kind, &*gathered),
                    (None, []) if goal == Goal::End && chips.restore_icon(self) => continue,
                    (None, []) => break,
                    (None, [byte, later @ ..]) if lower::reselects(self) => {
                        lower::store(self, *byte);
                        run = later;
                        continue;
                    }
                    (None, _) => (const { lower::storing::<M>() }, core::mem::take(&mut run)),
                };
            let (job, ns) = (&mut Job::new(kind, bytes, false), self.recording.number);
            let outcome = if let Some(outcome) = self.link.set_pin(kind, job.byte()) {
                outcome
            } else if self.link.polls_after(kind, ns) {
                io_when!(polls::<M, B>(u32::MAX), Self::play_polling(self.link, (kind, ns), bytes))
            } else {
                Self::drive(self.link, job, ns, kind.is(Kind::FILL)).await
            };
            chips.noted(outcome)?;
        }
        chips.health = Health::Busy;
        if goal == Goal::End { chips.commit::<Self, B>() } else { Ok(()) }
    }

    /// The loop that waits. It asks the bus for each change of its pins or each transfer.
    pub(in crate::link) async fn drive(
        link: &mut Link<M, B, D, X>,
        job: &mut Job<'_, B::Message>,
        unlisted_ns: u32,
        is_aligned: bool,
    ) -> Outcome<B> {
        if job.kind.sends() {
            B::open::<M>(&mut link.bus, job)?;
        }
        let mut phase = Phase::Setup;
        while !job.bytes.is_empty() {
            let times = Times::<M, B, X::Timing>::new(link.extras.tuned(), unlisted_ns);
            let mut count;
            if job.kind.is(Kind::PAUSE) {
                (count, job.bytes) = (times.pace(job.kind).count, &[]);
            } else if const { matches!(B::PACING, Pacing::Strobes) } {
                count = B::next(&mut link.bus, job, phase, &times)?;
                phase = match phase {
                    Phase::Setup => Phase::High,
                    Phase::High => Phase::Low,
                    Phase::Low => Phase::Setup,
                };
            } else {
                count = B::next(&mut link.bus, job, Phase::Setup, &times)?;
                io_when!(
                    !matches!(B::PACING, Pacing::Strobes),
                    B::transfer::<M>(&mut link.bus, job)
                )?;
            }
            let trust = link.times().promises().trust;
            if const { M::PANEL.is_large() && B::OVERHEAD == 0 } && is_aligned {
                count = trust.aligned(count);
            }
            Self::pass(&mut link.delay, trust, count).await;
        }
        Ok(())
    }

    pub(in crate::link) fn pass(
        delay: &mut D,
        trust: Trust,
        count: u32,
    ) -> impl Future<Output = ()> {
        let is_fine = Times::<M, B, X::Timing>::MAY_BE_FINE && Calls::are_fine(trust);
        let mut calls = Calls::new(trust, count);
        async move {
            while let Some(count) = calls.next() {
                if Times::<M, B, X::Timing>::MAY_BE_FINE && is_fine {
                    io_when!(Times::<M, B, X::Timing>::MAY_BE_FINE, delay.delay_ns(count));
                } else {
                    delay.delay_us(count).await;
                }
            }
        }
    }
}
