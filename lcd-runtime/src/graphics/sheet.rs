//! Drawing into bytes of memory: a whole frame, or one band of it.
//!
//! Each shape is clipped once, and then walks through memory without working out another address.

use super::{
    buffer::Marks,
    canvas::{Canvas, Window},
    depth::Depth,
    map::DotMap,
};
use crate::facts::Module;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// The bytes of a picture from offset `start` on.
pub(crate) struct Sheet<'a, M, T> {
    pub canvas: Canvas<M>,
    /// The part of the picture that the bytes may hold.
    pub(super) window: Window,
    start: usize,
    pub(super) bytes: &'a mut [u8],
    pub(super) marks: T,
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
    pub(super) fn patch(&mut self, index: usize, mask: u8, bits: u8) {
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
    pub(super) fn locate<S: Depth>(&self, x: u16, y: u16) -> (usize, u8) {
        // The map has this depth already, but here the compiler knows it.
        let canvas = Canvas { map: self.canvas.map.with_bits(S::BITS), ..self.canvas };
        let (offset, mask) = canvas.locate(x, y);
        (offset.wrapping_sub(self.start), mask)
    }

    #[inline]
    pub fn draw_iter<S: Depth>(&mut self, pixels: impl IntoIterator<Item = Pixel<S::Colour>>) {
        for Pixel(point, colour) in pixels {
            if let Some((x, y)) = self.window.holding(point) {
                self.set::<S>(x, y, colour);
            }
        }
    }

    #[inline(always)]
    pub(super) fn set<S: Depth>(&mut self, x: u16, y: u16, colour: S::Colour) {
        let (index, mask) = self.locate::<S>(x, y);
        self.patch(index, mask, S::pattern(colour));
    }

    /// Sets every dot. A pattern is a byte in which every dot has one colour.
    pub fn clear(&mut self, pattern: u8) {
        if pattern != 0 && !self.canvas.map.ends_with_whole_bytes() {
            return self.fill_solid(&Rectangle::new(Point::zero(), self.canvas.size()), pattern);
        }
        let bits = pattern & self.canvas.map.shown_bits();
        let len = self.canvas.map.len().min(self.bytes.len());
        self.marks.fill(self.bytes.get_mut(..len).unwrap_or_default(), bits);
    }

    pub fn fill_solid(&mut self, area: &Rectangle, bits: u8) {
        let Some(window) = self.window.clip(area) else { return };
        let map = self.canvas.map;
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
            // Setting a mark costs more than a byte does, so it is set once for each block.
            let (mut index, mut change) = (first, 0);
            for byte in run {
                let flips = (*byte ^ bits) & mask;
                (*byte, change, index) = (*byte ^ flips, change | flips, index + 1);
                if index % T::BLOCK == 0 && change != 0 {
                    self.marks.note(index - 1);
                    change = 0;
                }
            }
            if change != 0 {
                self.marks.note(index - 1);
            }
        } else if mask == 0xFF {
            run.fill(bits);
        } else {
            run.iter_mut().for_each(|byte| *byte ^= (*byte ^ bits) & mask);
        }
    }
}
