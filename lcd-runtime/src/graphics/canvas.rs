//! From the picture's points, turned and clipped, to bits in memory.

use super::{
    Rotation,
    map::{DotMap, Fold},
};
use crate::facts::Module;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// Some bits of one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Patch {
    pub offset: usize,
    pub mask: u8,
    pub bits: u8,
}

impl Patch {
    pub fn over(&self, byte: u8) -> u8 {
        byte & !self.mask | self.bits & self.mask
    }
}

/// A rectangle of at least one dot, by its first and last column and row.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub left: u16,
    pub top: u16,
    pub right: u16,
    pub bottom: u16,
}

impl Window {
    #[inline]
    fn between((ax, ay): (u16, u16), (bx, by): (u16, u16)) -> Self {
        Self { left: ax.min(bx), top: ay.min(by), right: ax.max(bx), bottom: ay.max(by) }
    }

    /// The point, if it lies here.
    #[inline(always)]
    pub fn holding(&self, point: Point) -> Option<(u16, u16)> {
        let y = u16::try_from(point.y).ok().filter(|y| (self.top..=self.bottom).contains(y))?;
        let x = u16::try_from(point.x).ok().filter(|x| (self.left..=self.right).contains(x))?;
        Some((x, y))
    }

    /// The part of `area` that lies here.
    // An AVR would spend more stack and flash on saving registers than on the copies.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    pub fn clip(&self, area: &Rectangle) -> Option<Self> {
        // `Rectangle::intersection` overflows on areas far off the panel.
        fn axis(start: i32, len: u32, first: u16, last: u16) -> Option<(u16, u16)> {
            let end = start.saturating_add_unsigned(len).min(i32::from(last) + 1);
            let start = start.max(first.into());
            (start < end).then(|| (start as u16, end as u16 - 1))
        }
        let (top, bottom) = axis(area.top_left.y, area.size.height, self.top, self.bottom)?;
        let (left, right) = axis(area.top_left.x, area.size.width, self.left, self.right)?;
        Some(Self { left, top, right, bottom })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Canvas<M> {
    pub map: DotMap<M>,
    pub rotation: Rotation,
}

impl<M: Module> Canvas<M> {
    const RIGHT: u16 = M::PANEL.width - 1;
    const BOTTOM: u16 = M::PANEL.height - 1;

    #[inline]
    pub fn new(map: DotMap<M>, rotation: Rotation) -> Self {
        Self { map, rotation }
    }

    #[inline]
    pub fn is_turned(&self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether a byte's dots lie above each other in the picture, not side by side.
    #[inline]
    pub fn bytes_stand_upright(&self) -> bool {
        DotMap::<M>::PAGED != self.is_turned()
    }

    pub fn size(&self) -> Size {
        let (width, height) = (M::PANEL.width.into(), M::PANEL.height.into());
        if self.is_turned() { Size::new(height, width) } else { Size::new(width, height) }
    }

    #[inline]
    pub fn whole(&self) -> Window {
        let (right, bottom) = if self.is_turned() {
            (Self::BOTTOM, Self::RIGHT)
        } else {
            (Self::RIGHT, Self::BOTTOM)
        };
        Window { left: 0, top: 0, right, bottom }
    }

    /// A part of the picture that covers `len` bytes of memory from `start`.
    pub fn window_of(&self, start: usize, len: usize) -> Window {
        if !matches!(DotMap::<M>::FOLD, Fold::Flat) {
            return self.whole();
        }
        let (columns, dots) =
            (self.map.columns().max(1), if DotMap::<M>::PAGED { self.map.dots() } else { 1 });
        let top = start as u16 / columns * dots;
        let bottom = (((start + len - 1) as u16 / columns + 1) * dots - 1).min(Self::BOTTOM);
        let (first, last) = match self.rotation {
            Rotation::Deg0 | Rotation::Deg90 => (top, bottom),
            Rotation::Deg180 | Rotation::Deg270 => (Self::BOTTOM - bottom, Self::BOTTOM - top),
        };
        match self.is_turned() {
            true => Window { left: first, right: last, ..self.whole() },
            false => Window { top: first, bottom: last, ..self.whole() },
        }
    }

    /// Where a point of the picture lies on the glass.
    #[inline(always)]
    fn on_glass(&self, x: u16, y: u16) -> (u16, u16) {
        match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (Self::RIGHT - y, x),
            Rotation::Deg180 => (Self::RIGHT - x, Self::BOTTOM - y),
            Rotation::Deg270 => (y, Self::BOTTOM - x),
        }
    }

    /// The offset and the bit of a point of the picture.
    #[inline(always)]
    pub fn locate(&self, x: u16, y: u16) -> (usize, u8) {
        let (x, y) = self.on_glass(x, y);
        let (x, y) = DotMap::<M>::unfold(x, y);
        let (column, row, bit) = self.map.in_bytes(x, y);
        (self.map.offset(column, row), self.map.bit(bit as u8))
    }

