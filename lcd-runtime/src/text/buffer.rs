//! The memory of the buffered text driver.

use super::{
    Text, TextPanel,
    map::glyph_code,
    pen::{Pen, Symbol},
    plan::Frame,
    stride::{self, Caret},
    unicode::{
        draw,
        slots::{self, Source},
        stand_in,
    },
};
use crate::{
    facts::{Module, Shape},
    link::Pass,
};
use core::ptr;

const MOST_SLOTS: usize = 8;
const MOST_ROWS: usize = 16;

/// Characters, kept in a buffer of `N` cells until `flush`.
#[derive(Debug)]
// In this order blanks and zeros lie apart. Together they would be set up by `memcpy`.
#[repr(C)]
pub struct BufferedText<const N: usize> {
    pub(crate) pen: Pen,
    pub(crate) caret: Option<Caret>,
    /// The [parts](super::resume) that a flush leaves in doubt if it is cut short.
    pub(crate) unsent: Pass,
    pub(crate) frame: Frame<N>,
    /// Whether the cursor or its blinking has changed since the last flush.
    pub(crate) has_new_cursor: bool,
    /// For each cell, its character if the ROM lacks it, and otherwise 0.
    lacking: [u16; N],
    pub(crate) slots: Slots,
    /// Further shapes for lacking characters.
    messages: Option<Source>,
    alphabets: Option<Source>,
    /// Set with a source, so that other programs hold no code that asks them.
    place_from_sources: Option<fn(&mut Self, &Shape)>,
}

/// The glyph slots. A set of slots has one bit for each.
#[derive(Debug)]
pub(crate) struct Slots {
    /// The lacking character that each one draws, or 0.
    drawn: [u16; MOST_SLOTS],
    /// Flat, since a nested array would be built apart and then copied.
    rows: [u8; MOST_ROWS * MOST_SLOTS],
    /// Those that firmware has defined.
    kept: u8,
    /// Those whose rows are here, which one from before the buffer's time are not.
    pub known: u8,
    pub unsent: u8,
}

impl<const N: usize> BufferedText<N> {
    #[inline(always)]
    pub(crate) fn new<M: Module>(text: Text) -> Self {
        Self {
            pen: Pen { autoscroll: false, style: text.pen.style & !stride::AUTOSCROLL, ..text.pen },
            caret: text.caret,
            has_new_cursor: false,
            frame: const { Frame::filled(TextPanel::<M>::BLANK) },
            lacking: [0; N],
            slots: Slots {
                drawn: [0; MOST_SLOTS],
                rows: [0; MOST_ROWS * MOST_SLOTS],
                kept: text.defined_glyphs,
                known: 0,
                unsent: 0,
            },
            unsent: Pass::DONE,
            messages: None,
            alphabets: None,
            place_from_sources: None,
        }
    }

    pub(crate) fn clear<M: Module>(&mut self, panel: TextPanel<M>) {
        self.frame.wanted.fill(TextPanel::<M>::BLANK);
        self.lacking.fill(0);
        self.pen = self.pen.at_home(panel);
    }

    pub(crate) fn write<M: Module>(&mut self, panel: TextPanel<M>, symbol: Symbol) {
        // It never is set, but only so does the optimiser know that.
        self.pen.autoscroll = false;
        if !matches!(symbol, Symbol::Char(c) if self.pen.obey(c, panel)) {
            let (column, row) = self.pen.advance(panel);
            self.set(panel, column, row, symbol);
        }
    }

    pub(crate) fn set<M: Module>(
        &mut self,
        panel: TextPanel<M>,
        column: u8,
        row: u8,
        symbol: Symbol,
    ) {
        // The code of a lacking character is found at the flush.
        let wanted = match symbol {
            Symbol::Code(code) => (code, 0),
            Symbol::Char(c) => match (panel.code(c), c) {
                (Some(code), _) => (code, 0),
                (None, 0x20..) if c != u16::MAX => (0, c),
                _ => (self.pen.fallback, 0),
            },
        };
        let offset = usize::from(row) * usize::from(panel.columns()) + usize::from(column);
        let cell = self.frame.wanted.get_mut(offset).zip(self.lacking.get_mut(offset));
        if let Some(cell) = cell.filter(|_| column < panel.columns()) {
            (*cell.0, *cell.1) = wanted;
        }
    }

    /// Moves every row up, and blanks the last.
    pub(crate) fn scroll_up<M: Module>(&mut self, panel: TextPanel<M>) {
        for to in 0..panel.len() {
            let from = Some(to + usize::from(panel.columns())).filter(|from| *from < panel.len());
            let below = from.and_then(|from| {
                self.frame.wanted.get(from).copied().zip(self.lacking.get(from).copied())
            });
            if let Some(cell) = self.frame.wanted.get_mut(to).zip(self.lacking.get_mut(to)) {
                (*cell.0, *cell.1) = below.unwrap_or((TextPanel::<M>::BLANK, 0));
            }
        }
    }

