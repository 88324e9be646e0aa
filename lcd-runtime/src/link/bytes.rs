//! Instructions to and from the chosen chip, with every wait that they need.

use super::{
    extras::Options,
    pacer::{Aligned, Pacer},
};
use crate::{
    bus::{
        Outcome, transport,
        waits::{self, max},
    },
    checks::Error,
    facts::{Command, Controller, Module, OperandPlace, Register},
    flavour::flavoured,
};

flavoured!(
    #[uses(transport::Transport, waits::Waiter)]
    /// The hardware of a driver. With pins that are only types, the blocking one is empty and its
    /// functions take no `self` pointer.
    pub(crate) struct Link<M, B, D, X> {
        pub bus: B,
        pub pacer: Pacer<M, D, X>,
        pub failure: Failure,
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        /// Remembers an error, after which the display may have been without power.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn noted<T>(&mut self, outcome: Outcome<B, T>) -> Outcome<B, T> {
            if outcome.is_err() {
                self.failure.set(true);
            }
            outcome
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn gap(&self, execution_ns: u32) -> u32 {
            B::gap(execution_ns, self.pacer.limits())
        }

        /// The gap before the next write, or before the first look at the status.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn gap_after_write(&self, execution_ns: u32) -> u32 {
            // No strobe overlaps the guard.
            let guard_ns = M::TIMING.status_guard_ns;
            let overlap_ns = if guard_ns > 0 { self.pacer.limits().overlap_ns } else { 0 };
            self.gap(if Self::polls(execution_ns) { guard_ns + overlap_ns } else { execution_ns })
        }

        /// Whether to watch the status rather than wait `ns`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn polls(ns: u32) -> bool {
            M::Controller::BUSY.is_some() && matches!(B::POLLS_FROM_NS, Some(least) if ns >= least)
        }

        /// About how long one byte of an instruction takes.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn cost_ns(&self, command: Option<&Command<M::Controller>>) -> u32 {
            let execution_ns = command.map_or(0, |command| self.pacer.execution_ns(command));
            self.bus.cost_ns(execution_ns, self.pacer.limits())
        }

        io_fns!(
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn wait(&mut self, ns: u32) {
                io!(self.pacer.wait(ns));
            }

            async fn put(&mut self, register: Register, byte: u8, gap: u32) -> Outcome<B> {
                let outcome = io!(self.bus.put(register, byte, gap, &mut self.pacer));
                self.noted(outcome)
            }

            pub async fn read(&mut self, register: Register) -> Outcome<B, u8> {
                let outcome = io!(self.bus.read(register, &mut self.pacer));
                self.noted(outcome)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            async fn status<const ALIGNED: bool>(&mut self, register: Register) -> Outcome<B, u8> {
                if !ALIGNED {
                    return io!(self.read(register));
                }
                let outcome = io!(self.bus.read(register, &mut Aligned(&mut self.pacer)));
                self.noted(outcome)
            }

            /// Waits until no busy bit is set in the status, and every `ready` bit is.
            pub(in crate::link) async fn poll<const ALIGNED: bool>(
                &mut self,
                ready: u8,
            ) -> Outcome<B> {
                let Some((register, busy)) = M::Controller::BUSY else { return Ok(()) };
                let mut waited_ns = 0u32;
                while io!(self.status::<ALIGNED>(register))? & (busy | ready) != ready {
                    if waited_ns >= self.pacer.limits().timeout_ns {
                        return self.noted(Err(Error::Timeout));
                    }
                    // Growing pauses bound the number of polls, whose own time is not known.
                    let pause_ns = 1000 + waited_ns / 16;
                    io!(self.wait(pause_ns));
                    waited_ns = waited_ns.saturating_add(pause_ns);
                }
                if M::TIMING.status_release_ns > 0 {
                    io!(self.wait(self.pacer.pause_ns(M::TIMING.status_release_ns)));
                }
                Ok(())
            }

            /// Writes a byte that keeps the chip busy for `ns`, or until the status has the `ready` bits.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn execute(
                &mut self,
                register: Register,
                byte: u8,
                ns: u32,
                ready: u8,
            ) -> Outcome<B> {
                io!(self.put(register, byte, self.gap_after_write(ns)))?;
                if Self::polls(ns) { io!(self.poll::<false>(ready)) } else { Ok(()) }
            }

            /// The same `count` times over on the MCU's pins, with one aligning wait for them all.
            pub async fn execute_copies(
                &mut self,
                (register, byte): (Register, u8),
                count: usize,
                ns: u32,
                ready: u8,
            ) -> Outcome<B> {
                let gap = self.gap_after_write(ns);
                io!(self.wait(1));
                for _ in 0..count {
                    let outcome =
                        io!(self.bus.put(register, byte, gap, &mut Aligned(&mut self.pacer)));
                    self.noted(outcome)?;
                    if Self::polls(ns) {
                        io!(self.poll::<true>(ready))?;
                    }
                }
                Ok(())
            }

            /// Executes each of some bytes, in one transfer where the bus can.
            #[inline]
            pub async fn execute_all(
                &mut self,
                register: Register,
                bytes: &[u8],
                ns: u32,
                ready: u8,
            ) -> Outcome<B> {
                if B::OVERHEAD > 0 && !Self::polls(ns) {
                    let outcome =
                        io!(self.bus.write(register, bytes, self.gap(ns), &mut self.pacer));
                    return self.noted(outcome);
                }
                for &byte in bytes {
                    io!(self.execute(register, byte, ns, ready))?;
                }
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn select(&mut self, command: &Command<M::Controller>) -> Outcome<B> {
                let Some(select) = command.select() else { return Ok(()) };
                if M::Controller::REQUIRES_STATUS {
                    return io!(self.execute(
                        Register::Instruction,
                        select,
                        0,
                        M::Controller::READY
                    ));
                }
                io!(self.put(Register::Instruction, select, self.gap(0)))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn send(&mut self, command: &Command<M::Controller>) -> Outcome<B> {
                let (ns, ready) = (self.pacer.execution_ns(command), M::Controller::READY);
                let (register, operands) = (command.register(), command.operands());
                let place = M::Controller::OPERANDS.filter(|_| !operands.is_empty());
                if place == Some(OperandPlace::After) {
                    return io!(self.execute_all(register, command.bytes(), ns, ready));
                }
                if place == Some(OperandPlace::BeforeAsData) {
                    io!(self.execute_all(Register::Data, operands, ns, ready))?;
                }
                io!(self.select(command))?;
                io!(self.execute(register, command.byte(), ns, ready))?;
                if place == Some(OperandPlace::AfterAsData) {
                    io!(self.execute_all(Register::Data, operands, ns, ready))?;
                }
                Ok(())
            }

            /// Reads one byte of an instruction that is already selected, and waits for it.
            pub async fn fetch(
                &mut self,
                command: &Command<M::Controller>,
                ready: u8,
            ) -> Outcome<B, u8> {
                let lag_ns = max(M::TIMING.status_guard_ns, M::TIMING.address_update_ns);
                let before_ns = max(lag_ns, self.pacer.limits().overlap_ns);
                if before_ns > 0 {
                    io!(self.wait(self.pacer.pause_ns(before_ns)));
                }
                let (byte, ns) =
                    (io!(self.read(command.register()))?, self.pacer.execution_ns(command));
                let polls = Self::polls(ns) && (ns > 0 || command.register() == Register::Data);
                let after_ns = if polls { M::TIMING.status_guard_ns } else { ns };
                if after_ns > 0 {
                    io!(self.wait(after_ns));
                }
                if polls {
                    io!(self.poll::<false>(ready))?;
                }
                Ok(byte)
            }
        );
    }
);
