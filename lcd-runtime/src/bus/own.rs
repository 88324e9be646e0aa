//! Buses that firmware brings: memory-mapped ones, PIO, other expanders.

use super::{
    Bus, Count, Job, Outcome, Readable,
    protocol::{Protocol, ReadProtocol},
    transport,
};
use crate::{
    checks::Error,
    facts::{Module, Register, Sealed},
    flavour::flavoured,
};

/// The types and constants that a blocking and an async [`ByteBus`](super::ByteBus) share.
pub trait ByteBusType {
    /// What a transfer can report.
    type Error;
    /// The [protocol](super::protocol) on the wires, which the module's connector must offer.
    type Protocol: Protocol;
}

#[diagnostic::do_not_recommend]
impl<T: ByteBusType> Sealed for T {}

#[diagnostic::do_not_recommend]
impl<T: ByteBusType> Bus for T {
    type Error = T::Error;
    type Width = <T::Protocol as Protocol>::Width;
    type Enables = Count<1>;
    type Gathered = <T::Protocol as Protocol>::Gathered;
    type Message = ();
    const IDLE_STEPS: u8 = 0;
    const POLLS_FROM_NS: Option<u32> = if T::Protocol::READS { Some(0) } else { None };
    const OVERHEAD: u8 = T::Protocol::OVERHEAD;
}

#[diagnostic::do_not_recommend]
impl<T: ByteBusType<Protocol: ReadProtocol>> Readable for T {}

flavoured!(
    #[uses(transport::Transport)]
    /// A bus of your own that moves whole bytes. Hand it to a module's `builder` like any other.
    ///
    /// It keeps the limits of one bus cycle; the driver keeps execution times and polls the status.
    pub trait ByteBus: ByteBusType {
        io_fns!(
            /// Writes bytes to a register, and returns once they have reached the display.
            async fn write_bytes(
                &mut self,
                register: Register,
                bytes: &[u8],
            ) -> Result<(), Self::Error>;
        );

        io_fns!(
            /// Reads a byte from a register. A bus whose protocol has no reads leaves this out.
            async fn read_byte(&mut self, _register: Register) -> Result<Option<u8>, Self::Error> {
                Ok(None)
            }
        );
    }

    #[diagnostic::do_not_recommend]
    #[doc(hidden)]
    impl<T: ByteBus> Transport for T {
        io_fns!(
            async fn transfer<M: Module>(bus: &mut Self, job: &mut Job<'_, ()>) -> Outcome<Self> {
                let register = job.register::<M::Controller>();
                let bytes = job.take_unpaced(if Self::OVERHEAD == 0 { 1 } else { usize::MAX });
                if T::Protocol::READS && job.reads {
                    let reply = io_when!(T::Protocol::READS, bus.read_byte(register));
                    job.reply = reply.map_err(Error::Bus)?.ok_or(Error::Unsupported)?;
                    return Ok(());
                }
                io!(bus.write_bytes(register, bytes)).map_err(Error::Bus)
            }
        );
    }
);
