//! The arguments of a message, and how they become characters.

use crate::{sealed::Sealed, tables::Reader};

/// An integer of up to 32 bits, for a field of a message. A field with decimals counts in its last
/// place: `{t:4.1}` shows 215 as `21.5`.
#[diagnostic::on_unimplemented(
    message = "a field of a message takes an integer of up to 32 bits, not `{Self}`",
    note = "a field with decimals counts in its last place: give 215 for 21.5"
)]
pub trait Number: Sealed + Copy {
    #[doc(hidden)]
    fn numeric(self) -> Numeric;
}

macro_rules! numbers {
    ($($type:ty)*, $number:ident => $parts:expr) => {$(
        impl Sealed for $type {}
        impl Number for $type {
            #[inline]
            fn numeric(self) -> Numeric {
                let $number = self;
                let (is_negative, magnitude) = $parts;
                #[allow(irrefutable_let_patterns, clippy::useless_conversion, clippy::unnecessary_fallible_conversions)]
                let Ok(magnitude) = u32::try_from(magnitude) else { return Numeric::TOO_LARGE };
                Numeric { magnitude, sign: if is_negative { Sign::Minus } else { Sign::Plus } }
            }
        }
    )*};
}

numbers!(u8 u16 u32 usize, number => (false, number));
numbers!(i8 i16 i32 isize, number => (number < 0, number.unsigned_abs()));

/// An argument of a message whose fields are all numbers.
#[derive(Clone, Copy, Debug)]
pub struct Numeric {
    magnitude: u32,
    sign: Sign,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sign {
    Plus,
    Minus,
    /// Only a `usize` or an `isize` of 64 bits can be.
    Beyond,
}

impl Numeric {
    const TOO_LARGE: Self = Self { magnitude: 0, sign: Sign::Beyond };
}

/// An argument of a message that has a field for text.
#[derive(Clone, Copy, Debug)]
pub struct Mixed<'a>(Result<Numeric, &'a str>);

/// [`Numeric`] or [`Mixed`]. They are apart so that numbers alone link no code for text.
pub trait Argument: Sealed + Copy {
    #[doc(hidden)]
    const CAN_BE_TEXT: bool;

    /// The number, or else the text.
    #[doc(hidden)]
    fn value(&self) -> Result<Numeric, &str>;
}

impl Sealed for Numeric {}
impl Argument for Numeric {
    const CAN_BE_TEXT: bool = false;

    #[inline]
    fn value(&self) -> Result<Numeric, &str> {
        Ok(*self)
    }
}

impl Sealed for Mixed<'_> {}
impl Argument for Mixed<'_> {
    const CAN_BE_TEXT: bool = true;

    #[inline]
    fn value(&self) -> Result<Numeric, &str> {
        self.0
    }
}

/// Makes an argument.
#[inline]
pub fn number(number: impl Number) -> Numeric {
    number.numeric()
}

/// Makes an argument.
#[inline]
pub fn mixed_number<'a>(number: impl Number) -> Mixed<'a> {
    Mixed(Ok(number.numeric()))
}

/// Makes an argument.
#[inline]
pub fn mixed_text(text: &str) -> Mixed<'_> {
    Mixed(Err(text))
}

/// How a field is written. In a table it is these two bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// The characters that it takes.
    pub width: u8,
    /// The decimals, and the two flags.
    pub style: u8,
}

impl Format {
    /// The bits of the decimals.
    pub const DECIMALS: u8 = 0x0F;
    /// A comma in place of the point.
    pub const COMMA: u8 = 0x10;
    /// Zeros in place of leading spaces.
    pub const ZEROS: u8 = 0x20;
    /// Fills a field whose number is too wide, and ends a text that is cut short.
    pub const OVERFLOW: u8 = b'#';
    /// A sign, ten digits and a point.
    pub const WIDEST_NUMBER: usize = 12;

    pub(crate) fn read(steps: &mut Reader) -> Self {
        Self { width: steps.byte(), style: steps.byte() }
    }

