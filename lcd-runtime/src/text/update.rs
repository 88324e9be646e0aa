//! The order in which a flush sends one chip's cells.

use super::{TextPanel, plan::Frame, resume::Piece};
use crate::{facts::Module, link::Place};

/// Goes round a chip's addresses once, and gives the cells that have changed and those that are
/// quicker to write again than to seek past.
pub(super) struct Update<M> {
    panel: TextPanel<M>,
    chip: u8,
    /// Whether the changed cells at the chip's head still come first.
    leads: bool,
    bridge: u16,
    next: u16,
    unseen: u16,
}

impl<M: Module> Update<M> {
    /// For a chip that points at `head`. A visible cursor goes to `finish` afterwards, and up to
    /// `bridge` cells are quicker than a seek.
    #[inline]
    pub fn new<const N: usize>(
        frame: &Frame<N>,
        panel: TextPanel<M>,
        (chip, head): (u8, Option<u16>),
        finish: Option<u16>,
        bridge: u8,
    ) -> Self {
        let (leads, next) = frame.route(panel, chip, head, finish);
        Self { panel, chip, leads, bridge: bridge.into(), next, unseen: panel.end() }
    }

    /// The next cell to write. None lies outside `piece`.
    #[inline]
    pub fn next<const N: usize>(
        &mut self,
        head: Option<u16>,
        frame: &Frame<N>,
        piece: Option<&Piece>,
    ) -> Option<Place> {
        let Self { panel, chip, bridge, .. } = *self;
        let is_dirty = |address| match piece {
            None => frame.is_dirty(panel, Place { chip, address }),
            Some(piece) => {
                let offset = panel.offset(Place { chip, address })?;
                piece.has_cell(panel, offset).then(|| frame.differs(offset))
            }
        };
        if let Some(address) = head.filter(|&head| self.leads && is_dirty(head) == Some(true)) {
            return Some(Place { chip, address });
        }
        self.leads = false;
        while is_dirty(self.next) != Some(true) {
            self.unseen = self.unseen.checked_sub(1)?;
            self.next = if self.next + 1 < panel.end() { self.next + 1 } else { 0 };
        }
        let leads_on =
            |at: u16| TextPanel::<M>::after(at) == Some(at + 1) && is_dirty(at).is_some();
        let is_near = |head: &u16| {
            bridge > 0
                && self.next.wrapping_sub(*head) <= bridge
                && (*head..self.next).all(leads_on)
        };
        Some(Place { chip, address: head.filter(is_near).unwrap_or(self.next) })
    }
}
