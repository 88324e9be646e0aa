//! What the driver knows of its chips, and how it gets that knowledge back after a fault.

use super::orders::{Chore, Done, Orders, Settling};
use crate::{
    checks::Error,
    facts::{Call, Context, Controller, Module, Sequence, Shape},
};
use core::mem;

const NO_ADDRESS: u16 = u16::MAX;
const NO_CHIP: u8 = u8::MAX;

/// A byte of one chip's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub chip: u8,
    pub address: u16,
}

/// What the chips show beside their memory: all that a recovery must put back.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub(crate) struct View {
    pub on: bool,
    pub cursor: bool,
    pub blink: bool,
    /// Whether one of the three above has changed without the chips being told.
    pub unsent: bool,
    pub caret: Place,
    /// Cells that the text is shifted left, now and when the last call ended.
    pub shift: u8,
    settled_shift: u8,
    /// The dot row at the top, and its address.
    pub scroll: (u16, u16),
    /// How many bytes after the picture are known to be blank.
    pub blank_margin: u16,
    pub overlay: Overlay,
    /// Whether firmware has sent an instruction of its own since the last access to the dots.
    pub owes_reclaim: bool,
    /// Whether the panel's own supply is known to be on.
    is_supplied: bool,
    /// The instruction whose set has yet to be left.
    pub owes_leave: Option<u8>,
    /// Why the call under way will fail, once it has ended in good order.
    pub refusal: Option<Refusal>,
}

/// Why text cannot be written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Refusal {
    ShiftedToTheEnd,
    CannotShift,
    UnknownNeighbour,
}

/// What the text layer over the dots holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overlay {
    Blank,
    /// What firmware has written.
    Text,
    /// What a fault may have left there, or text that is no longer wanted.
    Junk,
}

// In this order the flags share a word, and the shortest loads reach what is used most.
#[repr(C)]
pub(crate) struct Chips<M: Module, L> {
    /// Whether memory may differ from what a buffer believes.
    pub stale: bool,
    /// Whether the chosen chip has the write instruction selected, or its burst open.
    pub(super) streaming: bool,
    /// Set while a call is under way, so it stays set if that call fails or is dropped.
    interrupted: bool,
    chosen: u8,
    /// The address that the chosen chip points at.
    head: u16,
    pub view: View,
    pub shape: Shape,
    pub context: Context<M::Controller>,
    pub link: L,
}

impl<M: Module, L: Orders<M>> Chips<M, L> {
    const SEVERAL: bool = M::LAYOUT.chips > 1;
    pub(super) const OPENS_STREAMS: bool = M::Controller::MEMORY.write_burst.is_some()
        || M::Controller::MEMORY.write.select().is_some();

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(link: L, context: Context<M::Controller>, shape: Shape) -> Self {
        let view = View {
            on: true,
            cursor: shape.cursor && !context.graphic,
            blink: shape.blink && !context.graphic,
            unsent: false,
            is_supplied: false,
            caret: Place { chip: 0, address: 0 },
            shift: 0,
            settled_shift: 0,
            scroll: (0, 0),
            blank_margin: 0,
            overlay: Overlay::Blank,
            owes_reclaim: false,
            owes_leave: None,
            refusal: None,
        };
        let (chosen, head) = (if Self::SEVERAL { NO_CHIP } else { 0 }, NO_ADDRESS);
        let (stale, streaming, interrupted) = (false, false, false);
        Self { link, context, shape, view, stale, streaming, interrupted, chosen, head }
    }

    /// Where a chip points, if that is known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head(&self, chip: u8) -> Option<u16> {
        Some(self.head)
            .filter(|head| *head != NO_ADDRESS && (!Self::SEVERAL || self.chosen == chip))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn points_at(&self, place: Place) -> bool {
        self.head == place.address && (!Self::SEVERAL || self.chosen == place.chip)
    }

    /// Notes where the chosen chip points.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set_head(&mut self, address: Option<u16>) {
        self.head = address.unwrap_or(NO_ADDRESS);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shows_caret(&self) -> bool {
        M::Controller::has(Sequence::SeekText) && (self.view.cursor || self.view.blink)
    }

