//! The few different waits of a module. A step names one by its place in this list, and what each
//! comes to on a bus is worked out once: while compiling, or when a driver with a `Timing` starts.

use super::{
    Bus, Kind, Phase,
    limits::{Limits, Span, longest_ns, max},
    tuned::Tuned,
};
use crate::facts::{Burst, Controller, Module, Timing};
use core::marker::PhantomData;

/// How long a panel's supply is given to rise, if the spec states no time.
const PANEL_SUPPLY_NS: u32 = 100_000_000;

/// The place of a wait that is not in the list, and whose time travels beside its step.
pub(crate) const UNLISTED: u8 = Kind::WAITS - 1;

/// What a wait is for.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    /// One part of a write strobe. Each has the place of its own number.
    Part(Phase),
    /// An instruction, after which the status has these bits when ready.
    Execution(u8),
    /// The byte that only selects an instruction.
    Select,
    Strobe,
    Pause,
    /// A strobe that was cut short, and must last its time.
    CutShort,
    /// Whatever instruction the chip may have started, if that is longer than the given time.
    Settling,
}

/// A cause, and its time in the spec.
#[derive(Clone, Copy)]
pub(crate) struct Wait(pub Cause, pub u32);

impl Wait {
    const fn key(self) -> (u16, u32) {
        let cause = match self.0 {
            Cause::Execution(ready) => ready as u16,
            Cause::Part(phase) => 0x110 + phase as u16,
            Cause::Select => 0x100,
            Cause::Strobe => 0x101,
            Cause::Pause => 0x102,
            Cause::CutShort => 0x103,
            Cause::Settling => 0x104,
        };
        (cause, self.1)
    }

    /// The step that only waits so.
    pub const fn pause<M: Module>(self) -> Kind {
        Kind::PAUSE.then(Waits::<M>::ALL.search(self))
    }

    /// What it comes to on bus `B`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn pace<M: Module, B: Bus>(self, limits: &Limits) -> Pace {
        let (Self(cause, ns), longest) = (self, const { longest_ns::<M>() });
        // A chip that wants its status read promises no time, so a bus that cannot read allows double.
        let is_blind = M::Controller::REQUIRES_STATUS && B::POLLS_FROM_NS.is_none();
        let (ns, polls) = match cause {
            Cause::Part(phase) => return B::PACING.phase(phase, limits),
            Cause::Execution(_) => {
                let ns = limits.execution(if is_blind { ns.saturating_mul(2) } else { ns });
                match M::TIMING.status_guard_ns {
                    _ if !polls::<M, B>(ns) => (ns, false),
                    0 => (0, true),
                    // No strobe overlaps the guard.
                    guard_ns => (guard_ns + limits.overlap_ns, true),
                }
            }
            Cause::Select => (0, false),
            Cause::Strobe if is_blind => (limits.pause(max(ns, longest.saturating_mul(2))), false),
            Cause::Strobe => (limits.pause(ns), M::Controller::REQUIRES_STATUS),
            Cause::Pause => return Pace::of(if ns > 0 { limits.pause(ns) } else { 0 }, limits),
            Cause::CutShort => {
                return Pace::of(max(limits.write.high.ns, limits.read.high.ns), limits);
            }
            Cause::Settling => {
                // Slow edges can make a write cycle outlast the slowest instruction.
                return Pace::of(limits.pause(max(ns, max(longest, limits.write.ns()))), limits);
            }
        };
        Pace { polls, ..B::PACING.after_byte(ns, limits) }
    }
}

/// Whether to watch the status rather than wait `ns`.
pub(crate) const fn polls<M: Module, B: Bus>(ns: u32) -> bool {
    M::Controller::BUSY.is_some() && matches!(B::POLLS_FROM_NS, Some(least) if ns >= least)
}

/// The bits of the status that say ready while memory is written or read.
pub(crate) const fn ready_bits<C: Controller>(burst: Option<Burst<C>>) -> u8 {
    if let Some(burst) = burst { burst.ready } else { C::READY }
}

/// A time as a bus lets it pass.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// For the delay, in its own unit; 0 for no wait.
    pub(crate) count: u32,
    /// In [`Pace::UNIT_NS`], for a backpack to pad.
    pub(crate) units: u16,
    /// How often pins set the strobe to the level that it has, where the count is 0.
    pub(crate) repeats: u8,
    /// Whether the status must be watched afterwards.
    pub(crate) polls: bool,
}

