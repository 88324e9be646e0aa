//! What to ask of a HAL's delay so that a time has surely passed.
//!
//! Few delays keep the promise of `DelayNs`. Some misread or round down nanoseconds, or never
//! return from a wait of 0, so by default a driver asks for whole microseconds. Some count the ticks
//! of a free-running counter and return up to a tick early, so it first waits 1 µs, which ends just
//! after a tick however long that is. avr-hal deducts up to 2 µs for the call, so it adds those.

use embedded_hal::delay::DelayNs;

/// Whether even a trusted delay is asked for microseconds. A HAL for an 8-bit MCU gets those from
/// nanoseconds by a division, which takes longer than most instructions of a display.
const COUNTS_US: bool = usize::BITS < 32;

/// What a delay may deduct for its own call.
const DEDUCTED_US: u32 = 2;

/// The wait that only finds the next tick.
const ALIGNING_US: u32 = 1;

/// The least that every delay waits for at all. Asked for alone, it lasts 1 µs or up to the next tick.
const BRIEF_US: u32 = DEDUCTED_US + 1;

/// The count for that wait without an aligning one. No other count of an untrusted delay is so low.
const BRIEF: u32 = 1;

/// No delay returns sooner than this, even if a tick comes at once.
const CALL_NS: u32 = 20;

/// What is known about the delay.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trust {
    /// Nothing. A count is in microseconds.
    None,
    /// It falls short by less than this, in its own unit.
    Within(u32),
}

impl Trust {
    pub const fn new(tick_ns: Option<u32>) -> Self {
        match tick_ns {
            Some(tick_ns) => Self::Within(Self::Within(0).count(tick_ns)),
            None => Self::None,
        }
    }

    /// The count for a wait of at least `ns`; 0 for none.
    #[inline(always)]
    pub const fn count(self, ns: u32) -> u32 {
        match self {
            _ if ns == 0 => 0,
            Self::None => enough_us(ns) + DEDUCTED_US,
            Self::Within(tick) if COUNTS_US => enough_us(ns) + tick,
            Self::Within(tick) => ns.saturating_add(tick),
        }
    }

    /// How long a wait for `ns` lasts at least, as far as the next one may count on it.
    #[inline(always)]
    pub const fn rounded_ns(self, ns: u32) -> u32 {
        if COUNTS_US && matches!(self, Self::Within(_)) { enough_us(ns) * 1000 } else { ns }
    }

    /// A count that needs no aligning wait, if one will do after a wait for `before_ns`. It has to
    /// last `own_ns`, and the two together `both_ns`.
    pub const fn brief_count(self, before_ns: u32, own_ns: u32, both_ns: u32) -> Option<u32> {
        // A delay that counts ticks deducts nothing, so it has overshot the wait before.
        let will_do = own_ns <= CALL_NS && both_ns <= (enough_us(before_ns) + 1) * 1000;
        if will_do && matches!(self, Self::None) { Some(BRIEF) } else { None }
    }

    /// The count to use if another wait has only just ended. An interrupt can undo that alignment,
    /// so only the parts of a strobe rely on it.
    pub const fn aligned(self, count: u32) -> u32 {
        if count == BRIEF_US && matches!(self, Self::None) { BRIEF } else { count }
    }
}

/// Rounds up without a division, in case `ns` is not a constant. Each factor is just over 1 / 1,000,
/// which also covers the 3 µs that avr-hal loses in every 4,096.
#[inline(always)]
const fn enough_us(ns: u32) -> u32 {
    if ns < 500_000 { ((ns + 999) * 8389) >> 23 } else { ((((ns >> 10) + 1) * 525) >> 9) + 1 }
}

pub(crate) const fn is_brief(count: u32) -> bool {
    count == BRIEF
}

/// Lets a [`Trust::count`] pass.
#[inline(always)]
pub(crate) fn pass(delay: &mut impl DelayNs, trust: Trust, count: u32, may_be_brief: bool) {
    let is_brief = may_be_brief && is_brief(count);
    match trust {
        _ if count == 0 => {}
        Trust::None => {
            if !is_brief {
                delay.delay_us(ALIGNING_US);
            }
            delay.delay_us(if is_brief { BRIEF_US } else { count });
        }
        Trust::Within(_) if COUNTS_US => delay.delay_us(count),
        Trust::Within(_) => delay.delay_ns(count),
    }
}

/// The calls of an async delay that let a [`Trust::count`] pass. Each await is code, so they share one.
#[cfg(feature = "async")]
#[derive(Default)]
pub(crate) struct Calls {
    aligns: bool,
    count: u32,
}

#[cfg(feature = "async")]
impl Calls {
    pub fn new(trust: Trust, count: u32) -> Self {
        let is_untrusted = matches!(trust, Trust::None);
        let count_us = if is_untrusted && count == BRIEF { BRIEF_US } else { count };
        Self { aligns: is_untrusted && count > BRIEF, count: count_us }
    }

    /// Whether they are in nanoseconds.
    pub const fn are_fine(trust: Trust) -> bool {
        !COUNTS_US && matches!(trust, Trust::Within(_))
    }

    pub fn next(&mut self) -> Option<u32> {
        if core::mem::take(&mut self.aligns) {
            return Some(ALIGNING_US);
        }
        Some(core::mem::take(&mut self.count)).filter(|count| *count > 0)
    }
}

#[test]
fn microseconds_are_never_too_few_and_seldom_too_many() {
    for ns in (0..600_000).chain((0..=u32::MAX).rev().step_by(65_521)) {
        let (us, least) = (enough_us(ns), ns.div_ceil(1000));
        let spare = if ns <= 16_000 { 0 } else { least / 512 + 2 };
        assert!((least..=least + spare).contains(&us), "{ns}");
    }
}
