//! How a picture gets through on a bus that fails before all of it has been sent.

use core::ops::Range;

/// The part of a picture that has yet to be sent. It may go round the end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    next: u16,
    left: u16,
}

impl Pass {
    pub const DONE: Self = Self { next: 0, left: 0 };

    #[inline]
    pub fn new(next: usize, left: usize) -> Self {
        Self { next: next as u16, left: left as u16 }
    }

    #[inline]
    pub fn over(part: Range<usize>) -> Self {
        Self::new(part.start, part.end - part.start)
    }

    /// All of a picture of `len`, from where this pass has got to.
    #[inline]
    pub fn renewed(self, len: usize) -> Self {
        Self::new(if (self.next as usize) < len { self.next as usize } else { 0 }, len)
    }

    /// Where it has got to, even once it is done.
    #[cfg(feature = "graphics")]
    #[inline]
    pub fn next(self) -> usize {
        self.next as usize
    }

    #[inline]
    pub fn is_done(self) -> bool {
        self.left == 0
    }

    /// What to send next of a picture of `len`, up to `most` of it.
    #[inline]
    pub fn piece(self, len: usize, most: usize) -> Range<usize> {
        let next = self.next as usize;
        next..next + most.min(self.left as usize).min(len - next)
    }

    /// Notes that the piece up to `end` has arrived.
    #[inline]
    pub fn advance(&mut self, end: usize, len: usize) {
        let sent = end - self.next as usize;
        *self = Self::new(if end < len { end } else { 0 }, self.left as usize - sent);
    }
}
