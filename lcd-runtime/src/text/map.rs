//! Where cells and custom glyphs lie in memory.

use super::{
    TextPanel,
    pen::{BEFORE_START, Pen},
};
use crate::{
    facts::{Controller, Module},
    link::Place,
};

/// Each glyph starts at a power of two.
pub(crate) const fn glyph_address(slot: u8, rows: u8) -> u16 {
    slot as u16 * if rows > 8 { 16 } else { 8 }
}

/// Codes count glyph memory in eights, whatever the font's height.
pub(crate) const fn glyph_code(slot: u8, rows: u8) -> u8 {
    slot.wrapping_shl((rows > 8) as u32)
}

impl<M: Module> TextPanel<M> {
    /// Whether rows simply follow each other from address 0.
    pub(crate) const IS_GRID: bool = M::LAYOUT.segments.is_empty();
    /// A split row has two.
    pub(crate) const SEGMENTS_IN_ROW: u8 =
        if M::LAYOUT.segments.len() > M::PANEL.rows as usize { 2 } else { 1 };
    /// The cells that a shift takes round. A grid's lines have no end.
    pub(crate) const LINE_CELLS: u8 = match M::LAYOUT.lines {
        [[first, last], ..] if *last - *first < BEFORE_START - 2 => *last - *first + 1,
        _ => BEFORE_START - 1,
    };
    pub(crate) const BLANK: u8 = M::LAYOUT.rom.code_or_blank(' ');

    /// A cell's place, and how many cells of the panel follow it there, itself included.
    #[inline]
    pub(crate) fn locate(&self, column: u8, row: u8) -> Option<(Place, u8)> {
        if Self::IS_GRID {
            let address = u16::from(row) * u16::from(self.pitch()) + u16::from(column);
            let inside = column < self.columns() && row < self.rows();
            return inside.then(|| (Place { chip: 0, address }, self.columns() - column));
        }
        if M::LAYOUT.can_hide_rows && row >= self.rows() {
            return None;
        }
        let width = M::PANEL.columns / Self::SEGMENTS_IN_ROW;
        let half = u8::from(Self::SEGMENTS_IN_ROW > 1 && column >= width);
        let index = usize::from(row) * usize::from(Self::SEGMENTS_IN_ROW) + usize::from(half);
        let (segment, step) = (M::LAYOUT.segments.get(index)?, column - half * width);
        let place =
            Place { chip: segment.chip, address: u16::from(segment.address) + u16::from(step) };
        (step < segment.len.saturating_add(segment.spare))
            .then_some((place, segment.len.saturating_sub(step)))
    }

    /// The place of the cell to write. Under autoscroll a row runs on through its whole memory line,
    /// since each shift brings the next cell of that line into the row.
    #[inline]
    pub(crate) fn place(&self, column: u8, row: u8, autoscroll: bool) -> Option<Place> {
        let (start, _) = self.locate(if autoscroll { 0 } else { column }, row)?;
        if !autoscroll {
            return Some(start);
        }
        let mut address = start.address + u16::from(column);
        let is_past = |[_, last]: &[u8; 2]| (start.address..address).contains(&(*last).into());
        if M::LAYOUT.lines.iter().any(is_past) {
            address -= u16::from(Self::LINE_CELLS);
        }
        Some(Place { address, ..start })
    }

    /// Where the cursor shows. Past the end of its row's memory, it waits at that end.
    #[inline]
    pub(crate) fn caret(self, pen: Pen) -> Option<Place> {
        let (column, row) = pen.next_cell(self);
        let end = if column == BEFORE_START { 0 } else { self.columns().saturating_sub(1) };
        self.place(column, row, pen.autoscroll).or_else(|| self.place(end, row, false))
    }

