//! The memory of the buffered graphic driver.

use super::{
    DotMode, Graphics, Rotation,
    depth::{Depth, Monochrome},
};
use crate::{
    facts::{Configured, Sealed},
    link::Pass,
};
use core::{borrow::BorrowMut, marker::PhantomData, mem, ops::Range};

const BLOCKS: usize = 256;

/// Dots, kept in a buffer of `N` bytes until `flush`. `T` tells what has changed, and `F` is the
/// [`Frames`] themselves or a reference to them. `S` is the [depth](Depth) of a dot.
#[derive(Debug)]
pub struct BufferedGraphics<const N: usize, T = TwoFrames<N>, F = Frames<N, T>, S = Monochrome> {
    pub(crate) rotation: Rotation,
    pub(crate) frames: F,
    types: PhantomData<(T, S)>,
}

/// The mode of a driver that holds its frames itself.
pub(crate) type Owned<const N: usize, T, S> = BufferedGraphics<N, T, Frames<N, T>, S>;

impl<const N: usize, T, F, S> Sealed for BufferedGraphics<N, T, F, S> {}
impl<const N: usize, T, F, S> DotMode for BufferedGraphics<N, T, F, S> {}
impl<const N: usize, T, F, S: Depth> Configured for BufferedGraphics<N, T, F, S> {
    type Mode = Graphics<S>;
}

impl<const N: usize, T, F: BorrowMut<Frames<N, T>>, S> BufferedGraphics<N, T, F, S> {
    #[inline(always)]
    pub(crate) fn new(rotation: Rotation, frames: F) -> Self {
        Self { rotation, frames, types: PhantomData }
    }
}

/// A buffer of `N` bytes that firmware keeps, and lends to [`buffered_in`](crate::Lcd::buffered_in).
///
/// `T` is [`TwoFrames`], or [`OneFrame`] for half the RAM.
#[derive(Debug)]
pub struct Frames<const N: usize, T = TwoFrames<N>> {
    pub(crate) wanted: Frame<N>,
    pub(crate) changes: T,
    /// The bytes that a flush has taken on and not yet sent.
    pub(crate) unsent: Pass,
}

impl<const N: usize, T: Changes<N>> Frames<N, T> {
    /// A blank buffer. It is all zeros, so a static takes no flash.
    #[inline(always)]
    pub const fn new() -> Self {
        Self { wanted: Frame([0; N]), changes: T::NONE, unsent: Pass::DONE }
    }

    /// Blanks it where it lies.
    pub(crate) fn reset(&mut self) {
        self.wanted.0.fill(0);
        self.changes.settle(&self.wanted, 0..N);
        self.changes.forget();
        self.unsent = Pass::DONE;
    }
}

impl<const N: usize, T: Changes<N>> Default for Frames<N, T> {
    fn default() -> Self {
        Self::new()
    }
}

/// The bytes of a picture, aligned so that they are compared and copied by words.
#[derive(Debug)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Frame<const N: usize>(pub(crate) [u8; N]);

/// Where drawing notes the bytes that it changes.
pub(crate) trait Marks {
    /// Whether anything is noted at all.
    const ARE_KEPT: bool;
    /// How many bytes share a mark: a power of two.
    const BLOCK: usize = 1;
    fn note(&mut self, offset: usize);
    /// Sets bytes from offset 0 on to `bits`, and notes those that change.
    fn fill(&mut self, bytes: &mut [u8], bits: u8);
}

impl Marks for () {
    const ARE_KEPT: bool = false;

    fn note(&mut self, _: usize) {}

    fn fill(&mut self, bytes: &mut [u8], bits: u8) {
        bytes.fill(bits);
    }
}

/// The [`Marks`] of a buffer of `N` bytes.
pub(crate) struct MarksIn<'a, const N: usize, T>(pub &'a mut T);

impl<const N: usize, T: Changes<N>> Marks for MarksIn<'_, N, T> {
    const ARE_KEPT: bool = T::NEEDS_NOTES;
    const BLOCK: usize = 1 << OneFrame::shift::<N>();

    #[inline]
    fn note(&mut self, offset: usize) {
        self.0.note(offset);
    }

    #[inline]
    fn fill(&mut self, bytes: &mut [u8], bits: u8) {
        T::fill_frame(self.0, bytes, bits);
    }
}

