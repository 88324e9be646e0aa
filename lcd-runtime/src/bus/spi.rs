//! The three buses on an SPI device, whose chip select is the display's.

use super::{
    Bus, Count, Outcome,
    hal::{HalPin, HalSpi},
    protocol::{self, Protocol},
    transport, waits,
};
use crate::{
    checks::{Error, can_occur},
    facts::{Controller, Module, Register, Sealed},
    flavour::flavoured,
};
use arrayvec::ArrayVec;
use embedded_hal::{
    digital::{Error as _, OutputPin},
    spi::ErrorType,
};

/// Linux refuses a longer SPI transfer unless its spidev is set up for one.
pub(super) const LONGEST_TRANSFER: usize = 4096;

/// Eight words of nine bits fill nine bytes.
const WORDS_IN_TRANSFER: usize = 64;
const PACKED_BYTES: usize = WORDS_IN_TRANSFER * 9 / 8;

/// Four-wire SPI: a device and a D/C pin.
///
/// The module's reference page gives the SPI mode and the fastest clock.
#[derive(Debug)]
pub struct Spi4<S, DC> {
    spi: S,
    dc: DC,
}

/// Three-wire SPI, where D/C is a bit before each byte. The words are packed into ordinary bytes.
#[derive(Debug)]
pub struct Spi9<S>(S);

/// SPI where a start byte names the register, as on the ST7920, whose select acts when high.
#[derive(Debug)]
pub struct StartByte<S>(S);

impl<S: HalSpi, DC: HalPin> Spi4<S, DC> {
    /// `dc` is the pin named D/C, A0 or RS.
    pub fn new(spi: S, dc: DC) -> Self {
        Self { spi, dc }
    }

    /// Gives back the device and the pin.
    pub fn release(self) -> (S, DC) {
        (self.spi, self.dc)
    }
}

impl<S, DC> Sealed for Spi4<S, DC> {}
impl<S: ErrorType, DC: OutputPin> Bus for Spi4<S, DC> {
    type Error = S::Error;
    type Width = protocol::Spi4;
    type Enables = Count<1>;
    const HAS_FALLIBLE_PIN: bool = can_occur::<DC::Error>();
    const OVERHEAD: u8 = protocol::Spi4::OVERHEAD;
}

macro_rules! device_bus {
    ($($name:ident),*) => {$(
        impl<S: HalSpi> $name<S> {
            /// The module's reference page gives the SPI mode and the fastest clock.
            pub fn new(spi: S) -> Self {
                Self(spi)
            }

            /// Gives back the device.
            pub fn release(self) -> S {
                self.0
            }
        }

        impl<S> Sealed for $name<S> {}
        impl<S: ErrorType> Bus for $name<S> {
            type Error = S::Error;
            type Width = protocol::$name;
            type Enables = Count<1>;
            const OVERHEAD: u8 = protocol::$name::OVERHEAD;
        }
    )*};
}

device_bus!(Spi9, StartByte);

fn is_rs_high<M: Module>(register: Register) -> bool {
    register == M::Controller::RS_HIGH
}

/// Words of RS, perhaps a low R/W, and a byte. The chip drops the last few bits when the select ends.
fn pack_words<M: Module>(
    register: Register,
    bytes: &[u8],
    packed: &mut ArrayVec<u8, PACKED_BYTES>,
) {
    let word_bits = 9 + u32::from(M::LAYOUT.serial.rw_bit);
    let header = u32::from(is_rs_high::<M>(register)) << (word_bits - 1);
    let (mut held, mut count) = (0u32, 0);
    for &byte in bytes {
        (held, count) = (held << word_bits | header | u32::from(byte), count + word_bits);
        while count >= 8 {
            count -= 8;
            _ = packed.try_push((held >> count) as u8);
        }
    }
    if count > 0 {
        _ = packed.try_push((held << (8 - count)) as u8);
    }
}

flavoured!(
    #[uses(transport::Transport, waits::Waiter)]
    io_fns!(
        /// A select without a clock makes the chip forget a word that was cut short.
        async fn restart<S: SpiDevice>(spi: &mut S) -> Result<(), Error<S::Error>> {
            io!(spi.transaction(&mut [])).map_err(Error::Bus)
        }

        async fn transfer<S: SpiDevice>(
            spi: &mut S,
            bytes: &[u8],
            after_ns: u32,
            waiter: &mut impl Waiter,
        ) -> Result<(), Error<S::Error>> {
            io!(spi.write(bytes)).map_err(Error::Bus)?;
            if after_ns > 0 {
                io!(waiter.wait(after_ns));
            }
            Ok(())
        }
    );

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice, DC: OutputPin> Transport for Spi4<S, DC> {
        io_fns!(
            async fn idle<W: Waiter>(&mut self, _: &mut W) -> Outcome<Self> {
                io!(restart(&mut self.spi))
            }

            async fn put<W: Waiter>(&mut self, register: Register, byte: u8, after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                io!(self.write(register, &[byte], after_ns, waiter))
            }

            async fn write<W: Waiter>(&mut self, register: Register, bytes: &[u8], after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                let level = is_rs_high::<W::Module>(register).into();
                self.dc.set_state(level).map_err(|error| Error::Pin(error.kind()))?;
                for piece in bytes.chunks(if after_ns > 0 { 1 } else { LONGEST_TRANSFER }) {
                    io!(transfer(&mut self.spi, piece, after_ns, waiter))?;
                }
                Ok(())
            }
        );
    }

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice> Transport for Spi9<S> {
        io_fns!(
            async fn idle<W: Waiter>(&mut self, _: &mut W) -> Outcome<Self> {
                io!(restart(&mut self.0))
            }

            async fn put<W: Waiter>(&mut self, register: Register, byte: u8, after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                io!(self.write(register, &[byte], after_ns, waiter))
            }

            async fn write<W: Waiter>(&mut self, register: Register, bytes: &[u8], after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                // A chip with an R/W bit takes only the first word of a transfer with its header.
                let singly = after_ns > 0 || W::Module::LAYOUT.serial.rw_bit;
                for piece in bytes.chunks(if singly { 1 } else { WORDS_IN_TRANSFER }) {
                    let mut packed = ArrayVec::new();
                    pack_words::<W::Module>(register, piece, &mut packed);
                    io!(transfer(&mut self.0, &packed, after_ns, waiter))?;
                }
                Ok(())
            }
        );
    }

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice> Transport for StartByte<S> {
        io_fns!(
            async fn idle<W: Waiter>(&mut self, _: &mut W) -> Outcome<Self> {
                io!(restart(&mut self.0))
            }

            async fn put<W: Waiter>(&mut self, register: Register, byte: u8, after_ns: u32, waiter: &mut W) -> Outcome<Self> {
                let serial = W::Module::LAYOUT.serial;
                let byte = if serial.lsb_first { byte.reverse_bits() } else { byte };
                let frame = [register.pick(serial.start_bytes), byte & 0xF0, byte << 4];
                io!(transfer(&mut self.0, &frame, after_ns, waiter))
            }
        );
    }
);
