//! Where cells and custom glyphs lie in memory.

use super::{TextPanel, pen::Pen};
use crate::{
    Module,
    memory::{Map, Place},
    sequence::{Call, Sequence},
};

/// Each glyph starts at a power of two.
pub(crate) const fn glyph_address(slot: u8, rows: u8) -> u16 {
    slot as u16 * if rows > 8 { 16 } else { 8 }
}

/// Codes count glyph memory in eights, whatever the font's height.
pub(crate) const fn glyph_code(slot: u8, rows: u8) -> u8 {
    (glyph_address(slot, rows) / 8) as u8
}

impl<M: Module> TextPanel<M> {
    /// Whether rows simply follow each other from address 0.
    pub(crate) const IS_GRID: bool = M::LAYOUT.segments.is_empty();
    /// A split row has two.
    pub(crate) const SEGMENTS_IN_ROW: u8 =
        if M::LAYOUT.segments.len() > M::PANEL.rows as usize { 2 } else { 1 };
    pub(crate) const BLANK: u8 = M::LAYOUT.rom.code_or_blank(' ');

    /// A cell's place, and how many cells of the panel follow it there, itself included.
    #[inline(always)]
    pub(crate) fn locate(&self, column: u8, row: u8) -> Option<(Place, u8)> {
        if Self::IS_GRID {
            let address = u16::from(row) * u16::from(self.columns()) + u16::from(column);
            let inside = column < self.columns() && row < self.rows();
            return inside.then(|| (Place { chip: 0, address }, self.columns() - column));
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

    /// Where the cursor belongs for a pen, if memory has a cell for that.
    pub(crate) fn caret(self, pen: Pen) -> Option<Place> {
        let (column, row) = pen.next_cell(self);
        self.locate(column, row).map(|(place, _)| place)
    }

    /// The cells of a row, with those off the panel that a shift brings into view.
    pub(crate) fn reach(&self, row: u8) -> u8 {
        let last = (usize::from(row) + 1) * usize::from(Self::SEGMENTS_IN_ROW) - 1;
        self.columns()
            .saturating_add(M::LAYOUT.segments.get(last).map_or(0, |segment| segment.spare))
    }

    /// How far the picture is shifted left after one more step; `None` at the end of a grid's travel.
    pub(crate) fn shifted(&self, shift: u8, rightward: bool) -> Option<u8> {
        match (M::LAYOUT.lines.first(), rightward) {
            (Some([first, last]), true) => Some(shift.checked_sub(1).unwrap_or(last - first)),
            (Some([first, last]), false) => Some(if shift < last - first { shift + 1 } else { 0 }),
            (None, true) => shift.checked_sub(1),
            (None, false) => {
                (usize::from(shift) < self.cleared_len() - self.len()).then(|| shift + 1)
            }
        }
    }

    /// The bytes of a grid, and up to a row beyond it for a shift to show.
    pub(crate) fn cleared_len(&self) -> usize {
        let ram = usize::try_from(M::LAYOUT.ram_bytes).unwrap_or(usize::MAX);
        self.len() + ram.saturating_sub(self.len()).min(self.columns().into())
    }
}

impl<M: Module> Map for TextPanel<M> {
    fn len(&self) -> usize {
        usize::from(self.columns()) * usize::from(self.rows())
    }

    fn end(&self) -> u16 {
        M::LAYOUT.lines.last().map_or(self.len() as u16, |[_, last]| u16::from(*last) + 1)
    }

    fn offset(&self, place: Place) -> Option<usize> {
        if Self::IS_GRID {
            return Some(place.address.into()).filter(|offset| *offset < self.len());
        }
        M::LAYOUT.segments.iter().enumerate().find_map(|(index, segment)| {
            let step = place.address.checked_sub(segment.address.into())?;
            let inside = segment.chip == place.chip && step < segment.len.into();
            inside.then(|| index * usize::from(segment.len) + usize::from(step))
        })
    }

    #[inline(always)]
    fn seek(&self, address: u16) -> Call {
        Call::at(Sequence::SeekText, address)
    }

    #[inline(always)]
    fn after(&self, address: u16) -> Option<u16> {
        match *M::LAYOUT.lines {
            [[_, last], [next, _]] | [[next, _], [_, last]] | [[next, last]]
                if address == last.into() =>
            {
                Some(next.into())
            }
            _ => address.checked_add(1),
        }
    }
}
