//! How the writing position advances, and where the cursor shows.
//!
//! A driver reaches all but plain text through function pointers, which the setters install. So a
//! program that never asks for leftward text, autoscroll or a cursor holds no code for them.

use super::{
    TextPanel,
    pen::{Cell, Pen},
};
use crate::{
    facts::{Module, Shape},
    link::{Chips, Place},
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

/// What the setters of a pen install.
#[derive(Debug)]
pub(crate) struct General {
    pub stride: fn(&mut Nib, u16, Size) -> Stroke,
    caret: Caret,
}

/// Finds the place of a visible cursor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Caret(fn(u8, u8, u8, Size) -> Stroke);

/// A copy of what a pointer's function may know and change. Since nothing else is lent to it, a
/// program without settings can keep its driver in registers.
pub(crate) struct Nib {
    pub cell: Cell,
    pub style: u8,
    /// How far the text is shifted left.
    pub shift: u8,
}

// The bits of a style.
const LEFTWARD: u8 = 1;
const WRAP: u8 = 2;
pub(super) const AUTOSCROLL: u8 = 4;

fn styled([column, row]: Cell, style: u8) -> Pen {
    let (leftward, wrap, autoscroll) =
        (style & LEFTWARD != 0, style & WRAP != 0, style & AUTOSCROLL != 0);
    Pen { column, row, leftward, wrap, autoscroll, ..Pen::new(0) }
}

/// The columns, the rows and the pitch of a grid.
type Size = [u8; 3];

impl Caret {
    #[inline(always)]
    pub fn place<M: Module>(self, pen: &Pen, shape: Shape) -> Option<Place> {
        self.0(pen.column, pen.row, pen.style, size::<M>(shape)).place()
    }
}

#[inline]
pub(crate) fn size<M: Module>(shape: Shape) -> Size {
    let is_fixed = !TextPanel::<M>::IS_GRID && !M::LAYOUT.can_hide_rows;
    if is_fixed { [0; 3] } else { [shape.columns, shape.rows, shape.pitch] }
}

fn sized<M: Module>([columns, rows, pitch]: Size) -> TextPanel<M> {
    TextPanel::new(Shape { columns, rows, pitch, ..Shape::of::<M>() })
}

/// Has a pen and its cursor heed its settings from now on.
#[inline]
pub(crate) fn generalise<M: Module>(pen: &mut Pen, finder: &mut Option<Caret>) {
    const fn caret<M: Module>() -> Caret {
        Caret(|column, row, style, size| {
            Stroke::at(sized::<M>(size).caret(styled([column, row], style)))
        })
    }
    pen.style = u8::from(pen.leftward) * LEFTWARD
        + u8::from(pen.wrap) * WRAP
        + u8::from(pen.autoscroll) * AUTOSCROLL;
    pen.general = Some(const { &General { stride: general::<M>, caret: caret::<M>() } });
    *finder = finder.and(Some(caret::<M>()));
}

/// Advances the writing position by a character, and under autoscroll the shift with it.
fn general<M: Module>(nib: &mut Nib, c: u16, size: Size) -> Stroke {
    let (mut pen, panel) = (styled(nib.cell, nib.style), sized::<M>(size));
    let cell = (!pen.obey(c, panel)).then(|| pen.advance(panel));
    nib.cell = pen.cell();
    let Some((column, row)) = cell else { return Stroke::SKIP };
    if pen.autoscroll {
        match panel.shifted(nib.shift, pen.leftward) {
            Some(shift) if Chips::<M>::can_shift() => nib.shift = shift,
            _ => return Stroke::STUCK,
        }
    }
    Stroke::at(panel.place(column, row, pen.autoscroll))
}

/// Advances the writing position under the default settings.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn plain<M: Module>(pen: &mut Pen, c: u16, panel: TextPanel<M>) -> Stroke {
    let mut plain = Pen::new(0).moved_to(pen.column, pen.row);
    if plain.obey(c, panel) {
        [pen.column, pen.row] = plain.cell();
        return Stroke::SKIP;
    }
    let (column, row) = plain.next_cell(panel);
    (pen.column, pen.row) = (column + 1, row);
    Stroke::at(panel.place(column, row, false))
}

/// Fits the writing position to new settings, and gives the chip and the address of a visible cursor.
pub(super) fn refit<M: Module>(
    (pen, finder): (&mut Pen, &mut Option<Caret>),
    shape: Shape,
    is_visible: bool,
) -> Option<(u8, u16)> {
    let rows = TextPanel::<M>::new(shape).rows();
    (pen.row, *finder) = (pen.row.min(rows.saturating_sub(1)), caret::<M>(pen, is_visible));
    (*finder)?.place::<M>(pen, shape).map(|place| (place.chip, place.address))
}

/// The way to find the cursor, if one is visible.
#[inline(always)]
pub(crate) fn caret<M: Module>(pen: &Pen, is_visible: bool) -> Option<Caret> {
    let plain = Caret(|column, row, _, size| {
        let (column, row) = Pen::new(0).moved_to(column, row).next_cell(sized::<M>(size));
        Stroke::at(sized::<M>(size).place(column, row, false))
    });
    match pen.general {
        _ if !is_visible => None,
        Some(general) => Some(general.caret),
        None => Some(plain),
    }
}
