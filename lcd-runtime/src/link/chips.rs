//! What the driver knows of its chips, and the sequences that keep it true.

use super::{Script, lower, start_up::Source};
use crate::{
    bus::{Kind, waits::Waits},
    facts::{Call, Context, Controller, Module, Sequence, Shape},
};
use core::{mem, num::NonZeroU8};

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
// In this order the fields are set up in whole words, and short loads reach what text uses.
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub(crate) struct View {
    pub cursor: bool,
    pub blink: bool,
    /// Cells that the text is shifted left, now and when the last call ended.
    pub shift: u8,
    pub(super) settled_shift: u8,
    pub caret: Place,
    pub on: bool,
    /// Whether firmware has sent an instruction of its own since the last access to the dots.
    pub owes_reclaim: bool,
    pub overlay: Overlay,
    /// Why the call under way will fail, once it has ended in good order.
    pub refusal: Option<Refusal>,
    /// The dot row at the top, and its address.
    pub scroll: (u16, u16),
    /// How many bytes after the picture are known to be blank.
    pub blank_margin: u16,
    pub(super) supply: Supply,
    /// Where the next whole picture starts, in 256ths.
    pub turn: u8,
}

/// Which supplies are known to be on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Supply {
    Logic,
    /// The panel's own too.
    Panel,
    /// None, from `power_off` until the display has woken.
    MayBeCut,
}

/// Why text cannot be written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Refusal {
    // From 1, so that no refusal is a zero like the rest of a new view.
    ShiftedToTheEnd = 1,
    CannotShift,
    UnknownNeighbour,
}

/// What the text layer over the dots holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overlay {
    Blank,
    /// What firmware has written.
    Text,
    /// Whatever it held before `attach`, which stays until the whole picture is replaced.
    Inherited,
    /// What a fault may have left there, or text that is no longer wanted.
    Junk,
}

/// How the last call ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Health {
    Idle,
    /// It is under way, and stays so if it is dropped or a blocking one fails.
    Busy,
    /// The display may have been without power since the bus last worked.
    Failed,
}

// In this order the flags share a word, and the shortest loads reach what is used most.
#[repr(C)]
pub(crate) struct Chips<M: Module> {
    /// Whether memory may differ from what a buffer believes.
    pub stale: bool,
    /// Whether the chosen chip has the write instruction selected, or its burst open.
    pub(super) streaming: bool,
    pub(super) health: Health,
    chosen: u8,
    /// The address that the chosen chip points at.
    head: u16,
    /// How many icon addresses a recovery has yet to send, plus one that may be on its way.
    pub(super) owed_icons: u8,
    /// The instruction whose set has yet to be left, counted from 1.
    pub owes_leave: Option<NonZeroU8>,
    pub view: View,
    pub shape: Shape,
    pub context: Context<M::Controller>,
    pub start_up: Source<M>,
}

impl<M: Module> Chips<M> {
    const SEVERAL: bool = M::LAYOUT.chips > 1;
    pub(super) const OPENS_STREAMS: bool = M::Controller::MEMORY.write_burst.is_some()
        || M::Controller::MEMORY.write.select().is_some();

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(context: Context<M::Controller>, shape: Shape, start_up: Source<M>) -> Self {
        let view = View {
            on: true,
            cursor: shape.cursor && !context.graphic,
            blink: shape.blink && !context.graphic,
            supply: Supply::Logic,
            turn: 0,
            caret: Place { chip: 0, address: 0 },
            shift: 0,
            settled_shift: 0,
            scroll: (0, 0),
            blank_margin: 0,
            overlay: Overlay::Blank,
            owes_reclaim: false,
            refusal: None,
        };
        let (chosen, head) = (if Self::SEVERAL { NO_CHIP } else { 0 }, NO_ADDRESS);
        let (stale, streaming, health) = (false, false, Health::Idle);
        Self {
            start_up,
            context,
            shape,
            view,
            stale,
            streaming,
            health,
            chosen,
            head,
            owed_icons: 0,
            owes_leave: None,
        }
    }

    /// Where a chip points, if that is known.
    pub fn head(&self, chip: u8) -> Option<u16> {
        Some(self.head)
            .filter(|head| *head != NO_ADDRESS && (!Self::SEVERAL || self.chosen == chip))
    }

    pub fn points_at(&self, place: Place) -> bool {
        self.head == place.address && (!Self::SEVERAL || self.chosen == place.chip)
    }

    /// Notes where the chosen chip points.
    pub fn set_head(&mut self, address: Option<u16>) {
        self.head = address.unwrap_or(NO_ADDRESS);
    }

    /// Notes that any chip may be chosen, and may point anywhere.
    pub(super) fn lose_track(&mut self) {
        (self.streaming, self.chosen, self.head) = (false, NO_CHIP, NO_ADDRESS);
    }

    pub fn shows_caret(&self) -> bool {
        M::Controller::has(Sequence::SeekText) && (self.view.cursor || self.view.blink)
    }

    /// Whether autoscroll can come to an end, which it does not on whole lines that go round.
    pub fn can_stick() -> bool {
        let is_split = M::LAYOUT.segments.len() > M::PANEL.rows.into();
        !M::Controller::has(Sequence::Shift) || is_split || M::LAYOUT.lines.is_empty()
    }

