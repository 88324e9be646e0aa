//! The order in which to send changed cells so that they take the fewest writes.

use super::TextPanel;
use crate::{facts::Module, link::Place};

/// What the cells should show, and what they do.
#[derive(Debug)]
pub(crate) struct Frame<const N: usize> {
    pub wanted: [u8; N],
    shown: [u8; N],
}

impl<const N: usize> Frame<N> {
    pub const fn filled(code: u8) -> Self {
        Self { wanted: [code; N], shown: [code; N] }
    }

    /// Makes every cell count as changed.
    pub fn distrust(&mut self) {
        self.shown.iter_mut().zip(&self.wanted).for_each(|(shown, wanted)| *shown = !wanted);
    }

    /// Makes one cell count as changed.
    pub fn distrust_cell(&mut self, offset: usize) {
        if let Some((shown, wanted)) = self.shown.get_mut(offset).zip(self.wanted.get(offset)) {
            *shown = !wanted;
        }
    }

    /// Whether the cell at an offset has changed.
    pub fn differs(&self, offset: usize) -> bool {
        let pair = self.wanted.get(offset).zip(self.shown.get(offset));
        pair.is_some_and(|(wanted, shown)| wanted != shown)
    }

    /// Whether a cell has changed; `None` if the panel does not show it.
    pub fn is_dirty<M: Module>(&self, panel: TextPanel<M>, place: Place) -> Option<bool> {
        panel.offset(place).map(|offset| self.differs(offset))
    }

    /// The code for a place, which from now on counts as shown.
    pub fn take<M: Module>(&mut self, panel: TextPanel<M>, place: Place) -> u8 {
        let pair =
            panel.offset(place).and_then(|at| self.wanted.get(at).zip(self.shown.get_mut(at)));
        pair.map_or(0, |(wanted, shown)| {
            *shown = *wanted;
            *wanted
        })
    }

    /// Where to begin, given where the chip points now and where it must point at the end: whether
    /// to send the run at the head first, and the address from which to go once round the memory.
    #[inline]
    pub fn route<M: Module>(
        &self,
        panel: TextPanel<M>,
        chip: u8,
        head: Option<u16>,
        finish: Option<u16>,
    ) -> (bool, u16) {
        let state = |address| self.is_dirty(panel, Place { chip, address });
        let end = panel.end();
        // A run that starts at the head is free, but one that only passes it may save more by going last.
        let starts_run = |head| state(TextPanel::<M>::before(head)) != Some(true);
        let leads = finish.is_some() && head.is_some_and(starts_run);
        // Starting between runs keeps one that wraps round the end of memory in one piece.
        let between = || (0..end).find(|&address| panel.wraps() && state(address) == Some(false));
        (leads, finish.or(head).or_else(between).filter(|pivot| *pivot < end).unwrap_or(0))
    }
}
