//! Character codes and glyphs on their way to the chips.

use super::{
    Text, TextPanel, format,
    pen::{Pen, Symbol},
    stride::{self, Nib, Stroke},
};
use crate::{
    facts::{Call, Controller, Module, Sequence},
    link::{Chips, Flag, Place, Script, lower::store},
};
use core::fmt;

/// Stands for the first code of a word that an earlier run of the firmware wrote. No character starts so.
const UNKNOWN_HALF: u8 = 0xFF;

impl<M: Module> Chips<M> {
    /// Where text lies in words, keeps the first code of each for when the second is written.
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
    fn first_half(&mut self, address: u16) -> Option<u8> {
        let halves = M::Controller::first_halves(&mut self.context.settings);
        let is_second = M::Controller::MEMORY.words && address % 2 == 1;
        is_second.then(|| halves.get(usize::from(address / 2)).copied().unwrap_or(0))
    }

    /// Refuses the call if a write to this cell would erase an unknown neighbour.
    pub(crate) fn may_write(&mut self, place: Place) -> bool {
        if self.first_half(place.address) == Some(UNKNOWN_HALF) {
            self.flags.set(Flag::UnknownNeighbour, true);
        }
        !self.is_refused()
    }

    /// Notes that an instruction has blanked every cell.
    pub(crate) fn note_clear(&mut self) {
        M::Controller::first_halves(&mut self.context.settings).fill(TextPanel::<M>::BLANK);
        self.set_head(None);
        self.text.shift = 0;
    }

    /// Notes that the cells hold text which this driver did not write.
    pub(crate) fn note_unknown_text(&mut self) {
        M::Controller::first_halves(&mut self.context.settings).fill(UNKNOWN_HALF);
    }

    pub(crate) fn seek_cell(
        &mut self,
        script: &mut impl Script<M>,
        Place { chip, address }: Place,
    ) {
        let first = self.first_half(address);
        self.seek_text(script, Place { chip, address: address - u16::from(first.is_some()) });
        if let Some(first) = first {
            self.set_head(Some(address));
            self.open_stream(script);
            // Only a buffer gets here with an unknown cell, and it writes that one too.
            store(script, if first == UNKNOWN_HALF { TextPanel::<M>::BLANK } else { first });
        }
    }

    /// Readies a chip for at least one code at consecutive addresses, which `store_run` then writes.
    pub(crate) fn open_cells(&mut self, script: &mut impl Script<M>, place: Place, codes: &[u8]) {
        self.seek_cell(script, place);
        self.remember(place.address, codes);
        self.set_head(TextPanel::<M>::after(place.address + codes.len() as u16 - 1));
        self.open_stream(script);
    }

    /// Writes one code, with a seek only if it needs one.
    pub(crate) fn put_cell(&mut self, script: &mut impl Script<M>, place: Place, code: u8) {
        if !self.points_at(place) {
            self.seek_cell(script, place);
        }
        self.remember(place.address, &[code]);
        self.set_head(TextPanel::<M>::after(place.address));
        self.open_stream(script);
        store(script, code);
    }

    /// Starts a call of a driver without a buffer.
    #[inline(always)]
    pub(super) fn begin_text<S: Script<M>>(&mut self, script: &mut S, pen: &mut Pen) {
        S::decide(
            (self, script, pen),
            #[inline(always)]
            |chips, script, pen| {
                [pen.column, pen.row] = chips.settled.cell;
                chips.begin(script);
            },
        );
    }

    /// Writes a character or a code at the writing position, and advances that.
    pub(crate) fn write_symbol(
        &mut self,
        script: &mut impl Script<M>,
        pen: &mut Pen,
        symbol: Symbol,
    ) {
        let c = if let Symbol::Char(c) = symbol { c } else { b' '.into() };
        let mut shift = 0;
        let stroke = match pen.general {
            Some(general) => {
                let mut nib = Nib { cell: pen.cell(), style: pen.style, shift: self.text.shift };
                let stroke = (general.stride)(&mut nib, c, stride::size::<M>(self.shape));
                ([pen.column, pen.row], shift) = (nib.cell, nib.shift);
                stroke
            }
            None => stride::plain(pen, c, TextPanel::<M>::new(self.shape)),
        };
        if Self::can_stick() && stroke == Stroke::STUCK {
            self.flags.set(Flag::Stuck, true);
        }
        let Some(place) = stroke.place().filter(|place| self.may_write(*place)) else { return };
        let code = match symbol {
            Symbol::Char(c) => {
                TextPanel::<M>::new(self.shape).nearest_code(c).unwrap_or(pen.fallback)
            }
            Symbol::Code(code) => code,
        };
        self.flags.set(Flag::Stale, true);
        self.put_cell(script, place, code);
        if pen.autoscroll {
            self.shift_to(script, shift, pen.leftward);
        }
    }