    /// Whether autoscroll can come to an end, which it does not on whole lines that go round.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn can_stick() -> bool {
        let is_split = M::LAYOUT.segments.len() > M::PANEL.rows.into();
        !M::Controller::has(Sequence::Shift) || is_split || M::LAYOUT.lines.is_empty()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn can_refuse() -> bool {
        M::Controller::has(Sequence::SeekText) && (M::Controller::MEMORY.words || Self::can_stick())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_refused(&self) -> bool {
        Self::can_refuse() && self.view.refusal.is_some()
    }

    /// Starts every public call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self) -> Done<L> {
        if L::CAN_BE_INTERRUPTED && mem::replace(&mut self.interrupted, true) {
            let has_failed = self.link.abandon();
            self.recover(has_failed)?;
        }
        if const { !M::Controller::STAY_IN_SET.is_empty() } {
            if let Some(instruction) = self.view.owes_leave.take() {
                self.run_on_all(Call::at(Sequence::LeaveSet, instruction.into()))?;
            }
        }
        Ok(())
    }

    /// Starts a call with a recovery, whether or not the last one was interrupted.
    #[inline]
    pub fn begin_anew(&mut self) -> Done<L> {
        let was_interrupted = L::CAN_BE_INTERRUPTED && mem::replace(&mut self.interrupted, true);
        let has_failed = was_interrupted && self.link.abandon();
        self.recover(has_failed)
    }

