//! Data lines: embedded-hal has neither a port nor a pin that changes direction.

use embedded_hal::digital::{Error, ErrorKind, ErrorType, InputPin, OutputPin};

/// `N` output lines. Arrays and tuples of pins are ports; implement it to write a register at once.
///
/// ```
/// # struct PortD; impl PortD { fn write_register(&mut self, _: u8) {} }
/// impl lcd_runtime::bus::Port<8> for PortD {
///     type Error = core::convert::Infallible;
///     fn write(&mut self, bits: u8) -> Result<(), Self::Error> {
///         Ok(self.write_register(bits))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set of {N} output pins",
    note = "give an array of pins of one type, as in `[d4, d5, d6, d7]`, or a tuple of pins of any types, as in `(d4, d5, d6, d7)`",
    note = "`Gpio4` takes DB4 to DB7, and `Gpio8` and `Gpio8080` take DB0 to DB7",
    note = "each must be an `OutputPin` of embedded-hal 1.0, and all must have one error type; `AnyError` gives them that"
)]
pub trait Port<const N: usize> {
    /// What a write can report.
    type Error;
    /// Drives the lines from the low `N` bits. Bit 0 is DB0 on an 8-bit bus and DB4 on a 4-bit bus.
    fn write(&mut self, bits: u8) -> Result<(), Self::Error>;
}

/// A port that can also listen.
#[diagnostic::on_unimplemented(
    message = "rule `data_direction`: these data pins cannot turn into inputs",
    note = "wrap a HAL's flexible pin in `FlexPin`; `OpenDrain` is only for pins that are set up as open drain"
)]
pub trait ReadPort<const N: usize>: Port<N> {
    /// Stops driving the lines until the next write.
    fn release(&mut self) -> Result<(), Self::Error>;
    /// The levels on the lines, in the low `N` bits.
    fn read(&mut self) -> Result<u8, Self::Error>;
    /// How long its slowest line takes to go high, if a resistor pulls it there.
    #[inline]
    fn rise_ns(&self) -> u32 {
        0
    }
}

/// A pin that changes direction: setting a level makes it an output again.
#[diagnostic::on_unimplemented(
    message = "rule `data_direction`: `{Self}` cannot turn into an input",
    note = "wrap a HAL's flexible pin in `FlexPin`; `OpenDrain` is only for pins that are set up as open drain"
)]
pub trait IoPin: OutputPin + InputPin {
    /// Makes it an input.
    fn release(&mut self) -> Result<(), Self::Error>;
    /// How long it takes to go high, if a resistor pulls it there.
    #[inline]
    fn rise_ns(&self) -> u32 {
        0
    }
}

/// Makes an [`IoPin`] of an open-drain pin with a pull-up, which lets go of its line when high.
///
/// Any other pin would drive its line against the display: wrap a flexible one in
/// [`FlexPin`](super::FlexPin).
///
/// A bus that reads allows such a pin 1 µs to rise, which is enough for 10 kΩ and 40 pF. So does
/// the default timing on a write-only bus. For more, use [`Timing::edge_ns`](crate::Timing::edge_ns).
#[derive(Debug)]
pub struct OpenDrain<P>(pub P);

/// Reduces a pin's error to its kind, so that pins with different error types can share a bus.
#[derive(Debug)]
pub struct AnyError<P>(pub P);

macro_rules! forward_pin {
    ($wrapper:ident, $error:ty, $convert:expr) => {
        impl<P: ErrorType> ErrorType for $wrapper<P> {
            type Error = $error;
        }

        impl<P: OutputPin> OutputPin for $wrapper<P> {
            fn set_low(&mut self) -> Result<(), $error> {
                self.0.set_low().map_err($convert)
            }

            fn set_high(&mut self) -> Result<(), $error> {
                self.0.set_high().map_err($convert)
            }
        }

        impl<P: InputPin> InputPin for $wrapper<P> {
            fn is_high(&mut self) -> Result<bool, $error> {
                self.0.is_high().map_err($convert)
            }

            fn is_low(&mut self) -> Result<bool, $error> {
                self.0.is_low().map_err($convert)
            }
        }
    };
}

forward_pin!(OpenDrain, P::Error, core::convert::identity);
forward_pin!(AnyError, ErrorKind, |error| error.kind());

impl<P: OutputPin + InputPin> IoPin for OpenDrain<P> {
    fn release(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }

    #[inline]
    fn rise_ns(&self) -> u32 {
        1000
    }
}

impl<P: IoPin> IoPin for AnyError<P> {
    fn release(&mut self) -> Result<(), ErrorKind> {
        self.0.release().map_err(|error| error.kind())
    }

    #[inline]
    fn rise_ns(&self) -> u32 {
        self.0.rise_ns()
    }
}

impl<P: IoPin> IoPin for &mut P {
    fn release(&mut self) -> Result<(), P::Error> {
        P::release(self)
    }

    #[inline]
    fn rise_ns(&self) -> u32 {
        P::rise_ns(self)
    }
}

#[diagnostic::do_not_recommend]
impl<P: OutputPin, const N: usize> Port<N> for [P; N] {
    type Error = P::Error;

    #[inline]
    fn write(&mut self, mut bits: u8) -> Result<(), P::Error> {
        for pin in self {
            pin.set_state((bits & 1 != 0).into())?;
            bits >>= 1;
        }
        Ok(())
    }
}

impl<P: IoPin, const N: usize> ReadPort<N> for [P; N] {
    fn release(&mut self) -> Result<(), P::Error> {
        self.iter_mut().try_for_each(P::release)
    }

    fn read(&mut self) -> Result<u8, P::Error> {
        self.iter_mut().rev().try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_high()?)))
    }

    #[inline]
    fn rise_ns(&self) -> u32 {
        self.iter().map(P::rise_ns).max().unwrap_or(0)
    }
}

macro_rules! tuple_port {
    ($count:literal: $($pin:ident $bit:tt),+) => {
        #[diagnostic::do_not_recommend]
        impl<E, $($pin: OutputPin<Error = E>),+> Port<$count> for ($($pin,)+) {
            type Error = E;

            #[inline]
            fn write(&mut self, bits: u8) -> Result<(), E> {
                $(self.$bit.set_state((bits & 1 << $bit != 0).into())?;)+
                Ok(())
            }
        }

        impl<E, $($pin: IoPin<Error = E>),+> ReadPort<$count> for ($($pin,)+) {
            fn release(&mut self) -> Result<(), E> {
                $(self.$bit.release()?;)+
                Ok(())
            }

            fn read(&mut self) -> Result<u8, E> {
                Ok($(u8::from(self.$bit.is_high()?) << $bit)|+)
            }

            #[inline]
            fn rise_ns(&self) -> u32 {
                0u32$(.max(self.$bit.rise_ns()))+
            }
        }
    };
}

tuple_port!(2: P0 0, P1 1);
tuple_port!(3: P0 0, P1 1, P2 2);
tuple_port!(4: P0 0, P1 1, P2 2, P3 3);
tuple_port!(8: P0 0, P1 1, P2 2, P3 3, P4 4, P5 5, P6 6, P7 7);
