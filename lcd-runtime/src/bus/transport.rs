//! The seam between instructions and wires: write bytes to a register, read one, let time pass.

use super::{Tuned, waits};
use crate::{
    checks::Error,
    facts::{Register, Sealed},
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
    #[doc(hidden)]
    const WIDTH: u8 = 8;
    /// The shortest instruction for which the busy flag beats waiting; `None` if it cannot read.
    #[doc(hidden)]
    const POLLS_FROM_NS: Option<u32> = None;
    /// Whether it can fail beyond its own `Error`.
    #[doc(hidden)]
    const HAS_FALLIBLE_PIN: bool = false;
    /// What each write costs beyond its bytes, counted in bytes. If anything, callers gather bytes.
    #[doc(hidden)]
    const OVERHEAD: u8 = 0;

    #[doc(hidden)]
    const HAS_BACKLIGHT: bool = false;

    /// Whether its I²C address looks like twice that of a display.
    #[doc(hidden)]
    #[inline(always)]
    fn has_eight_bit_address(&self) -> bool {
        false
    }

    /// Notes the backlight for all later transfers.
    #[doc(hidden)]
    #[inline(always)]
    fn set_light(&mut self, _on: bool) {}

    /// Directs later strobes to one E line.
    #[doc(hidden)]
    #[inline(always)]
    fn choose_enable(&mut self, _chip: u8) {}

    /// The wait after a byte that starts an instruction of `execution_ns`. It is in nanoseconds,
    /// unless the bus prefers another unit.
    #[doc(hidden)]
    #[inline(always)]
    fn gap(execution_ns: u32, _timing: &Tuned) -> u32 {
        execution_ns
    }

    /// About how long a byte takes, with the instruction that it starts, for planning updates.
    #[doc(hidden)]
    #[inline(always)]
    fn cost_ns(&self, execution_ns: u32, _timing: &Tuned) -> u32 {
        execution_ns.saturating_add(1000)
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
    #[uses(waits::Waiter)]
    either!(blocking_bus, async_bus,
        io_fns!(
            /// Writes a byte, and lets a [`gap`](Bus::gap) pass before the next.
            #[doc(hidden)]
            async fn put<W: Waiter>(
                &mut self,
                register: Register,
                byte: u8,
                gap: u32,
                waiter: &mut W,
            ) -> Outcome<Self>;
        );

        io_fns!(
            /// Ends whatever was under way and returns to writing, from any state.
            #[doc(hidden)]
            async fn idle<W: Waiter>(&mut self, _waiter: &mut W) -> Outcome<Self> {
                Ok(())
            }

            /// Writes bytes, and lets a [`gap`](Bus::gap) pass after each.
            #[doc(hidden)]
            #[inline]
            async fn write<W: Waiter>(
                &mut self,
                register: Register,
                bytes: &[u8],
                gap: u32,
                waiter: &mut W,
            ) -> Outcome<Self> {
                for &byte in bytes {
                    io!(self.put(register, byte, gap, waiter))?;
                }
                Ok(())
            }

            /// Gives one strobe to the instruction register; a 4-bit bus sends the high half.
            #[doc(hidden)]
            #[inline]
            async fn strobe<W: Waiter>(
                &mut self,
                byte: u8,
                gap: u32,
                waiter: &mut W,
            ) -> Outcome<Self> {
                io!(self.put(Register::Instruction, byte, gap, waiter))
            }

            /// Changes the backlight's output alone.
            #[doc(hidden)]
            async fn send_light<W: Waiter>(&mut self, _waiter: &mut W) -> Outcome<Self> {
                Ok(())
            }

            /// Reads a whole byte and returns to writing.
            #[doc(hidden)]
            async fn read<W: Waiter>(
                &mut self,
                _register: Register,
                _waiter: &mut W,
            ) -> Outcome<Self, u8> {
                Err(Error::Unsupported)
            }
        );
    );
);
