//! A flush in slices, for a main loop that cannot wait for a whole frame.

use super::{
    buffer::{BufferedGraphics, Changes, Frames},
    depth::Depth,
    gather::CHUNK,
    map::DotMap,
    plan,
};
use crate::{
    bus::{Outcome, transport},
    checks::Error,
    facts::{Module, Sequence},
    flavour::flavoured,
    link::{Flag, Pass, extras::Options, lcd, play},
};
use core::{borrow::BorrowMut, ops::Range};

/// What a slice may still send, in the times of a byte on the bus.
struct Budget<M> {
    map: DotMap<M>,
    left: usize,
    /// The cost of the seeks for one piece.
    seeks: usize,
    /// The cost of one byte of the buffer.
    byte: usize,
}

impl<M: Module> Budget<M> {
    /// `None` if it pays for no piece at all, so that a flush would never end.
    fn new(map: DotMap<M>, bridge: u8, left: usize) -> Option<Self> {
        let widening = usize::from(DotMap::<M>::BITS / map.bits());
        // A seek takes a byte more than it pays to bridge, and another for the starts and stops of
        // its transfers. Upright bytes widen into several pages.
        let seeks = (usize::from(bridge) + 2) * if DotMap::<M>::PAGED { widening } else { 1 };
        let byte = widening << u8::from(M::LAYOUT.doubles_dots);
        (left >= seeks + (byte << map.odd())).then_some(Self { map, left, seeks, byte })
    }

    /// Pays for as much of a pass as the budget allows and one transfer holds.
    fn spend_on(&mut self, unsent: Pass) -> Option<Range<usize>> {
        let (map, start) = (self.map, unsent.next());
        let most = self.left.checked_sub(self.seeks)?.min(CHUNK).checked_div(self.byte)?;
        let run = map.run_at(start);
        let in_row = run.room.min(usize::from(map.columns()) - run.column);
        let piece = unsent.piece(map.len(), most.min(in_row + map.odd()) & !map.odd());
        self.left -= self.seeks + piece.len() * self.byte;
        (!piece.is_empty()).then_some(piece)
    }
}

/// Takes on the next change after the last one, so that a busy corner cannot starve the others.
/// False if there is none.
fn take_on_change<M: Module, const N: usize, T: Changes<N>>(
    map: DotMap<M>,
    frames: &mut Frames<N, T>,
    bridge: usize,
) -> bool {
    let mut from = frames.unsent.next();
    loop {
        match plan::next_span(map, frames, from, bridge) {
            Some(span) => {
                let span = T::take_on(&mut frames.changes, span);
                frames.unsent = Pass::over(span.start..span.end.min(map.len()));
                return true;
            }
            None if from > 0 => from = 0,
            None => return false,
        }
    }
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd, play::Player)]
    /// A flush in slices.
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        io_fns!(
            /// Sends changes for no longer than the bus takes for `bytes` bytes of dots, and tells
            /// whether the panel now shows all of the buffer. Firmware may draw between calls.
            ///
            /// Seeks count towards the budget. A recovery after an error does not.
            ///
            /// # Errors
            /// [`Error::OutOfRange`] if the budget is too small for a seek and a byte after it.
            #[doc(alias("flush_partial", "flush_some", "budget"))]
            pub async fn flush_at_most(&mut self, bytes: usize) -> Outcome<B, bool> {
                let map = DotMap::<M>::new(self.chips.shape).with_bits(S::BITS);
                if map.len() > N {
                    return Err(Error::BufferTooSmall);
                }
                let bridge = self.link.widest_bridge(&self.chips.context, Sequence::SeekDots);
                let mut budget = Budget::new(map, bridge, bytes).ok_or(Error::OutOfRange)?;
                let bridge = (bridge / (DotMap::<M>::BITS / S::BITS)).into();
                let script = &mut Player::new(&mut self.link);
                self.chips.begin(script);
                let (chips, frames) = (&mut self.chips, self.mode.frames.borrow_mut());
                if chips.flags.set(Flag::Stale, false) {
                    frames.unsent = Pass::new(chips.first_offset(script, map), map.len());
                    frames.changes.forget();
                    chips.doubt_text();
                }
                while !frames.unsent.is_done() || take_on_change(map, frames, bridge) {
                    let Some(piece) = budget.spend_on(frames.unsent) else { break };
                    let dots = frames.wanted.0.get(piece.clone()).unwrap_or_default();
                    io!(script.write_dots(chips, map, piece.start, dots))?;
                    frames.unsent.advance(piece.end, map.len());
                    frames.changes.settle(&frames.wanted, piece);
                }
                if frames.unsent.is_done() {
                    chips.note_whole_picture(script);
                    if const { DotMap::<M>::SHOWS_MORE } {
                        io_when!(DotMap::<M>::SHOWS_MORE, script.tidy(chips))?;
                    }
                }
                io!(script.end(chips)).map(|()| frames.unsent.is_done())
            }

            /// Like [`resync`](Self::resync), but leaves the picture to the flushes that follow.
            pub async fn resync_without_flush(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_anew(script);
                io!(script.end(&mut self.chips))
            }
        );
    }
);
