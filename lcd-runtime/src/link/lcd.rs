//! The driver type, and its instructions in every mode.

use super::{
    Chips, Flag, Script,
    extras::{Extras, Options},
    hardware::Link,
    lower, play,
};
use crate::{
    bus::{Kind, Outcome, Readable, transport, waits::Waits},
    checks::Error,
    facts::{Call, Command, Controller, MOST_BYTES, Module, Query, Raw, Reply, Sealed, Sequence},
    flavour::{flavoured, repeat},
};
use core::fmt;

flavoured!(
    #[uses(transport::Transport, play::Player)]
    /// An initialised display: module `M` in [mode](crate::mode) `K`, on bus `B` with delay `D`.
    ///
    /// A module's `builder` makes one. The example is blocking; the async driver awaits each call
    /// that reaches the bus.
    ///
    /// ```
    /// use embedded_hal::{delay::DelayNs, digital::OutputPin};
    /// use lcd_runtime::{Error, bus::Gpio4, modules::Rc1602b};
    ///
    /// fn greet<P: OutputPin>(bus: Gpio4<P>, delay: impl DelayNs) -> Result<(), Error<P::Error>> {
    ///     let mut lcd = Rc1602b::builder(bus, delay).init()?;
    ///     lcd.write_str("Hello")?;
    ///     lcd.try_set_position(0, 1)?;
    ///     write!(lcd, "{} mV", 4980)
    /// }
    /// ```
    ///
    /// The methods below come in groups: text, buffered text, graphics, and those of every mode.
    /// A call that fails can be repeated: the next call first brings the bus back into step.
    pub struct Lcd<M: Module, K, B, D, X = Extras> {
        pub(crate) chips: Chips<M>,
        pub(crate) link: Link<M, B, D, X>,
        pub(crate) mode: K,
    }

    /// Instructions, in every mode.
    impl<M: Module, K, B: Transport, D: DelayNs, X: Options> Lcd<M, K, B, D, X> {
        /// Gives back the bus, the delay and the optional pins. The display keeps its picture.
        pub fn release(self) -> (B, D, X) {
            (self.link.bus, self.link.delay, self.link.extras)
        }

        /// Lends the driver's delay, for firmware that has only one.
        pub fn delay_mut(&mut self) -> &mut D {
            &mut self.link.delay
        }

        io_fns!(
            /// Sends an instruction to every chip, and waits until it is done.
            ///
            /// The driver enters the instruction's set and leaves it again, but does not interpret
            /// it: a buffer sends everything at its next flush, and a recovery undoes a changed
            /// setting. [`set_config`](Self::set_config) makes one last.
            pub async fn send(&mut self, command: Command<M::Controller>) -> Outcome<B> {
                repeat!(chip < M::LAYOUT.chips, { io!(self.send_to(chip, command))? });
                Ok(())
            }

            /// Like [`send`](Self::send), to one chip, counted from 0.
            pub async fn send_to(
                &mut self,
                chip: u8,
                command: Command<M::Controller>,
            ) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.take_over(script, chip, command.index()).ok_or(Error::OutOfRange)?;
                // A script has no room for a recovery and the longest instruction.
                io!(script.catch_up(&mut self.chips))?;
                self.chips.flags.set(Flag::Stale, true);
                self.chips.flags.set(Flag::OwesReclaim, true);
                let wait = Waits::<M>::place(Kind::DATA, command.execution_ns::<M>());
                lower::send::<M>(script, &command, wait);
                script.cut();
                self.chips.hand_back(script, chip, command.index());
                io!(script.end(&mut self.chips))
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
                let (command, mut bytes) = (&query.command, [0; MOST_BYTES]);
                let script = &mut Player::new(&mut self.link);
                self.chips.take_over(script, chip, command.index()).ok_or(Error::OutOfRange)?;
                lower::select::<M>(script, command.select());
                io!(script.catch_up(&mut self.chips))?;
                for byte in bytes.iter_mut().take(R::BYTES) {
                    let fetched = io!(Player::fetch(script.link, command, M::Controller::READY));
                    *byte = self.chips.noted(fetched)?;
                }
                self.chips.hand_back(script, chip, command.index());
                io!(script.end(&mut self.chips))?;
                R::decode_bytes(&bytes).ok_or(Error::BadReply)
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Lcd<M, Raw, B, D, X> {
        io_fns!(
            /// Runs the spec's `resync` sequence, after noise on the bus.
            pub async fn resync(&mut self) -> Outcome<B> {
                let script = &mut Player::new(&mut self.link);
                self.chips.begin_anew(script);
                io!(script.end(&mut self.chips))
            }
        );
    }

    impl<M: Module, K, B, D, X> Sealed for Lcd<M, K, B, D, X> {}

    impl<M: Module, K, B, D, X> fmt::Debug for Lcd<M, K, B, D, X> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.debug_struct("Lcd").field("part", &M::PART).finish_non_exhaustive()
        }
    }
);

impl<M: Module> Chips<M> {
    /// Starts a call in which firmware sends an instruction itself to a chip that exists, and enters its set.
    #[inline]
    fn take_over(&mut self, script: &mut impl Script<M>, chip: u8, instruction: u8) -> Option<()> {
        if chip >= M::LAYOUT.chips {
            return None;
        }
        self.begin(script);
        self.set_head(None);
        self.run(script, chip, Call::at(Sequence::EnterSet, instruction.into()));
        Some(())
    }

    #[inline]
    fn hand_back(&mut self, script: &mut impl Script<M>, chip: u8, instruction: u8) {
        if M::Controller::STAY_IN_SET.contains(&instruction) {
            self.owes_leave = instruction;
        } else {
            self.run(script, chip, Call::at(Sequence::LeaveSet, instruction.into()));
        }
    }
}
