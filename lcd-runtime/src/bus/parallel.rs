//! The strobes of the two buses that are made of the MCU's own pins.

use super::{
    Bus, Outcome, Tuned,
    waits::{self, Span, max},
};
use crate::{
    checks::Error,
    facts::{Controller, Module, Register},
    flavour::flavoured,
};

/// The pins of a parallel bus.
pub(super) trait Lines: Bus {
    fn set_rs(&mut self, high: bool) -> Result<(), Self::Error>;
    /// Sets the data lines for a write.
    fn present(&mut self, byte: u8) -> Result<(), Self::Error>;
    /// Sets RS for a read, and lets go of the data lines.
    fn listen(&mut self, rs: bool) -> Result<(), Self::Error>;
    fn set_strobe(&mut self, reads: bool, active: bool) -> Result<(), Self::Error>;
    fn sample(&mut self) -> Result<u8, Self::Error>;
    /// Ends a read.
    fn talk(&mut self) -> Result<(), Self::Error>;
    /// How much longer than usual the data lines take to go high.
    fn rise_ns(&self) -> u32;
}

/// [`Bus::gap`] for pins, which may cover the rest of a cycle by themselves. It is a count for
/// the delay, so that a constant is converted while compiling.
#[inline(always)]
pub(super) fn gap(execution_ns: u32, timing: &Tuned) -> u32 {
    let (ns, low) = (execution_ns.saturating_sub(timing.overlap_ns), timing.write.low);
    let is_covered = ns == 0 || low.repeats.is_some() && ns <= low.total_ns;
    if is_covered { timing.rest_count } else { timing.trust.count(max(ns, low.total_ns)) }
}

/// [`Bus::cost_ns`] for a bus of `width` lines.
#[inline(always)]
pub(super) fn cost_ns(execution_ns: u32, timing: &Tuned, width: u8) -> u32 {
    let strobes_ns = timing.write.period_ns() * if width == 4 { 2 } else { 1 };
    strobes_ns + execution_ns.saturating_sub(timing.overlap_ns + timing.write.low.total_ns)
}

/// Sets the strobe to the level that it has, if that is `wanted`.
#[inline(always)]
fn repeat<L: Lines>(lines: &mut L, reads: bool, active: bool, wanted: bool) -> Outcome<L> {
    if wanted { lines.set_strobe(reads, active).map_err(Error::Bus) } else { Ok(()) }
}

/// Lets a span pass with the strobe as it is, or returns the count that the delay must wait for it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn linger<L: Lines>(lines: &mut L, (reads, active): (bool, bool), span: Span) -> Outcome<L, u32> {
    let Some(repeats) = span.repeats else { return Ok(span.count) };
    // Written out, since counting a loop takes a small MCU longer than the pin does.
    repeat(lines, reads, active, repeats & 1 != 0)?;
    repeat(lines, reads, active, repeats & 2 != 0)?;
    repeat(lines, reads, active, repeats & 2 != 0)?;
    for _ in 0..repeats / 4 {
        repeat(lines, reads, active, true)?;
        repeat(lines, reads, active, true)?;
        repeat(lines, reads, active, true)?;
        repeat(lines, reads, active, true)?;
    }
    Ok(0)
}

/// The three parts of a strobe.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Setup,
    High,
    Low,
}

/// Sets the pins for one part of a write, and returns the count to wait for it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn begin_writing<L: Lines>(
    lines: &mut L,
    phase: Phase,
    byte: u8,
    gap: u32,
    timing: &Tuned,
) -> Outcome<L, u32> {
    let span = match phase {
        Phase::Setup => {
            lines.present(byte).map_err(Error::Bus)?;
            if lines.rise_ns() > 0 {
                return Ok(timing.trust.count(timing.write.setup.total_ns + lines.rise_ns()));
            }
            timing.write.setup
        }
        Phase::High | Phase::Low => {
            lines.set_strobe(false, phase == Phase::High).map_err(Error::Bus)?;
            if phase == Phase::High { timing.write.high } else { timing.write.low }
        }
    };
    if phase == Phase::Low && (span.repeats.is_none() || gap > 0) {
        return Ok(gap);
    }
    linger(lines, (false, phase == Phase::High), span)
}

/// The same for a read. The last part adds what the lines showed to `byte`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn begin_reading<L: Lines>(
    lines: &mut L,
    phase: Phase,
    byte: &mut u8,
    timing: &Tuned,
) -> Outcome<L, u32> {
    let span = match phase {
        Phase::Setup => timing.read.setup,
        Phase::High => {
            lines.set_strobe(true, true).map_err(Error::Bus)?;
            // A pin may be sampled sooner than it is changed.
            let repeats = timing.read.high.repeats.and_then(|repeats| repeats.checked_add(1));
            Span { repeats, ..timing.read.high }
        }
        Phase::Low => {
            let bits = lines.sample().map_err(Error::Bus)?;
            *byte = *byte << 4 | bits & if L::WIDTH == 4 { 0x0F } else { 0xFF };
            lines.set_strobe(true, false).map_err(Error::Bus)?;
            timing.read.low
        }
    };
    linger(lines, (true, phase == Phase::High), span)
}

flavoured!(
    #[uses(waits::Waiter)]
    io_fns!(
        /// Writes `byte`, or its high half. `gap` comes from [`gap`].
        pub(in crate::bus) async fn pulse<L: Lines, W: Waiter>(
            lines: &mut L,
            register: Register,
            byte: u8,
            gap: u32,
            waiter: &mut W,
        ) -> Outcome<L> {
            let rs = register == <W::Module as Module>::Controller::RS_HIGH;
            lines.set_rs(rs).map_err(Error::Bus)?;
            each!(phase in [Phase::Setup, Phase::High, Phase::Low] {
                let count = begin_writing(lines, phase, byte, gap, waiter.timing())?;
                io!(waiter.wait_count(count));
            });
            Ok(())
        }

        /// The same for each of some whole bytes, in a loop that calls nothing but the delay.
        pub(in crate::bus) async fn pulse_all<L: Lines, W: Waiter>(
            lines: &mut L,
            register: Register,
            bytes: &[u8],
            gap: u32,
            waiter: &mut W,
        ) -> Outcome<L> {
            let rs = register == <W::Module as Module>::Controller::RS_HIGH;
            lines.set_rs(rs).map_err(Error::Bus)?;
            for &byte in bytes {
                each!(phase in [Phase::Setup, Phase::High, Phase::Low] {
                    let count = begin_writing(lines, phase, byte, gap, waiter.timing())?;
                    io!(waiter.wait_count(count));
                });
            }
            Ok(())
        }

        pub(in crate::bus) async fn fetch<L: Lines, W: Waiter>(
            lines: &mut L,
            register: Register,
            waiter: &mut W,
        ) -> Outcome<L, u8> {
            let rs = register == <W::Module as Module>::Controller::RS_HIGH_READ;
            lines.listen(rs).map_err(Error::Bus)?;
            let mut byte = 0;
            for _ in 0..if L::WIDTH == 4 { 2u8 } else { 1 } {
                each!(phase in [Phase::Setup, Phase::High, Phase::Low] {
                    let count = begin_reading(lines, phase, &mut byte, waiter.timing())?;
                    io!(waiter.wait_count(count));
                });
            }
            lines.talk().map_err(Error::Bus)?;
            Ok(byte)
        }
    );
);
