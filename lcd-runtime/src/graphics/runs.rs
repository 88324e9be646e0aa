//! Bytes of dots on their way to the chips.

use super::map::{DotMap, Run};
use crate::{
    bus::{Outcome, transport},
    facts::{Call, Controller, Module, Sequence},
    flavour::flavoured,
    link::{Place, chips, extras::Options},
};

flavoured!(
    #[uses(transport::Transport, chips::Chips)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
        io_fns!(
            /// Ends whatever firmware may have started that memory must not be touched in.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn reclaim(&mut self) -> Outcome<B> {
                if M::Controller::has(Sequence::Reclaim) && self.view.owes_reclaim {
                    io!(self.run_on_all(Call::new(Sequence::Reclaim)))?;
                    self.view.owes_reclaim = false;
                }
                Ok(())
            }

            /// Sends the view's top row, once the memory that it brings in after the picture is blank.
            pub(crate) async fn scroll(&mut self) -> Outcome<B> {
                let ((line, address), map) = (self.view.scroll, DotMap::<M>::new(self.shape));
                let margin = if line > 0 { map.margin(address).unwrap_or(0) } else { 0 };
                while self.view.blank_margin < margin {
                    let left = usize::from(margin - self.view.blank_margin);
                    let offset = map.len() + usize::from(self.view.blank_margin);
                    let count = io!(self.start_run(map, offset, left))?;
                    self.set_head(None);
                    io!(self.stream_copies(0, count))?;
                    self.view.blank_margin += count as u16;
                }
                io!(self.run_on_all(Call { line, ..Call::at(Sequence::Scroll, address) }))
            }

            /// Points a chip at an offset for up to `wanted` bytes, and returns how many can follow.
            pub(crate) async fn start_run(
                &mut self,
                map: DotMap<M>,
                offset: usize,
                wanted: usize,
            ) -> Outcome<B, usize> {
                let Run { chip, seek, room, column } = map.run_at(offset);
                if !self.points_at(Place { chip, address: offset as u16 }) {
                    io!(self.reclaim())?;
                    io!(self.run(chip, seek))?;
                }
                let count = wanted.min(room);
                // Where a window wraps to depends on the seek that opened it.
                let ends_page = DotMap::<M>::PAGED
                    && (column + count).checked_rem(map.columns().into()) == Some(0);
                self.set_head((count < room && !ends_page).then_some((offset + count) as u16));
                Ok(count)
            }

            pub(crate) async fn fill_dots(&mut self, map: DotMap<M>, byte: u8) -> Outcome<B> {
                let mut offset = 0;
                while offset < map.len() {
                    let count = io!(self.start_run(map, offset, usize::MAX))?;
                    if DotMap::<M>::IS_LARGE {
                        io!(self.stream_many_copies(byte, count))?;
                    } else {
                        io!(self.stream_copies(byte, count))?;
                    }
                    offset += count;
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
                    let count = io!(self.start_run(map, offset, bytes.len()))?;
                    let Some((now @ [_, ..], later)) = bytes.split_at_checked(count) else { break };
                    io!(self.stream(now))?;
                    (offset, bytes) = (offset + count, later);
                }
                Ok(())
            }
        );
    }
);
