//! How the writing position advances, and where the cursor shows.
//!
//! A driver reaches all but plain text through function pointers, which the setters install. So a
//! program that never asks for leftward text, autoscroll or a cursor holds no code for them.

use super::{TextPanel, pen::Pen};
use crate::{
    facts::{Controller, Module, Sequence, Shape},
    link::Place,
};

/// The cell that a character goes to, as two numbers so that it is returned in registers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stroke(u8, u16);

impl Stroke {
    /// It only moved the writing position, or fell off the row.
    const SKIP: Self = Self(0xFF, 0);
    /// Autoscroll has shifted as far as it can, or cannot shift at all.
    pub const STUCK: Self = Self(0xFE, 0);

    fn at(place: Option<Place>) -> Self {
        place.map_or(Self::SKIP, |place| Self(place.chip, place.address))
    }

    pub fn place(self) -> Option<Place> {
        (self.0 < Self::STUCK.0).then_some(Place { chip: self.0, address: self.1 })
    }
}

/// Advances the writing position by a character, and under autoscroll the shift with it. Without a
/// character it finds the cursor.
pub(crate) type Stride = fn(&mut Pen, Option<u16>, &Shape) -> Stroke;

/// Finds the place of a visible cursor.
pub(crate) type Caret = fn(&mut Pen, &Shape) -> Stroke;

/// Whether autoscroll can work at all: the halves of a split row do not flow into each other.
pub(crate) fn can_scroll<M: Module>() -> bool {
    M::Controller::has(Sequence::Shift) && TextPanel::<M>::SEGMENTS_IN_ROW == 1
}

/// The [`Stride`] under any settings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn general<M: Module>(pen: &mut Pen, c: Option<u16>, shape: &Shape) -> Stroke {
    let panel = TextPanel::<M>::new(*shape);
    let Some(c) = c else { return Stroke::at(panel.caret(*pen)) };
    if pen.obey(c, panel) {
        return Stroke::SKIP;
    }
    let (column, row) = pen.advance(panel);
    if pen.autoscroll {
        match panel.shifted(pen.shift, pen.leftward) {
            Some(shift) if can_scroll::<M>() => pen.shift = shift,
            _ => return Stroke::STUCK,
        }
    }
    Stroke::at(panel.place(column, row, pen.autoscroll))
}

/// The same under the default settings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn plain<M: Module>(pen: &mut Pen, c: Option<u16>, shape: &Shape) -> Stroke {
    let panel = TextPanel::<M>::new(*shape);
    let mut plain = Pen::new(0).moved_to(pen.column, pen.row);
    let obeys = c.is_some_and(|c| plain.obey(c, panel));
    let (column, row) = plain.next_cell(panel);
    if c.is_some() {
        [pen.column, pen.row] = if obeys { plain.cell() } else { [column + 1, row] };
    }
    if obeys { Stroke::SKIP } else { Stroke::at(panel.place(column, row, false)) }
}

/// Fits the writing position to new settings, and gives the chip and the address of a visible cursor.
pub(super) fn refit<M: Module>(
    (pen, finder): (&mut Pen, &mut Option<Caret>),
    shape: Shape,
    is_visible: bool,
) -> Option<(u8, u16)> {
    let rows = TextPanel::<M>::new(shape).rows();
    (pen.row, *finder) = (pen.row.min(rows.saturating_sub(1)), caret::<M>(is_visible));
    (*finder)?(pen, &shape).place().map(|place| (place.chip, place.address))
}

/// The way to find the cursor, if one is visible.
#[inline]
pub(crate) fn caret<M: Module>(is_visible: bool) -> Option<Caret> {
    is_visible.then_some(|pen, shape| match pen.stride {
        Some(stride) => stride(pen, None, shape),
        None => plain::<M>(pen, None, shape),
    })
}
