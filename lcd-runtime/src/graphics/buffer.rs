//! The memory of the buffered graphic driver.

use super::{DotMode, Rotation, canvas::Patch};
use crate::facts::Sealed;

const BLOCKS: usize = 256;

/// Dots, kept in a buffer of `N` bytes until `flush`. `T` tells what has changed.
#[derive(Debug)]
pub struct BufferedGraphics<const N: usize, T = TwoFrames<N>> {
    pub(crate) rotation: Rotation,
    pub(crate) wanted: [u8; N],
    pub(crate) changes: T,
}

impl<const N: usize, T> Sealed for BufferedGraphics<N, T> {}
impl<const N: usize, T> DotMode for BufferedGraphics<N, T> {}
impl<const N: usize, T> crate::facts::Configured for BufferedGraphics<N, T> {
    type Mode = super::mode::Graphics;
}

impl<const N: usize, T: Changes<N>> BufferedGraphics<N, T> {
    #[inline(always)]
    pub(crate) fn blank(rotation: Rotation) -> Self {
        Self { rotation, wanted: [0; N], changes: T::none() }
    }

    #[inline]
    pub(crate) fn apply(&mut self, patch: Patch) {
        if let Some(byte) = self.wanted.get_mut(patch.offset) {
            if patch.over(*byte) != *byte {
                self.changes.note(patch.offset);
            }
            *byte = patch.over(*byte);
        }
    }
}

/// A way to tell which bytes of a buffer of `N` differ from the panel.
pub trait Changes<const N: usize>: Sealed {
    #[doc(hidden)]
    fn none() -> Self;
    #[doc(hidden)]
    fn note(&mut self, offset: usize);
    #[doc(hidden)]
    fn includes(&self, offset: usize, wanted: &[u8; N]) -> bool;
    #[doc(hidden)]
    fn settle(&mut self, wanted: &[u8; N]);
}

/// Keeps a copy of what the panel shows, so that redrawing the same picture sends nothing.
#[derive(Debug)]
pub struct TwoFrames<const N: usize>([u8; N]);

impl<const N: usize> Sealed for TwoFrames<N> {}
impl<const N: usize> Changes<N> for TwoFrames<N> {
    #[inline(always)]
    fn none() -> Self {
        Self([0; N])
    }

    #[inline(always)]
    fn note(&mut self, _: usize) {}

    #[inline]
    fn includes(&self, offset: usize, wanted: &[u8; N]) -> bool {
        self.0.get(offset) != wanted.get(offset)
    }

    fn settle(&mut self, wanted: &[u8; N]) {
        self.0 = *wanted;
    }
}

/// Marks the parts of the buffer that drawing has changed, in 32 bytes. What was erased and drawn
/// again is sent again.
#[derive(Debug)]
pub struct OneFrame([u8; BLOCKS / 8]);

impl OneFrame {
    /// The byte and the bit that mark an offset.
    fn mark<const N: usize>(offset: usize) -> (usize, u8) {
        let block = offset >> const { N.div_ceil(BLOCKS).next_power_of_two().trailing_zeros() };
        (block / 8, 1 << (block % 8))
    }
}

impl Sealed for OneFrame {}
impl<const N: usize> Changes<N> for OneFrame {
    fn none() -> Self {
        Self([0; BLOCKS / 8])
    }

    fn note(&mut self, offset: usize) {
        let (index, bit) = Self::mark::<N>(offset);
        if let Some(marks) = self.0.get_mut(index) {
            *marks |= bit;
        }
    }

    fn includes(&self, offset: usize, _: &[u8; N]) -> bool {
        let (index, bit) = Self::mark::<N>(offset);
        self.0.get(index).is_some_and(|marks| marks & bit != 0)
    }

    fn settle(&mut self, _: &[u8; N]) {
        self.0.fill(0);
    }
}
