//! What the driver knows of its chips, and the sequences that keep it true.

use super::{Script, extras::Options, lower, start_up::Source};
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
// In this order no long run of zeros starts out, which the compiler would clear by `memset`.
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub(crate) struct View {
    pub cursor: bool,
    pub blink: bool,
    /// Whether firmware has sent an instruction of its own since the last access to the dots.
    pub owes_reclaim: bool,
    pub on: bool,
    /// Where text stands: during a call, and when the last one that ended well did.
    pub text: Standing,
    pub settled: Standing,
    /// Where the next whole picture starts, in 256ths.
    pub turn: u8,
    pub overlay: Overlay,
    pub caret: Place,
    /// Why the call under way will fail, once it has ended in good order.
    pub refusal: Option<Refusal>,
    pub(super) supply: Supply,
    /// How many bytes after the picture are known to be blank.
    pub blank_margin: u16,
    /// The dot row at the top, and its address.
    pub scroll: (u16, u16),
}

/// The cell of the next character of a driver without a buffer, and how far text is shifted left.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct Standing {
    pub cell: [u8; 2],
    pub shift: u8,
    /// Breaks up the zeros.
    one: u8,
}

impl Standing {
    const HOME: Self = Self { cell: [0; 2], shift: 0, one: 1 };
}

/// Which supplies are known to be on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Supply {
    Logic = 1,
    /// The panel's own too.
    Panel,
    /// None, from `power_off` until the display has woken.
    MayBeCut,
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
    Blank = 1,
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
    Idle = 1,
    /// It is under way, and stays so if it is dropped or a blocking one fails.
    Busy,
    /// The display may have been without power since the bus last worked.
    Failed,
}

#[repr(C)]
pub(crate) struct Chips<M: Module> {
    /// Whether memory may differ from what a buffer believes.
    pub stale: bool,
    /// Whether the chosen chip has the write instruction selected, or its burst open.
    pub(super) streaming: bool,
    /// How many icon addresses a recovery has yet to send, plus one that may be on its way.
    pub(super) owed_icons: u8,
    pub(super) health: Health,
    /// The address that the chosen chip points at.
    head: u16,
    /// The instruction whose set has yet to be left, counted from 1.
    pub owes_leave: Option<NonZeroU8>,
    chosen: u8,
    pub view: View,
    pub shape: Shape,
    pub start_up: Source<M>,
    pub context: Context<M::Controller>,
}

impl<M: Module> Chips<M> {
    const SEVERAL: bool = M::LAYOUT.chips > 1;
    pub const OPENS_STREAMS: bool = M::Controller::MEMORY.write_burst.is_some()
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
            text: Standing::HOME,
            settled: Standing::HOME,
            scroll: (0, 0),
            blank_margin: 0,
            overlay: Overlay::Blank,
            owes_reclaim: false,
            refusal: None,
        };
        let (chosen, head) = (NO_CHIP, NO_ADDRESS);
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
        self.view.text.shift = shift;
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

    /// Takes over what a start may have changed. To move all of the state would link `memcpy`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follow<X: Options>(&mut self, started: &Self) {
        (self.head, self.view.caret) = (started.head, started.view.caret);
        (self.chosen, self.streaming) = (started.chosen, started.streaming);
        if X::HAS_PANEL_SUPPLY {
            self.view.supply = started.view.supply;
        }
    }
}
