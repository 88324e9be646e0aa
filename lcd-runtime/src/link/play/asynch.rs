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
    facts::{Call, Context, Controller, Module, byte_at},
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

    fn unroll(
        &mut self,
        _: Source<M>,
        _: Option<&Context<M::Controller>>,
        (part, count): (Kind, u8),
    ) {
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

    #[inline(always)]
    pub fn make_room(&mut self, chips: &mut Chips<M>) -> impl Future<Output = Outcome<B>> {
        self.play(chips, &[], Goal::Room)
    }

    #[inline(always)]
    pub fn catch_up(&mut self, chips: &mut Chips<M>) -> impl Future<Output = Outcome<B>> {
        self.play(chips, &[], Goal::Empty)
    }

    /// Writes bytes to memory, in a stream that is already open.
    #[inline(always)]
    pub fn store_run(
        &mut self,
        chips: &mut Chips<M>,
        bytes: &[u8],
    ) -> impl Future<Output = Outcome<B>> {
        self.play(chips, bytes, Goal::Empty)
    }

    /// Ends every public call.
    #[inline(always)]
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
            let ns = self.recording.number;
            if let Some(outcome) = self.link.set_pin(kind, byte_at(bytes, 0)) {
                chips.noted(outcome)?;
                continue;
            }
            // Where the status must be watched, that is done after each byte.
            let ready = self.link.ready_after(kind, ns);
            let glances =
                Self::WIRED.can_read && M::Controller::REQUIRES_STATUS && kind == Kind::GLANCE;
            let (mut bytes, is_polled) =
                (bytes, const { polls::<M, B>(u32::MAX) } && (ready.is_some() || glances));
            while let Some((now, later)) =
                bytes.split_at_checked(if is_polled { 1 } else { bytes.len() })
            {
                if !glances {
                    chips.noted(
                        Self::drive(
                            self.link,
                            &mut Job::new(kind, now, false),
                            ns,
                            kind.is(Kind::FILL),
                        )
                        .await,
                    )?;
                }
                if !const { polls::<M, B>(u32::MAX) } || !is_polled {
                    break;
                }
                bytes = later;
                chips.noted(io_when!(
                    polls::<M, B>(u32::MAX),
                    Self::poll(self.link, ready, kind.is(Kind::FILL))
                ))?;
            }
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
        let mut phase = if job.kind.is_pause() { Phase::Low } else { Phase::Setup };
        while !job.bytes.is_empty() {
            let mut count = Self::next(link, job, &mut phase, unlisted_ns)?;
            if job.kind.is_pause() {
                job.bytes = &[];
            } else if const { !matches!(B::PACING, Pacing::Strobes) } {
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

    /// Apart, since a future reaches its own state only through long offsets.
    #[inline(never)]
    fn next(
        link: &mut Link<M, B, D, X>,
        job: &mut Job<B::Message>,
        phase: &mut Phase,
        unlisted_ns: u32,
    ) -> Outcome<B, u32> {
        let now = *phase;
        *phase = match now {
            Phase::Setup => Phase::High,
            Phase::High => Phase::Low,
            Phase::Low => Phase::Setup,
        };
        B::next(
            &mut link.bus,
            job,
            now,
            &Times::<M, B, X::Timing>::new(link.extras.tuned(), unlisted_ns),
        )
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
