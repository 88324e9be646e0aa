//! How the writing position advances, and where the cursor shows.
//!
//! The drivers reach both through function pointers, which the setters change. So a program that
//! never asks for leftward text, autoscroll or a cursor holds no code for them. Arguments and
//! results are kept to what fits in registers.

use super::{
    TextPanel,
    pen::{Cell, Pen},
};
use crate::{
    facts::{Controller, Module, Sequence, Shape},
    link::Place,
};

/// What one character asks of the chips.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub(crate) struct Stroke {
    pub action: Action,
    chip: u8,
    address: u16,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Action {
    Write,
    /// Nothing: it only moved the writing position, or fell off the row.
    Skip,
    /// Autoscroll has shifted as far as it can, or cannot shift at all.
    Stuck,
}

impl Stroke {
    #[inline(always)]
    fn at(place: Option<Place>) -> Self {
        let Place { chip, address } = place.unwrap_or(Place { chip: 0, address: 0 });
        Self { action: if place.is_some() { Action::Write } else { Action::Skip }, chip, address }
    }

    #[inline(always)]
    pub fn place(self) -> Option<Place> {
        (self.action == Action::Write).then_some(Place { chip: self.chip, address: self.address })
    }
}

/// Columns, rows and the pitch of a grid.
type Size = [u8; 3];

/// Advances the writing position by a character. Under autoscroll the display's shift follows.
pub(crate) type Stride = fn(&mut Pen, u16, Size) -> Stroke;

/// Finds the place of a visible cursor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Caret(fn(Style, Cell, Size) -> Stroke);

/// The settings of a [`Pen`], in the order of its fields.
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
struct Style([bool; 3], u8);

impl Caret {
    /// With the writing position at `cell`.
    #[inline(always)]
    pub fn place<M: Module>(self, pen: &Pen, cell: Cell, panel: TextPanel<M>) -> Option<Place> {
        self.0(Style([pen.leftward, pen.wrap, pen.autoscroll], pen.fallback), cell, panel.size())
            .place()
    }
}

impl<M: Module> TextPanel<M> {
    #[inline(always)]
    pub(crate) fn size(&self) -> Size {
        [self.columns(), self.rows(), if M::LAYOUT.has_text_pitch { self.shape.pitch } else { 0 }]
    }

    #[inline(always)]
    fn sized([columns, rows, pitch]: Size) -> Self {
        Self::new(Shape { columns, rows, pitch, ..Shape::of::<M>() })
    }
}

/// Whether autoscroll can work at all: the halves of a split row do not flow into each other.
pub(crate) fn can_scroll<M: Module>() -> bool {
    M::Controller::has(Sequence::Shift) && TextPanel::<M>::SEGMENTS_IN_ROW == 1
}

/// The way to advance under any settings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn general<M: Module>(pen: &mut Pen, c: u16, size: Size) -> Stroke {
    let panel = TextPanel::<M>::sized(size);
    if pen.obey(c, panel) {
        return Stroke::at(None);
    }
    let (column, row) = pen.advance(panel);
    let stroke = Stroke::at(panel.place(column, row, pen.autoscroll));
    if pen.autoscroll {
        match panel.shifted(pen.shift, pen.leftward) {
            Some(shift) if can_scroll::<M>() => pen.shift = shift,
            _ => return Stroke { action: Action::Stuck, ..stroke },
        }
    }
    stroke
}

/// The way to advance under the default settings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn plain<M: Module>(pen: &mut Pen, c: u16, size: Size) -> Stroke {
    let mut plain = Pen::new(0).moved_to(pen.column, pen.row);
    let stroke = general::<M>(&mut plain, c, size);
    (pen.column, pen.row) = (plain.column, plain.row);
    stroke
}

/// Fits the writing position to new settings, and gives the chip and the address of a visible cursor.
pub(super) fn refit<M: Module>(
    (pen, finder): (&mut Pen, &mut Option<Caret>),
    shape: Shape,
    is_visible: bool,
) -> Option<(u8, u16)> {
    let panel = TextPanel::<M>::new(shape);
    (pen.row, *finder) = (pen.row.min(panel.rows().saturating_sub(1)), caret::<M>(is_visible));
    (*finder)?.place(pen, pen.cell(), panel).map(|place| (place.chip, place.address))
}

/// The way to find the cursor, if one is visible.
#[inline(always)]
pub(crate) fn caret<M: Module>(is_visible: bool) -> Option<Caret> {
    is_visible.then_some(Caret(
        |Style([leftward, wrap, autoscroll], fallback), [column, row], size| {
            let pen = Pen { column, row, leftward, wrap, autoscroll, ..Pen::new(fallback) };
            Stroke::at(TextPanel::<M>::sized(size).caret(pen))
        },
    ))
}
