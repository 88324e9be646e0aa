//! From the datasheet's figures and the firmware's adjustments to the limits that a driver keeps.

use super::delay::Trust;
use crate::facts::{Module, Timing, datasheet::Cycle};
use core::num::NonZeroU32;

/// Waits from here up belong to slow instructions such as clear.
pub(crate) const SLOW_NS: u32 = 1_000_000;
const SCALE_BITS: u32 = 10;

/// What firmware has said of its board, beyond times.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Promises {
    pub trust: Trust,
    pub reselect: bool,
    pub keeps_power: bool,
    /// 0 if firmware has stated none.
    pub supply_mv: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub(crate) promises: Promises,
    pub(crate) write: Strobe,
    pub(crate) read: Strobe,
    /// The part of an execution time that the next write strobe covers.
    pub(crate) overlap_ns: u32,
    pub(crate) timeout_ns: u32,
    /// The count for the rest of a write cycle, or 0 where the pins themselves take that long.
    pub(crate) rest_count: u32,
    /// The part of execution times that a faster clock does not shorten.
    fixed_ns: u32,
    scale: Option<NonZeroU32>,
    clear_ns: u32,
    execution_ns: Option<u32>,
}

impl Limits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new<M: Module>(timing: Timing) -> Self {
        let supply_mv = match (timing.supply_mv, M::ELECTRICAL.supply_mv.lowest()) {
            (Some(given), _) => given as u32,
            (None, Some(rated)) => rated as u32,
            (None, None) => 0,
        };
        let (write, read) = match supply_mv < M::TIMING.low_supply_mv {
            true => (M::TIMING.low_supply_write, M::TIMING.low_supply_read),
            false => (M::TIMING.write, M::TIMING.read),
        };
        let trust = Trust::new(timing.tick_ns);
        let low_ns = Strobe::least_low_ns(write) + timing.edge_ns as u32;
        let before_read = Strobe::new(write, read, timing).low.ns;
        let needs_room = read.enable_low_ns > Strobe::least_low_ns(write);
        let (write, mut read) =
            (Strobe::new(write, write, timing), Strobe::new(read, write, timing));
        // Writes follow each other at their own pace, so a read that needs more room waits for it.
        if needs_room || before_read > write.low.ns {
            read.setup = Span::new(read.setup.ns + before_read, timing);
        }
        let (high_ns, rest_ns) = (write.high.ns, write.low.ns);
        let brief = match write.high.repeats {
            None => trust.brief_count(high_ns, low_ns, high_ns + rest_ns),
            Some(_) => None,
        };
        let slowest_khz = M::TIMING.slowest_clock_hz.div_ceil(1000);
        let clear_ns = timing.clear_us.saturating_mul(1000);
        Self {
            write,
            read,
            overlap_ns: match M::LAYOUT.execution_overlaps_strobe {
                true => write.setup.ns + write.high.ns,
                false => 0,
            },
            timeout_ns: match timing.timeout_us {
                Some(us) => us.saturating_mul(1000),
                None => max(longest_ns::<M>(), clear_ns).saturating_add(20_000_000),
            },
            rest_count: match (write.low.repeats, brief) {
                (Some(_), _) => 0,
                (None, Some(count)) => count,
                (None, None) => trust.count(rest_ns),
            },
            promises: Promises {
                trust,
                // The write instruction may send the address back to the start of a window.
                reselect: timing.reselect && !M::LAYOUT.window,
                keeps_power: timing.keeps_power,
                supply_mv: if let Some(mv) = timing.supply_mv { mv } else { 0 },
            },
            fixed_ns: M::LAYOUT.fixed_execution_ns,
            scale: match (slowest_khz, timing.oscillator_khz) {
                (0, _) | (_, 0) => None,
                (slowest, given) => NonZeroU32::new((slowest << SCALE_BITS).div_ceil(given as u32)),
            },
            clear_ns,
            execution_ns: match timing.execution_us {
                Some(us) => Some(us as u32 * 1000),
                None => None,
            },
        }
    }

    /// The wait for an instruction that takes `ns` at the slowest clock.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn execution(&self, ns: u32) -> u32 {
        let scaled = match self.scale {
            Some(scale) => {
                let is_faster = scale.get() < 1 << SCALE_BITS;
                let rest_ns = if is_faster { ns.saturating_sub(self.fixed_ns) } else { ns };
                scaled(rest_ns, scale.get()) + (ns - rest_ns)
            }
            None => ns,
        };
        match self.execution_ns {
            _ if ns >= SLOW_NS => max(scaled, self.clear_ns),
            Some(given_ns) => given_ns,
            None => scaled,
        }
    }

    /// A sequence's own waits may grow, but never shrink.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pause(&self, ns: u32) -> u32 {
        max(self.execution(ns), ns)
    }
}

