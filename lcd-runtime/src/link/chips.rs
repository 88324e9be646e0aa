//! What the driver knows of its chips, and how it gets that knowledge back after a fault.

use super::{bytes, extras::Options};
use crate::{
    bus::{Outcome, transport},
    checks::can_occur,
    facts::{Call, Context, Controller, Module, Sequence, Shape},
    flavour::{flavoured, repeat},
};

const NO_ADDRESS: u16 = u16::MAX;
const NO_CHIP: u8 = u8::MAX;

/// A byte of one chip's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub chip: u8,
    pub address: u16,
}

/// What the chips show beside their memory: all that a recovery must put back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub on: bool,
    pub cursor: bool,
    pub blink: bool,
    /// Whether one of the three above has changed without the chips being told.
    pub unsent: bool,
    pub caret: Place,
    /// Cells that the text is shifted left, now and when the last call ended.
    pub shift: u8,
    settled_shift: u8,
    /// The dot row at the top, and its address.
    pub scroll: (u16, u16),
    /// How many bytes after the picture are known to be blank.
    pub blank_margin: u16,
    pub overlay: Overlay,
    /// Whether firmware has sent an instruction of its own since the last access to the dots.
    pub owes_reclaim: bool,
    /// The instruction whose set has yet to be left.
    pub owes_leave: Option<u8>,
}

/// What the text layer over the dots holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overlay {
    Blank,
    /// What firmware has written.
    Text,
    /// What a fault may have left there, or text that is no longer wanted.
    Junk,
}

