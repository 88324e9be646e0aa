//! The seam between steps and wires. A bus is a plain function from a step to the next change of
//! its pins or its next message, and to the wait after that. Only a transfer itself can wait.

use super::{
    Job, Phase, Times,
    limits::Limits,
    step::Few,
    waits::{Constants, Pacing, Timed},
};
use crate::{
    checks::Error,
    facts::{Module, Sealed},
    flavour::flavoured,
};

/// The outcome of an operation on bus `B`.
pub(crate) type Outcome<B, T = ()> = Result<T, Error<<B as Bus>::Error>>;

/// Any of the buses that [this module](super) lists, or a [`ByteBus`](super::ByteBus) of your own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for a display",
    label = "`builder` takes the bus, and then the delay",
    note = "make the bus with `Gpio4::new`, `Gpio8::new`, `NativeI2c::new`, `Backpack::pcf8574`, `Spi4::new` or another type of `lcd_runtime::bus`",
    note = "the pins of one bus must have the same error type; if they differ, wrap each in `AnyError`"
)]
pub trait Bus: Sealed {
    /// What its pins or its I²C or SPI device report.
    type Error;
    /// For the 6800 bus the [`Count`](super::Count) of data lines, and for any other its
    /// [protocol](super::protocol).
    type Width;
    /// The [`Count`](super::Count) of E lines.
    type Enables;
    /// Holds the bytes of one kind that are gathered to share a transfer.
    #[doc(hidden)]
    type Gathered: Few;
    /// Holds a transfer that the bus has to put together.
    #[doc(hidden)]
    type Message: Default;
    #[doc(hidden)]
    const WIDTH: u8 = 8;
    #[doc(hidden)]
    const PACING: Pacing = Pacing::Delay;
    /// The shortest instruction for which the busy flag beats waiting; `None` if it cannot read.
    #[doc(hidden)]
    const POLLS_FROM_NS: Option<u32> = None;
    /// Whether it can fail beyond its own `Error`.
    #[doc(hidden)]
    const HAS_FALLIBLE_PIN: bool = false;
    /// What each write costs beyond its bytes, counted in bytes. If anything, bytes are gathered.
    #[doc(hidden)]
    const OVERHEAD: u8 = 0;
    /// How many steps it takes to return to writing from any state.
    #[doc(hidden)]
    const IDLE_STEPS: u8 = 1;
    #[doc(hidden)]
    const HAS_BACKLIGHT: bool = false;

    /// Whether its I²C address looks like twice that of a display.
    #[doc(hidden)]
    fn has_eight_bit_address(&self) -> bool {
        false
    }

    /// Notes the backlight for all later transfers.
    #[doc(hidden)]
    fn set_light(&mut self, _on: bool) {}

    /// The same bus, field by field. To move all of it would link an AVR's `memcpy`.
    #[doc(hidden)]
    #[inline]
    fn moved(bus: Self) -> Self
    where
        Self: Sized,
    {
        bus
    }

    /// Directs later strobes to one E line.
    #[doc(hidden)]
    fn choose_enable(&mut self, _chip: u8) {}

    /// About how long a byte takes, with the instruction that it starts, for planning updates.
    #[doc(hidden)]
    #[inline]
    fn cost_ns(execution_ns: u32, _limits: &Limits) -> u32 {
        execution_ns.saturating_add(1000)
    }

    /// Sets the pins that stay as they are for all of a job that sends or reads.
    #[doc(hidden)]
    fn open<M: Module>(_bus: &mut Self, _job: &Job<Self::Message>) -> Outcome<Self> {
        Ok(())
    }

    /// Sets pins or readies a transfer, and returns the count that the delay must wait afterwards. A
    /// pause has only the last phase, and no transfer.
    #[doc(hidden)]
    #[inline]
    fn next<M: Module, T: Timed>(
        _bus: &mut Self,
        job: &mut Job<Self::Message>,
        _phase: Phase,
        times: &Times<M, Self, T>,
    ) -> Result<u32, Self::Error>
    where
        Self: Sized,
    {
        let takes_time = Constants::<M, Self, T>::BYTES_TAKE_TIME && job.kind.sends();
        let count = if takes_time || job.kind.is_pause() { times.pace(job.kind).count } else { 0 };
        job.is_paced = count > 0;
        Ok(count)
    }
}

/// A bus that can read from the display.
#[diagnostic::on_unimplemented(
    message = "rule `write_only`: this bus cannot read",
    label = "this needs to read from the display",
    note = "wire R/W and use `Gpio::read_write` or `Backpack::pcf8574_readable`, or /RD and `Gpio8080::read_strobe`"
)]
pub trait Readable: Bus {}

/// Each kind of driver has the trait under a name and a message of its own, and as `Transport`
/// for the code that both share.
macro_rules! blocking_bus {
    ($($functions:tt)*) => {
        /// A [`Bus`] for a blocking driver: the bound for code that is generic over buses.
        #[diagnostic::on_unimplemented(
            message = "`{Self}` does not work with a blocking driver",
            label = "this needs a blocking bus",
            note = "if the I²C or SPI device is async, call `init_async().await` instead",
            note = "an `SpiBus` must become an `SpiDevice` first: join it with its chip-select pin by `ExclusiveDevice` of the crate embedded-hal-bus"
        )]
        pub trait BlockingBus: Bus { $($functions)* }
        pub(crate) use BlockingBus as Transport;
    };
}

#[cfg(feature = "async")]
macro_rules! async_bus {
    ($($functions:tt)*) => {
        /// A [`Bus`] for an async driver: the bound for code that is generic over buses.
        #[diagnostic::on_unimplemented(
            message = "`{Self}` does not work with an async driver",
            label = "this needs an async bus",
            note = "if the I²C or SPI device is blocking, call `init()` instead, without `.await`",
            note = "an `SpiBus` must become an `SpiDevice` first: join it with its chip-select pin by `ExclusiveDevice` of the crate embedded-hal-bus, with its feature `async`"
        )]
        pub trait AsyncBus: Bus { $($functions)* }
        pub(crate) use AsyncBus as Transport;
    };
}

flavoured!(
    #[uses()]
    either!(
        blocking_bus,
        async_bus,
        io_fns!(
            /// Makes the transfer that `next` has readied.
            #[doc(hidden)]
            async fn transfer<M: Module>(
                _bus: &mut Self,
                _job: &mut Job<'_, Self::Message>,
            ) -> Outcome<Self> {
                Ok(())
            }
        );
    );
);
