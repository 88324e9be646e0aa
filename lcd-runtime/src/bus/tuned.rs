//! The timing of a driver, whether it is a constant or was given to the builder at run time.

use super::{
    Bus, Kind, Phase,
    limits::{Limits, Promises},
    waits::{Cause, Constants, Pace, Pacing, Timed, UNLISTED, Wait, Waits},
};
use crate::facts::{Controller, Module, Timing};
use core::marker::PhantomData;

/// The room of a [`Table`].
const PLACES: usize = 16;

/// The timing of a driver without adjustments, which takes no RAM.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Datasheet;

/// The timing of a driver with [`Timing`] adjustments.
#[derive(Clone, Copy, Debug)]
pub struct Tuned(Form);

impl Timed for Datasheet {
    const TIMING: Option<Timing> = Some(Timing::new());
}

impl Timed for Tuned {
    const TIMING: Option<Timing> = None;

    fn tuned(&self) -> Option<&Tuned> {
        Some(self)
    }

    #[inline(always)]
    fn retuned(self, tuned: Tuned) -> Self {
        tuned
    }
}

#[derive(Clone, Copy, Debug)]
enum Form {
    /// Each wait is worked out when it is due. Reads and unlisted waits need that.
    Limits(Limits),
    Table(Table),
}

/// Every wait, worked out when the driver starts. With a constant `Timing` that leaves no code.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
struct Table {
    repeats: [u8; 3],
    widest_bridge: u8,
    promises: Promises,
    counts: [u32; PLACES],
    units: Option<[u16; PLACES]>,
}

impl Table {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, place: usize, pace: Pace) {
        if let Some(count) = self.counts.get_mut(place) {
            *count = pace.count;
        }
        if let Some(units) = self.units.as_mut().and_then(|all| all.get_mut(place)) {
            *units = pace.units;
        }
        if let Some(repeats) = self.repeats.get_mut(place) {
            *repeats = pace.repeats;
        }
    }

    fn get(&self, place: usize) -> Pace {
        let count = self.counts.get(place).copied().unwrap_or(0);
        let units = self.units.as_ref().and_then(|all| all.get(place).copied()).unwrap_or(0);
        let repeats = self.repeats.get(place.min(Phase::Low as usize)).copied().unwrap_or(0);
        Pace { count, units, repeats, polls: false }
    }
}

impl Tuned {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new<M: Module>(timing: Timing) -> Self {
        Self(Form::Limits(Limits::new::<M>(timing)))
    }
}

/// The times of module `M` on bus `B`, under a timing `T`.
pub struct Times<'a, M, B, T>(Option<&'a Tuned>, u32, PhantomData<(M, B, T)>);

impl<'a, M: Module, B: Bus, T: Timed> Times<'a, M, B, T> {
    pub(crate) const VARIES: bool = T::TIMING.is_none();
    /// Whether the delay may be asked for nanoseconds.
    #[cfg(feature = "async")]
    pub(crate) const MAY_BE_FINE: bool =
        usize::BITS >= 32 && !matches!(T::TIMING, Some(Timing { tick_ns: None, .. }));
    const HAS_TABLE: bool = Self::VARIES
        && B::POLLS_FROM_NS.is_none()
        && Waits::<M>::ALL.is_whole
        && Waits::<M>::LEN as usize <= PLACES;

    /// `tuned` is `None` for a constant timing. The number is the time of any wait that is not listed.
    pub(crate) fn new(tuned: Option<&'a Tuned>, unlisted_ns: u32) -> Self {
        Self(tuned, unlisted_ns, PhantomData)
    }

    /// The form of the builder's timing that a running driver keeps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn fitted(&self, widest_bridge: impl FnOnce(&Limits) -> u8) -> Option<Tuned> {
        let (true, Some(Tuned(Form::Limits(limits)))) = (Self::HAS_TABLE, self.0) else {
            return self.0.copied();
        };
        let mut table = Table {
            repeats: [0; 3],
            widest_bridge: widest_bridge(limits),
            promises: limits.promises,
            counts: const { [0; PLACES] },
            units: if matches!(B::PACING, Pacing::Levels) {
                Some(const { [0; PLACES] })
            } else {
                None
            },
        };
        // Spare places are set too. Left as they are, they would link `memset` or `memcpy`.
        macro_rules! set {
            ($($place:literal)*) => {$(
                table.set($place, const { Waits::<M>::ALL.get($place) }.pace::<M, B>(limits));
            )*};
        }
        set!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        Some(Tuned(Form::Table(table)))
    }

    #[inline]
    fn table(&self) -> Option<&'a Table> {
        match self.0 {
            Some(Tuned(Form::Table(table))) if Self::HAS_TABLE => Some(table),
            _ => None,
        }
    }

    /// All limits. A bus that cannot read has no use for them, and may get the datasheet's.
    #[inline]
    pub(crate) fn limits(&self) -> &'a Limits {
        match self.0 {
            Some(Tuned(Form::Limits(limits))) if Self::VARIES && !Self::HAS_TABLE => limits,
            _ => const { &Constants::<M, B, T>::LIMITS },
        }
    }

    #[inline(always)]
    pub(crate) fn promises(&self) -> Promises {
        match self.0 {
            Some(Tuned(
                Form::Table(Table { promises, .. }) | Form::Limits(Limits { promises, .. }),
            )) => *promises,
            None => const { Constants::<M, B, T>::LIMITS.promises },
        }
    }

    /// What the wait of a kind comes to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pace(&self, kind: Kind) -> Pace {
        let wait = if const { !Waits::<M>::ALL.is_whole } && kind.wait() == UNLISTED {
            let executing = Cause::Execution(M::Controller::READY);
            let cause = if kind.sends() { Cause::Strobe } else { Cause::Pause };
            Wait(if kind.is_write() { executing } else { cause }, self.1)
        } else if const { !Self::VARIES } {
            return Constants::<M, B, T>::pace(kind.wait());
        } else if const { Self::HAS_TABLE } {
            return if let Some(table) = self.table() {
                table.get(kind.wait().into())
            } else {
                Pace::NONE
            };
        } else {
            Waits::<M>::ALL.get(kind.wait())
        };
        wait.pace::<M, B>(self.limits())
    }

    /// The result of `work_out`, unless that is kept from the start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn widest_bridge(&self, work_out: impl FnOnce(&Limits) -> u8) -> u8 {
        if const { Self::HAS_TABLE } {
            return self.table().map_or(0, |table| table.widest_bridge);
        }
        work_out(self.limits())
    }
}