    pub(crate) fn define(&mut self, slot: u8, rows: &[u8]) {
        self.slots.kept |= bit(slot);
        self.slots.fill(slot, 0, rows);
    }

    pub(crate) fn free(&mut self, slot: u8) {
        self.slots.kept &= !bit(slot);
    }

    /// Adds the shapes of all alphabets.
    pub(crate) fn draw_alphabets<M: Module>(&mut self) {
        self.alphabets = Some(slots::european);
        self.place_from_sources = Some(Self::place_from_sources::<M>);
    }

    /// Adds the shapes of a content spec's messages. Those of another spec get their slots first.
    pub(crate) fn draw_messages<M: Module>(&mut self, shape: &Shape, source: Source) {
        // Two addresses of one function only make this happen sooner than it has to.
        if self.messages.is_some_and(|earlier| !ptr::fn_addr_eq(earlier, source)) {
            self.place_from_sources::<M>(shape);
        }
        self.messages = Some(source);
        self.place_from_sources = Some(Self::place_from_sources::<M>);
    }

    fn place_from_sources<M: Module>(&mut self, shape: &Shape) {
        let Self { messages, alphabets, .. } = *self;
        let rows = |c: &mut u16| match (messages.and_then(|source| source(c)), alphabets) {
            (None, Some(source)) => source(c),
            (own, _) => own.or_else(|| draw(*c)),
        };
        // Letters give way to their look-alikes first, so that twins share a slot.
        self.lacking.iter_mut().filter(|c| **c != 0).for_each(|c| _ = rows(c));
        self.place::<M, true>(TextPanel::new(*shape), |mut c| rows(&mut c));
    }

    #[inline]
    pub(crate) fn place_lacking<M: Module>(&mut self, shape: &Shape) {
        match self.place_from_sources {
            Some(place) => place(self, shape),
            None => self.place::<M, false>(TextPanel::new(*shape), draw),
        }
    }

    /// Gives each lacking character a slot while there are any, and otherwise its stand-in.
    /// With `KEEPS`, one that has a slot stays there even if `draw` no longer knows it.
    #[inline]
    fn place<M: Module, const KEEPS: bool>(
        &mut self,
        panel: TextPanel<M>,
        draw: impl Fn(u16) -> Option<[u8; 8]>,
    ) {
        for (code, &c) in self.frame.wanted.iter_mut().zip(&self.lacking).filter(|(_, c)| **c != 0)
        {
            let (mut best, mut chosen) = (1, None);
            // From the top, since firmware counts its own glyphs from the bottom.
            for (&drawn, slot) in self.slots.drawn.iter().zip(0..panel.glyph_slots()) {
                let merit = match drawn {
                    _ if self.slots.kept & bit(slot) != 0 => 0,
                    0 => 2,
                    _ if drawn == c => 3,
                    _ => u8::from(self.lacking.iter().all(|shown| *shown != drawn)),
                };
                if merit >= best {
                    (best, chosen) = (merit, Some(slot));
                }
            }
            *code = match (chosen, draw(c)) {
                (Some(slot), rows) if rows.is_some() || KEEPS && best == 3 => {
                    if let Some(rows) = rows {
                        self.slots.fill(slot, c, &rows);
                    }
                    TextPanel::<M>::glyph(glyph_code(slot, panel.shape.glyph_rows))
                }
                _ => stand_in(panel, c).unwrap_or(self.pen.fallback),
            };
        }
    }

    /// Makes every cell and every known glyph count as changed.
    pub(crate) fn distrust(&mut self) {
        self.frame.distrust();
        self.slots.unsent = self.slots.known;
    }
}

impl Slots {
    /// The first `height` rows of a slot.
    pub fn rows(&self, slot: u8, height: u8) -> &[u8] {
        let start = usize::from(slot) % MOST_SLOTS * MOST_ROWS;
        self.rows.get(start..start + usize::from(height).min(MOST_ROWS)).unwrap_or_default()
    }

    #[inline]
    fn fill(&mut self, slot: u8, c: u16, given: &[u8]) {
        let index = usize::from(slot) % MOST_SLOTS;
        let rows = self.rows.get_mut(index * MOST_ROWS..(index + 1) * MOST_ROWS);
        let Some((drawn, rows)) = self.drawn.get_mut(index).zip(rows) else { return };
        self.unsent |= !self.known & bit(slot);
        for (index, row) in rows.iter_mut().enumerate() {
            let new = given.get(index).copied().unwrap_or(0);
            if core::mem::replace(row, new) != new {
                self.unsent |= bit(slot);
            }
        }
        (*drawn, self.known) = (c, self.known | bit(slot));
    }
}

pub(super) const fn bit(slot: u8) -> u8 {
    1u8.wrapping_shl(slot as u32)
}

impl<const N: usize> crate::facts::Configured for BufferedText<N> {
    type Mode = super::mode::Text;

    fn find_cursor<M: Module>(
        mode: &mut Self,
        shape: Shape,
        is_visible: bool,
    ) -> Option<(u8, u16)> {
        stride::refit::<M>((&mut mode.pen, &mut mode.caret), shape, is_visible)
    }
}