impl Pace {
    pub(crate) const UNIT_NS: u32 = 128;
    pub(crate) const NONE: Self = Self { count: 0, units: 0, repeats: 0, polls: false };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn of(ns: u32, limits: &Limits) -> Self {
        let units = ns.div_ceil(Self::UNIT_NS);
        let units = if units < u16::MAX as u32 { units as u16 } else { u16::MAX };
        Self { count: limits.promises.trust.count(ns), units, ..Self::NONE }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn of_span(span: Span, limits: &Limits) -> Self {
        match span.repeats {
            Some(repeats) => Self { repeats, ..Self::NONE },
            None => Self::of(span.ns, limits),
        }
    }
}

/// How a bus lets time pass.
#[derive(Clone, Copy)]
pub enum Pacing {
    /// Pins, which may cover the rest of a cycle by themselves.
    Strobes,
    /// An expander, which repeats a level or waits.
    Levels,
    /// I²C, whose own bytes take a part of the time. The count after a byte is in nanoseconds.
    Clocked,
    /// By the delay alone.
    Delay,
}

impl Pacing {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn after_byte(self, ns: u32, limits: &Limits) -> Pace {
        let low = limits.write.low;
        match (self, ns.saturating_sub(limits.overlap_ns)) {
            (Self::Strobes, ns) if ns == 0 || low.repeats.is_some() && ns <= low.ns => {
                self.phase(Phase::Low, limits)
            }
            (Self::Strobes, ns) => Pace::of(max(ns, low.ns), limits),
            (Self::Levels, _) => Pace::of(max(ns, low.ns), limits),
            (Self::Clocked, _) => Pace { count: ns, ..Pace::NONE },
            (Self::Delay, _) => Pace::of(ns, limits),
        }
    }

    /// One part of a write strobe.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn phase(self, phase: Phase, limits: &Limits) -> Pace {
        let write = limits.write;
        match (self, phase) {
            (Self::Strobes, Phase::Setup) => Pace::of_span(write.setup, limits),
            (Self::Strobes, Phase::High) => Pace::of_span(write.high, limits),
            (Self::Strobes, Phase::Low) => {
                Pace { count: limits.rest_count, ..Pace::of_span(write.low, limits) }
            }
            (Self::Levels, Phase::Setup) => Pace::of(write.setup.ns, limits),
            // Data changes as E rises.
            (Self::Levels, Phase::High) => Pace::of(write.setup.ns + write.high.ns, limits),
            (Self::Levels, Phase::Low) => Pace::of(write.low.ns, limits),
            _ => Pace::NONE,
        }
    }
}

/// The waits of module `M`, each once.
pub(crate) struct Waits<M> {
    list: [Wait; UNLISTED as usize],
    pub len: u8,
    /// Whether the waits of all sequences are in the list.
    pub is_whole: bool,
    module: PhantomData<M>,
}

#[allow(clippy::indexing_slicing)]
impl<M: Module> Waits<M> {
    pub const ALL: &Self = &Self::new();
    pub const LEN: u8 = Self::ALL.len;
    pub const STORE: Wait = Wait(
        Cause::Execution(ready_bits(M::Controller::MEMORY.write_burst)),
        M::Controller::MEMORY.write.execution_ns::<M>(),
    );
    pub const SELECT: Wait = match M::Controller::REQUIRES_STATUS {
        true => Wait(Cause::Execution(M::Controller::READY), 0),
        false => Wait(Cause::Select, 0),
    };
    pub const POWER_ON: Wait =
        Wait(Cause::Settling, max(M::TIMING.power_on_ns, M::TIMING.reset_pulse_ns));
    pub const PANEL_SUPPLY: Wait = match M::TIMING.panel_supply_ns {
        0 => Wait(Cause::Pause, PANEL_SUPPLY_NS),
        stated_ns => Wait(Cause::Pause, stated_ns),
    };

