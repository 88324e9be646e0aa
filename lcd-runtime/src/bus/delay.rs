//! What to ask of a HAL's delay so that a time has surely passed.
//!
//! Few delays keep the promise of `DelayNs`. Some misread or round down nanoseconds, or never
//! return from a wait of 0, so by default a driver asks for whole microseconds. Some count the ticks
//! of a free-running counter and return up to a tick early, so it first waits 1 µs, which ends just
//! after a tick however long that is. avr-hal deducts up to 2 µs for the call, so it adds those.

/// Whether even a trusted delay is asked for microseconds. A HAL for an 8-bit MCU gets those from
/// nanoseconds by a division, which takes longer than most instructions of a display.
const COUNTS_US: bool = usize::BITS < 32;

/// What a delay may deduct for its own call.
const DEDUCTED_US: u32 = 2;

/// The wait that only finds the next tick.
const ALIGNING_US: u32 = 1;

/// The least that every delay waits for at all. Asked for alone, it lasts 1 µs or up to the next tick.
const BRIEF_US: u32 = DEDUCTED_US + 1;

/// No delay returns sooner than this, even if a tick comes at once.
const CALL_NS: u32 = 20;

/// What is known about the delay.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trust {
    /// Nothing. A count is in microseconds.
    None,
    /// It falls short by less than this count, which is in the delay's own unit.
    Within(u32),
}

impl Trust {
    pub const fn new(tick_ns: Option<u32>) -> Self {
        match tick_ns {
            Some(tick_ns) => Self::Within(Self::Within(0).count(tick_ns)),
            None => Self::None,
        }
    }

    /// The count for a wait of at least `ns`. Where it can be, it is worked out while compiling.
    #[inline(always)]
    pub const fn count(self, ns: u32) -> u32 {
        match self {
            Self::None => ALIGNING_US + enough_us(ns) + DEDUCTED_US,
            Self::Within(_) if COUNTS_US => enough_us(ns),
            Self::Within(_) => ns,
        }
    }

    /// How long a wait for `ns` lasts at least, as far as the next one may count on it.
    pub const fn rounded_ns(self, ns: u32) -> u32 {
        if COUNTS_US && matches!(self, Self::Within(_)) { enough_us(ns) * 1000 } else { ns }
    }

    /// A count that needs no aligning wait, if one will do after a wait for `before_ns`. It has to
    /// last `own_ns`, and the two together `both_ns`.
    pub const fn brief_count(self, before_ns: u32, own_ns: u32, both_ns: u32) -> Option<u32> {
        // A delay that counts ticks deducts nothing, so it has overshot the wait before.
        let will_do = own_ns <= CALL_NS && both_ns <= (enough_us(before_ns) + 1) * 1000;
        if will_do && matches!(self, Self::None) { Some(BRIEF_US) } else { None }
    }
}

/// Rounds up without a division, in case `ns` is not a constant. Each factor is just over 1 / 1,000,
/// which also covers the 3 µs that avr-hal loses in every 4,096.
#[inline(always)]
const fn enough_us(ns: u32) -> u32 {
    if ns < 500_000 { ((ns + 999) * 8389) >> 23 } else { ((((ns >> 10) + 1) * 525) >> 9) + 1 }
}

/// The two waits of an untrusted delay; one that is 0 is left out.
#[inline(always)]
fn untrusted(count: u32, is_aligned: bool) -> [u32; 2] {
    match count.checked_sub(ALIGNING_US) {
        // An interrupt can undo the alignment, so only the parts of a strobe rely on it.
        Some(BRIEF_US) if is_aligned => [0, BRIEF_US],
        Some(us @ BRIEF_US..) => [ALIGNING_US, us],
        _ => [0, count],
    }
}

pub(crate) mod blocking {
    use super::*;
    use embedded_hal::delay::DelayNs;

    /// Lets a [`Trust::count`] pass. `is_aligned` says that another wait has only just ended.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass(delay: &mut impl DelayNs, trust: Trust, count: u32, is_aligned: bool) {
        match trust {
            _ if count == 0 => {}
            Trust::None => pass_untrusted(delay, count, is_aligned),
            Trust::Within(tick) if COUNTS_US => delay.delay_us(count.saturating_add(tick)),
            Trust::Within(tick) => delay.delay_ns(count.saturating_add(tick)),
        }
    }

    #[inline]
    fn pass_untrusted(delay: &mut impl DelayNs, count: u32, is_aligned: bool) {
        let [aligning_us, us] = untrusted(count, is_aligned);
        if aligning_us > 0 {
            delay.delay_us(aligning_us);
        }
        delay.delay_us(us);
    }
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    use super::*;
    use embedded_hal_async::delay::DelayNs;

    /// Lets a [`Trust::count`] pass. `is_aligned` says that another wait has only just ended.
    #[inline(always)]
    pub(crate) fn pass(
        delay: &mut impl DelayNs,
        trust: Trust,
        count: u32,
        is_aligned: bool,
    ) -> impl Future<Output = ()> {
        let (is_ns, [first, second]) = match trust {
            _ if count == 0 => (false, [0, 0]),
            Trust::None => (false, untrusted(count, is_aligned)),
            Trust::Within(tick) => (!COUNTS_US, [0, count.saturating_add(tick)]),
        };
        pass_both(delay, first > 0, second, is_ns)
    }

    /// Each await is code, so the two waits share one.
    async fn pass_both(delay: &mut impl DelayNs, mut aligns: bool, count: u32, is_ns: bool) {
        if !COUNTS_US && is_ns {
            return delay.delay_ns(count).await;
        }
        let mut is_due = count > 0;
        while is_due {
            delay.delay_us(if aligns { ALIGNING_US } else { count }).await;
            is_due = core::mem::take(&mut aligns);
        }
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
