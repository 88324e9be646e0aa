//! Runs the sequences of a controller's spec.

use super::{bytes, extras::Options};
use crate::{
    bus::{Outcome, transport},
    facts::{Call, Command, Context, Controller, Module, OperandPlace, Register, Sink, Step},
    flavour::flavoured,
};
use arrayvec::ArrayVec;
use core::convert::Infallible;

/// Instructions that take no time, and wait to share one transfer.
type Gathered = ArrayVec<u8, 48>;

/// Unrolled, so that the bytes of a constant command become plain stores.
#[cfg_attr(not(debug_assertions), inline(always))]
fn gather(bytes: &[u8], gathered: &mut Gathered) {
    macro_rules! push {
        ($($index:literal)*) => {$(
            if let Some(&byte) = bytes.get($index) {
                _ = gathered.try_push(byte);
            }
        )*};
    }
    push!(0 1 2 3 4 5 6 7 8 9 10);
}

flavoured!(
    #[uses(transport::Transport, bytes::Link)]
    /// Adds up the time of steps without taking them.
    struct Meter<'a, L> {
        link: &'a L,
        ns: u32,
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Sink<M::Controller>
        for Meter<'_, Link<M, B, D, X>>
    {
        type Stop = Infallible;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn step(&mut self, step: Step<M::Controller>) -> Result<(), Infallible> {
            self.ns = self.ns.saturating_add(match step {
                Step::Send(sent) => {
                    self.link.select_cost_ns(&sent)
                        + sent.bytes().len() as u32 * self.link.cost_ns(Some(&sent))
                }
                Step::Strobe { wait_ns, .. } | Step::Wait(wait_ns) => wait_ns,
            });
            Ok(())
        }
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        /// Only chips whose operands follow in the same register have instructions that take no time.
        /// On an 8-bit MCU, gathering would cost far more flash than the few bytes are worth.
        const GATHERS: bool = B::OVERHEAD > 0
            && usize::BITS >= 32
            && B::POLLS_FROM_NS.is_none()
            && matches!(M::Controller::OPERANDS, Some(OperandPlace::After));

        /// About how long a sequence takes.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn sequence_cost_ns(&self, context: &Context<M::Controller>, call: Call) -> u32 {
            let mut meter = Meter { link: self, ns: u32::from(B::OVERHEAD) * self.cost_ns(None) };
            let Ok(()) = context.emit::<M, _>(call, B::WIDTH, &mut meter);
            meter.ns
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn select_cost_ns(&self, command: &Command<M::Controller>) -> u32 {
            if command.select().is_some() { self.cost_ns(None) } else { 0 }
        }

        io_fns!(
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) async fn perform(
                &mut self,
                step: Step<M::Controller>,
                gathered: &mut Gathered,
            ) -> Outcome<B> {
                match step {
                    Step::Send(command)
                        if Self::GATHERS
                            && (command.select(), command.register())
                                == (None, Register::Instruction)
                            && self.pacer.execution_ns(&command) == 0 =>
                    {
                        if command.bytes().len() > gathered.remaining_capacity() {
                            io!(self.send_gathered(gathered))?;
                        }
                        gather(command.bytes(), gathered);
                        return Ok(());
                    }
                    _ => io!(self.send_gathered(gathered))?,
                }
                match step {
                    Step::Send(command) => io!(self.send(&command)),
                    Step::Strobe { byte, wait_ns } => {
                        let gap = self.gap(self.pacer.pause_ns(wait_ns));
                        let outcome = io!(self.bus.strobe(byte, gap, &mut self.pacer));
                        self.noted(outcome)?;
                        if M::Controller::REQUIRES_STATUS {
                            io!(self.poll::<false>(M::Controller::READY))?;
                        }
                        Ok(())
                    }
                    Step::Wait(ns) => {
                        io!(self.wait(self.pacer.pause_ns(ns)));
                        Ok(())
                    }
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) async fn send_gathered(&mut self, gathered: &mut Gathered) -> Outcome<B> {
                if Self::GATHERS && !gathered.is_empty() {
                    io!(self.execute_all(Register::Instruction, gathered, 0, 0))?;
                    gathered.clear();
                }
                Ok(())
            }
        );
    }
);

mod run_blocking {
    use super::{bytes::blocking::Link, transport::blocking::Transport, *};
    use crate::{checks::Error, flavour::blocking::DelayNs};

    struct Runner<'a, L>(&'a mut L, &'a mut Gathered);

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Sink<M::Controller>
        for Runner<'_, Link<M, B, D, X>>
    {
        type Stop = Error<B::Error>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn step(&mut self, step: Step<M::Controller>) -> Outcome<B> {
            self.0.perform(step, self.1)
        }
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        /// Inlined with its sequence, this leaves only calls with constant bytes.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn run(&mut self, context: &Context<M::Controller>, call: Call) -> Outcome<B> {
            let (mut gathered, call) = (Gathered::new(), self.pacer.at_supply(call));
            context.emit::<M, _>(call, B::WIDTH, &mut Runner(self, &mut gathered))?;
            self.send_gathered(&mut gathered)
        }
    }
}

#[cfg(feature = "async")]
mod run_async {
    use super::{bytes::asynch::Link, transport::asynch::Transport, *};
    use crate::flavour::asynch::DelayNs;

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        /// A sequence cannot await, so it is asked for one step at a time.
        pub async fn run(&mut self, context: &Context<M::Controller>, call: Call) -> Outcome<B> {
            let (mut gathered, call) = (Gathered::new(), self.pacer.at_supply(call));
            for wanted in 0..u16::MAX {
                let (mut index, mut found) = (0, None);
                let Ok(()) = context.emit::<M, _>(call, B::WIDTH, &mut |step| {
                    found = if index == wanted { Some(step) } else { found };
                    index += 1;
                });
                let Some(step) = found else { break };
                self.perform(step, &mut gathered).await?;
            }
            self.send_gathered(&mut gathered).await
        }
    }
}