    const fn new() -> Self {
        let (list, memory) = ([Self::POWER_ON; UNLISTED as usize], M::Controller::MEMORY);
        let is_whole = M::Controller::WAITS_NS.is_some();
        let mut all = Self { list, len: 0, is_whole, module: PhantomData };
        all.add(Wait(Cause::Part(Phase::Setup), 0));
        all.add(Wait(Cause::Part(Phase::High), 0));
        all.add(Wait(Cause::Part(Phase::Low), 0));
        all.add(Self::POWER_ON);
        all.add(Wait(Cause::Settling, 0));
        all.add(Wait(Cause::CutShort, 0));
        all.add(Self::STORE);
        if M::Controller::SELECTS {
            all.add(Self::SELECT);
        }
        if M::LAYOUT.has_panel_supply {
            all.add(Self::PANEL_SUPPLY);
        }
        let aligning_ns = M::PANEL.is_large() as u32;
        all.add_each(
            Cause::Pause,
            &[M::TIMING.reset_recovery_ns, M::TIMING.power_off_ns, aligning_ns],
        );
        let (mut bursts, mut times): (&[_], _) =
            (&[memory.write_burst, memory.read_burst], M::LAYOUT.execution_ns);
        while let [burst, others @ ..] = bursts {
            if let Some(Burst { open, ready, .. }) = burst {
                all.add(Wait(Cause::Execution(*ready), open.execution_ns::<M>()));
            }
            bursts = others;
        }
        while let [ns, others @ ..] = times {
            all.add(Wait(Cause::Execution(M::Controller::READY), *ns));
            times = others;
        }
        if let Some([strobes, pauses]) = M::Controller::WAITS_NS {
            all.add_each(Cause::Strobe, strobes);
            all.add_each(Cause::Pause, pauses);
        }
        all
    }

    const fn add_each(&mut self, cause: Cause, mut times: &[u32]) {
        while let [ns, others @ ..] = times {
            if *ns > 0 || !matches!(cause, Cause::Pause) {
                self.add(Wait(cause, *ns));
            }
            times = others;
        }
    }

    const fn add(&mut self, wait: Wait) {
        if self.search(wait) == UNLISTED && self.len < UNLISTED {
            (self.list[self.len as usize], self.len) = (wait, self.len + 1);
        }
        self.is_whole &= self.search(wait) != UNLISTED;
    }

    /// The place of a wait, for constants.
    pub const fn search(&self, wait: Wait) -> u8 {
        let mut place = 0;
        while place < self.len {
            let (listed, wanted) = (self.get(place).key(), wait.key());
            if listed.0 == wanted.0 && listed.1 == wanted.1 {
                return place;
            }
            place += 1;
        }
        UNLISTED
    }

    pub const fn get(&self, place: u8) -> Wait {
        self.list[if place < self.len { place as usize } else { 0 }]
    }

    /// The bits of the status that say ready after the wait at a place.
    #[inline]
    pub fn ready_bits(place: u8) -> u8 {
        each_place!(PLACE in M, {
            match Self::ALL.list[PLACE as usize].0 {
                Cause::Execution(ready) if place == PLACE => return ready,
                _ => {}
            }
        });
        M::Controller::READY
    }

    /// The place of each instruction's wait.
    pub const BY_INSTRUCTION: [u8; 256] = {
        let (mut places, mut index, times) = ([UNLISTED; 256], 0, M::LAYOUT.execution_ns);
        while index < times.len() && index < places.len() {
            places[index] =
                Self::ALL.search(Wait(Cause::Execution(M::Controller::READY), times[index]));
            index += 1;
        }
        places
    };

    /// By place, the times after instructions, those after strobes, and the pauses.
    const TIMES_NS: [[Option<u32>; UNLISTED as usize]; 3] = {
        let (mut times, mut place) = ([[None; UNLISTED as usize]; 3], 0);
        while place < Self::LEN as usize {
            match Self::ALL.list[place] {
                Wait(Cause::Execution(ready), ns) if ready == M::Controller::READY => {
                    times[0][place] = Some(ns)
                }
                Wait(Cause::Strobe, ns) => times[1][place] = Some(ns),
                Wait(Cause::Pause, ns) => times[2][place] = Some(ns),
                _ => {}
            }
            place += 1;
        }
        times
    };