    /// Writes a number in ASCII at the right of the field, and returns all the field's characters.
    pub fn write(self, number: Numeric, room: &mut [u8; Self::WIDEST_NUMBER]) -> &[u8] {
        let field = room.get_mut(..self.width.into()).unwrap_or_default();
        let Numeric { mut magnitude, mut sign } = number;
        let decimals = self.style & Self::DECIMALS;
        // The places from the right that any number has: the decimals, the point and the units.
        let least = decimals + 1 + u8::from(decimals > 0);
        for (place, character) in (0..).zip(field.iter_mut().rev()) {
            let pads =
                self.style & Self::ZEROS != 0 && (sign != Sign::Minus || place + 1 < self.width);
            *character = if place == decimals && decimals > 0 {
                if self.style & Self::COMMA == 0 { b'.' } else { b',' }
            } else if magnitude > 0 || place < least || pads {
                b'0' + take_digit(&mut magnitude)
            } else if sign == Sign::Minus {
                sign = Sign::Plus;
                b'-'
            } else {
                b' '
            };
        }
        if magnitude > 0 || sign != Sign::Plus {
            field.fill(Self::OVERFLOW);
        }
        field
    }

    /// The characters of a text that the field shows. One that is too long ends in the mark.
    pub fn cut(self, text: &str) -> impl Iterator<Item = char> {
        let (mut chars, mut left) = (text.chars(), self.width);
        core::iter::from_fn(move || {
            left = left.checked_sub(1)?;
            let c = chars.next()?;
            Some(if left == 0 && !chars.as_str().is_empty() { Self::OVERFLOW.into() } else { c })
        })
    }
}

/// Divides by ten bit by bit, since a small MCU would link hundreds of bytes for a division.
fn take_digit(number: &mut u32) -> u8 {
    let (mut bits, mut rest) = (*number, 0u8);
    for _ in 0..if bits == 0 { 0 } else { u32::BITS as u8 } {
        (rest, bits) = (rest << 1 | u8::from(bits >= 1 << 31), bits << 1);
        if rest >= 10 {
            (rest, bits) = (rest - 10, bits | 1);
        }
    }
    *number = bits;
    rest
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;
    use std::{format, string::String};

    fn written(number: impl Number, width: u8, style: u8) -> String {
        let format = Format { width, style };
        format.write(number.numeric(), &mut [0; 12]).iter().copied().map(char::from).collect()
    }

    #[test]
    fn a_number_is_written_as_core_does_or_else_as_marks() {
        let powers = (0..10).flat_map(|power| [-1, 0, 1].map(|off| 10i32.pow(power) + off));
        for number in powers.flat_map(|number| [number, -number]).chain([i32::MIN, i32::MAX]) {
            for (width, decimals) in (1..=12).flat_map(|width| (0..4).map(move |d| (width, d))) {
                if decimals > 0 && width < decimals + 2 {
                    continue;
                }
                let value = f64::from(number) / 10f64.powi(decimals as i32);
                for (zeros, expected) in [
                    (0, format!("{value:width$.decimals$}")),
                    (Format::ZEROS, format!("{value:0width$.decimals$}")),
                ] {
                    let expected =
                        if expected.len() > width { "#".repeat(width) } else { expected };
                    assert_eq!(written(number, width as u8, decimals as u8 | zeros), expected);
                }
            }
        }
    }

    #[test]
    fn the_largest_numbers_are_never_other_numbers() {
        assert_eq!(written(u32::MAX, 11, 2 | Format::COMMA), "42949672,95");
        #[cfg(target_pointer_width = "64")]
        assert_eq!([written(1usize << 32, 12, 0), written(isize::MIN, 12, 0)], ["############"; 2]);
    }

    #[test]
    fn a_text_that_is_cut_short_ends_in_the_mark() {
        let cut = |text| Format { width: 3, style: 0 }.cut(text).collect::<String>();
        assert_eq!(["", "äb", "äbc", "äbcd"].map(cut), ["", "äb", "äbc", "äb#"]);
    }
}
