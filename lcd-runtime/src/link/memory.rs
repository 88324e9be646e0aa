//! Runs of bytes to and from display memory.

use super::{
    Chips, bytes,
    extras::Options,
    orders::{Chore, Done, Orders, Timed},
    wire::ready_bits,
};
use crate::{
    bus::{Bus, Outcome, transport},
    checks::Error,
    facts::{Burst, Call, Controller, Module},
    flavour::flavoured,
};
use core::mem;

impl<M: Module, L: Orders<M>> Chips<M, L> {
    /// The widest run of unchanged bytes that is quicker to write again than to seek past.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn widest_bridge(&self, seek: Call) -> u16 {
        let (link, memory) = (&self.link, M::Controller::MEMORY);
        let (mut byte_ns, select_ns) =
            (link.cost_ns(&memory.write), link.select_cost_ns(&memory.write));
        let mut seek_ns = link.sequence_cost_ns(&self.context, seek)
            + u32::from(L::Bus::OVERHEAD) * link.byte_ns(0);
        if let Some(Burst { open, close, .. }) = memory.write_burst {
            seek_ns += link.cost_ns(&open) + link.cost_ns(&close);
        }
        *(if link.limits().reselect { &mut byte_ns } else { &mut seek_ns }) += select_ns;
        seek_ns.saturating_sub(1).checked_div(byte_ns).unwrap_or(0).min(u8::MAX.into()) as u16
    }

    /// Readies the chosen chip for bytes of memory. They go wherever it points, and the caller
    /// keeps its head.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_stream(&mut self) -> Done<L> {
        if const { Self::OPENS_STREAMS } && !mem::replace(&mut self.streaming, true) {
            self.link.chore(Chore::OpenWrite)?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn close_burst(&mut self) -> Done<L> {
        if const { M::Controller::MEMORY.write_burst.is_some() } && mem::take(&mut self.streaming) {
            self.link.chore(Chore::CloseWrite)?;
        }
        Ok(())
    }
}

flavoured!(
    #[uses(transport::Transport, bytes::Link)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, Link<M, B, D, X>> {
        io_fns!(
            /// Reads consecutive bytes, from `skipped` past where `seek` points a chip.
            pub async fn read(
                &mut self,
                chip: u8,
                seek: Call,
                skipped: u8,
                bytes: &mut [u8],
            ) -> Outcome<B> {
                let memory = M::Controller::MEMORY;
                let read = memory.read.ok_or(Error::Unsupported)?;
                self.run(chip, seek)?;
                self.set_head(None);
                self.link.chore(Chore::OpenRead)?;
                let unwanted = usize::from(memory.dummy_reads + skipped);
                for index in 0..unwanted + bytes.len() {
                    if index > 0 && self.link.limits().reselect {
                        self.link.chore(Chore::SelectRead)?;
                    }
                    io!(self.catch_up())?;
                    let byte = io!(self.link.fetch(&read, ready_bits(memory.read_burst)))?;
                    if let Some(wanted) = bytes.get_mut(index.wrapping_sub(unwanted)) {
                        *wanted = byte;
                    }
                }
                self.link.chore(Chore::CloseRead)
            }
        );
    }
);