    /// How many dots from column `x` of the picture on lie before a fold of the panel.
    #[inline]
    pub fn before_fold(&self, x: u16) -> u16 {
        let middle = match (DotMap::<M>::FOLD, self.is_turned()) {
            (Fold::LowerToRight, true) => M::PANEL.height / 2,
            (Fold::RightToBelow, false) => M::PANEL.width / 2,
            _ => 0,
        };
        if x < middle { middle - x } else { u16::MAX }
    }

    /// Takes off a part of the picture what lies before the panel's fold, if that crosses it.
    #[inline]
    pub fn cut_at_fold(&self, part: &mut Window) -> Option<Window> {
        let (middle, is_level) = match DotMap::<M>::FOLD {
            Fold::Flat => return None,
            Fold::LowerToRight => (M::PANEL.height / 2, !self.is_turned()),
            Fold::RightToBelow => (M::PANEL.width / 2, self.is_turned()),
        };
        let mut before = *part;
        let (first, last) = if is_level {
            (&mut part.top, &mut before.bottom)
        } else {
            (&mut part.left, &mut before.right)
        };
        (*first < middle && middle <= *last).then(|| (*first, *last) = (middle, middle - 1))?;
        Some(before)
    }

    /// The patch that gives one point its part of a pattern, if that point lies in the picture.
    #[inline]
    pub fn dot(&self, point: Point, pattern: u8) -> Option<Patch> {
        let (x, y) = self.whole().holding(point)?;
        let (offset, mask) = self.locate(x, y);
        Some(Patch { offset, mask, bits: pattern & mask })
    }

    /// The bytes under a part of the picture, in one block on each side of a fold.
    #[inline]
    pub fn blocks(&self, part: Window) -> Blocks<M> {
        let (first, last) =
            (self.on_glass(part.left, part.top), self.on_glass(part.right, part.bottom));
        Blocks { map: self.map, rest: Some(Window::between(first, last)) }
    }

    /// The patches that fill an area, in memory order within each half of a fold.
    #[inline]
    pub fn fill(self, area: &Rectangle, pattern: u8) -> Fill<M> {
        let none = Blocks { map: self.map, rest: None };
        let blocks = self.whole().clip(area).map_or(none, |part| self.blocks(part));
        Fill { blocks, bits: pattern, next: None }
    }
}

/// The bytes under a rectangle that no fold crosses, each as column, row and place in the byte.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub first: (u16, u16, u16),
    pub last: (u16, u16, u16),
}

impl Block {
    /// The bits of one of its bytes that the rectangle covers.
    #[inline]
    pub fn mask<M: Module>(&self, map: DotMap<M>, column: u16, row: u16) -> u8 {
        let ((left, top, first_bit), (right, bottom, last_bit)) = (self.first, self.last);
        let (is_first, is_last) = match DotMap::<M>::PAGED {
            true => (row == top, row == bottom),
            false => (column == left, column == right),
        };
        let bits = u16::from(map.bits());
        let from_first = if is_first { 0xFF << (first_bit * bits) } else { 0xFF };
        let to_last = if is_last { 0xFF >> (8 - bits - last_bit * bits) } else { map.shown_bits() };
        map.ordered(from_first & to_last)
    }
}

pub(crate) struct Blocks<M> {
    map: DotMap<M>,
    /// The part of the glass that no block has covered yet.
    rest: Option<Window>,
}

impl<M: Module> Iterator for Blocks<M> {
    type Item = Block;

    #[inline]
    fn next(&mut self) -> Option<Block> {
        let mut part = self.rest.take()?;
        let (middle_x, middle_y) = (M::PANEL.width / 2, M::PANEL.height / 2);
        match DotMap::<M>::FOLD {
            Fold::LowerToRight if part.top < middle_y && middle_y <= part.bottom => {
                (self.rest, part.bottom) = (Some(Window { top: middle_y, ..part }), middle_y - 1);
            }
            Fold::RightToBelow if part.left < middle_x && middle_x <= part.right => {
                (self.rest, part.right) = (Some(Window { left: middle_x, ..part }), middle_x - 1);
            }
            _ => {}
        }
        let in_bytes = |x, y| {
            let (x, y) = DotMap::<M>::unfold(x, y);
            self.map.in_bytes(x, y)
        };
        Some(Block {
            first: in_bytes(part.left, part.top),
            last: in_bytes(part.right, part.bottom),
        })
    }
}

/// Written out, since nested iterator adaptors would take much flash and stack.
pub(crate) struct Fill<M> {
    blocks: Blocks<M>,
    bits: u8,
    /// The block, column and row of the next patch.
    next: Option<(Block, u16, u16)>,
}

impl<M: Module> Iterator for Fill<M> {
    type Item = Patch;

    #[inline]
    fn next(&mut self) -> Option<Patch> {
        let start = |block: Block| (block, block.first.0, block.first.1);
        let (block, column, row) = self.next.take().or_else(|| self.blocks.next().map(start))?;
        if column < block.last.0 {
            self.next = Some((block, column + 1, row));
        } else if row < block.last.1 {
            self.next = Some((block, block.first.0, row + 1));
        }
        let map = self.blocks.map;
        Some(Patch {
            offset: map.offset(column, row),
            mask: block.mask(map, column, row),
            bits: self.bits,
        })
    }
}
