//! What the driver knows of its chips, and the sequences that keep it true.

use super::{Flag, Script, flags::Flags, lower, start_up::Source};
use crate::{
    bus::{Kind, waits::Waits},
    facts::{Call, Context, Controller, Module, Sequence, Shape},
};

const NO_ADDRESS: u16 = u16::MAX;
const NO_CHIP: u8 = u8::MAX;
pub(super) const NO_INSTRUCTION: u8 = u8::MAX;

/// A byte of one chip's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub chip: u8,
    pub address: u16,
}

/// Where text stands: the cell of the next character of a driver without a buffer, and the shift.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Standing {
    pub cell: [u8; 2],
    /// Cells that the text is shifted left.
    pub shift: u8,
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

/// All that a recovery must put back, and all that saves a step.
// In this order there is no padding, and no long run of zeros starts out, which the compiler would
// clear by `memset`. Each `Standing` is at an even offset, or it would be copied by `memcpy`.
#[repr(C)]
pub(crate) struct Chips<M: Module> {
    pub flags: Flags,
    /// How many bytes after the picture are known to be blank.
    pub blank_margin: u16,
    /// The address that the chosen chip points at.
    head: u16,
    /// Where text stands during a call.
    pub text: Standing,
    chosen: u8,
    /// Where text stood when the last call ended well.
    pub settled: Standing,
    /// Where the next whole picture starts, in 256ths.
    pub turn: u8,
    pub overlay: Overlay,
    /// How many icon addresses a recovery has yet to send, plus one that may be on its way.
    pub(super) owed_icons: u8,
    /// The address of a visible cursor, and its chip.
    pub caret: u16,
    pub caret_chip: u8,
    /// The instruction whose set has yet to be left.
    pub(super) owes_leave: u8,
    /// The dot row at the top, and its address.
    pub scroll: (u16, u16),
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
        let (mut flags, home) = (Flags::NONE, Standing { cell: [0; 2], shift: 0 });
        flags.set(Flag::On, true);
        flags.set(Flag::Cursor, shape.cursor && !context.graphic);
        flags.set(Flag::Blink, shape.blink && !context.graphic);
        Self {
            flags,
            head: NO_ADDRESS,
            text: home,
            chosen: NO_CHIP,
            settled: home,
            overlay: Overlay::Blank,
            caret: 0,
            caret_chip: 0,
            owed_icons: 0,
            start_up,
            scroll: (0, 0),
            shape,
            blank_margin: 0,
            turn: 0,
            owes_leave: NO_INSTRUCTION,
            context: Context {
                settings: M::Controller::rebuilt(&context.settings),
                graphic: context.graphic,
            },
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
        (self.chosen, self.head) = (NO_CHIP, NO_ADDRESS);
        if Self::OPENS_STREAMS {
            self.flags.set(Flag::Streaming, false);
        }
    }

    pub fn shows_caret(&self) -> bool {
        M::Controller::has(Sequence::SeekText)
            && (self.flags.has(Flag::Cursor) || self.flags.has(Flag::Blink))
    }

    /// Whether autoscroll can work at all: the halves of a split row do not flow into each other.
    pub fn can_shift() -> bool {
        M::Controller::has(Sequence::Shift) && M::LAYOUT.segments.len() <= M::PANEL.rows.into()
    }

    /// Whether it can come to an end, which it does not on whole lines that go round.
    pub fn can_stick() -> bool {
        !Self::can_shift() || M::LAYOUT.lines.is_empty()
    }

    pub(super) fn can_refuse() -> bool {
        M::Controller::has(Sequence::SeekText) && (M::Controller::MEMORY.words || Self::can_stick())
    }

    pub fn is_refused(&self) -> bool {
        Self::can_refuse()
            && (self.flags.has(Flag::Stuck) || self.flags.has(Flag::UnknownNeighbour))
    }

    /// Ends any stream, as each instruction must.
    fn leave_stream(&mut self, script: &mut impl Script<M>) {
        self.close_burst(script);
        if Self::OPENS_STREAMS {
            self.flags.set(Flag::Streaming, false);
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
        script.call(&self.context, call, Some(self.caret_chip));
    }

    /// Sends the switches.
    pub fn show(&mut self, script: &mut impl Script<M>) {
        self.show_with(script, self.flags.has(Flag::Cursor), self.flags.has(Flag::Blink));
    }

    /// The same with another cursor.
    pub fn show_with<S: Script<M>>(&mut self, script: &mut S, cursor: bool, blink: bool) {
        let on = self.flags.has(Flag::On) && !M::Controller::is_asleep(&self.context.settings);
        // A supply that firmware may have cut is switched on each time.
        if S::WIRED.has_panel_supply
            && (!self.flags.set(Flag::PanelSupplied, on) || self.flags.has(Flag::MayBeCut))
            && on
        {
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

    /// Puts a visible cursor on the caret.
    pub fn restore_caret(&mut self, script: &mut impl Script<M>) {
        if self.shows_caret() {
            self.seek_caret(script);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek_caret(&mut self, script: &mut impl Script<M>) {
        let (chip, address) = (self.caret_chip, self.caret);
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn seek_text<S: Script<M>>(&mut self, script: &mut S, place: Place) {
        S::decide(
            (self, script, place),
            #[inline(always)]
            |chips, script, place| {
                chips.run(script, place.chip, Call::at(Sequence::SeekText, place.address));
                chips.head = place.address;
            },
        );
    }

    /// Shifts the text by one cell, to end up `shift` cells to the left.
    pub fn shift_to(&mut self, script: &mut impl Script<M>, shift: u8, rightward: bool) {
        self.text.shift = shift;
        self.run_on_all(script, Call { rightward, ..Call::at(Sequence::Shift, shift.into()) });
    }

    /// Sends the top row.
    pub fn scroll(&mut self, script: &mut impl Script<M>) {
        let (line, address) = self.scroll;
        self.run_on_all(script, Call { line, ..Call::at(Sequence::Scroll, address) });
    }

    /// Sends the bits that the settings hold for one address of icons.
    pub fn send_icons(&mut self, script: &mut impl Script<M>, address: u8, bits: u8) {
        self.set_head(None);
        self.run_on_all(script, Call { bits, ..Call::at(Sequence::Icons, address.into()) });
    }

    /// Takes over what a start may have changed. To move all of the state would link `memcpy`.
    #[inline]
    pub fn follow(&mut self, started: &Self) {
        (self.flags, self.head, self.chosen) = (started.flags, started.head, started.chosen);
        (self.caret, self.caret_chip) = (started.caret, started.caret_chip);
    }
}
