//! About how long things take on a bus, for planning updates.

use crate::{
    bus::{Bus, limits::Limits},
    facts::{Burst, Call, Command, Context, Controller, Module, Sequence, Sink, Step},
};
use core::{convert::Infallible, marker::PhantomData};

/// Adds up the time of steps without taking them.
struct Meter<'a, M, B> {
    limits: &'a Limits,
    ns: u32,
    types: PhantomData<(M, B)>,
}

impl<M: Module, B: Bus> Meter<'_, M, B> {
    /// The times of an instruction's select, and of each of its bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_ns(&self, command: &Command<M::Controller>) -> (u32, u32) {
        let select_ns = if command.select.is_some() { B::cost_ns(0, self.limits) } else { 0 };
        (select_ns, B::cost_ns(self.limits.execution(command.execution_ns::<M>()), self.limits))
    }
}

impl<M: Module, B: Bus> Sink<M::Controller> for Meter<'_, M, B> {
    type Stop = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Step<M::Controller>) -> Result<(), Infallible> {
        self.ns = self.ns.saturating_add(match step {
            Step::Send(sent) => {
                let (select_ns, byte_ns) = self.times_ns(&sent);
                select_ns + u32::from(sent.len) * byte_ns
            }
            Step::Strobe { wait_ns, .. } | Step::Wait(wait_ns) => wait_ns,
        });
        Ok(())
    }
}

/// The widest run of unchanged bytes that is quicker to write again than to `seek` past.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn widest_bridge<M: Module, B: Bus>(
    context: &Context<M::Controller>,
    seek: Sequence,
    limits: &Limits,
) -> u8 {
    // The seek starts one transfer, and the bytes after it another.
    let ns = 2 * u32::from(B::OVERHEAD) * B::cost_ns(0, limits);
    let (mut meter, memory) =
        (Meter::<M, B> { limits, ns, types: PhantomData }, M::Controller::MEMORY);
    let Ok(()) = context.emit::<M, _>(Call::new(seek), B::WIDTH, &mut meter);
    let (mut seek_ns, (select_ns, mut byte_ns)) = (meter.ns, meter.times_ns(&memory.write));
    if let Some(Burst { open, close, .. }) = memory.write_burst {
        seek_ns += meter.times_ns(&open).1 + meter.times_ns(&close).1;
    }
    *(if limits.promises.reselect { &mut byte_ns } else { &mut seek_ns }) += select_ns;
    seek_ns.saturating_sub(1).checked_div(byte_ns).unwrap_or(0).min(u8::MAX.into()) as u8
}
