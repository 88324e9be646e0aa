//! From the datasheet's limits to the waits of a driver.

use crate::{Module, datasheet::Cycle};

/// Waits from here up belong to slow instructions such as clear.
pub(crate) const SLOW_NS: u32 = 1_000_000;
const SCALE_BITS: u32 = 10;

/// Adjustments to a module's timing, for [`Builder::timing`](crate::Builder::timing).
///
/// ```
/// use lcd_runtime::Timing;
/// const SLOW_CLONE_AT_3V3: Timing = Timing::new().clear_us(5000).supply_mv(3300);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Timing {
    oscillator_khz: u16,
    supply_mv: Option<u16>,
    clear_us: u32,
    execution_us: Option<u16>,
    timeout_us: Option<u32>,
    reselect: bool,
}

impl Timing {
    /// No adjustment: the datasheet's figures for the slowest oscillator.
    pub const fn new() -> Self {
        Self {
            oscillator_khz: 0,
            supply_mv: None,
            clear_us: 0,
            execution_us: None,
            timeout_us: None,
            reselect: false,
        }
    }

    /// Scales execution times to this oscillator. It does nothing if the spec states no clock.
    pub const fn oscillator_khz(self, oscillator_khz: u16) -> Self {
        Self { oscillator_khz, ..self }
    }

    /// Picks the bus timing for this supply. Without it, that is the module's lowest rated supply.
    pub const fn supply_mv(self, supply_mv: u16) -> Self {
        Self { supply_mv: Some(supply_mv), ..self }
    }

    /// Waits at least this long wherever the datasheet asks for 1 ms or more, as after clear.
    pub const fn clear_us(self, clear_us: u32) -> Self {
        Self { clear_us, ..self }
    }

    /// Waits this long, be it more or less, after each instruction that takes under 1 ms.
    pub const fn execution_us(self, execution_us: u16) -> Self {
        Self { execution_us: Some(execution_us), ..self }
    }

    /// Gives up on the busy flag after this long. The default is 20 ms beyond the slowest instruction.
    pub const fn busy_timeout_us(self, timeout_us: u32) -> Self {
        Self { timeout_us: Some(timeout_us), ..self }
    }

    /// Repeats the write instruction before each byte, on controllers that select one first.
    pub const fn reselect_each_byte(self) -> Self {
        Self { reselect: true, ..self }
    }
}

/// The timing of a driver without adjustments, which takes no RAM.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Datasheet;

/// The timing of a driver with [`Timing`] adjustments.
#[derive(Clone, Copy, Debug)]
pub struct Tuned {
    pub(crate) write: Strobe,
    pub(crate) read: Strobe,
    pub(crate) timeout_ns: u32,
    pub(crate) reselect: bool,
    scale: u32,
    clear_ns: u32,
    execution_ns: Option<u32>,
}

impl Tuned {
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
        let slowest_khz = M::TIMING.slowest_clock_hz.div_ceil(1000);
        let clear_ns = timing.clear_us.saturating_mul(1000);
        Self {
            write: Strobe::new(write, read),
            read: Strobe::new(read, write),
            timeout_ns: match timing.timeout_us {
                Some(us) => us.saturating_mul(1000),
                None => max(longest_ns::<M>(), clear_ns).saturating_add(20_000_000),
            },
            reselect: timing.reselect,
            scale: match (slowest_khz, timing.oscillator_khz) {
                (0, _) | (_, 0) => 1 << SCALE_BITS,
                (slowest, given) => (slowest << SCALE_BITS).div_ceil(given as u32),
            },
            clear_ns,
            execution_ns: match timing.execution_us {
                Some(us) => Some(us as u32 * 1000),
                None => None,
            },
        }
    }

    /// The wait for an instruction that takes `ns` at the slowest clock.
    pub(crate) fn execution(&self, ns: u32) -> u32 {
        match self.execution_ns {
            _ if ns >= SLOW_NS => self.scaled(ns).max(self.clear_ns),
            Some(fixed) => fixed,
            None => self.scaled(ns),
        }
    }

    /// A sequence's own waits may grow, but never shrink.
    pub(crate) fn pause(&self, ns: u32) -> u32 {
        self.execution(ns).max(ns)
    }

    /// In two halves, since small MCUs have no 64-bit multiply.
    fn scaled(&self, ns: u32) -> u32 {
        let (high, low) = (ns >> SCALE_BITS, ns % (1 << SCALE_BITS));
        let rest = low.saturating_mul(self.scale).div_ceil(1 << SCALE_BITS);
        high.saturating_mul(self.scale).saturating_add(rest)
    }
}

/// The waits around one E pulse.
#[derive(Clone, Copy, Debug)]
pub struct Strobe {
    pub(crate) setup_ns: u32,
    pub(crate) high_ns: u32,
    pub(crate) low_ns: u32,
}

impl Strobe {
    /// A cycle of the `other` kind may follow, so its spacing counts too.
    const fn new(own: Cycle, other: Cycle) -> Self {
        let setup_ns = own.address_setup_ns;
        let data_ns = max(own.data_delay_ns, own.data_setup_ns.saturating_sub(setup_ns));
        let high_ns = max(own.enable_high_ns, data_ns);
        let period = max(own.enable_cycle_ns, other.enable_cycle_ns).saturating_sub(high_ns);
        let gap = max(period, max(own.enable_low_ns, other.enable_low_ns));
        let next_setup =
            if other.address_setup_ns < setup_ns { other.address_setup_ns } else { setup_ns };
        let hold = max(own.address_hold_ns, own.data_hold_ns);
        Self { setup_ns, high_ns, low_ns: max(gap.saturating_sub(next_setup), hold) }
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
