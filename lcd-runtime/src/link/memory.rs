//! Runs of bytes to and from display memory.

use super::{bytes, chips, extras::Options};
use crate::{
    bus::{Outcome, delay::Trust, transport},
    checks::Error,
    facts::{Burst, Call, Controller, Module},
    flavour::flavoured,
};

/// The bytes that a fill sends at once, from the stack.
const FILL_CHUNK: usize = if usize::BITS < 32 { 16 } else { 128 };

/// The bits of the status that say ready while memory is written or read.
const fn ready_bits<C: Controller>(burst: Option<Burst<C>>) -> u8 {
    if let Some(burst) = burst { burst.ready } else { C::READY }
}

flavoured!(
    #[uses(transport::Transport, bytes::Link, chips::Chips)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Link<M, B, D, X> {
        io_fns!(
            async fn open(&mut self, burst: Burst<M::Controller>) -> Outcome<B> {
                let (open, ns) = (burst.open, self.pacer.execution_ns(&burst.open));
                io!(self.execute(open.register(), open.byte(), ns, burst.ready))
            }

            /// Writes a byte to memory, in a stream that is already open.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn store(&mut self, byte: u8) -> Outcome<B> {
                let (write, burst) =
                    (M::Controller::MEMORY.write, M::Controller::MEMORY.write_burst);
                if self.pacer.limits().reselect {
                    io!(self.select(&write))?;
                }
                io!(self.execute(
                    write.register(),
                    byte,
                    self.pacer.execution_ns(&write),
                    ready_bits(burst)
                ))
            }

            #[inline]
            async fn store_all(&mut self, bytes: &[u8]) -> Outcome<B> {
                let (write, burst) =
                    (M::Controller::MEMORY.write, M::Controller::MEMORY.write_burst);
                if write.select().is_none() || !self.pacer.limits().reselect {
                    let ns = self.pacer.execution_ns(&write);
                    return io!(self.execute_all(write.register(), bytes, ns, ready_bits(burst)));
                }
                for &byte in bytes {
                    io!(self.store(byte))?;
                }
                Ok(())
            }
        );
    }

    impl<M: Module, B: Transport, D: DelayNs, X: Options> Chips<M, B, D, X> {
        /// The widest run of unchanged bytes that is quicker to write again than to seek past.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn widest_bridge(&self, seek: Call) -> u16 {
            let (link, memory) = (&self.link, M::Controller::MEMORY);
            let (mut byte_ns, select_ns) =
                (link.cost_ns(Some(&memory.write)), link.select_cost_ns(&memory.write));
            let mut seek_ns = link.sequence_cost_ns(&self.context, seek)
                + u32::from(B::OVERHEAD) * link.cost_ns(None);
            if let Some(Burst { open, close, .. }) = memory.write_burst {
                seek_ns += link.cost_ns(Some(&open)) + link.cost_ns(Some(&close));
            }
            *(if link.pacer.limits().reselect { &mut byte_ns } else { &mut seek_ns }) += select_ns;
            seek_ns.saturating_sub(1).checked_div(byte_ns).unwrap_or(0).min(u8::MAX.into()) as u16
        }

        io_fns!(
            /// Readies the chosen chip for bytes of memory.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn open_stream(&mut self) -> Outcome<B> {
                let memory = M::Controller::MEMORY;
                if Self::OPENS_STREAMS && !core::mem::replace(&mut self.streaming, true) {
                    if let Some(burst) = memory.write_burst {
                        io!(self.link.open(burst))?;
                    }
                    if !self.link.pacer.limits().reselect {
                        io!(self.link.select(&memory.write))?;
                    }
                }
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(in crate::link) async fn close_burst(&mut self) -> Outcome<B> {
                match M::Controller::MEMORY.write_burst {
                    Some(burst) if core::mem::take(&mut self.streaming) => {
                        io!(self.link.send(&burst.close))
                    }
                    _ => Ok(()),
                }
            }

            /// Writes bytes wherever the chosen chip points; the caller keeps its head.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub async fn stream(&mut self, bytes: &[u8]) -> Outcome<B> {
                io!(self.open_stream())?;
                io!(self.link.store_all(bytes))
            }

            /// The same with one byte over and over.
            pub async fn stream_copies(&mut self, byte: u8, mut count: usize) -> Outcome<B> {
                let chunk = [byte; FILL_CHUNK];
                while count > 0 {
                    let now = chunk.get(..count).unwrap_or(&chunk);
                    io!(self.stream(now))?;
                    count -= now.len();
                }
                Ok(())
            }

            /// The same for a whole large picture. With an aligning wait in each part of each
            /// strobe, a delay with a slow tick would take over a second to clear one.
            pub async fn stream_many_copies(&mut self, byte: u8, count: usize) -> Outcome<B> {
                let (memory, limits) = (M::Controller::MEMORY, self.link.pacer.limits());
                if B::OVERHEAD > 0 || limits.reselect || !matches!(limits.trust, Trust::None) {
                    return io!(self.stream_copies(byte, count));
                }
                let (ns, ready) =
                    (self.link.pacer.execution_ns(&memory.write), ready_bits(memory.write_burst));
                io!(self.open_stream())?;
                io!(self.link.execute_copies((memory.write.register(), byte), count, ns, ready))
            }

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
                io!(self.run(chip, seek))?;
                self.set_head(None);
                if let Some(burst) = memory.read_burst {
                    io!(self.link.open(burst))?;
                }
                io!(self.link.select(&read))?;
                let unwanted = usize::from(memory.dummy_reads + skipped);
                for index in 0..unwanted + bytes.len() {
                    if index > 0 && self.link.pacer.limits().reselect {
                        io!(self.link.select(&read))?;
                    }
                    let byte = io!(self.link.fetch(&read, ready_bits(memory.read_burst)))?;
                    if let Some(wanted) = bytes.get_mut(index.wrapping_sub(unwanted)) {
                        *wanted = byte;
                    }
                }
                let Some(burst) = memory.read_burst else { return Ok(()) };
                io!(self.link.send(&burst.close))
            }
        );
    }
);