flavoured!(
    #[uses(transport::Transport, bytes::Link)]
    // In this order the flags share a word, and the shortest loads reach what is used most.
    #[repr(C)]
    pub(crate) struct Chips<M: Module, B, D, X> {
        /// Whether memory may differ from what a buffer believes.
        pub stale: bool,
        /// Whether the chosen chip has the write instruction selected, or its burst open.
        pub(in crate::link) streaming: bool,
        /// Set while a call is under way, so it stays set if that call fails or is dropped.
        interrupted: bool,
        chosen: u8,
        pub link: Link<M, B, D, X>,
        /// The address that the chosen chip points at.
        head: u16,
        pub view: View,
        pub shape: Shape,
        pub context: Context<M::Controller>,
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
        const CAN_BE_INTERRUPTED: bool = CAN_BE_DROPPED
            || can_occur::<B::Error>()
            || B::HAS_FALLIBLE_PIN
            || B::POLLS_FROM_NS.is_some()
            || X::FALLIBLE;
        const SEVERAL: bool = M::LAYOUT.chips > 1;
        pub(in crate::link) const OPENS_STREAMS: bool = M::Controller::MEMORY.write_burst.is_some()
            || M::Controller::MEMORY.write.select().is_some();

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn new(link: Link<M, B, D, X>, context: Context<M::Controller>, shape: Shape) -> Self {
            let view = View {
                on: true,
                cursor: shape.cursor && !context.graphic,
                blink: shape.blink && !context.graphic,
                unsent: false,
                caret: Place { chip: 0, address: 0 },
                shift: 0,
                settled_shift: 0,
                scroll: (0, 0),
                blank_margin: 0,
                overlay: Overlay::Blank,
                owes_reclaim: false,
                owes_leave: None,
            };
            let (chosen, head) = (if Self::SEVERAL { NO_CHIP } else { 0 }, NO_ADDRESS);
            Self {
                link,
                context,
                shape,
                view,
                stale: false,
                streaming: false,
                interrupted: false,
                chosen,
                head,
            }
        }

        /// Where a chip points, if that is known.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn head(&self, chip: u8) -> Option<u16> {
            Some(self.head)
                .filter(|head| *head != NO_ADDRESS && (!Self::SEVERAL || self.chosen == chip))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn points_at(&self, place: Place) -> bool {
            self.head == place.address && (!Self::SEVERAL || self.chosen == place.chip)
        }

        /// Notes where the chosen chip points.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn set_head(&mut self, address: Option<u16>) {
            self.head = address.unwrap_or(NO_ADDRESS);
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn shows_caret(&self) -> bool {
            M::Controller::has(Sequence::SeekText) && (self.view.cursor || self.view.blink)
        }

        io_fns!(
            /// Starts every public call.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn begin(&mut self) -> Outcome<B> {
                if Self::CAN_BE_INTERRUPTED && core::mem::replace(&mut self.interrupted, true) {
                    io!(self.recover(self.link.failure.get()))?;
                }
                if !M::Controller::STAY_IN_SET.is_empty() {
                    if let Some(instruction) = self.view.owes_leave.take() {
                        io!(self.run_on_all(Call::at(Sequence::LeaveSet, instruction.into())))?;
                    }
                }
                Ok(())
            }

            /// Ends every public call. Only now does its effect count, so a failed call can be repeated.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn end(&mut self) -> Outcome<B> {
                io!(self.close_burst())?;
                if Self::CAN_BE_INTERRUPTED {
                    (self.interrupted, self.view.settled_shift) = (false, self.view.shift);
                }
                Ok(())
            }

            /// Starts a call with a recovery, whether or not the last one was interrupted.
            pub async fn begin_anew(&mut self) -> Outcome<B> {
                let failed = Self::CAN_BE_INTERRUPTED
                    && core::mem::replace(&mut self.interrupted, true)
                    && self.link.failure.get();
                io!(self.recover(failed))
            }

            /// Brings the chips back into step and restores the view, without touching memory.
            /// After a call that `failed`, the display may only just have been powered.
            #[cold]
            async fn recover(&mut self, failed: bool) -> Outcome<B> {
                (self.stale, self.streaming, self.chosen, self.head) =
                    (true, false, NO_CHIP, NO_ADDRESS);
                // Text is kept unless the display may have been without power.
                if M::LAYOUT.overlay && (failed || self.view.overlay == Overlay::Blank) {
                    self.view.overlay = Overlay::Junk;
                }
                if !M::Controller::STAY_IN_SET.is_empty() {
                    self.view.owes_leave = None;
                }
                // A chip that has an instruction to clear its text also does so in `init` or a reset.
                let restarts = failed && !M::Controller::has(Sequence::Clear);
                io!(self.link.finish_strobe());
                io!(self.link.settle(failed, restarts))?;
                self.link.failure.set(restarts);
                if restarts {
                    io!(self.initialise())?;
                } else {
                    io!(self.run_on_all(Call::new(Sequence::Resync)))?;
                }
                let shift = core::mem::take(&mut self.view.shift);
                let shift = if Self::CAN_BE_INTERRUPTED { self.view.settled_shift } else { shift };
                while M::Controller::has(Sequence::Shift) && self.view.shift < shift {
                    io!(self.shift_to(self.view.shift + 1, false))?;
                }
                if M::Controller::has(Sequence::Scroll) {
                    self.view.blank_margin = 0;
                    if self.view.scroll.0 != 0 {
                        io!(self.scroll())?;
                    }
                }
                io!(self.show())?;
                io!(self.restore_caret())?;
                self.link.failure.set(false);
                Ok(())
            }

            /// Runs `init`, from one copy if a recovery needs it too.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn initialise(&mut self) -> Outcome<B> {
                if Self::CAN_BE_INTERRUPTED && !M::Controller::has(Sequence::Clear) {
                    return io!(self.initialise_apart());
                }
                io!(self.run_on_all(Call::new(Sequence::Init)))
            }

            #[inline(never)]
            async fn initialise_apart(&mut self) -> Outcome<B> {
                io!(self.run_on_all(Call::new(Sequence::Init)))
            }

            /// A recovery as a call of its own.
            pub async fn resync(&mut self) -> Outcome<B> {
                io!(self.begin_anew())?;
                io!(self.end())
            }

            /// Turns to a chip for anything but streamed bytes.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn choose(&mut self, chip: u8) -> Outcome<B> {
                io!(self.close_burst())?;
                if Self::OPENS_STREAMS {
                    self.streaming = false;
                }
                // An instruction may end a word that is half written.
                if M::Controller::MEMORY.words {
                    self.head = NO_ADDRESS;
                }
                if Self::SEVERAL && self.chosen != chip {
                    self.head = NO_ADDRESS;
                    self.link.choose(chip)?;
                    self.chosen = chip;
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

            /// Sends the switches of the view.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn show(&mut self) -> Outcome<B> {
                io!(self.show_with(self.view.cursor, self.view.blink))
            }

            /// The same with another cursor. Only the chip with the caret shows it.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn show_with(&mut self, cursor: bool, blink: bool) -> Outcome<B> {
                let View { on, caret, .. } = self.view;
                let on = on && !M::Controller::is_asleep(&self.context.settings);
                repeat!(chip < M::LAYOUT.chips, {
                    let here = !Self::SEVERAL || chip == caret.chip;
                    let (cursor, blink) = (cursor && here, blink && here);
                    io!(self.run(chip, Call { on, cursor, blink, ..Call::new(Sequence::Show) }))?;
                });
                self.view.unsent = false;
                self.link.blank(!on)
            }

            /// Puts a visible cursor on the caret of the view.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn restore_caret(&mut self) -> Outcome<B> {
                if self.shows_caret() { io!(self.seek_caret()) } else { Ok(()) }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn seek_caret(&mut self) -> Outcome<B> {
                let Place { chip, address } = self.view.caret;
                if M::Controller::has(Sequence::Cursor) {
                    let columns = u16::from(self.shape.columns.max(1));
                    let (column, line) = (address % columns, address / columns);
                    io!(self.run(chip, Call { column, line, ..Call::new(Sequence::Cursor) }))
                } else {
                    let address = address & !u16::from(M::Controller::MEMORY.words);
                    io!(self.run(chip, Call::at(Sequence::SeekText, address)))?;
                    self.head = address;
                    Ok(())
                }
            }

            /// Shifts the text by one cell, to end up `shift` cells to the left.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn shift_to(&mut self, shift: u8, rightward: bool) -> Outcome<B> {
                self.view.shift = shift;
                io!(self.run_on_all(Call { rightward, ..Call::at(Sequence::Shift, shift.into()) }))
            }
        );
    }
);
