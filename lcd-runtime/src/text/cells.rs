//! Character codes and glyphs on their way to the chips.

use super::TextPanel;
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::{Call, Controller, Module, Sequence},
    flavour::{flavoured, repeat},
    link::{Place, chips, extras::Options},
};
use arrayvec::ArrayVec;

/// Codes for consecutive cells that wait to share one transfer. The chip's head already counts them.
pub(crate) type Pending = ArrayVec<u8, 20>;

/// Stands for the first code of a word that an earlier run of the firmware wrote. No character starts so.
const UNKNOWN_HALF: u8 = 0xFF;

flavoured!(
    #[uses(transport::Transport, chips::Chips)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
        /// Where text lies in words, keeps the first code of each for when the second is written.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn remember(&mut self, address: u16, codes: &[u8]) {
            if M::Controller::MEMORY.words {
                let halves = M::Controller::first_halves(&mut self.context.settings);
                for (address, code) in (usize::from(address)..).zip(codes) {
                    if let (0, Some(half)) = (address % 2, halves.get_mut(address / 2)) {
                        *half = (*code).min(UNKNOWN_HALF - 1);
                    }
                }
            }
        }

        /// Notes that an instruction has blanked every cell.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(crate) fn note_clear(&mut self) {
            M::Controller::first_halves(&mut self.context.settings).fill(TextPanel::<M>::BLANK);
            self.set_head(None);
            self.view.shift = 0;
        }

        /// Notes that the cells hold text which this driver did not write.
        pub(crate) fn note_unknown_text(&mut self) {
            M::Controller::first_halves(&mut self.context.settings).fill(UNKNOWN_HALF);
        }

        io_fns!(
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn seek_cell(&mut self, Place { chip, address }: Place) -> Outcome<B> {
                let is_second_half = M::Controller::MEMORY.words && address % 2 == 1;
                let halves = M::Controller::first_halves(&mut self.context.settings);
                let first = halves.get(usize::from(address / 2)).copied().unwrap_or(0);
                if is_second_half && first == UNKNOWN_HALF {
                    io!(self.end())?;
                    return Err(Error::UnknownNeighbour);
                }
                io!(self
                    .run(chip, Call::at(Sequence::SeekText, address - u16::from(is_second_half))))?;
                self.set_head(Some(address));
                if is_second_half {
                    io!(self.stream(&[first]))?;
                }
                Ok(())
            }

            /// Seeks, and writes at least one code to consecutive addresses.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn write_cells(&mut self, place: Place, codes: &[u8]) -> Outcome<B> {
                io!(self.seek_cell(place))?;
                self.remember(place.address, codes);
                self.set_head(TextPanel::<M>::after(place.address + codes.len() as u16 - 1));
                io!(self.stream(codes))
            }

            /// Writes one code, with a seek only if it needs one. End with `send_pending`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn put_cell(
                &mut self,
                place: Place,
                code: u8,
                pending: &mut Pending,
            ) -> Outcome<B> {
                let is_next = self.points_at(place);
                if !is_next || pending.is_full() {
                    io!(self.send_pending(pending))?;
                }
                if !is_next {
                    io!(self.seek_cell(place))?;
                }
                self.remember(place.address, &[code]);
                self.set_head(TextPanel::<M>::after(place.address));
                if B::OVERHEAD > 0 {
                    _ = pending.try_push(code);
                    return Ok(());
                }
                io!(self.open_stream())?;
                io!(self.link.store(code))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn send_pending(&mut self, pending: &mut Pending) -> Outcome<B> {
                if B::OVERHEAD > 0 && !pending.is_empty() {
                    io!(self.stream(pending))?;
                    pending.clear();
                }
                Ok(())
            }

            pub(crate) async fn clear_text(&mut self, panel: TextPanel<M>) -> Outcome<B> {
                if M::Controller::has(Sequence::Clear) {
                    self.note_clear();
                    return io!(self.run_on_all(Call::new(Sequence::Clear)));
                }
                io!(self.home())?;
                io!(self.blank_grid(panel.cleared_len()))
            }

            pub(crate) async fn blank_grid(&mut self, cells: usize) -> Outcome<B> {
                io!(self.seek_cell(Place { chip: 0, address: 0 }))?;
                self.set_head(None);
                io!(self.stream_copies(TextPanel::<M>::BLANK, cells))
            }

            pub(crate) async fn home(&mut self) -> Outcome<B> {
                self.set_head(None);
                self.view.shift = 0;
                io!(self.run_on_all(Call::new(Sequence::Home)))
            }

            #[inline]
            pub(crate) async fn write_glyph(&mut self, address: u16, rows: &[u8]) -> Outcome<B> {
                self.set_head(None);
                repeat!(chip < M::LAYOUT.chips, {
                    io!(self.run(chip, Call::at(Sequence::SeekGlyph, address)))?;
                    io!(self.stream(rows))?;
                });
                Ok(())
            }

            /// Moves the visible cursor.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) async fn park(&mut self, caret: Option<Place>) -> Outcome<B> {
                let Some(place) = caret else { return Ok(()) };
                self.view.caret.address = place.address;
                if M::LAYOUT.chips > 1 && self.view.caret.chip != place.chip {
                    self.view.caret.chip = place.chip;
                    io!(self.show())?;
                }
                if M::Controller::has(Sequence::Cursor) || !self.points_at(place) {
                    io!(self.seek_caret())?;
                }
                Ok(())
            }
        );
    }
);
