//! The start and the end of each call, and how the driver gets its knowledge of the chips back
//! after one that did not end.

use super::{
    Chips, Flag, Script,
    chips::{NO_INSTRUCTION, Overlay},
    start_up,
};
use crate::{
    bus::{
        Bus, Kind, Outcome,
        waits::{Cause, Wait},
    },
    checks::Error,
    facts::{Call, Controller, Module, Sequence},
    flavour::repeat,
};

impl<M: Module> Chips<M> {
    /// Whether a call that is cut short leaves memory as it was, but for what it was sending.
    pub fn resumes<S: Script<M>>(script: &S) -> bool {
        S::CAN_BE_INTERRUPTED && script.promises().keeps_power
    }

    /// Whether firmware has been told that it may cut the supply, and has not woken the display since.
    pub(super) fn is_off(&self) -> bool {
        M::Controller::has(Sequence::Sleep) && self.flags.has(Flag::MayBeCut)
    }

    /// Has recoveries read the settings and the shift from now on, since one of them is to change.
    pub fn customise<B: Bus>(&mut self) {
        self.start_up = start_up::from_settings::<M, B>;
    }

    /// Starts every public call.
    pub fn begin<S: Script<M>>(&mut self, script: &mut S) {
        if let Some(has_failed) = self.take_up::<S>() {
            self.recover(script, has_failed, false);
        }
        if const { !M::Controller::STAY_IN_SET.is_empty() } && self.owes_leave != NO_INSTRUCTION {
            let instruction = core::mem::replace(&mut self.owes_leave, NO_INSTRUCTION);
            self.run_on_all(script, Call::at(Sequence::LeaveSet, instruction.into()));
        }
    }

    /// Starts a call with a recovery, whether or not the last one was interrupted.
    pub fn begin_anew<S: Script<M>>(&mut self, script: &mut S) {
        let has_failed = self.take_up::<S>() == Some(true);
        self.recover(script, has_failed, true);
    }

    /// Starts a call with the whole start-up.
    pub(super) fn begin_with_power(&mut self, script: &mut impl Script<M>) {
        self.doubt_power();
        self.recover(script, true, true);
    }

    /// Notes that a call is under way. If the last one was interrupted, tells whether by an error.
    fn take_up<S: Script<M>>(&mut self) -> Option<bool> {
        let was_interrupted = S::CAN_BE_INTERRUPTED && self.flags.set(Flag::Busy, true);
        was_interrupted.then(|| !S::IS_ASYNC || self.flags.has(Flag::Failed))
    }

    /// Has the next call start with a recovery, as if after an error.
    pub(super) fn doubt_power(&mut self) {
        self.flags.set(Flag::Busy, true);
        self.flags.set(Flag::Failed, true);
    }

    /// Remembers an error, after which the display may have been without power.
    pub(super) fn noted<T, E>(&mut self, outcome: Result<T, E>) -> Result<T, E> {
        outcome.inspect_err(|_| _ = self.flags.set(Flag::Failed, true))
    }

    /// Lets a call count, once all of it is on the bus. Until then it can fail and be repeated.
    pub fn commit<S: Script<M>, B: Bus>(&mut self) -> Outcome<B> {
        if S::CAN_BE_INTERRUPTED {
            self.flags.set(Flag::Busy, false);
        }
        self.settled = self.text;
        if !self.is_refused() {
            return Ok(());
        }
        self.flags.set(Flag::Stuck, false);
        Err(match self.flags.set(Flag::UnknownNeighbour, false) {
            true => Error::UnknownNeighbour,
            false if Self::can_shift() => Error::OutOfRange,
            false => Error::Unsupported,
        })
    }

    /// Brings the chips back into step and restores the view, without touching memory. After a call
    /// that `has_failed`, the display may only just have been powered. If firmware `has_asked` for
    /// the recovery, there may have been noise.
    #[cold]
    fn recover<S: Script<M>>(&mut self, script: &mut S, has_failed: bool, has_asked: bool) {
        let has_kept_power = Self::resumes(script) && !self.is_off();
        let is_powered = has_failed && !has_kept_power;
        // The icon that was on its way is owed again.
        if M::LAYOUT.icon_addresses > 0 && (1..=M::LAYOUT.icon_addresses).contains(&self.owed_icons)
        {
            self.owed_icons += 1;
        }
        if has_asked || !has_kept_power {
            self.doubt_memory(is_powered);
        }
        self.lose_track();
        if const { !M::Controller::STAY_IN_SET.is_empty() } {
            self.owes_leave = NO_INSTRUCTION;
        }
        if Self::can_refuse() {
            self.flags.set(Flag::Stuck, false);
            self.flags.set(Flag::UnknownNeighbour, false);
        }
        // A chip that has an instruction to clear its text also does so in `init` or a reset. So it
        // gets them only after `power_off`, and then only for a reset pin or where it shows no text.
        let clears = M::Controller::has(Sequence::Clear);
        let resets = is_powered
            && (!clears || self.is_off() && (S::WIRED.has_reset || self.context.graphic));
        if clears && resets {
            let blank = const { M::LAYOUT.rom.code_or_blank(' ') };
            M::Controller::first_halves(&mut self.context.settings).fill(blank);
        }
        if S::WIRED.has_panel_supply {
            // The step that switches it on may have been lost.
            self.flags.set(Flag::PanelSupplied, false);
            if resets {
                script.push(Kind::SUPPLY, 0);
            }
        }
        script.push(const { Wait(Cause::CutShort, 0).pause::<M>() }, 0);
        start_up::settle(script, is_powered, resets);
        self.text = self.settled;
        let shifts = if M::Controller::has(Sequence::Shift) { self.text.shift } else { 0 };
        self.unroll(script, if resets { Kind::INIT } else { Kind::RESYNC }, shifts);
        if M::Controller::has(Sequence::Scroll) && self.scroll.0 != 0 {
            self.scroll(script);
        }
        self.show(script);
        self.restore_caret(script);
    }

    /// Sends `init` or `resync` to every chip, and then shifts its text.
    pub fn unroll(&mut self, script: &mut impl Script<M>, part: Kind, shifts: u8) {
        repeat!(chip < M::LAYOUT.chips, {
            self.choose(script, chip);
            script.unroll(self.start_up, Some(&self.context), (part, shifts));
        });
    }

    /// Notes that memory may hold anything, as it does if the chips were just `powered`.
    fn doubt_memory(&mut self, is_powered: bool) {
        self.flags.set(Flag::Stale, true);
        // Text is kept unless the display may have been without power.
        if M::LAYOUT.overlay && (is_powered || self.overlay == Overlay::Blank) {
            self.overlay = Overlay::Junk;
        }
        if M::Controller::has(Sequence::Scroll) {
            self.blank_margin = 0;
        }
        let icons = M::Controller::icons(&mut self.context.settings);
        if !icons.is_empty() && (is_powered || icons.iter().any(|bits| *bits != 0)) {
            self.owed_icons = M::LAYOUT.icon_addresses + 1;
        }
    }

    /// Sends the next icon that a recovery owes, once the one before has arrived, and tells whether
    /// there was one. Icons come at the end of a call, or their many transfers could keep the
    /// picture from ever coming.
    pub(super) fn restore_icon(&mut self, script: &mut impl Script<M>) -> bool {
        if const { M::LAYOUT.icon_addresses == 0 } {
            return false;
        }
        self.owed_icons = self.owed_icons.saturating_sub(1);
        let Some(address) = self.owed_icons.checked_sub(1) else { return false };
        self.send_icons(script, address, 0);
        if address == 0 {
            self.restore_caret(script);
        }
        true
    }
}