    /// How far the picture is shifted left after one more step; `None` at the end of a grid's travel.
    #[inline]
    pub(crate) fn shifted(&self, shift: u8, rightward: bool) -> Option<u8> {
        match (M::LAYOUT.lines.first(), rightward) {
            (Some([first, last]), true) => Some(shift.checked_sub(1).unwrap_or(last - first)),
            (Some([first, last]), false) => Some(if shift < last - first { shift + 1 } else { 0 }),
            (None, true) => shift.checked_sub(1),
            (None, false) => {
                (usize::from(shift) < self.cleared_len() - self.span()).then(|| shift + 1)
            }
        }
    }

    /// The bytes of a grid, and up to a row beyond it for a shift to show.
    pub(crate) fn cleared_len(&self) -> usize {
        let ram = usize::try_from(M::LAYOUT.ram_bytes).unwrap_or(usize::MAX);
        self.span() + ram.saturating_sub(self.span()).min(self.columns().into())
    }

    /// The bytes from one row of a grid to the next.
    #[inline]
    pub(crate) fn pitch(&self) -> u8 {
        if M::LAYOUT.has_text_pitch { self.shape.pitch.max(self.columns()) } else { self.columns() }
    }

    /// The bytes of a grid.
    #[inline]
    pub(crate) fn span(&self) -> usize {
        usize::from(self.pitch()) * usize::from(self.rows())
    }

    /// The cells that the panel shows.
    pub(crate) fn len(&self) -> usize {
        usize::from(self.columns()) * usize::from(self.rows())
    }

    /// One past the last address in use on any chip.
    pub(crate) fn end(&self) -> u16 {
        M::LAYOUT.lines.last().map_or(self.span() as u16, |[_, last]| u16::from(*last) + 1)
    }

    /// Whether a chip goes on from its last address to its first.
    pub(crate) fn wraps(&self) -> bool {
        !Self::IS_GRID
    }

    /// Where a place lies in a buffer, if the panel shows it.
    pub(crate) fn offset(&self, place: Place) -> Option<usize> {
        if Self::IS_GRID && self.pitch() > self.columns() {
            let (row, column) = (
                place.address.checked_div(self.pitch().into())?,
                place.address.checked_rem(self.pitch().into())?,
            );
            let is_shown = column < self.columns().into() && row < self.rows().into();
            return is_shown.then(|| usize::from(row * u16::from(self.columns()) + column));
        }
        if Self::IS_GRID {
            return Some(place.address.into()).filter(|offset| *offset < self.len());
        }
        let offset = M::LAYOUT.segments.iter().enumerate().find_map(|(index, segment)| {
            let step = place.address.checked_sub(segment.address.into())?;
            let inside = segment.chip == place.chip && step < segment.len.into();
            inside.then(|| index * usize::from(segment.len) + usize::from(step))
        });
        offset.filter(|offset| !M::LAYOUT.can_hide_rows || *offset < self.len())
    }

    /// The address before this one, round the ends of one line or two.
    #[inline]
    pub(crate) fn before(address: u16) -> u16 {
        match *M::LAYOUT.lines {
            [[first, _], [_, last]] | [[_, last], [first, _]] | [[first, last]]
                if address == first.into() && !M::Controller::MEMORY.words =>
            {
                last.into()
            }
            _ => address.wrapping_sub(1),
        }
    }

    /// Where a chip points after a write to an address, if that is known.
    #[inline]
    pub(crate) fn after(address: u16) -> Option<u16> {
        let ends_line = |[_, last]: &[u8; 2]| address == u16::from(*last);
        match *M::LAYOUT.lines {
            // Chips that count words or scan four lines differ in where they go on.
            ref lines if lines.len() > 2 || M::Controller::MEMORY.words => {
                address.checked_add(1).filter(|_| !lines.iter().any(ends_line))
            }
            [line, [next, _]] | [[next, _], line] | [line @ [next, _]] if ends_line(&line) => {
                Some(next.into())
            }
            _ => Some(address.wrapping_add(1)),
        }
    }
}
