//! Drawing an area dot by dot from a source of colours or bits.

use super::{
    Rotation,
    buffer::Marks,
    canvas::Window,
    depth::{Depth, Monochrome},
    sheet::Sheet,
};
use crate::facts::Module;
use core::marker::PhantomData;
#[cfg(feature = "fonts")]
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

/// What the dots of a source become.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    /// For a dot that is off and for one that is on: all ones if it is drawn at all.
    drawn: [u8; 2],
    /// Likewise, all ones if it is drawn lit.
    lit: [u8; 2],
}

impl Ink {
    /// Each dot as it is.
    pub const PLAIN: Self = Self { drawn: [0xFF; 2], lit: [0, 0xFF] };

    #[cfg(feature = "fonts")]
    pub fn new(colours: [Option<BinaryColor>; 2]) -> Self {
        let all = |is: bool| if is { 0xFF } else { 0 };
        Self {
            drawn: colours.map(|colour| all(colour.is_some())),
            lit: colours.map(|colour| all(colour == Some(BinaryColor::On))),
        }
    }
}

/// The dots of an area, row by row.
pub(crate) trait Dots {
    /// Goes to a column and a row of the area, which never lie before the next dot.
    fn seek(&mut self, column: u32, row: u32);
    /// Up to `count` dots, which is 1 to 8, from bit 7 down, and how many there were.
    fn take(&mut self, count: u8) -> (u8, u8);
}

/// The colours that embedded-graphics gives for an area.
struct Colours<S, I> {
    depth: PhantomData<S>,
    colours: I,
    width: u32,
    /// The column and the row of the next colour.
    next: (u32, u32),
}

impl<S: Depth, I: Iterator<Item = S::Colour>> Dots for Colours<S, I> {
    fn seek(&mut self, column: u32, row: u32) {
        // Row by row, since a small MCU has no product as wide as the area's.
        while self.next != (column, row) {
            let end = if self.next.1 < row { self.width } else { column };
            let Some(last) = (end - self.next.0).checked_sub(1) else {
                self.next = (0, self.next.1 + 1);
                continue;
            };
            let last = last.min(u8::MAX.into());
            if self.colours.nth(last as usize).is_none() {
                return;
            }
            self.next.0 += last + 1;
        }
    }

    #[inline(never)]
    fn take(&mut self, count: u8) -> (u8, u8) {
        let (mut dots, mut bit, mut left) = (0, 0x80, count);
        while left > 0 {
            let Some(colour) = self.colours.next() else { break };
            if S::pattern(colour) != 0 {
                dots |= bit;
            }
            (bit, left) = (bit >> 1, left - 1);
        }
        self.next.0 += u32::from(count);
        (dots, count - left)
    }
}

