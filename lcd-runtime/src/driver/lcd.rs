//! The driver type, and what it can do in every mode.

use super::{DelayNs, Error, Link, Module, Options, Outcome, Transport, chips::Chips};
use crate::{
    Builder, Command, Controller, Query, Reply,
    bus::Readable,
    dots::DotMap,
    extras::Extras,
    mode::{Mode, Raw},
    sequence::{Call, Sequence},
    text::{TextPanel, pen::Pen},
};
use core::{fmt, marker::PhantomData};

/// An initialised display: module `M` in [mode](crate::mode) `K`, on bus `B` with delay `D`.
///
/// A call that fails can be repeated: the next call first brings the bus back into step.
pub struct Lcd<M: Module, K, B, D, X = Extras> {
    pub(super) chips: Chips<M, B, D, X>,
    pub(super) mode: K,
}

impl<M: Module, K: Mode, B: Transport, D: DelayNs, X: Options> Lcd<M, K, B, D, X> {
    io_fns!(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(crate) async fn start(builder: Builder<M, K, B, D, X>) -> Outcome<B, Self> {
            let Builder { config, bus, delay, extras } = builder;
            let link = Link { bus, delay, extras, module: PhantomData };
            let mut chips = Chips::new(link, config.context, config.shape);
            io!(chips.link.power_up())?;
            io!(chips.run_on_all(Call::new(Sequence::Init)))?;
            let panel = TextPanel::<M>::new(config.shape);
            if K::TEXT && !M::Controller::INIT_CLEARS {
                io!(chips.clear_text(panel))?;
            } else if K::GRAPHIC {
                io!(chips.fill(DotMap::<M>::new(config.shape), None, 0))?;
            }
            io!(chips.show_inline())?;
            if K::TEXT {
                io!(chips.park(panel, Pen::new(0)))?;
            }
            io!(chips.end())?;
            Ok(Self { chips, mode: K::start::<M>() })
        }
    );
}

impl<M: Module, K, B: Transport, D: DelayNs, X: Options> Lcd<M, K, B, D, X> {
    /// Gives back the bus, the delay and the optional pins. The display keeps its picture.
    pub fn release(self) -> (B, D, X) {
        let Link { bus, delay, extras, .. } = self.chips.link;
        (bus, delay, extras)
    }

    io_fns!(
        /// Switches the panel at once. Its memory keeps the picture.
        pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
            self.chips.view.on = on;
            io!(self.chips.begin())?;
            io!(self.chips.show())?;
            io!(self.chips.end())
        }

        /// Sends an instruction to every chip, and waits until it is done.
        ///
        /// The driver does not interpret it: a buffer sends everything at its next flush, and
        /// `resync` undoes a changed setting.
        #[inline]
        pub async fn send(&mut self, command: Command<M::Controller>) -> Outcome<B> {
            repeat!(chip < M::LAYOUT.chips, { io!(self.send_to(chip, command))? });
            Ok(())
        }

        /// Like [`send`](Self::send), to one chip, counted from 0.
        #[inline]
        pub async fn send_to(&mut self, chip: u8, command: Command<M::Controller>) -> Outcome<B> {
            io!(self.take_over(chip))?;
            self.chips.stale = true;
            io!(self.chips.link.send(command))?;
            io!(self.chips.end())
        }

        /// Sends a read instruction to the first chip.
        pub async fn query<R: Reply>(&mut self, query: Query<M::Controller, R>) -> Outcome<B, R>
        where
            B: Readable,
        {
            io!(self.query_from(0, query))
        }

        /// Like [`query`](Self::query), from one chip, counted from 0.
        pub async fn query_from<R: Reply>(
            &mut self,
            chip: u8,
            query: Query<M::Controller, R>,
        ) -> Outcome<B, R>
        where
            B: Readable,
        {
            io!(self.take_over(chip))?;
            let byte = io!(self.chips.link.query(query.command))?;
            io!(self.chips.end())?;
            R::decode(byte).ok_or(Error::BadReply)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn take_over(&mut self, chip: u8) -> Outcome<B> {
            if chip >= M::LAYOUT.chips {
                return Err(Error::OutOfRange);
            }
            io!(self.chips.begin())?;
            self.chips.forget_heads();
            io!(self.chips.choose(chip))
        }
    );
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Raw, B, D, X> {
    io_fns!(
        /// Runs the spec's `resync` sequence, after noise on the bus.
        pub async fn resync(&mut self) -> Outcome<B> {
            io!(self.chips.resync())
        }
    );
}

impl<M: Module, K, B, D, X> fmt::Debug for Lcd<M, K, B, D, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lcd").field("part", &M::PART).finish_non_exhaustive()
    }
}
