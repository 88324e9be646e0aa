//! Runs of bytes to and from display memory.

use super::{Chips, Flag, Push, Script, extras::Options, lower, play};
use crate::{
    bus::{Kind, Outcome, delay::Trust, transport, waits::ready_bits},
    checks::Error,
    facts::{Call, Controller, Module},
    flavour::flavoured,
};

impl<M: Module> Chips<M> {
    /// Readies the chosen chip for bytes of memory. They go wherever it points, and the caller
    /// keeps its head.
    pub fn open_stream(&mut self, script: &mut impl Script<M>) {
        if const { Self::OPENS_STREAMS } && !self.flags.set(Flag::Streaming, true) {
            if let Some((kind, byte)) =
                const { lower::opening::<M>(M::Controller::MEMORY.write_burst) }
            {
                script.push(kind, byte);
            }
            if !lower::reselects(script) {
                lower::select::<M>(script, M::Controller::MEMORY.write.select());
            }
        }
    }

    pub(super) fn close_burst(&mut self, script: &mut impl Script<M>) {
        if let Some((close, wait)) =
            const { lower::closing::<M>(M::Controller::MEMORY.write_burst) }
        {
            if self.flags.set(Flag::Streaming, false) {
                lower::send::<M>(script, &close, wait);
            }
        }
    }

    /// Writes one byte over and over. With `is_large`, the strobes share one aligning wait, or a
    /// delay with a slow tick would take over a second to clear a large panel.
    pub fn store_copies<S: Script<M>>(
        &mut self,
        script: &mut S,
        byte: u8,
        count: usize,
        is_large: bool,
    ) {
        self.open_stream(script);
        let mut kind = const { lower::storing::<M>() };
        let is_untrusted = matches!(script.promises().trust, Trust::None);
        if is_large && !S::WIRED.gathers && is_untrusted && !lower::reselects(script) {
            lower::pause::<M>(script, 1);
            kind = Kind::FILL.then(kind.wait());
        }
        script.repeat(kind, byte, count);
    }
}

flavoured!(
    #[uses(transport::Transport, play::Player)]
    impl<M: Module, B: Transport, D: DelayNs, X: Options> Player<'_, M, B, D, X> {
        io_fns!(
            /// Reads consecutive bytes, from `skipped` past where `seek` points a chip.
            pub async fn read_memory(
                &mut self,
                chips: &mut Chips<M>,
                (chip, seek): (u8, Call),
                skipped: u8,
                bytes: &mut [u8],
            ) -> Outcome<B> {
                let memory = M::Controller::MEMORY;
                let read = memory.read.ok_or(Error::Unsupported)?;
                chips.run(self, chip, seek);
                chips.set_head(None);
                if let Some((kind, byte)) =
                    const { lower::opening::<M>(M::Controller::MEMORY.read_burst) }
                {
                    self.push(kind, byte);
                }
                let unwanted = usize::from(memory.dummy_reads + skipped);
                for index in 0..unwanted + bytes.len() {
                    if index == 0 || self.promises().reselect {
                        lower::select::<M>(self, read.select());
                    }
                    io!(self.catch_up(chips))?;
                    let byte = io!(Self::fetch(self.link, &read, ready_bits(memory.read_burst)));
                    *bytes.get_mut(index.wrapping_sub(unwanted)).unwrap_or(&mut 0) =
                        chips.noted(byte)?;
                }
                if let Some((close, wait)) =
                    const { lower::closing::<M>(M::Controller::MEMORY.read_burst) }
                {
                    lower::send::<M>(self, &close, wait);
                }
                Ok(())
            }
        );
    }
);
