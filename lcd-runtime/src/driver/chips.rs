//! What the driver knows of its chips, and how it gets that knowledge back after a fault.

use super::{CAN_BE_DROPPED, DelayNs, Link, Module, Options, Outcome, Transport};
use crate::{
    config::Shape,
    error::can_occur,
    memory::{Map, Place},
    sequence::{Call, Context, Sequence},
};

const MOST_CHIPS: usize = 4;
const UNKNOWN: u16 = u16::MAX;

/// What the chips show beside their memory: all that a recovery must put back.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub on: bool,
    pub cursor: bool,
    pub blink: bool,
    /// Whether one of the three above has changed without the chips being told.
    pub unsent: bool,
    pub caret: Place,
    /// Cells that the text is shifted left, now and when the last call ended.
    pub shift: u8,
    settled_shift: u8,
    /// The dot row at the top and its address, unless that is 0.
    pub scroll: Option<(u16, u16)>,
}

pub(super) struct Chips<M: Module, B, D, X> {
    pub link: Link<M, B, D, X>,
    pub context: Context<M::Controller>,
    pub shape: Shape,
    pub view: View,
    /// Whether memory may differ from what a buffer believes.
    pub stale: bool,
    /// Set while a call is under way, so it stays set if that call fails or is dropped.
    interrupted: bool,
    chosen: Option<u8>,
    /// The address that each chip points at, where known.
    heads: [u16; MOST_CHIPS],
    /// Whether the chosen chip has the write instruction selected.
    streaming: bool,
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
    const CAN_BE_INTERRUPTED: bool =
        CAN_BE_DROPPED || can_occur::<B::Error>() || B::POLLS_FROM_NS.is_some() || X::FALLIBLE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(link: Link<M, B, D, X>, context: Context<M::Controller>, shape: Shape) -> Self {
        let view = View {
            on: true,
            cursor: shape.cursor,
            blink: shape.blink,
            unsent: false,
            caret: Place { chip: 0, address: 0 },
            shift: 0,
            settled_shift: 0,
            scroll: None,
        };
        Self {
            link,
            context,
            shape,
            view,
            stale: false,
            interrupted: false,
            chosen: None,
            heads: [UNKNOWN; _],
            streaming: false,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forget_heads(&mut self) {
        self.heads = [UNKNOWN; _];
    }

    /// A constant for a single chip: a variable index would pin the whole state to memory.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn index(chip: u8) -> usize {
        if M::LAYOUT.chips > 1 { chip.into() } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn head(&self, chip: u8) -> Option<u16> {
        self.heads.get(Self::index(chip)).copied().filter(|head| *head != UNKNOWN)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set_head(&mut self, chip: u8, address: Option<u16>) {
        if let Some(head) = self.heads.get_mut(Self::index(chip)) {
            *head = address.unwrap_or(UNKNOWN);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shows_caret(&self) -> bool {
        self.view.cursor || self.view.blink
    }

    io_fns!(
        /// Starts every public call.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn begin(&mut self) -> Outcome<B> {
            if Self::CAN_BE_INTERRUPTED && core::mem::replace(&mut self.interrupted, true) {
                io!(self.recover())?;
            }
            Ok(())
        }

        /// Ends every public call. Only now does its effect count, so a failed call can be repeated.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn end(&mut self) -> Outcome<B> {
            io!(self.link.drain())?;
            (self.interrupted, self.view.settled_shift) = (false, self.view.shift);
            Ok(())
        }

        /// Brings the chips back into step and restores the view, without touching memory.
        #[cold]
        pub async fn recover(&mut self) -> Outcome<B> {
            (self.interrupted, self.stale, self.chosen) = (true, true, None);
            self.forget_heads();
            io!(self.link.calm())?;
            io!(self.run_on_all(Call::new(Sequence::Resync)))?;
            self.view.shift = 0;
            while self.view.shift < self.view.settled_shift {
                io!(self.shift_to(self.view.shift + 1, false))?;
            }
            io!(self.scroll())?;
            io!(self.show())?;
            if self.shows_caret() && !self.context.graphic {
                let Place { chip, address } = self.view.caret;
                io!(self.run(chip, Call::at(Sequence::SeekText, address)))?;
            }
            Ok(())
        }

        /// A recovery as a call of its own.
        pub async fn resync(&mut self) -> Outcome<B> {
            io!(self.recover())?;
            io!(self.end())
        }

        /// Turns to a chip for anything but streamed bytes.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn choose(&mut self, chip: u8) -> Outcome<B> {
            self.streaming = false;
            if self.chosen != Some(chip) {
                io!(self.link.choose(chip))?;
                self.chosen = Some(chip);
            }
            Ok(())
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn run(&mut self, chip: u8, call: Call) -> Outcome<B> {
            io!(self.choose(chip))?;
            io!(self.link.run(&self.context, call))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn run_on_all(&mut self, call: Call) -> Outcome<B> {
            repeat!(chip < M::LAYOUT.chips, { io!(self.run(chip, call))? });
            Ok(())
        }

        /// Sends the switches of the view. Only the chip with the caret shows a cursor.
        pub async fn show(&mut self) -> Outcome<B> {
            io!(self.show_inline())
        }

        /// For `init`, which must not call a function on the driver's state.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn show_inline(&mut self) -> Outcome<B> {
            let View { on, cursor, blink, caret, .. } = self.view;
            repeat!(chip < M::LAYOUT.chips, {
                let here = M::LAYOUT.chips == 1 || chip == caret.chip;
                let (cursor, blink) = (cursor && here, blink && here);
                io!(self.run(chip, Call { on, cursor, blink, ..Call::new(Sequence::Show) }))?;
            });
            self.view.unsent = false;
            io!(self.link.drain())?;
            self.link.blank(!on)
        }

        /// Shifts the text by one cell, to end up `shift` cells to the left.
        pub async fn shift_to(&mut self, shift: u8, rightward: bool) -> Outcome<B> {
            self.view.shift = shift;
            io!(self.run_on_all(Call { rightward, ..Call::at(Sequence::Shift, shift.into()) }))
        }

        pub async fn scroll(&mut self) -> Outcome<B> {
            let Some((line, address)) = self.view.scroll else { return Ok(()) };
            io!(self.run_on_all(Call { line, ..Call::at(Sequence::Scroll, address) }))
        }

        pub async fn home(&mut self) -> Outcome<B> {
            self.forget_heads();
            self.view.shift = 0;
            io!(self.run_on_all(Call::new(Sequence::Home)))
        }

        /// Puts a visible cursor on a place.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn move_caret(&mut self, map: impl Map, place: Place) -> Outcome<B> {
            if core::mem::replace(&mut self.view.caret, place).chip != place.chip
                && M::LAYOUT.chips > 1
            {
                io!(self.show())?;
            }
            io!(self.point_at(map, place))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn seek(&mut self, map: impl Map, place: Place) -> Outcome<B> {
            self.set_head(place.chip, Some(place.address));
            io!(self.run(place.chip, map.seek(place.address)))
        }

        /// Seeks unless the chip points there already.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn point_at(&mut self, map: impl Map, place: Place) -> Outcome<B> {
            if self.head(place.chip) != Some(place.address) {
                io!(self.seek(map, place))
            } else if self.chosen != Some(place.chip) {
                io!(self.choose(place.chip))
            } else {
                Ok(())
            }
        }

        /// Writes bytes wherever the chosen chip points; the caller keeps its head.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn stream(&mut self, bytes: &[u8]) -> Outcome<B> {
            let streaming = self.streaming;
            self.streaming |= !bytes.is_empty();
            io!(self.link.stream(bytes, streaming))
        }
    );
}
