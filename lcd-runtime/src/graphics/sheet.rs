//! Drawing into bytes of memory: a whole frame, or one band of it.
//!
//! Each shape is clipped once, and then walks through memory without working out another address.

use super::{
    Rotation,
    buffer::Marks,
    canvas::{Canvas, Window},
    map::DotMap,
};
use crate::facts::Module;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The bytes of a picture from offset `start` on.
pub(crate) struct Sheet<'a, M, T> {
    pub canvas: Canvas<M>,
    /// The part of the picture that the bytes may hold.
    window: Window,
    start: usize,
    bytes: &'a mut [u8],
    marks: T,
}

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
struct Colours<I> {
    colours: I,
    width: u32,
    /// The column and the row of the next colour.
    next: (u32, u32),
}

impl<I: Iterator<Item = BinaryColor>> Dots for Colours<I> {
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
            if colour.is_on() {
                dots |= bit;
            }
            (bit, left) = (bit >> 1, left - 1);
        }
        self.next.0 += u32::from(count);
        (dots, count - left)
    }
}

impl<'a, M: Module, T: Marks> Sheet<'a, M, T> {
    #[inline(always)]
    pub fn whole(canvas: Canvas<M>, bytes: &'a mut [u8], marks: T) -> Self {
        Self { canvas, window: canvas.whole(), start: 0, bytes, marks }
    }

    pub fn band(canvas: Canvas<M>, start: usize, bytes: &'a mut [u8], marks: T) -> Self {
        Self { canvas, window: canvas.window_of(start, bytes.len()), start, bytes, marks }
    }

    /// Replaces the `mask` bits of a byte, if this sheet has it.
    #[inline(always)]
    fn patch(&mut self, index: usize, mask: u8, bits: u8) {
        if let Some(byte) = self.bytes.get_mut(index) {
            let change = (*byte ^ bits) & mask;
            *byte ^= change;
            if T::ARE_KEPT && change != 0 {
                self.marks.note(index);
            }
        }
    }

    /// The index and the bit of a point of the picture.
    #[inline(always)]
    fn locate(&self, x: u16, y: u16) -> (usize, u8) {
        let (offset, mask) = self.canvas.locate(x, y);
        (offset.wrapping_sub(self.start), mask)
    }