impl<M: Module, T: Marks> Sheet<'_, M, T> {
    #[inline]
    pub fn fill_contiguous<S: Depth>(
        &mut self,
        area: &Rectangle,
        colours: impl Iterator<Item = S::Colour>,
    ) {
        let (depth, width) = (PhantomData::<S>, area.size.width);
        let mut colours = Colours { depth, colours, width, next: (0, 0) };
        if const { S::BITS == 1 } {
            self.blit(area, &mut colours, Ink::PLAIN);
        } else {
            self.blit_levels(area, &mut colours);
        }
    }

    /// Grey panels are never folded, so each row is one walk through memory.
    fn blit_levels<S: Depth>(
        &mut self,
        area: &Rectangle,
        source: &mut Colours<S, impl Iterator<Item = S::Colour>>,
    ) {
        let Some(Window { left, top, right, bottom }) = self.window.clip(area) else { return };
        let ((step, turn), bits) = (self.steps(), u32::from(S::BITS));
        // How far the mask turns with each dot, and what it is after the last of a byte.
        let (rotation, first) = match turn {
            Turn::None => (0, 0),
            Turn::Up => (bits, !(0xFF << bits)),
            Turn::Down => (8 - bits, !(0xFF >> bits)),
        };
        for y in top..bottom + 1 {
            source.seek(area.top_left.x.abs_diff(left.into()), area.top_left.y.abs_diff(y.into()));
            let (mut index, mut mask) = self.locate::<S>(left, y);
            for _ in left..right + 1 {
                let Some(colour) = source.colours.next() else { return };
                self.patch(index, mask, S::pattern(colour));
                mask = mask.rotate_left(rotation);
                if rotation == 0 || mask == first {
                    index = index.wrapping_add(step);
                }
            }
            source.next.0 += u32::from(right + 1 - left);
        }
    }

    /// Whether any of an area could be drawn here.
    pub fn touches(&self, area: &Rectangle) -> bool {
        self.window.clip(area).is_some()
    }

    pub fn blit(&mut self, area: &Rectangle, dots: &mut dyn Dots, ink: Ink) {
        let Some(Window { left, top, right, bottom }) = self.window.clip(area) else { return };
        let (step, turn) = self.steps();
        for y in top..bottom + 1 {
            let mut x = left;
            while x <= right {
                dots.seek(area.top_left.x.abs_diff(x.into()), area.top_left.y.abs_diff(y.into()));
                let (index, mask) = self.locate::<Monochrome>(x, y);
                let mut cursor = Cursor { index, mask, step, turn, ink };
                let end = x + self.canvas.before_fold(x).min(right - x + 1);
                while x < end {
                    let count = (end - x).min(8) as u8;
                    let (bits, found) = dots.take(count);
                    self.put_dots(&mut cursor, bits, found);
                    if found < count {
                        return;
                    }
                    x += u16::from(count);
                }
            }
        }
    }

    /// Draws up to eight dots from bit 7 down, and moves the cursor past them.
    #[inline(never)]
    fn put_dots(&mut self, cursor: &mut Cursor, dots: u8, count: u8) {
        let Cursor { mut index, mut mask, step, turn, ink: Ink { drawn, lit } } = *cursor;
        let inked = |[off, on]: [u8; 2]| dots & on | !dots & off;
        let (mut drawn, mut lit) = (inked(drawn) & !(0xFFu16 >> (count % 16)) as u8, inked(lit));
        let shown = self.canvas.map.shown_bits();
        if let Turn::None = turn {
            cursor.index = index.wrapping_add(step.wrapping_mul(count.into()));
            // Each dot lies in a byte of its own.
            let Self { bytes, marks, .. } = self;
            let bytes = &mut **bytes;
            let eight = bytes.get_mut(index..).and_then(|rest| rest.first_chunk_mut::<8>());
            if let (false, 0xFF, 1, Some(eight)) = (T::ARE_KEPT, drawn, step, eight) {
                for byte in eight {
                    *byte = if lit >= 0x80 { *byte | mask } else { *byte & !mask };
                    lit <<= 1;
                }
                return;
            }
            while drawn != 0 {
                if let (0x80.., Some(byte)) = (drawn, bytes.get_mut(index)) {
                    let old = *byte;
                    *byte = if lit >= 0x80 { old | mask } else { old & !mask };
                    if T::ARE_KEPT && *byte != old {
                        marks.note(index);
                    }
                }
                (index, drawn, lit) = (index.wrapping_add(step), drawn << 1, lit << 1);
            }
        } else if shown == 0xFF {
            // The dots lie in two bytes at most, and a product shifts them into both at once.
            let spread = |bits: u8| match turn {
                Turn::Up => (u16::from(bits.reverse_bits()) * u16::from(mask)).to_le_bytes(),
                _ => (u16::from(bits) * u16::from(mask) * 2).to_be_bytes(),
            };
            let ([near, far], [near_lit, far_lit]) = (spread(drawn), spread(lit));
            self.patch(index, near, near_lit);
            self.patch(index.wrapping_add(step), far, far_lit);
            // Only the last dots of a row are fewer than eight.
            cursor.index = index.wrapping_add(step);
        } else {
            let first = if let Turn::Up = turn { 1 } else { shown / 2 + 1 };
            for _ in 0..count {
                self.patch(
                    index,
                    if drawn >= 0x80 { mask } else { 0 },
                    if lit >= 0x80 { 0xFF } else { 0 },
                );
                (drawn, lit) = (drawn << 1, lit << 1);
                mask = if let Turn::Up = turn { mask << 1 & shown } else { mask >> 1 };
                if mask == 0 {
                    (index, mask) = (index.wrapping_add(step), first);
                }
            }
            (cursor.index, cursor.mask) = (index, mask);
        }
    }

    /// What a step to the right in the picture adds to the index, and does to the bit before that.
    #[inline]
    pub(super) fn steps(&self) -> (usize, Turn) {
        let rotation = self.canvas.rotation;
        let size = if self.canvas.is_turned() { self.canvas.map.columns().into() } else { 1usize };
        let is_forward = matches!(rotation, Rotation::Deg0 | Rotation::Deg90);
        Self::way(size, is_forward, self.canvas.bytes_stand_upright())
    }

    /// The same along either axis, for bytes that lie `size` apart on it.
    #[inline]
    pub(super) fn way(size: usize, is_forward: bool, crosses_bytes: bool) -> (usize, Turn) {
        let turn = match crosses_bytes {
            true => Turn::None,
            false if is_forward != M::LAYOUT.msb_first => Turn::Up,
            false => Turn::Down,
        };
        (if is_forward { size } else { size.wrapping_neg() }, turn)
    }
}

/// Where the next dot of a row goes, and the way from there to the one after.
#[derive(Clone, Copy)]
struct Cursor {
    index: usize,
    mask: u8,
    step: usize,
    turn: Turn,
    ink: Ink,
}

/// How the bit moves within its byte.
#[derive(Clone, Copy)]
pub(super) enum Turn {
    None,
    Up,
    Down,
}
