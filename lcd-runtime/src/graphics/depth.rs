//! How many levels a dot has in a driver's buffer.

use crate::facts::Sealed;
#[cfg(feature = "graphics")]
use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2, Gray4, GrayColor, PixelColor};

/// The levels that a graphic driver draws in: [`Monochrome`], [`Grey2`] or [`Grey4`].
pub trait Depth: Sealed + 'static {
    /// The bits of a dot.
    const BITS: u8;
    /// The colour of embedded-graphics that the driver takes.
    #[cfg(feature = "graphics")]
    type Colour: PixelColor;

    /// A byte of memory in which every dot has this colour.
    #[cfg(feature = "graphics")]
    #[doc(hidden)]
    fn pattern(colour: Self::Colour) -> u8;

    /// The colour of the dot that `mask` picks from a byte.
    #[cfg(feature = "graphics")]
    #[doc(hidden)]
    fn colour(byte: u8, mask: u8) -> Self::Colour;
}

/// Lit and dark dots, drawn in `BinaryColor`. On a grey panel, a lit dot has the highest level.
#[derive(Debug)]
#[non_exhaustive]
pub struct Monochrome;

impl Sealed for Monochrome {}
impl Depth for Monochrome {
    const BITS: u8 = 1;
    #[cfg(feature = "graphics")]
    type Colour = BinaryColor;

    #[cfg(feature = "graphics")]
    #[inline]
    fn pattern(colour: BinaryColor) -> u8 {
        if colour.is_on() { 0xFF } else { 0 }
    }

    #[cfg(feature = "graphics")]
    #[inline]
    fn colour(byte: u8, mask: u8) -> BinaryColor {
        (byte & mask != 0).into()
    }
}

macro_rules! grey {
    ($(#[$doc:meta])* $name:ident, $colour:ident, $bits:literal) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct $name;

        impl Sealed for $name {}
        impl Depth for $name {
            const BITS: u8 = $bits;
            #[cfg(feature = "graphics")]
            type Colour = $colour;

            #[cfg(feature = "graphics")]
            #[inline]
            fn pattern(colour: $colour) -> u8 {
                colour.luma().wrapping_mul(0xFF / ((1 << $bits) - 1))
            }

            #[cfg(feature = "graphics")]
            #[inline]
            fn colour(byte: u8, mask: u8) -> $colour {
                $colour::new((byte & mask).wrapping_shr(mask.trailing_zeros()))
            }
        }
    };
}

grey!(
    /// Four grey levels, drawn in `Gray2`. Level 0 is a dark dot of an OLED, and a clear one of an LCD.
    Grey2, Gray2, 2
);
grey!(
    /// Sixteen grey levels, drawn in `Gray4`. Level 0 is a dark dot of an OLED, and a clear one of an LCD.
    Grey4, Gray4, 4
);