    #[inline]
    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<BinaryColor>>) {
        for Pixel(point, colour) in pixels {
            if let Some((x, y)) = self.window.holding(point) {
                self.set(x, y, colour.is_on());
            }
        }
    }

    #[inline(never)]
    fn set(&mut self, x: u16, y: u16, on: bool) {
        let (index, mask) = self.locate(x, y);
        self.patch(index, mask, if on { 0xFF } else { 0 });
    }

    /// Sets every dot.
    pub fn clear(&mut self, colour: BinaryColor) {
        if colour.is_on() && !self.canvas.map.ends_with_whole_bytes() {
            return self.fill_solid(&Rectangle::new(Point::zero(), self.canvas.size()), colour);
        }
        let bits = if colour.is_on() { self.canvas.map.shown_bits() } else { 0 };
        self.fill_run(0, self.canvas.map.len().min(self.bytes.len()), 0xFF, bits);
    }

    pub fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) {
        let Some(window) = self.window.clip(area) else { return };
        let (map, bits) = (self.canvas.map, if colour.is_on() { 0xFF } else { 0 });
        for block in self.canvas.blocks(window) {
            let ((left, top, _), (right, bottom, _)) = (block.first, block.last);
            let (inner, mut offset) = (usize::from(right - left), map.offset(left, top));
            for row in top..bottom + 1 {
                let index = offset.wrapping_sub(self.start);
                if DotMap::<M>::PAGED {
                    self.fill_run(index, inner + 1, block.mask(map, left, row), bits);
                } else {
                    self.patch(index, block.mask(map, left, row), bits);
                    self.fill_run(
                        index.wrapping_add(1),
                        inner.saturating_sub(1),
                        map.shown_bits(),
                        bits,
                    );
                    self.patch(index.wrapping_add(inner), block.mask(map, right, row), bits);
                }
                offset += usize::from(map.columns());
            }
        }
    }

    /// Replaces the `mask` bits of `count` bytes, as far as this sheet has them.
    fn fill_run(&mut self, index: usize, count: usize, mask: u8, bits: u8) {
        // A band may start in the middle of a run, whose index has then wrapped.
        let (end, is_wrapped) = index.overflowing_add(count);
        let first = if is_wrapped { 0 } else { index };
        let Some(run) = self.bytes.get_mut(first..end.min(self.bytes.len())) else { return };
        if T::ARE_KEPT {
            (first..first + run.len()).for_each(|index| self.patch(index, mask, bits));
        } else if mask == 0xFF {
            run.fill(bits);
        } else {
            run.iter_mut().for_each(|byte| *byte ^= (*byte ^ bits) & mask);
        }
    }

    #[inline]
    pub fn fill_contiguous(
        &mut self,
        area: &Rectangle,
        colours: impl Iterator<Item = BinaryColor>,
    ) {
        let mut colours = Colours { colours, width: area.size.width, next: (0, 0) };
        self.blit(area, &mut colours, Ink::PLAIN);
    }

    /// Whether any of an area could be drawn here.
    #[cfg(feature = "fonts")]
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
                let (index, mask) = self.locate(x, y);
                let mut pen = Pen { index, mask, step, turn, ink };
                let end = x + self.canvas.before_fold(x).min(right - x + 1);
                while x < end {
                    let count = (end - x).min(8) as u8;
                    let (bits, found) = dots.take(count);
                    self.put_dots(&mut pen, bits, found);
                    if found < count {
                        return;
                    }
                    x += u16::from(count);
                }
            }
        }
    }

    /// Draws up to eight dots from bit 7 down, and moves the pen past them.
    #[inline(never)]
    fn put_dots(&mut self, pen: &mut Pen, dots: u8, count: u8) {
        let Pen { mut index, mut mask, step, turn, ink: Ink { drawn, lit } } = *pen;
        let inked = |[off, on]: [u8; 2]| dots & on | !dots & off;
        let (mut drawn, mut lit) = (inked(drawn), inked(lit));
        let (shown, Self { bytes, marks, .. }) = (self.canvas.map.shown_bits(), self);
        let bytes = &mut **bytes;
        let mut put = |index: usize, mask: u8| {
            if let (0x80.., Some(byte)) = (drawn, bytes.get_mut(index)) {
                let old = *byte;
                *byte = if lit >= 0x80 { old | mask } else { old & !mask };
                if T::ARE_KEPT && *byte != old {
                    marks.note(index);
                }
            }
            (drawn, lit) = (drawn << 1, lit << 1);
        };
        if let Turn::None = turn {
            for _ in 0..count {
                put(index, mask);
                index = index.wrapping_add(step);
            }
        } else {
            let first = if let Turn::Up = turn { 1 } else { shown / 2 + 1 };
            for _ in 0..count {
                put(index, mask);
                mask = if let Turn::Up = turn { mask << 1 & shown } else { mask >> 1 };
                if mask == 0 {
                    (index, mask) = (index.wrapping_add(step), first);
                }
            }
        }
        (pen.index, pen.mask) = (index, mask);
    }

    /// What a step to the right in the picture adds to the index, and does to the bit before that.
    #[inline]
    fn steps(&self) -> (usize, Turn) {
        let rotation = self.canvas.rotation;
        let size = if self.canvas.is_turned() { self.canvas.map.columns().into() } else { 1usize };
        let is_forward = matches!(rotation, Rotation::Deg0 | Rotation::Deg90);
        let turn = match self.canvas.bytes_stand_upright() {
            true => Turn::None,
            false if is_forward != M::LAYOUT.msb_first => Turn::Up,
            false => Turn::Down,
        };
        (if is_forward { size } else { size.wrapping_neg() }, turn)
    }

    /// Moves a whole picture up by some rows, and blanks those that come in.
    #[cfg(feature = "fonts")]
    pub fn scroll_up(&mut self, rows: u16) {
        let (map, Window { right, bottom, .. }) = (self.canvas.map, self.window);
        let rows = rows.min(bottom + 1);
        let kept = bottom + 1 - rows;
        if matches!(DotMap::<M>::FOLD, super::map::Fold::Flat)
            && map.ends_with_whole_bytes()
            && map.shown_bits() == 0xFF
        {
            self.shift_bytes(rows);
        } else {
            for y in 0..kept {
                for x in 0..right + 1 {
                    let (index, mask) = self.locate(x, y + rows);
                    self.set(x, y, self.bytes.get(index).is_some_and(|byte| byte & mask != 0));
                }
            }
        }
        let size = Size::new(u32::from(right) + 1, rows.into());
        self.fill_solid(&Rectangle::new(Point::new(0, kept.into()), size), BinaryColor::Off);
    }

    /// Gives each byte the dots that lie `rows` further down. What comes in at the end is left over
    /// from elsewhere.
    #[cfg(feature = "fonts")]
    fn shift_bytes(&mut self, rows: u16) {
        let (map, is_upright) = (self.canvas.map, self.canvas.bytes_stand_upright());
        let size = if self.canvas.is_turned() { 1usize } else { map.columns().into() };
        let is_forward = matches!(self.canvas.rotation, Rotation::Deg0 | Rotation::Deg270);
        let (whole, bits) = if is_upright { (rows / 8, rows % 8) } else { (rows, 0) };
        let signed = |count: usize| if is_forward { count } else { count.wrapping_neg() };
        let (near, far) =
            (signed(size * usize::from(whole)), signed(size * usize::from(whole + 1)));
        // A product shifts both bytes at once, and in a fixed time on any MCU.
        let is_down = is_forward != M::LAYOUT.msb_first;
        let factor = if is_down { 0x100u16 >> bits } else { 1 << bits };
        let (mut index, step) = (if is_forward { 0 } else { map.len() - 1 }, signed(1));
        for _ in 0..map.len() {
            let byte =
                |distance| self.bytes.get(index.wrapping_add(distance)).copied().unwrap_or(0);
            let pair = if is_down { [byte(near), byte(far)] } else { [byte(far), byte(near)] };
            let [_, moved] = u16::from_le_bytes(pair).wrapping_mul(factor).to_le_bytes();
            self.patch(index, 0xFF, moved);
            index = index.wrapping_add(step);
        }
    }
}

/// Where the next dot of a row goes, and the way from there to the one after.
#[derive(Clone, Copy)]
struct Pen {
    index: usize,
    mask: u8,
    step: usize,
    turn: Turn,
    ink: Ink,
}

/// How the bit moves within its byte.
#[derive(Clone, Copy)]
enum Turn {
    None,
    Up,
    Down,
}