/// In two halves, since small MCUs have no 64-bit multiply.
#[inline]
const fn scaled(ns: u32, scale: u32) -> u32 {
    let (high, low) = (ns >> SCALE_BITS, ns % (1 << SCALE_BITS));
    let rest = low.saturating_mul(scale).div_ceil(1 << SCALE_BITS);
    high.saturating_mul(scale).saturating_add(rest)
}

/// The three parts of one strobe.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strobe {
    pub setup: Span,
    pub high: Span,
    pub low: Span,
}

impl Strobe {
    /// A cycle of the `other` kind may follow, so its spacing counts too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn new(own: Cycle, other: Cycle, timing: Timing) -> Self {
        let setup_ns = own.address_setup_ns;
        let data_ns = max(own.data_delay_ns, own.data_setup_ns.saturating_sub(setup_ns));
        let mut high_ns = max(own.enable_high_ns, data_ns);
        // What the delay rounds up counts towards the cycle.
        if timing.pin_ns == 0 {
            high_ns = Trust::new(timing.tick_ns).rounded_ns(high_ns);
        }
        let period = max(own.enable_cycle_ns, other.enable_cycle_ns).saturating_sub(high_ns);
        let gap = max(period, max(own.enable_low_ns, other.enable_low_ns));
        let next_setup =
            if other.address_setup_ns < setup_ns { other.address_setup_ns } else { setup_ns };
        let low_ns =
            max(gap.saturating_sub(next_setup), max(own.address_hold_ns, own.data_hold_ns));
        Self {
            setup: Span::new(setup_ns, timing),
            high: Span::new(high_ns, timing),
            low: Span::new(low_ns, timing),
        }
    }

    /// The limits on the low part alone, without the cycle's.
    const fn least_low_ns(own: Cycle) -> u32 {
        max(own.enable_low_ns, max(own.address_hold_ns, own.data_hold_ns))
    }

    pub const fn ns(&self) -> u32 {
        self.setup.ns + self.high.ns + self.low.ns
    }
}

/// The time between two changes of the pins, and how to let it pass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub ns: u32,
    /// How often to set a pin to the level that it has; `None` to call the delay.
    pub repeats: Option<u8>,
}

impl Span {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn new(limit_ns: u32, timing: Timing) -> Self {
        let ns = limit_ns + timing.edge_ns as u32;
        // The change that ends the span takes its time too.
        let repeats = match ns.saturating_sub(1).checked_div(timing.pin_ns as u32) {
            _ if ns == 0 => Some(0),
            Some(repeats @ ..=255) => Some(repeats as u8),
            _ => None,
        };
        Self { ns, repeats }
    }
}

/// The slowest instruction at the slowest clock.
pub(crate) const fn longest_ns<M: Module>() -> u32 {
    let (mut longest, mut times) = (0, M::LAYOUT.execution_ns);
    while let [time, others @ ..] = times {
        (longest, times) = (max(longest, *time), others);
    }
    longest
}

pub(crate) const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
