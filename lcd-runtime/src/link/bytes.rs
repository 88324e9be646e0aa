//! The hardware of a driver, and the functions that wait on it.

use super::{
    batch::{Batch, Cutter, Kind, Verb},
    extras::Options,
    orders::Timed,
    pacer::{Aligned, Pacer, limits},
    queue,
    wire::{self, Pin},
};
use crate::{
    bus::{
        Bus, Outcome, Tuned, transport,
        waits::{self, max},
    },
    checks::Error,
    facts::{Command, Controller, Module, Register, byte_at},
    flavour::flavoured,
};

flavoured!(
    #[uses(transport::Transport, waits::Waiter, queue::Queue)]
    /// With pins that are only types, the blocking link is empty and its functions take no `self` pointer.
    #[repr(C)]
    pub(crate) struct Link<M, B, D, X> {
        pub bus: B,
        pub pacer: Pacer<M, D, X>,
        pub queue: Queue,
    }

    impl<M: Module, B: Bus, D, X: Options> Timed for Link<M, B, D, X> {
        type Module = M;
        type Bus = B;
        const HAS_RESET: bool = X::HAS_RESET;
        const HAS_PANEL_SUPPLY: bool = X::HAS_PANEL_SUPPLY;
        const VARIES: bool = X::VARIES;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn limits(&self) -> &Tuned {
            limits::<M>(&self.pacer.extras)
        }
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        /// Remembers an error, after which the display may have been without power.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn noted<T>(&mut self, outcome: Outcome<B, T>) -> Outcome<B, T> {
            if outcome.is_err() {
                self.queue.note_failure();
            }
            outcome
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(in crate::link) fn set_pin(&mut self, pin: Pin) -> Outcome<B> {
            set_pin::<M, B>(&mut self.bus, &mut self.pacer.extras, pin)
        }

        io_fns!(
            /// Sends one instruction, or only the select of one, that is in no sequence.
            pub async fn send(&mut self, command: &Command<M::Controller>, is_read: bool) -> Outcome<B> {
                let (mut batch, mut is_done) = (Batch::new(), false);
                while !is_done {
                    batch.clear();
                    is_done = batch.take_from(&self.pacer.extras, |wire: &mut Cutter<M, B, X>| {
                        _ = if is_read { wire::select(wire, command) } else { wire::send(wire, command) };
                    });
                    if batch.bytes.is_empty() {
                        break;
                    }
                    let outcome = io!(self.perform(batch.kind, &batch.bytes, batch.gap));
                    self.noted(outcome)?;
                }
                Ok(())
            }

            /// Carries out a write, a strobe or a wait.
            pub(in crate::link) async fn perform(&mut self, kind: Kind, bytes: &[u8], gap: u32) -> Outcome<B> {
                let is_aligned = B::OVERHEAD == 0 && M::PANEL.is_large() && kind.verb == Verb::Fill;
                let waiter = &mut Aligned { pacer: &mut self.pacer, is_aligned };
                if kind.verb == Verb::Wait || is_aligned {
                    let count = if is_aligned { waiter.timing().trust.count(1) } else { gap };
                    io!(waiter.pacer.wait_count(count));
                }
                if B::WIDTH == 4 && kind.verb == Verb::Strobe {
                    io_when!(B::WIDTH == 4, self.bus.strobe(byte_at(bytes, 0), gap, waiter))?;
                } else if wire::polls::<Self>(u32::MAX) && kind.polls {
                    io_when!(B::POLLS_FROM_NS.is_some(), write_polling(&mut self.bus, waiter, kind, bytes, gap))?;
                } else if kind.verb != Verb::Wait {
                    io!(self.bus.write(kind.register, bytes, gap, waiter))?;
                }
                Ok(())
            }

            /// Reads one byte of an instruction that is already selected, and waits for it.
            pub async fn fetch(&mut self, command: &Command<M::Controller>, ready: u8) -> Outcome<B, u8> {
                let waiter = &mut Aligned { pacer: &mut self.pacer, is_aligned: false };
                let outcome = io!(fetch(&mut self.bus, waiter, command, ready));
                self.noted(outcome)
            }
        );
    }

    io_fns!(
        async fn write_polling<B: Transport>(bus: &mut B, waiter: &mut impl Waiter, kind: Kind, bytes: &[u8], gap: u32) -> Outcome<B> {
            for &byte in bytes {
                io!(bus.put(kind.register, byte, gap, waiter))?;
                io!(poll(bus, waiter, kind.ready))?;
            }
            Ok(())
        }

        /// Waits until no busy bit is set in the status, and every `ready` bit is.
        pub(in crate::link) async fn poll<B: Transport, W: Waiter>(bus: &mut B, waiter: &mut W, ready: u8) -> Outcome<B> {
            let Some((register, busy)) = <W::Module as Module>::Controller::BUSY else { return Ok(()) };
            let (mut waited_ns, mut is_ready) = (0u32, false);
            while !is_ready {
                is_ready = io!(bus.read(register, waiter))? & (busy | ready) == ready;
                if !is_ready && waited_ns >= waiter.timing().timeout_ns {
                    return Err(Error::Timeout);
                }
                // Growing pauses bound the number of polls, whose own time is not known.
                let release_ns = W::Module::TIMING.status_release_ns;
                let pause_ns = match is_ready {
                    true if release_ns == 0 => break,
                    true => waiter.timing().pause(release_ns),
                    false => 1000 + waited_ns / 16,
                };
                io!(waiter.wait(pause_ns));
                waited_ns = waited_ns.saturating_add(pause_ns);
            }
            Ok(())
        }

        async fn fetch<M: Module, B: Transport>(
            bus: &mut B,
            waiter: &mut impl Waiter<Module = M>,
            command: &Command<M::Controller>,
            ready: u8,
        ) -> Outcome<B, u8> {
            let lag_ns = max(M::TIMING.status_guard_ns, M::TIMING.address_update_ns);
            let before_ns = max(lag_ns, waiter.timing().overlap_ns);
            if before_ns > 0 {
                io!(waiter.wait(waiter.timing().pause(before_ns)));
            }
            let byte = io!(bus.read(command.register(), waiter))?;
            let ns = waiter.timing().execution(command.execution_ns::<M>());
            let polls = M::Controller::BUSY.is_some()
                && B::POLLS_FROM_NS.is_some_and(|least| ns >= least)
                && (ns > 0 || command.register() == Register::Data);
            io!(waiter.wait(if polls { M::TIMING.status_guard_ns } else { ns }));
            if polls {
                io!(poll(bus, waiter, ready))?;
            }
            Ok(byte)
        }
    );
);

#[cfg_attr(not(debug_assertions), inline(always))]
fn set_pin<M: Module, B: Bus>(bus: &mut B, extras: &mut impl Options, pin: Pin) -> Outcome<B> {
    let outcome = match pin {
        Pin::Reset(active) => extras.set_reset(active == M::LAYOUT.reset_active_high),
        Pin::Blank(blank) => extras.set_display_off(blank == M::LAYOUT.display_off_active_high),
        Pin::Supply(on) => extras.set_panel_supply(on),
        Pin::Select(chip) => {
            if M::LAYOUT.chips > 1 {
                bus.choose_enable(chip);
            }
            extras.set_selects(M::LAYOUT.select_levels(chip))
        }
    };
    outcome.map_err(Error::Pin)
}
