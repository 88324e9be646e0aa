//! The strobes of the two buses that are made of the MCU's own pins.

use super::{
    Bus, Job, Kind, Phase, Times,
    limits::{Limits, Span},
    waits::{Pace, Timed},
};
use crate::facts::Module;

/// The pins of a parallel bus.
pub(super) trait Lines: Bus<Message = ()> + Sized {
    fn set_rs(&mut self, high: bool) -> Result<(), Self::Error>;
    /// Sets the data lines for a write.
    fn present(&mut self, byte: u8) -> Result<(), Self::Error>;
    /// Sets RS for a read, and lets go of the data lines.
    fn listen(&mut self, rs: bool) -> Result<(), Self::Error>;
    fn set_strobe(&mut self, reads: bool, active: bool) -> Result<(), Self::Error>;
    /// Ends every strobe.
    fn rest(&mut self) -> Result<(), Self::Error>;
    fn sample(&mut self) -> Result<u8, Self::Error>;
    /// Ends a read.
    fn talk(&mut self) -> Result<(), Self::Error>;
    /// How much longer than usual the data lines take to go high.
    fn rise_ns(&self) -> u32;
}

/// The items of [`Bus`] that both buses share.
macro_rules! strobing {
    () => {
        type Gathered = super::step::Single;
        type Message = ();
        const PACING: super::waits::Pacing = super::waits::Pacing::Strobes;

        #[inline]
        fn cost_ns(execution_ns: u32, limits: &super::limits::Limits) -> u32 {
            parallel::cost_ns(execution_ns, limits, Self::WIDTH)
        }

        #[inline]
        fn open<M: crate::facts::Module>(
            bus: &mut Self,
            job: &super::Job<()>,
        ) -> super::Outcome<Self> {
            parallel::open::<M, _>(bus, job).map_err(crate::checks::Error::Bus)
        }

        #[inline(always)]
        fn next<M: crate::facts::Module, T: super::waits::Timed>(
            bus: &mut Self,
            job: &mut super::Job<()>,
            phase: super::Phase,
            times: &super::Times<M, Self, T>,
        ) -> Result<u32, Self::Error> {
            parallel::next(bus, job, phase, times)
        }
    };
}
pub(super) use strobing;

#[inline]
pub(super) fn cost_ns(execution_ns: u32, limits: &Limits, width: u8) -> u32 {
    let strobes_ns = limits.write.ns() * if width == 4 { 2 } else { 1 };
    strobes_ns + execution_ns.saturating_sub(limits.overlap_ns + limits.write.low.ns)
}

#[inline]
pub(super) fn open<M: Module, L: Lines>(lines: &mut L, job: &Job<()>) -> Result<(), L::Error> {
    match job.is_rs_high::<M>() {
        rs if job.reads => lines.listen(rs),
        rs if L::WIDTH == 8 => lines.set_rs(rs),
        _ => Ok(()),
    }
}

/// Sets the pins for one part of a strobe, and returns the count to wait for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next<M: Module, L: Lines, T: Timed>(
    lines: &mut L,
    job: &mut Job<()>,
    phase: Phase,
    times: &Times<M, L, T>,
) -> Result<u32, L::Error> {
    let reads = L::POLLS_FROM_NS.is_some() && job.reads;
    let pace = if phase == Phase::Setup && job.kind == Kind::IDLE {
        idle(lines, job, times.limits())
    } else if reads {
        read(lines, job, phase, times.limits())
    } else {
        write(lines, job, phase, times)
    };
    let Pace { count, mut repeats, .. } = pace?;
    if count > 0 {
        return Ok(count);
    }
    let mut repeat = |wanted: bool| match wanted {
        true => lines.set_strobe(reads, phase == Phase::High),
        false => Ok(()),
    };
    // A constant number is written out, since counting takes a small MCU longer than the pin does.
    let at_once = if Times::<M, L, T>::VARIES { 1 } else { 4 };
    while repeats >= at_once {
        repeat(true)?;
        repeat(at_once > 1)?;
        repeat(at_once > 1)?;
        repeat(at_once > 1)?;
        repeats -= at_once;
    }
    repeat(repeats > 0)?;
    repeat(repeats > 1)?;
    repeat(repeats > 2)?;
    Ok(0)
}

#[inline]
fn idle<L: Lines>(lines: &mut L, job: &mut Job<()>, limits: &Limits) -> Result<Pace, L::Error> {
    let is_turning = L::IDLE_STEPS > 1 && job.byte() > 0;
    job.bytes = &[];
    if is_turning { lines.talk() } else { lines.rest() }?;
    // The display lets go of the data lines before R/W turns.
    Ok(if L::IDLE_STEPS > 1 && !is_turning {
        Pace::of(limits.read.low.ns, limits)
    } else {
        Pace::NONE
    })
}

/// The stage counts the halves of a byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write<M: Module, L: Lines, T: Timed>(
    lines: &mut L,
    job: &mut Job<()>,
    phase: Phase,
    times: &Times<M, L, T>,
) -> Result<Pace, L::Error> {
    if phase == Phase::Low && job.kind.is_pause() {
    } else if phase != Phase::Setup {
        lines.set_strobe(false, phase == Phase::High)?;
    } else if L::WIDTH == 4 {
        lines.set_rs(job.is_rs_high::<M>())?;
        lines.present(if job.stage == 0 { job.byte() } else { job.byte() << 4 })?;
    } else {
        lines.present(job.byte())?;
    }
    if phase == Phase::Setup && lines.rise_ns() > 0 {
        return Ok(Pace::of(times.limits().write.setup.ns + lines.rise_ns(), times.limits()));
    }
    if phase == Phase::Low {
        job.stage += 1;
        if L::WIDTH == 8 || job.stage == 2 || !job.kind.is_write() {
            job.advance();
            let repeats = if job.kind.is_pause() { 0 } else { times.pace(phase.pause()).repeats };
            return Ok(Pace { repeats, ..times.pace(job.kind) });
        }
    }
    Ok(times.pace(phase.pause()))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read<L: Lines>(
    lines: &mut L,
    job: &mut Job<()>,
    phase: Phase,
    limits: &Limits,
) -> Result<Pace, L::Error> {
    let span = match phase {
        Phase::Setup if job.stage == 8 / L::WIDTH => {
            job.bytes = &[];
            return lines.talk().map(|()| Pace::NONE);
        }
        Phase::Setup => limits.read.setup,
        Phase::High => {
            lines.set_strobe(true, true)?;
            // A pin may be sampled sooner than it is changed.
            let repeats = limits.read.high.repeats.and_then(|repeats| repeats.checked_add(1));
            Span { repeats, ..limits.read.high }
        }
        Phase::Low => {
            job.reply = job.reply << 4 | lines.sample()? & if L::WIDTH == 4 { 0x0F } else { 0xFF };
            job.stage += 1;
            lines.set_strobe(true, false)?;
            limits.read.low
        }
    };
    Ok(Pace::of_span(span, limits))
}
