//! Bytes of dots on their way to the chips.

use super::map::{DotMap, Run};
use crate::{
    bus::{Outcome, transport},
    facts::{Call, Controller, Module, Sequence},
    flavour::flavoured,
    link::{Chips, Done, Orders, Place, bytes, extras::Options},
};

impl<M: Module, L: Orders<M>> Chips<M, L> {
    /// Ends whatever firmware may have started that memory must not be touched in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reclaim(&mut self) -> Done<L> {
        if M::Controller::has(Sequence::Reclaim) && self.view.owes_reclaim {
            self.run_on_all(Call::new(Sequence::Reclaim))?;
            self.view.owes_reclaim = false;
        }
        Ok(())
    }

    /// Points a chip at an offset for up to `wanted` bytes, and returns how many can follow.
    pub(crate) fn start_run(
        &mut self,
        map: DotMap<M>,
        offset: usize,
        wanted: usize,
    ) -> Outcome<L::Bus, usize> {
        let Run { chip, seek, room, column } = map.run_at(offset);
        if !self.points_at(Place { chip, address: offset as u16 }) {
            self.reclaim()?;
            self.run(chip, seek)?;
        }
        let count = wanted.min(room);
        // Where a window wraps to depends on the seek that opened it.
        let ends_page =
            DotMap::<M>::PAGED && (column + count).checked_rem(map.columns().into()) == Some(0);
        self.set_head((count < room && !ends_page).then_some((offset + count) as u16));
        Ok(count)
    }

    /// Writes one byte to as many of `wanted` places as one run holds, and returns how many.
    fn fill_run(&mut self, offset: usize, wanted: usize, byte: u8) -> Outcome<L::Bus, usize> {
        let count = self.start_run(DotMap::new(self.shape), offset, wanted)?;
        self.open_stream()?;
        self.link.store_copies(byte, count, M::PANEL.is_large())?;
        Ok(count)
    }

    /// Whether scrolling can bring in memory that has to be blanked.
    const fn has_margin() -> bool {
        let picture = M::PANEL.width as u32 * M::PANEL.height.div_ceil(8) as u32;
        matches!(M::LAYOUT.scrollable_bytes, Some(bytes) if !DotMap::<M>::PAGED || bytes as u32 > picture)
    }
}

flavoured!(
    #[uses(transport::Transport, bytes::Link)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, Link<M, B, D, X>> {
        /// Sets every byte of the picture.
        #[inline(always)]
        pub(crate) fn fill_dots(&mut self, map: DotMap<M>, byte: u8) -> Io!(Outcome<B>) {
            self.fill(0, map.len(), byte)
        }

        io_fns!(
            async fn fill(&mut self, mut offset: usize, end: usize, byte: u8) -> Outcome<B> {
                while offset < end {
                    offset += self.fill_run(offset, end - offset, byte)?;
                    io!(self.make_room())?;
                }
                Ok(())
            }

            /// Blanks the memory after the picture that the view's scroll brings in.
            #[inline]
            pub(crate) async fn blank_margin(&mut self) -> Outcome<B> {
                let ((line, address), map) = (self.view.scroll, DotMap::<M>::new(self.shape));
                let (known, margin) = (self.view.blank_margin, map.margin(address).unwrap_or(0));
                if const { Self::has_margin() } && line > 0 && known < margin {
                    let (start, end) =
                        (map.len() + usize::from(known), map.len() + usize::from(margin));
                    io_when!(Self::has_margin(), self.fill(start, end, 0))?;
                    self.set_head(None);
                    self.view.blank_margin = margin;
                }
                Ok(())
            }

            #[cfg(feature = "graphics")]
            pub(crate) async fn write_dots(
                &mut self,
                map: DotMap<M>,
                mut offset: usize,
                mut bytes: &[u8],
            ) -> Outcome<B> {
                while !bytes.is_empty() {
                    let count = self.start_run(map, offset, bytes.len())?;
                    let Some((now @ [_, ..], later)) = bytes.split_at_checked(count) else { break };
                    self.open_stream()?;
                    io!(self.store_run(now))?;
                    (offset, bytes) = (offset + count, later);
                }
                Ok(())
            }
        );
    }
);