    /// Lets a call count, once all of it is on the bus. Until then it can fail and be repeated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn commit(&mut self) -> Done<L> {
        if L::CAN_BE_INTERRUPTED {
            (self.interrupted, self.view.settled_shift) = (false, self.view.shift);
        }
        if !self.is_refused() {
            return Ok(());
        }
        Err(match self.view.refusal.take() {
            Some(Refusal::UnknownNeighbour) => Error::UnknownNeighbour,
            Some(Refusal::CannotShift) => Error::Unsupported,
            _ => Error::OutOfRange,
        })
    }

    /// Brings the chips back into step and restores the view, without touching memory.
    /// After a call that `has_failed`, the display may only just have been powered.
    #[cold]
    fn recover(&mut self, has_failed: bool) -> Done<L> {
        (self.stale, self.streaming, self.chosen, self.head) = (true, false, NO_CHIP, NO_ADDRESS);
        // Text is kept unless the display may have been without power.
        if M::LAYOUT.overlay && (has_failed || self.view.overlay == Overlay::Blank) {
            self.view.overlay = Overlay::Junk;
        }
        if const { !M::Controller::STAY_IN_SET.is_empty() } {
            self.view.owes_leave = None;
        }
        if Self::can_refuse() {
            self.view.refusal = None;
        }
        // A chip that has an instruction to clear its text also does so in `init` or a reset.
        let resets = has_failed && !M::Controller::has(Sequence::Clear);
        if L::HAS_PANEL_SUPPLY {
            // The order to switch it on may have been lost.
            self.view.is_supplied = false;
            if resets {
                self.link.chore(Chore::Supply(false))?;
            }
        }
        self.link.settle(Settling { is_cut_short: true, is_powered: has_failed, resets })?;
        if resets {
            self.initialise()?;
        } else {
            self.run_on_all(Call::new(Sequence::Resync))?;
        }
        let icons = M::Controller::icons(&mut self.context.settings);
        if !icons.is_empty() && (has_failed || icons.iter().any(|bits| *bits != 0)) {
            self.run_series(Call::new(Sequence::Icons), M::LAYOUT.icon_addresses)?;
        }
        if L::CAN_BE_INTERRUPTED {
            self.view.shift = self.view.settled_shift;
        }
        if M::Controller::has(Sequence::Shift) && self.view.shift > 0 {
            self.run_series(Call::at(Sequence::Shift, 1), self.view.shift)?;
        }
        if M::Controller::has(Sequence::Scroll) {
            self.view.blank_margin = 0;
            if self.view.scroll.0 != 0 {
                self.scroll()?;
            }
        }
        self.show()?;
        self.restore_caret()
    }

    /// Runs `init`, from one copy if a recovery needs it too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn initialise(&mut self) -> Done<L> {
        let is_shared = L::CAN_BE_INTERRUPTED && !M::Controller::has(Sequence::Clear);
        if is_shared { self.initialise_apart() } else { self.run_on_all(Call::new(Sequence::Init)) }
    }

    #[inline(never)]
    fn initialise_apart(&mut self) -> Done<L> {
        self.run_on_all(Call::new(Sequence::Init))
    }

    /// Ends any stream, as each instruction must.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave_stream(&mut self) -> Done<L> {
        self.close_burst()?;
        if Self::OPENS_STREAMS {
            self.streaming = false;
        }
        // An instruction may end a word that is half written, or send the address back in its window.
        if M::Controller::MEMORY.words || M::LAYOUT.window {
            self.head = NO_ADDRESS;
        }
        Ok(())
    }

    /// Runs a sequence on one chip.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, chip: u8, call: Call) -> Done<L> {
        self.leave_stream()?;
        if Self::SEVERAL && self.chosen != chip {
            self.head = NO_ADDRESS;
            self.link.chore(Chore::Choose(chip))?;
            self.chosen = chip;
        }
        if M::Controller::has(call.sequence) { self.link.run(&self.context, call) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_on_all(&mut self, call: Call) -> Done<L> {
        self.run_series(call, 1)
    }

    /// Runs a sequence on every chip for `count` addresses, which is at least one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_series(&mut self, call: Call, count: u8) -> Done<L> {
        self.leave_stream()?;
        if Self::SEVERAL {
            (self.chosen, self.head) = (M::LAYOUT.chips - 1, NO_ADDRESS);
        }
        self.link.run_on_all(&self.context, call, self.view.caret.chip, count)
    }

    /// Sends the switches of the view.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn show(&mut self) -> Done<L> {
        self.show_with(self.view.cursor, self.view.blink)
    }

    /// The same with another cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn show_with(&mut self, cursor: bool, blink: bool) -> Done<L> {
        let on = self.view.on && !M::Controller::is_asleep(&self.context.settings);
        if L::HAS_PANEL_SUPPLY && !mem::replace(&mut self.view.is_supplied, on) && on {
            self.link.chore(Chore::Supply(true))?;
        }
        self.run_on_all(Call { on, cursor, blink, ..Call::new(Sequence::Show) })?;
        if !on {
            self.link.chore(Chore::Supply(false))?;
        }
        self.view.unsent = false;
        self.link.chore(Chore::Blank(!on))
    }

    /// Puts a visible cursor on the caret of the view.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn restore_caret(&mut self) -> Done<L> {
        if self.shows_caret() { self.seek_caret() } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek_caret(&mut self) -> Done<L> {
        let Place { chip, address } = self.view.caret;
        if M::Controller::has(Sequence::Cursor) {
            let columns = u16::from(self.shape.columns.max(1));
            let (column, line) = (address % columns, address / columns);
            return self.run(chip, Call { column, line, ..Call::new(Sequence::Cursor) });
        }
        let address = address & !u16::from(M::Controller::MEMORY.words);
        self.run(chip, Call::at(Sequence::SeekText, address))?;
        self.head = address;
        Ok(())
    }

    /// Shifts the text by one cell, to end up `shift` cells to the left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift_to(&mut self, shift: u8, rightward: bool) -> Done<L> {
        self.view.shift = shift;
        self.run_on_all(Call { rightward, ..Call::at(Sequence::Shift, shift.into()) })
    }

    /// Sends the view's top row.
    #[inline]
    pub fn scroll(&mut self) -> Done<L> {
        let (line, address) = self.view.scroll;
        self.run_on_all(Call { line, ..Call::at(Sequence::Scroll, address) })
    }
}