/// A way to tell which bytes of a buffer of `N` differ from the panel.
pub trait Changes<const N: usize>: Sealed {
    #[doc(hidden)]
    const NONE: Self;
    #[doc(hidden)]
    const NEEDS_NOTES: bool;
    #[doc(hidden)]
    fn note(&mut self, offset: usize);
    /// Sets the first bytes of a frame to `bits`, and notes those that change.
    #[doc(hidden)]
    #[inline]
    fn fill_frame(_changes: &mut Self, bytes: &mut [u8], bits: u8) {
        bytes.fill(bits);
    }
    #[doc(hidden)]
    fn includes(&self, offset: usize, wanted: &Frame<N>) -> bool;
    /// An offset from `from` on, before which nothing has changed, and soon after which something has.
    #[doc(hidden)]
    fn skip(&self, from: usize, wanted: &Frame<N>) -> usize;
    /// Goes on from `end` by steps, up to `limit`, for as long as each ends in a changed byte.
    #[doc(hidden)]
    #[inline]
    fn stride(&self, end: usize, _limit: usize, _step: usize, _wanted: &Frame<N>) -> usize {
        end
    }
    /// Notes that some bytes have been sent.
    #[doc(hidden)]
    fn settle(&mut self, wanted: &Frame<N>, sent: Range<usize>);
    /// Notes that a flush has taken on every change before `end`.
    #[doc(hidden)]
    #[inline]
    fn hand_over(_changes: &mut Self, _end: usize) {}
    /// Notes that a flush has taken on the changes in a span, and gives all that it then has to send.
    #[doc(hidden)]
    #[inline]
    fn take_on(_changes: &mut Self, span: Range<usize>) -> Range<usize> {
        span
    }
    /// Notes that a flush has ended.
    #[doc(hidden)]
    fn forget(&mut self);
}

/// Keeps a copy of what the panel shows, so that redrawing the same picture sends nothing.
#[derive(Debug)]
pub struct TwoFrames<const N: usize>(Frame<N>);

impl<const N: usize> Sealed for TwoFrames<N> {}
impl<const N: usize> Changes<N> for TwoFrames<N> {
    const NONE: Self = Self(Frame([0; N]));
    const NEEDS_NOTES: bool = false;

    #[inline]
    fn note(&mut self, _: usize) {}

    #[inline]
    fn includes(&self, offset: usize, wanted: &Frame<N>) -> bool {
        matches!((self.0.0.get(offset), wanted.0.get(offset)), (Some(shown), Some(wanted)) if shown != wanted)
    }

    // Apart, its loop has the registers to itself.
    #[inline(never)]
    fn skip(&self, from: usize, wanted: &Frame<N>) -> usize {
        let word = |frame: &Frame<N>, at: usize| {
            frame.0.get(at..)?.first_chunk().copied().map(u32::from_ne_bytes)
        };
        let mut offset = from & !3;
        while word(&self.0, offset).is_some_and(|shown| Some(shown) == word(wanted, offset)) {
            offset += 4;
        }
        offset.max(from)
    }

    #[inline]
    fn stride(&self, end: usize, limit: usize, step: usize, wanted: &Frame<N>) -> usize {
        let (mut last, limit) = (end + step - 1, limit.min(N));
        while last < limit && self.includes(last, wanted) {
            last += step;
        }
        last + 1 - step
    }

    #[inline]
    fn settle(&mut self, wanted: &Frame<N>, sent: Range<usize>) {
        if let (Some(shown), Some(sent)) = (self.0.0.get_mut(sent.clone()), wanted.0.get(sent)) {
            shown.copy_from_slice(sent);
        }
    }

    #[inline]
    fn forget(&mut self) {}
}

/// Marks the parts of the buffer that drawing has changed, in 32 bytes. What was erased and drawn
/// again is sent again.
#[derive(Debug)]
pub struct OneFrame([u8; BLOCKS / 8]);

impl OneFrame {
    /// How far to shift an offset for its block.
    const fn shift<const N: usize>() -> u32 {
        N.div_ceil(BLOCKS).next_power_of_two().trailing_zeros()
    }

    /// The byte and the bit that mark an offset.
    #[inline]
    fn mark<const N: usize>(offset: usize) -> (usize, u8) {
        let block = offset >> const { Self::shift::<N>() };
        (block / 8, 1 << (block % 8))
    }
}

impl Sealed for OneFrame {}
impl<const N: usize> Changes<N> for OneFrame {
    const NONE: Self = Self([0; BLOCKS / 8]);
    const NEEDS_NOTES: bool = true;

    #[inline]
    fn note(&mut self, offset: usize) {
        let (index, bit) = Self::mark::<N>(offset);
        // It is in range already, and the remainder is quicker than a test.
        if let Some(marks) = self.0.get_mut(index % (BLOCKS / 8)) {
            *marks |= bit;
        }
    }

