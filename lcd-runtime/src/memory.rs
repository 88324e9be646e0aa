//! Display memory, and the cheapest order in which to bring it up to date.

use crate::sequence::Call;
use core::iter::successors;

/// A byte of one chip's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub chip: u8,
    pub address: u16,
}

/// How a panel's bytes lie in the chips.
pub(crate) trait Map: Copy {
    /// The bytes that the panel shows.
    fn len(&self) -> usize;
    /// One past the last address in use on any chip.
    fn end(&self) -> u16;
    /// Where a place lies in a buffer, if the panel shows it.
    fn offset(&self, place: Place) -> Option<usize>;
    /// The sequence that points a chip at an address.
    fn seek(&self, address: u16) -> Call;
    /// Where a chip points after a write to an address, if that is of any use.
    fn after(&self, address: u16) -> Option<u16>;
}

/// What the panel should show, and what it does.
#[derive(Debug)]
pub(crate) struct Frame<const N: usize> {
    pub wanted: [u8; N],
    shown: [u8; N],
}

impl<const N: usize> Frame<N> {
    pub const fn filled(byte: u8) -> Self {
        Self { wanted: [byte; N], shown: [byte; N] }
    }

    /// Makes every byte count as changed.
    pub fn distrust(&mut self) {
        self.shown.iter_mut().zip(&self.wanted).for_each(|(shown, wanted)| *shown = !wanted);
    }

    pub fn is_dirty(&self, map: impl Map, place: Place) -> bool {
        map.offset(place).is_some_and(|offset| self.wanted.get(offset) != self.shown.get(offset))
    }

    /// The byte for a place, which from now on counts as shown.
    pub fn take(&mut self, map: impl Map, place: Place) -> u8 {
        let pair = map.offset(place).and_then(|at| self.wanted.get(at).zip(self.shown.get_mut(at)));
        pair.map_or(0, |(wanted, shown)| {
            *shown = *wanted;
            *wanted
        })
    }

    /// A chip's addresses in the order that needs the fewest seeks, given where it points now and
    /// where it must point at the end.
    pub fn order<P: Map>(
        &self,
        map: P,
        chip: u8,
        head: Option<u16>,
        finish: Option<u16>,
    ) -> impl Iterator<Item = u16> + use<P, N> {
        let dirty = |address| self.is_dirty(map, Place { chip, address });
        let from_head = successors(head, move |&address| map.after(address));
        // A run that starts at the head is free, but one that only passes it may save more by going last.
        let starts_run =
            || !(0..map.end()).any(|before| map.after(before) == head && dirty(before));
        let lead = match finish.is_some() && starts_run() {
            true => from_head.clone().take(N).take_while(|&address| dirty(address)).count(),
            false => 0,
        };
        // Starting between runs keeps one that wraps round the end of memory in one piece.
        let is_clean =
            |&address: &u16| map.offset(Place { chip, address }).is_some() && !dirty(address);
        let wraps = map.after(map.end().wrapping_sub(1)).is_some_and(|next| next < map.end());
        let between = || (0..map.end()).find(is_clean).filter(|_| wraps);
        let pivot = finish.or(head).or_else(between).unwrap_or(0).min(map.end());
        from_head.take(lead).chain(pivot..map.end()).chain(0..pivot)
    }
}
