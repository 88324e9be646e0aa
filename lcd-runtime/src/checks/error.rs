use super::Violation;
use core::fmt;
use embedded_hal::digital::ErrorKind;

/// Why a driver call failed. The next call brings the display back into step by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus or one of its pins failed.
    Bus(E),
    /// A reset, chip-select, D/C or display-off pin failed.
    Pin(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] ErrorKind),
    /// The busy flag did not clear.
    Timeout,
    /// A position, slot, line, level or chip is not on this display, or a `try_` form refused a value.
    OutOfRange,
    /// The byte that was read is no valid reply to the query.
    BadReply,
    /// The config has more cells or dots than the buffer holds.
    BufferTooSmall,
    /// The controller's spec has no instruction for this.
    Unsupported,
    /// The controller writes cells in pairs, and after `attach` the driver does not know the first
    /// of this one. Write from the even column before it, or clear the display.
    UnknownNeighbour,
    /// `init` failed at an I²C address that seems to include the R/W bit, as many boards print it.
    /// Give half of it: 0x3C for 0x78, 0x3D for 0x7A, 0x27 for 0x4E and 0x3F for 0x7E.
    EightBitAddress,
}

impl<E> From<Violation> for Error<E> {
    fn from(_: Violation) -> Self {
        Self::OutOfRange
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus(cause) => return write!(f, "the bus failed: {cause:?}"),
            Self::Pin(cause) => return write!(f, "a control pin failed: {cause:?}"),
            Self::UnknownNeighbour => {
                "the cell to the left would be erased; write from an even column, or clear"
            }
            Self::EightBitAddress => {
                "the I2C address includes the R/W bit; halve it: 0x78 is 0x3C, 0x7A is 0x3D, 0x7C is 0x3E, 0x7E is 0x3F and 0x4E is 0x27"
            }
            Self::Timeout => "the busy flag did not clear; is the display attached and powered?",
            Self::OutOfRange => "the value is out of range for this display",
            Self::BadReply => "the display's reply is not valid",
            Self::BufferTooSmall => "the buffer is too small for this config",
            Self::Unsupported => "the controller has no instruction for this",
        })
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Whether `E` has any value, so that code to recover from it is needed at all.
pub(crate) const fn can_occur<E>() -> bool {
    size_of::<Result<(), E>>() != 0
}
