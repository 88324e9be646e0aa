use super::{ByteBusType, own, protocol::Protocol, spi::LONGEST_TRANSFER};
use crate::{facts::Register, flavour::flavoured};
use core::marker::PhantomData;
use display_interface::{DataFormat, DisplayError};

/// display-interface-i2c 0.5 panics on more.
const MOST_COMMAND_BYTES: usize = 7;

/// A bus of the display-interface crates, which speaks protocol `P`. It cannot read.
#[derive(Debug)]
pub struct DisplayInterface<T, P>(T, PhantomData<P>);

impl<T, P: Protocol> DisplayInterface<T, P> {
    /// Such an interface does not tell its [protocol](super::protocol), so the caller names it.
    pub fn new(interface: T, _protocol: P) -> Self {
        Self(interface, PhantomData)
    }

    /// Gives back the interface.
    pub fn release(self) -> T {
        self.0
    }
}

impl<T, P: Protocol> ByteBusType for DisplayInterface<T, P> {
    type Error = DisplayError;
    type Protocol = P;
}

mod interface {
    pub(super) mod blocking {
        pub use display_interface::WriteOnlyDataCommand as Interface;
    }

    #[cfg(feature = "async")]
    pub(super) mod asynch {
        pub use display_interface::AsyncWriteOnlyDataCommand as Interface;
    }
}

flavoured!(
    #[uses(own::ByteBus, interface::Interface)]
    impl<T: Interface, P: Protocol> ByteBus for DisplayInterface<T, P> {
        io_fns!(
            async fn write_bytes(
                &mut self,
                register: Register,
                bytes: &[u8],
            ) -> Result<(), DisplayError> {
                if register == Register::Data {
                    for piece in bytes.chunks(LONGEST_TRANSFER) {
                        io!(self.0.send_data(DataFormat::U8(piece)))?;
                    }
                } else {
                    for piece in bytes.chunks(MOST_COMMAND_BYTES) {
                        io!(self.0.send_commands(DataFormat::U8(piece)))?;
                    }
                }
                Ok(())
            }
        );
    }
);
