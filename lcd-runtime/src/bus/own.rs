//! Buses that firmware brings: memory-mapped ones, PIO, other expanders.

use super::{
    Bus, Count, Outcome, Readable,
    protocol::{Protocol, ReadProtocol},
    transport, waits,
};
use crate::{
    checks::Error,
    facts::{Register, Sealed},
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
    const POLLS_FROM_NS: Option<u32> = if T::Protocol::READS { Some(0) } else { None };
    const OVERHEAD: u8 = T::Protocol::OVERHEAD;
}

#[diagnostic::do_not_recommend]
impl<T: ByteBusType<Protocol: ReadProtocol>> Readable for T {}

flavoured!(
    #[uses(transport::Transport, waits::Waiter)]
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
            async fn put<W: Waiter>(
                &mut self,
                register: Register,
                byte: u8,
                after_ns: u32,
                waiter: &mut W,
            ) -> Outcome<Self> {
                io!(self.write(register, &[byte], after_ns, waiter))
            }

            async fn write<W: Waiter>(
                &mut self,
                register: Register,
                bytes: &[u8],
                after_ns: u32,
                waiter: &mut W,
            ) -> Outcome<Self> {
                for piece in
                    bytes.chunks(if after_ns > 0 || Self::OVERHEAD == 0 { 1 } else { usize::MAX })
                {
                    io!(self.write_bytes(register, piece)).map_err(Error::Bus)?;
                    if after_ns > 0 {
                        io!(waiter.wait(after_ns));
                    }
                }
                Ok(())
            }

            async fn read<W: Waiter>(
                &mut self,
                register: Register,
                _: &mut W,
            ) -> Outcome<Self, u8> {
                io!(self.read_byte(register)).map_err(Error::Bus)?.ok_or(Error::Unsupported)
            }
        );
    }
);