    /// Writes formatted text from character `passed` on, and tells whether that was all of it.
    /// Formatting cannot await, so it stops when the script is due, and starts again afterwards.
    pub(super) fn write_formatted<S: Script<M>>(
        &mut self,
        script: &mut S,
        pen: &mut Pen,
        arguments: fmt::Arguments,
        passed: &mut usize,
    ) -> bool {
        let (mut seen, mut is_whole) = (0, true);
        format::each_narrow(arguments, |c| {
            if S::IS_ASYNC {
                seen += 1;
                if seen <= *passed {
                    return Ok(());
                } else if script.is_due() {
                    is_whole = false;
                    return Err(fmt::Error);
                }
                *passed = seen;
            }
            self.write_symbol(script, pen, Symbol::Char(c));
            if !S::IS_ASYNC && script.is_due() { Err(fmt::Error) } else { Ok(()) }
        });
        is_whole
    }

    pub(crate) fn clear_text(&mut self, script: &mut impl Script<M>) {
        if M::Controller::has(Sequence::Clear) {
            self.note_clear();
            return self.run_on_all(script, Call::new(Sequence::Clear));
        }
        self.home(script);
        self.blank_cells(script, 0, TextPanel::<M>::new(self.shape).cleared_len());
    }

    /// Blanks bytes of a grid.
    pub(crate) fn blank_cells(&mut self, script: &mut impl Script<M>, address: u16, count: usize) {
        self.seek_cell(script, Place { chip: 0, address });
        self.set_head(None);
        self.store_copies(script, TextPanel::<M>::BLANK, count, false);
    }

    /// Blanks the bytes after a row of a grid, a part of which may be on the glass.
    pub(super) fn blank_gap(&mut self, script: &mut impl Script<M>, panel: TextPanel<M>, row: u8) {
        let address = u16::from(row) * u16::from(panel.pitch()) + u16::from(panel.columns());
        self.blank_cells(script, address, (panel.pitch() - panel.columns()).into());
    }

    pub(crate) fn home(&mut self, script: &mut impl Script<M>) {
        self.set_head(None);
        self.text.shift = 0;
        self.run_on_all(script, Call::new(Sequence::Home));
    }

    pub(crate) fn write_glyph(
        &mut self,
        script: &mut impl Script<M>,
        chip: u8,
        address: u16,
        rows: &[u8],
    ) {
        self.set_head(None);
        self.run(script, chip, Call::at(Sequence::SeekGlyph, address));
        self.open_stream(script);
        rows.iter().for_each(|row| store(script, row << M::Controller::GLYPH_SHIFT));
    }

    /// Notes the writing position, unless the call is refused, and moves any visible cursor there.
    #[inline(always)]
    pub(crate) fn park_pen<S: Script<M>>(&mut self, script: &mut S, mode: &mut Text) {
        if self.is_refused() {
            [mode.pen.column, mode.pen.row] = self.settled.cell;
        }
        self.text.cell = mode.pen.cell();
        let Some(caret) = mode.caret else { return };
        // After an error the cursor belongs where it was.
        script.cut();
        if S::IS_ASYNC || !script.is_due() {
            self.park(script, caret.place::<M>(&mode.pen, self.shape));
        }
    }

    /// Moves the visible cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn park(&mut self, script: &mut impl Script<M>, caret: Option<Place>) {
        let Some(place) = caret else { return };
        self.caret = place.address;
        if M::LAYOUT.chips > 1 && self.caret_chip != place.chip {
            self.caret_chip = place.chip;
            self.show(script);
        }
        if M::Controller::has(Sequence::Cursor) || !self.points_at(place) {
            self.seek_caret(script);
        }
    }
}
