//! Bytes to and from the chosen chip, with every wait that they need.

use super::{DelayNs, Error, Module, Options, Outcome, Transport};
use crate::{
    Command, Controller, Register, Step, Timing,
    timing::{Tuned, longest_ns, max},
};
use core::marker::PhantomData;

/// The hardware of a driver. It has no state of its own, so with pins that are only types it is
/// empty and its functions take no `self` pointer.
#[derive(Debug)]
pub(crate) struct Link<M, B, D, X> {
    pub bus: B,
    pub delay: D,
    pub extras: X,
    pub module: PhantomData<M>,
}

impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
    const UNTUNED: &Tuned = &Tuned::new::<M>(Timing::new());

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn timing(extras: &X) -> &Tuned {
        extras.tuned().unwrap_or(Self::UNTUNED)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execution_ns(&self, command: Command<M::Controller>) -> u32 {
        let ns = command.execution_ns::<M>();
        if let Some(tuned) = self.extras.tuned() { tuned.execution(ns) } else { ns }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pause_ns(&self, ns: u32) -> u32 {
        if let Some(tuned) = self.extras.tuned() { tuned.pause(ns) } else { ns }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rs(register: Register) -> bool {
        register == M::Controller::RS_HIGH
    }

    /// The wait after E falls for `ns` to pass, and for E to stay low long enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gap_ns(&self, ns: u32) -> u32 {
        max(ns, Self::timing(&self.extras).write.low_ns)
    }

    /// Whether to watch the busy flag rather than wait `ns`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn polls(ns: u32) -> bool {
        M::Controller::BUSY.is_some() && matches!(B::POLLS_FROM_NS, Some(least) if ns >= least)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn blank(&mut self, blank: bool) -> Outcome<B> {
        self.extras.set_display_off(blank == M::LAYOUT.display_off_active_high).map_err(Error::Pin)
    }

    io_fns!(
        /// Brings the lines to rest and waits until the chips can take a first instruction.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn power_up(&mut self) -> Outcome<B> {
            self.blank(true)?;
            io!(self.idle())?;
            self.extras.set_reset(M::LAYOUT.reset_active_high).map_err(Error::Pin)?;
            // Lowering E may have started any instruction.
            let wait_ns = const {
                max(max(M::TIMING.power_on_ns, M::TIMING.reset_pulse_ns), longest_ns::<M>())
            };
            io!(self.wait(self.pause_ns(wait_ns)))?;
            if X::HAS_RESET {
                self.extras.set_reset(!M::LAYOUT.reset_active_high).map_err(Error::Pin)?;
                io!(self.wait(M::TIMING.reset_recovery_ns))?;
            }
            Ok(())
        }

        /// Ends a pulse that was cut short, and whatever instruction that starts.
        pub async fn calm(&mut self) -> Outcome<B> {
            let timing = Self::timing(&self.extras);
            io!(self.delay.delay_ns(max(timing.write.high_ns, timing.read.high_ns)));
            io!(self.idle())?;
            io!(self.wait(self.gap_ns(self.pause_ns(const { longest_ns::<M>() }))))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn idle(&mut self) -> Outcome<B> {
            io!(self.bus.idle(&Self::timing(&self.extras).read, &mut self.delay))
                .map_err(Error::Bus)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn drain(&mut self) -> Outcome<B> {
            io!(self.bus.drain()).map_err(Error::Bus)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn wait(&mut self, ns: u32) -> Outcome<B> {
            io!(self.drain())?;
            io!(self.delay.delay_ns(ns));
            Ok(())
        }

        /// Directs later transfers to one chip.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn choose(&mut self, chip: u8) -> Outcome<B> {
            if M::LAYOUT.chips > 1 {
                io!(self.drain())?;
                self.bus.choose_enable(chip);
            }
            // A module with two E pins has no selects, so `chip` serves both.
            let levels = !(1u8.wrapping_shl(chip.into()) ^ M::LAYOUT.selects_active_high);
            self.extras.set_selects(levels).map_err(Error::Pin)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn pulse(&mut self, rs: bool, byte: u8, after_ns: u32) -> Outcome<B> {
            let strobe = &Self::timing(&self.extras).write;
            io!(self.bus.pulse(rs, byte, after_ns, strobe, &mut self.delay)).map_err(Error::Bus)
        }

        async fn write(&mut self, rs: bool, byte: u8, after_ns: u32) -> Outcome<B> {
            if B::WIDTH == 4 {
                io!(self.pulse(rs, byte, self.gap_ns(0)))?;
            }
            io!(self.pulse(rs, if B::WIDTH == 4 { byte << 4 } else { byte }, after_ns))
        }

        async fn read(&mut self, register: Register) -> Outcome<B, u8> {
            let strobe = &Self::timing(&self.extras).read;
            io!(self.bus.fetch(Self::rs(register), strobe, &mut self.delay)).map_err(Error::Bus)
        }

        async fn poll(&mut self) -> Outcome<B> {
            let Some((register, busy)) = M::Controller::BUSY else { return Ok(()) };
            let mut waited_ns = 0u32;
            while io!(self.read(register))? & busy != 0 {
                if waited_ns >= Self::timing(&self.extras).timeout_ns {
                    return Err(Error::Timeout);
                }
                // Growing pauses bound the number of polls, whose own time is not known.
                let pause_ns = 1000 + waited_ns / 16;
                io!(self.wait(pause_ns))?;
                waited_ns = waited_ns.saturating_add(pause_ns);
            }
            Ok(())
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn select(&mut self, command: Command<M::Controller>) -> Outcome<B> {
            let Some(select) = command.select() else { return Ok(()) };
            io!(self.write(Self::rs(Register::Instruction), select, self.gap_ns(0)))
        }

        /// Writes `byte` as the operand of an instruction that is already selected, and waits for it.
        #[cfg_attr(not(debug_assertions), inline(always))]
        async fn operand(&mut self, command: Command<M::Controller>, byte: u8) -> Outcome<B> {
            let (rs, ns) = (Self::rs(command.register()), self.execution_ns(command));
            let wait_ns = if Self::polls(ns) { M::TIMING.status_guard_ns } else { ns };
            io!(self.write(rs, byte, self.gap_ns(wait_ns)))?;
            if Self::polls(ns) { io!(self.poll()) } else { Ok(()) }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn send(&mut self, command: Command<M::Controller>) -> Outcome<B> {
            io!(self.select(command))?;
            io!(self.operand(command, command.byte()))
        }

        /// Writes bytes to memory. `selected` says that the write instruction still is.
        #[inline]
        pub async fn stream(&mut self, bytes: &[u8], mut selected: bool) -> Outcome<B> {
            let write = M::Controller::MEMORY.write;
            for &byte in bytes {
                if !selected || Self::timing(&self.extras).reselect {
                    io!(self.select(write))?;
                }
                selected = true;
                io!(self.operand(write, byte))?;
            }
            Ok(())
        }

        pub async fn query(&mut self, command: Command<M::Controller>) -> Outcome<B, u8> {
            io!(self.select(command))?;
            io!(self
                .wait(self.pause_ns(max(M::TIMING.status_guard_ns, M::TIMING.address_update_ns))))?;
            let (byte, ns) = (io!(self.read(command.register()))?, self.execution_ns(command));
            if Self::polls(ns) && ns > 0 {
                io!(self.wait(M::TIMING.status_guard_ns))?;
                io!(self.poll())?;
            } else {
                io!(self.wait(ns))?;
            }
            Ok(byte)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub async fn perform(&mut self, step: Step<M::Controller>) -> Outcome<B> {
            match step {
                Step::Send(command) => io!(self.send(command)),
                Step::Strobe { byte, wait_ns } => {
                    io!(self.pulse(
                        Self::rs(Register::Instruction),
                        byte,
                        self.gap_ns(self.pause_ns(wait_ns))
                    ))
                }
                Step::Wait(ns) => io!(self.wait(self.pause_ns(ns))),
            }
        }
    );
}
