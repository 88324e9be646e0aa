use super::{Rotation, canvas::Patch};
use crate::{
    Module,
    dots::DotMap,
    memory::{Frame, Map},
};

/// Dots, kept in a buffer of `N` bytes until `flush`. It holds a second copy to tell what changed.
#[derive(Debug)]
pub struct BufferedGraphics<const N: usize> {
    pub(crate) rotation: Rotation,
    pub(crate) frame: Frame<N>,
}

impl<const N: usize> BufferedGraphics<N> {
    #[inline]
    pub(crate) fn apply<M: Module>(&mut self, map: DotMap<M>, patch: Patch) {
        if let Some(byte) = map.offset(patch.place).and_then(|at| self.frame.wanted.get_mut(at)) {
            *byte = patch.over(*byte);
        }
    }
}