    pub(super) fn can_refuse() -> bool {
        M::Controller::has(Sequence::SeekText) && (M::Controller::MEMORY.words || Self::can_stick())
    }

    pub fn is_refused(&self) -> bool {
        Self::can_refuse() && self.view.refusal.is_some()
    }

    /// Ends any stream, as each instruction must.
    fn leave_stream(&mut self, script: &mut impl Script<M>) {
        self.close_burst(script);
        if Self::OPENS_STREAMS {
            self.streaming = false;
        }
        // An instruction may end a word that is half written, or send the address back in its window.
        if M::Controller::MEMORY.words || M::LAYOUT.window {
            self.head = NO_ADDRESS;
        }
    }

    /// Directs later steps to one chip.
    pub(super) fn choose(&mut self, script: &mut impl Script<M>, chip: u8) {
        self.leave_stream(script);
        if Self::SEVERAL && self.chosen != chip {
            (self.chosen, self.head) = (chip, NO_ADDRESS);
            script.push(Kind::CHOOSE, chip);
        }
    }

    /// Runs a sequence on one chip.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, script: &mut impl Script<M>, chip: u8, call: Call) {
        self.choose(script, chip);
        if M::Controller::has(call.sequence) {
            script.call(&self.context, call, None);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_on_all(&mut self, script: &mut impl Script<M>, call: Call) {
        self.leave_stream(script);
        if Self::SEVERAL {
            (self.chosen, self.head) = (M::LAYOUT.chips - 1, NO_ADDRESS);
        }
        script.call(&self.context, call, Some(self.view.caret.chip));
    }

    /// Sends the switches of the view.
    pub fn show(&mut self, script: &mut impl Script<M>) {
        self.show_with(script, self.view.cursor, self.view.blink);
    }

    /// The same with another cursor.
    pub fn show_with<S: Script<M>>(&mut self, script: &mut S, cursor: bool, blink: bool) {
        let on = self.view.on && !M::Controller::is_asleep(&self.context.settings);
        if S::WIRED.has_panel_supply && self.note_panel_supply(on) != Supply::Panel && on {
            script.push(Kind::SUPPLY, 1);
            lower::pause::<M>(script, Waits::<M>::PANEL_SUPPLY.1);
        }
        self.run_on_all(script, Call { on, cursor, blink, ..Call::new(Sequence::Show) });
        if S::WIRED.has_panel_supply && !on {
            script.push(Kind::SUPPLY, 0);
        }
        if S::WIRED.has_display_off {
            script.push(Kind::BLANK, (!on).into());
        }
    }

    /// Notes whether the panel's own supply is on, and returns what was known before.
    pub(super) fn note_panel_supply(&mut self, on: bool) -> Supply {
        match self.view.supply {
            Supply::MayBeCut => Supply::MayBeCut,
            _ => {
                mem::replace(&mut self.view.supply, if on { Supply::Panel } else { Supply::Logic })
            }
        }
    }

    /// Puts a visible cursor on the caret of the view.
    pub fn restore_caret(&mut self, script: &mut impl Script<M>) {
        if self.shows_caret() {
            self.seek_caret(script);
        }
    }

    pub fn seek_caret(&mut self, script: &mut impl Script<M>) {
        let Place { chip, address } = self.view.caret;
        if M::Controller::has(Sequence::Cursor) {
            let columns = u16::from(self.shape.columns.max(1));
            let (column, line) = (address % columns, address / columns);
            return self.run(script, chip, Call { column, line, ..Call::new(Sequence::Cursor) });
        }
        self.seek_text(
            script,
            Place { chip, address: address & !u16::from(M::Controller::MEMORY.words) },
        );
    }

    pub fn seek_text(&mut self, script: &mut impl Script<M>, Place { chip, address }: Place) {
        self.run(script, chip, Call::at(Sequence::SeekText, address));
        self.head = address;
    }

    /// Shifts the text by one cell, to end up `shift` cells to the left.
    pub fn shift_to(&mut self, script: &mut impl Script<M>, shift: u8, rightward: bool) {
        self.view.shift = shift;
        self.run_on_all(script, Call { rightward, ..Call::at(Sequence::Shift, shift.into()) });
    }

    /// Sends the view's top row.
    pub fn scroll(&mut self, script: &mut impl Script<M>) {
        let (line, address) = self.view.scroll;
        self.run_on_all(script, Call { line, ..Call::at(Sequence::Scroll, address) });
    }

    /// Sends the bits that the settings hold for one address of icons.
    pub fn send_icons(&mut self, script: &mut impl Script<M>, address: u8, bits: u8) {
        self.set_head(None);
        self.run_on_all(script, Call { bits, ..Call::at(Sequence::Icons, address.into()) });
    }

    /// The same state, but written from constants where a start has left those. Moving all of it
    /// would link `memcpy`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rebuilt<S: Script<M>>(&self, mut fresh: Self) -> Self {
        (fresh.head, fresh.view.caret) = (self.head, self.view.caret);
        if Self::SEVERAL {
            fresh.chosen = self.chosen;
        }
        if Self::OPENS_STREAMS {
            fresh.streaming = self.streaming;
        }
        if S::WIRED.has_panel_supply {
            fresh.view.supply = self.view.supply;
        }
        if M::Controller::MEMORY.words {
            fresh.context = self.context;
        }
        fresh
    }
}
