//! Character codes and glyphs on their way to the chips.

use super::{
    Text, TextPanel,
    pen::{Cell, Pen, Symbol},
    stride::{self, Action},
};
use crate::{
    bus::Bus,
    facts::{Call, Controller, Module, Sequence},
    link::{Chips, Done, Orders, Place, chips::Refusal},
};
use arrayvec::ArrayVec;

/// Codes for consecutive cells that wait to share one transfer. The chip's head already counts them.
pub(crate) type Pending = ArrayVec<u8, 20>;

/// Stands for the first code of a word that an earlier run of the firmware wrote. No character starts so.
const UNKNOWN_HALF: u8 = 0xFF;

impl<M: Module, L: Orders<M>> Chips<M, L> {
    /// Whether codes are gathered here. A queue of orders gathers them by itself.
    const GATHERS: bool = L::Bus::OVERHEAD > 0 && !L::DEFERS;

    /// Where text lies in words, keeps the first code of each for when the second is written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn remember(&mut self, address: u16, codes: &[u8]) {
        if M::Controller::MEMORY.words {
            let halves = M::Controller::first_halves(&mut self.context.settings);
            for (address, code) in (usize::from(address)..).zip(codes) {
                if let (0, Some(half)) = (address % 2, halves.get_mut(address / 2)) {
                    *half = (*code).min(UNKNOWN_HALF - 1);
                }
            }
        }
    }

    /// The code that must be written again before a cell that is the second of its word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_half(&mut self, address: u16) -> Option<u8> {
        let halves = M::Controller::first_halves(&mut self.context.settings);
        let is_second = M::Controller::MEMORY.words && address % 2 == 1;
        is_second.then(|| halves.get(usize::from(address / 2)).copied().unwrap_or(0))
    }

    /// Refuses the call if a write to this cell would erase an unknown neighbour.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn may_write(&mut self, place: Place) -> bool {
        if self.first_half(place.address) == Some(UNKNOWN_HALF) {
            self.view.refusal = Some(Refusal::UnknownNeighbour);
        }
        !self.is_refused()
    }

    /// Notes that an instruction has blanked every cell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn note_clear(&mut self) {
        M::Controller::first_halves(&mut self.context.settings).fill(TextPanel::<M>::BLANK);
        self.set_head(None);
        self.view.shift = 0;
    }

    /// Notes that the cells hold text which this driver did not write.
    pub(crate) fn note_unknown_text(&mut self) {
        M::Controller::first_halves(&mut self.context.settings).fill(UNKNOWN_HALF);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn seek_cell(&mut self, Place { chip, address }: Place) -> Done<L> {
        let first = self.first_half(address);
        self.run(chip, Call::at(Sequence::SeekText, address - u16::from(first.is_some())))?;
        self.set_head(Some(address));
        let Some(first) = first else { return Ok(()) };
        self.open_stream()?;
        // Only a buffer gets here with an unknown cell, and it writes that one too.
        self.link.store(if first == UNKNOWN_HALF { TextPanel::<M>::BLANK } else { first })
    }

    /// Readies a chip for at least one code at consecutive addresses, which `store_run` then writes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open_cells(&mut self, place: Place, codes: &[u8]) -> Done<L> {
        self.seek_cell(place)?;
        self.remember(place.address, codes);
        self.set_head(TextPanel::<M>::after(place.address + codes.len() as u16 - 1));
        self.open_stream()
    }

    /// Writes one code, with a seek only if it needs one. End with `send_pending`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn put_cell(&mut self, place: Place, code: u8, pending: &mut Pending) -> Done<L> {
        let is_next = self.points_at(place);
        if !is_next || pending.is_full() {
            self.send_pending(pending)?;
        }
        if !is_next {
            self.seek_cell(place)?;
        }
        self.remember(place.address, &[code]);
        self.set_head(TextPanel::<M>::after(place.address));
        if Self::GATHERS {
            _ = pending.try_push(code);
            return Ok(());
        }
        self.open_stream()?;
        self.link.store(code)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn send_pending(&mut self, pending: &mut Pending) -> Done<L> {
        if const { Self::GATHERS } && !pending.is_empty() {
            self.open_stream()?;
            self.link.store_few(pending)?;
            pending.clear();
        }
        Ok(())
    }

    /// Writes a character or a code at the writing position, and advances that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_symbol(
        &mut self,
        mode: &Text,
        pen: &mut Pen,
        symbol: Symbol,
        pending: &mut Pending,
    ) -> Done<L> {
        L::decide(
            self,
            #[inline(always)]
            move |chips| chips.put_symbol(mode, pen, symbol, pending),
        )
    }

    #[inline]
    fn put_symbol(
        &mut self,
        mode: &Text,
        pen: &mut Pen,
        symbol: Symbol,
        pending: &mut Pending,
    ) -> Done<L> {
        let panel = TextPanel::<M>::new(self.shape);
        pen.shift = self.view.shift;
        let c = if let Symbol::Char(c) = symbol { c } else { ' ' };
        let stroke = (mode.stride)(pen, c, panel.size());
        if Self::can_stick() && stroke.action == Action::Stuck {
            let can_shift = stride::can_scroll::<M>();
            self.view.refusal =
                Some(if can_shift { Refusal::ShiftedToTheEnd } else { Refusal::CannotShift });
        }
        let Some(place) = stroke.place().filter(|place| self.may_write(*place)) else {
            return Ok(());
        };
        let code = match symbol {
            Symbol::Char(c) => panel.nearest_code(crate::facts::narrow(c)).unwrap_or(pen.fallback),
            Symbol::Code(code) => code,
        };
        self.stale = true;
        self.put_cell(place, code, pending)?;
        if !pen.autoscroll {
            return Ok(());
        }
        self.send_pending(pending)?;
        self.shift_to(pen.shift, pen.leftward)
    }

    #[inline]
    pub(crate) fn clear_text(&mut self, panel: TextPanel<M>) -> Done<L> {
        if M::Controller::has(Sequence::Clear) {
            self.note_clear();
            return self.run_on_all(Call::new(Sequence::Clear));
        }
        self.home()?;
        self.blank_grid(panel.cleared_len())
    }

    pub(crate) fn blank_grid(&mut self, cells: usize) -> Done<L> {
        self.seek_cell(Place { chip: 0, address: 0 })?;
        self.set_head(None);
        self.open_stream()?;
        self.link.store_copies(TextPanel::<M>::BLANK, cells, false)
    }

    /// Blanks the bytes after a row of a grid, a part of which may be on the glass.
    pub(super) fn blank_gap(&mut self, panel: TextPanel<M>, row: u8) -> Done<L> {
        let address = u16::from(row) * u16::from(panel.pitch()) + u16::from(panel.columns());
        self.seek_cell(Place { chip: 0, address })?;
        self.set_head(None);
        self.open_stream()?;
        self.link.store_copies(
            TextPanel::<M>::BLANK,
            (panel.pitch() - panel.columns()).into(),
            false,
        )
    }

    pub(crate) fn home(&mut self) -> Done<L> {
        self.set_head(None);
        self.view.shift = 0;
        self.run_on_all(Call::new(Sequence::Home))
    }

    #[inline]
    pub(crate) fn write_glyph(&mut self, chip: u8, address: u16, rows: &[u8]) -> Done<L> {
        self.set_head(None);
        self.run(chip, Call::at(Sequence::SeekGlyph, address))?;
        self.open_stream()?;
        match M::Controller::GLYPH_SHIFT {
            0 => self.link.store_few(rows),
            shift => rows.iter().try_for_each(|row| self.link.store(row << shift)),
        }
    }

    /// Moves any visible cursor to the writing position after a call: at `cell`, unless it is refused.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn park_pen(&mut self, mode: &Text, cell: Cell) -> Done<L> {
        let Some(caret) = mode.caret else { return Ok(()) };
        L::decide(
            self,
            #[inline(always)]
            move |chips| {
                let cell = if chips.is_refused() { mode.pen.cell() } else { cell };
                chips.park(caret.place(&mode.pen, cell, TextPanel::<M>::new(chips.shape)))
            },
        )
    }

    /// Moves the visible cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn park(&mut self, caret: Option<Place>) -> Done<L> {
        let Some(place) = caret else { return Ok(()) };
        self.view.caret.address = place.address;
        if M::LAYOUT.chips > 1 && self.view.caret.chip != place.chip {
            self.view.caret.chip = place.chip;
            self.show()?;
        }
        if M::Controller::has(Sequence::Cursor) || !self.points_at(place) {
            self.seek_caret()?;
        }
        Ok(())
    }
}
