//! The steps of an async call, between the deciders and the next await.

use super::long_calls;
use crate::{
    bus::{
        Bus, Kind,
        limits::Promises,
        step::Few,
        waits::{UNLISTED, Waits},
    },
    facts::{Controller, Module, Sequence},
    link::{Chips, Push, extras::Options, hardware::Link, lower, start_up::Wanted},
};
use arrayvec::ArrayVec;

/// Room for a recovery, one turn of a loop and the end of a call.
pub(super) const STEPS: usize = 96;

#[repr(C)]
pub(super) struct Recording {
    /// Whether a step was lost for want of room.
    pub has_overflowed: bool,
    /// The step that is being played, and how many of those that it stands for have been.
    done: u8,
    played: u16,
    /// A count of copies, or the time of a wait that is not listed.
    pub number: u32,
    pub steps: ArrayVec<(Kind, u8), STEPS>,
}

impl Push for Recording {
    #[inline(never)]
    fn push(&mut self, kind: Kind, byte: u8) {
        self.has_overflowed |= self.steps.try_push((kind, byte)).is_err();
    }
}

impl Recording {
    #[inline]
    pub fn new() -> Self {
        // Any number will do, and one more zero would link `memset`.
        Self { has_overflowed: false, done: 0, played: 0, number: 1, steps: ArrayVec::new() }
    }

    /// Takes off the next steps that can share a transfer; `None` once all are played.
    pub fn gather<M: Module, B: Bus, D, X: Options>(
        &mut self,
        chips: &Chips<M>,
        link: &Link<M, B, D, X>,
        bytes: &mut B::Gathered,
    ) -> Option<Kind> {
        let (mut gathered, promises) = (None, link.times().promises());
        bytes.clear();
        while let Some(&step) = self.steps.get(usize::from(self.done)) {
            let (kind, byte) = self.expand::<M, B>(step, chips, promises);
            if kind == Kind::END {
                let is_call = const { long_calls::are_kept::<M>() } && step.0 == Kind::CALL;
                (self.done, self.played) =
                    (self.done + if is_call { long_calls::STEPS } else { 1 }, 0);
                continue;
            } else if (has_copies::<M>() || const { !Waits::<M>::ALL.is_whole })
                && kind == Kind::NUMBER
            {
                (self.number, self.played) = (self.number << 8 | u32::from(byte), self.played + 1);
                continue;
            } else if gathered.is_some_and(|gathered| gathered != kind) {
                return gathered;
            }
            bytes.add(byte);
            (gathered, self.played) = (Some(kind), self.played + 1);
            let is_unlisted = const { !Waits::<M>::ALL.is_whole } && kind.wait() == UNLISTED;
            let is_polled = link.ready_after(kind, self.number).is_some();
            if bytes.len() == B::Gathered::MOST || !kind.is_write() || is_unlisted || is_polled {
                return gathered;
            }
        }
        self.steps.clear();
        self.done = 0;
        gathered
    }

    /// The next of the steps that one stands for.
    fn expand<M: Module, B: Bus>(
        &self,
        step: (Kind, u8),
        chips: &Chips<M>,
        promises: Promises,
    ) -> (Kind, u8) {
        let (played, store) = (self.played, const { lower::storing::<M>() });
        let select = M::Controller::MEMORY.write.select().filter(|_| promises.reselect);
        match step.0 {
            Kind::INIT | Kind::RESYNC => (chips.start_up)(
                &Wanted { number: played, supply_mv: promises.supply_mv, part: step },
                Some(&chips.context),
            ),
            Kind::COPIES | Kind::FILLS if has_copies::<M>() => match select {
                _ if played >> u8::from(select.is_some()) == self.number as u16 => (Kind::END, 0),
                Some(select) if played % 2 == 0 => (const { lower::selecting::<M>() }, select),
                _ if M::PANEL.is_large() && step.0 == Kind::FILLS => {
                    (Kind::FILL.then(store.wait()), step.1)
                }
                _ => (store, step.1),
            },
            Kind::CALL if const { long_calls::are_kept::<M>() } => {
                let kept = self.steps.get(usize::from(self.done)..).unwrap_or_default();
                long_calls::step::<M, B>(kept, &chips.context, played, promises.supply_mv)
            }
            _ if played == 0 => step,
            _ => (Kind::END, 0),
        }
    }
}

/// Only an instruction clears a character module.
#[inline]
fn has_copies<M: Module>() -> bool {
    M::Controller::has(Sequence::SeekDots) || !M::Controller::has(Sequence::Clear)
}
