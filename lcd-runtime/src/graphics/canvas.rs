//! From the picture's points, turned and clipped, to bits in memory.

use super::Rotation;
use crate::{Module, config::Shape, dots::DotMap, memory::Place};
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// Some bits of one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Patch {
    pub place: Place,
    pub mask: u8,
    pub bits: u8,
}

impl Patch {
    pub fn over(&self, byte: u8) -> u8 {
        byte & !self.mask | self.bits & self.mask
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Canvas<M> {
    pub map: DotMap<M>,
    rotation: Rotation,
}

impl<M: Module> Canvas<M> {
    const PAGED: bool = DotMap::<M>::CHIP_WIDTH.is_some();

    pub fn new(shape: Shape, rotation: Rotation) -> Self {
        Self { map: DotMap::new(shape), rotation }
    }

    fn is_turned(&self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether a byte's dots lie above each other in the picture, not side by side.
    pub fn bytes_stand_upright(&self) -> bool {
        Self::PAGED != self.is_turned()
    }

    pub fn size(&self) -> Size {
        let (width, height) = (M::PANEL.width.into(), M::PANEL.height.into());
        if self.is_turned() { Size::new(height, width) } else { Size::new(width, height) }
    }

    /// Where a point of the picture lies on the glass, if it does.
    #[inline]
    fn on_glass(&self, point: Point) -> Option<(u16, u16)> {
        let (x, y) = (u16::try_from(point.x).ok()?, u16::try_from(point.y).ok()?);
        let (right, bottom) = (M::PANEL.width - 1, M::PANEL.height - 1);
        let (x, y) = match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (right.checked_sub(y)?, x),
            Rotation::Deg180 => (right.checked_sub(x)?, bottom.checked_sub(y)?),
            Rotation::Deg270 => (y, bottom.checked_sub(x)?),
        };
        (x <= right && y <= bottom).then_some((x, y))
    }

    /// The patch for one point.
    #[inline]
    pub fn dot(&self, point: Point, on: bool) -> Option<Patch> {
        let (x, y) = self.on_glass(point)?;
        let (column, row, bit) = self.map.in_bytes(x, y);
        Some(Patch {
            place: self.map.place(column, row),
            mask: 1 << bit,
            bits: u8::from(on) << bit,
        })
    }

    /// The first and the last point of `area` that lie in the picture.
    pub fn clip(&self, area: &Rectangle) -> Option<(Point, Point)> {
        // `Rectangle::intersection` overflows on areas far off the panel.
        let axis = |start: i32, len: u32, limit: u32| {
            let end = start.saturating_add_unsigned(len).min(limit as i32);
            (start.max(0) < end).then(|| (start.max(0), end - 1))
        };
        let (left, right) = axis(area.top_left.x, area.size.width, self.size().width)?;
        let (top, bottom) = axis(area.top_left.y, area.size.height, self.size().height)?;
        Some((Point::new(left, top), Point::new(right, bottom)))
    }

    /// The patches that fill an area, in memory order.
    pub fn fill(self, area: &Rectangle, on: bool) -> impl Iterator<Item = Patch> + use<M> {
        let corners = self.clip(area).and_then(|(a, b)| self.on_glass(a).zip(self.on_glass(b)));
        corners.into_iter().flat_map(move |((ax, ay), (bx, by))| {
            let (left, top, first_bit) = self.map.in_bytes(ax.min(bx), ay.min(by));
            let (right, bottom, last_bit) = self.map.in_bytes(ax.max(bx), ay.max(by));
            let patch = move |column, row| {
                let (is_first, is_last) = match Self::PAGED {
                    true => (row == top, row == bottom),
                    false => (column == left, column == right),
                };
                let from_first = if is_first { 0xFF << first_bit } else { 0xFF };
                let to_last = if is_last { 0xFF >> (7 - last_bit) } else { self.map.shown_bits() };
                let bits = if on { 0xFF } else { 0 };
                Patch { place: self.map.place(column, row), mask: from_first & to_last, bits }
            };
            (top..=bottom).flat_map(move |row| (left..=right).map(move |column| patch(column, row)))
        })
    }
}