    /// The place for the time of a write, a strobe or a pause in a sequence. Unlike a search, this
    /// is worked out while compiling wherever it can be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn place(verb: Kind, ns: u32) -> u8 {
        let times = &const { &Self::TIMES_NS }[usize::from((verb.0 >> 5).saturating_sub(2)).min(2)];
        each_place!(PLACE in M, {
            if matches!(times[PLACE as usize], Some(listed) if listed == ns) {
                return PLACE;
            }
        });
        UNLISTED
    }
}

/// Writes a block out for each place that a module's list of waits has.
macro_rules! each_place {
    ($place:ident in $module:ident, $body:block) => {
        each_place!($place in $module, $body,
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30)
    };
    ($place:ident in $module:ident, $body:block, $($number:literal)*) => {$({
        const $place: u8 = $number;
        if const { $place < Waits::<$module>::LEN } $body
    })*};
}
use each_place;

/// What is known of time while compiling: the datasheet's figures under a constant [`Timing`].
pub(crate) struct Constants<M, B, T>(PhantomData<(M, B, T)>);

/// A type that may stand for a constant [`Timing`].
pub trait Timed: Sized {
    /// `None` if it is known only at run time.
    const TIMING: Option<Timing>;

    fn tuned(&self) -> Option<&Tuned> {
        None
    }

    #[inline]
    fn retuned(self, _: Tuned) -> Self {
        self
    }
}

impl<M: Module, B: Bus, T: Timed> Constants<M, B, T> {
    pub const LIMITS: Limits =
        Limits::new::<M>(if let Some(timing) = T::TIMING { timing } else { Timing::new() });

    /// Whether any byte may need a wait after it.
    pub const BYTES_TAKE_TIME: bool = T::TIMING.is_none()
        || Self::LIMITS.execution(longest_ns::<M>()) > 0
        || !matches!(M::Controller::WAITS_NS, Some([[], _]));

    #[allow(clippy::indexing_slicing)]
    const PACES: [Pace; Kind::WAITS as usize] = {
        let (mut paces, mut place) = ([Pace::NONE; Kind::WAITS as usize], 0);
        while place < Waits::<M>::LEN {
            paces[place as usize] = Waits::<M>::ALL.get(place).pace::<M, B>(&Self::LIMITS);
            place += 1;
        }
        paces
    };

    /// What the wait at a place comes to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::indexing_slicing)]
    pub fn pace(place: u8) -> Pace {
        let paces = const { &Self::PACES };
        let Pace { count, units, repeats, polls } = paces[usize::from(place % Kind::WAITS)];
        // Branches, since an AVR would keep a table in RAM.
        macro_rules! by_bits {
            ($known:expr,) => { (paces[$known].count, paces[$known].units, paces[$known].polls) };
            ($known:expr, $bit:literal $($lower:literal)*) => {
                if $known | $bit < usize::from(Waits::<M>::LEN) && place & $bit != 0 {
                    by_bits!($known | $bit, $($lower)*)
                } else {
                    by_bits!($known, $($lower)*)
                }
            };
        }
        // An array's length cannot come from the module, so it gets the shortest of a few.
        macro_rules! by_table {
            ($($len:literal)*) => {$(
                if const { Waits::<M>::LEN <= $len } {
                    let count = const { &{ Self::first::<$len>().0 } }.get(usize::from(place)).copied().unwrap_or(0);
                    let units = const { &{ Self::first::<$len>().1 } }.get(usize::from(place)).copied().unwrap_or(0);
                    return Pace { count, units, repeats, polls };
                }
            )*};
        }
        if const { usize::BITS >= 32 } {
            by_table!(8 10 12 16);
        }
        if const { usize::BITS >= 32 } {
            return Pace { count, units, repeats, polls };
        }
        let (count, units, polls) = by_bits!(0, 16 8 4 2 1);
        Pace { count, units, repeats, polls }
    }

    /// The counts and the units of the first places.
    #[allow(clippy::indexing_slicing)]
    const fn first<const N: usize>() -> ([u32; N], [u16; N]) {
        let (mut first, mut place) = (([0; N], [0; N]), 0);
        while place < N {
            (first.0[place], first.1[place]) = (Self::PACES[place].count, Self::PACES[place].units);
            place += 1;
        }
        first
    }
}
