//! The three buses on an SPI device, whose chip select is the display's.

use super::{
    Bus, Count, Job, Outcome,
    hal::{HalPin, HalSpi},
    protocol::{self, Protocol},
    step::{Batch, Few, Single},
    transport,
};
use crate::{
    checks::{Error, can_occur},
    facts::{Module, Sealed},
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
    type Gathered = Batch;
    type Message = ();
    const HAS_FALLIBLE_PIN: bool = can_occur::<DC::Error>();
    const OVERHEAD: u8 = protocol::Spi4::OVERHEAD;

    fn open<M: Module>(bus: &mut Self, job: &Job<()>) -> Outcome<Self> {
        let level = job.is_rs_high::<M::Controller>().into();
        bus.dc.set_state(level).map_err(|error| Error::Pin(error.kind()))
    }
}

macro_rules! device_bus {
    ($($name:ident gathers $gathered:ty),*) => {$(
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
            type Gathered = $gathered;
            type Message = ();
            const OVERHEAD: u8 = protocol::$name::OVERHEAD;
        }
    )*};
}

device_bus!(Spi9 gathers Batch, StartByte gathers Single);

/// Words of RS, perhaps a low R/W, and a byte. The chip drops the last few bits when the select ends.
fn pack_words<M: Module>(job: &mut Job<()>, packed: &mut ArrayVec<u8, PACKED_BYTES>) {
    let word_bits = 9 + u32::from(M::LAYOUT.serial.rw_bit);
    let header = u32::from(job.is_rs_high::<M::Controller>()) << (word_bits - 1);
    let (mut held, mut count) = (0u32, 0);
    // A chip with an R/W bit takes only the first word of a transfer with its header.
    for &byte in job.take_unpaced(if M::LAYOUT.serial.rw_bit { 1 } else { WORDS_IN_TRANSFER }) {
        (held, count) = (held << word_bits | header | u32::from(byte), count + word_bits);
        while count >= 8 {
            count -= 8;
            packed.add((held >> count) as u8);
        }
    }
    if count > 0 {
        packed.add((held << (8 - count)) as u8);
    }
}

flavoured!(
    #[uses(transport::Transport)]
    io_fns!(
        /// Without bytes it selects the chip with no clock, which makes it forget a word that was cut short.
        async fn send<S: SpiDevice>(spi: &mut S, bytes: Option<&[u8]>) -> Result<(), Error<S::Error>> {
            let outcome = match bytes {
                Some(bytes) => io!(spi.write(bytes)),
                None => io!(spi.transaction(&mut [])),
            };
            outcome.map_err(Error::Bus)
        }
    );

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice, DC: OutputPin> Transport for Spi4<S, DC> {
        #[inline]
        fn transfer<M: Module>(bus: &mut Self, job: &mut Job<()>) -> Io!(Outcome<Self>) {
            let bytes = job.take_unpaced(LONGEST_TRANSFER);
            send(&mut bus.spi, job.kind.sends().then_some(bytes))
        }
    }

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice> Transport for Spi9<S> {
        io_fns!(
            async fn transfer<M: Module>(bus: &mut Self, job: &mut Job<'_, ()>) -> Outcome<Self> {
                let mut packed = ArrayVec::new();
                pack_words::<M>(job, &mut packed);
                io!(send(&mut bus.0, job.kind.sends().then_some(&packed)))
            }
        );
    }

    #[diagnostic::do_not_recommend]
    impl<S: SpiDevice> Transport for StartByte<S> {
        io_fns!(
            async fn transfer<M: Module>(bus: &mut Self, job: &mut Job<'_, ()>) -> Outcome<Self> {
                let serial = M::LAYOUT.serial;
                let byte = if serial.lsb_first { job.byte().reverse_bits() } else { job.byte() };
                let start = job.register::<M::Controller>().pick(serial.start_bytes);
                job.take(1);
                io!(send(&mut bus.0, job.kind.sends().then_some(&[start, byte & 0xF0, byte << 4])))
            }
        );
    }
);