    // It walks through the marks beside the bytes. Apart, its loop has the registers to itself.
    #[inline(never)]
    fn fill_frame(changes: &mut Self, mut bytes: &mut [u8], bits: u8) {
        let block = const { 1usize << Self::shift::<N>() };
        for marks in &mut changes.0 {
            let mut group;
            (group, bytes) =
                bytes.split_at_mut_checked(bytes.len().min(8 * block)).unwrap_or_default();
            let (mut bit, mut left, mut changed) = (1u8, block, 0);
            if block >= 4 {
                while let [a, b, c, d, later @ ..] = group {
                    let differs =
                        u32::from_ne_bytes([*a, *b, *c, *d]) != u32::from_ne_bytes([bits; 4]);
                    if differs {
                        changed |= bit;
                    }
                    // An AVR stores four bytes more quickly than it branches around them.
                    if differs || usize::BITS < 32 {
                        (*a, *b, *c, *d) = (bits, bits, bits, bits);
                    }
                    (group, left) = (later, left - 4);
                    if block == 4 || left == 0 {
                        (bit, left) = (bit << 1, block);
                    }
                }
            }
            for byte in group {
                if mem::replace(byte, bits) != bits {
                    changed |= bit;
                }
                left -= 1;
                if block < 4 && left == 0 {
                    (bit, left) = (bit << 1, block);
                }
            }
            *marks |= changed;
        }
    }

    #[inline]
    fn includes(&self, offset: usize, _: &Frame<N>) -> bool {
        let (index, bit) = Self::mark::<N>(offset);
        self.0.get(index).is_some_and(|marks| marks & bit != 0)
    }

    #[inline]
    fn skip(&self, from: usize, _: &Frame<N>) -> usize {
        let (first, _) = Self::mark::<N>(from);
        let mut later = self.0.get(first..).unwrap_or_default();
        while let [0, others @ ..] = later {
            later = others;
        }
        let index = self.0.len() - later.len();
        (index * 8).saturating_mul(1 << const { Self::shift::<N>() }).max(from)
    }

    #[inline]
    fn settle(&mut self, _: &Frame<N>, _: Range<usize>) {}

    fn hand_over(changes: &mut Self, end: usize) {
        let (index, bit) = Self::mark::<N>(end);
        changes.0.iter_mut().take(index).for_each(|marks| *marks = 0);
        if let Some(marks) = changes.0.get_mut(index) {
            *marks &= !(bit - 1);
        }
    }

    fn take_on(changes: &mut Self, span: Range<usize>) -> Range<usize> {
        let block = const { 1usize << Self::shift::<N>() };
        let (start, mut end) = (span.start & !(block - 1), span.start & !(block - 1));
        while end < span.end {
            let (index, bit) = Self::mark::<N>(end);
            *changes.0.get_mut(index).unwrap_or(&mut 0) &= !bit;
            end += block;
        }
        start..end
    }

    fn forget(&mut self) {
        self.0.fill(0);
    }
}

#[cfg(test)]
#[allow(clippy::indexing_slicing)]
mod tests {
    use super::*;

    /// Fills `len` bytes of a frame in which few differ, and compares with doing so byte by byte.
    fn fills_as_single_bytes_do<const N: usize>(len: usize) {
        for odd in (0..N).step_by(N / 61 + 1).chain([len - 1]) {
            let (mut bytes, mut marks, mut expected) =
                ([0xFF; N], OneFrame([0; 32]), OneFrame([0; 32]));
            bytes[odd] = 0xEF;
            let mut wanted = bytes;
            wanted[..len].fill(0xFF);
            // A mark from before has to stay.
            Changes::<N>::note(&mut marks, N / 2);
            Changes::<N>::note(&mut expected, N / 2);
            if odd < len {
                Changes::<N>::note(&mut expected, odd);
            }
            <OneFrame as Changes<N>>::fill_frame(&mut marks, &mut bytes[..len], 0xFF);
            assert_eq!((marks.0, bytes), (expected.0, wanted), "byte {odd} of {len} in {N}");
        }
    }

    #[test]
    fn a_fill_marks_only_the_blocks_that_it_changes() {
        fills_as_single_bytes_do::<192>(192);
        fills_as_single_bytes_do::<360>(359);
        fills_as_single_bytes_do::<1024>(1024);
        fills_as_single_bytes_do::<1024>(603);
        fills_as_single_bytes_do::<3200>(3198);
        fills_as_single_bytes_do::<9600>(9600);
    }
}
