//! What has answered on I²C, and the words for it.

use super::backpack::wiring_name;
use crate::bus::Wiring;
use arrayvec::ArrayVec;
use core::fmt;

/// What a device probably is. Reads tell most of an expander before any driver has run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    /// A PCF8574 or PCF8574A, with the wiring of its backpack if the levels on its pins suggest one.
    /// An MCP23008 that a driver has set up looks the same.
    Pcf8574(Option<Wiring<true>>),
    /// An MCP23008. Reads cannot tell its wiring.
    Mcp23008,
    /// An MCP23017. Reads cannot tell its wiring.
    Mcp23017,
    /// An SSD1306.
    Ssd1306,
    /// An SH1106.
    Sh1106,
    /// A controller that refuses reads. Many do, and an SSD1306 may.
    WriteOnly,
    /// Something that reads cannot tell.
    Unknown,
    /// An SH1107.
    Sh1107,
    /// On Linux, an address that a driver of the kernel owns, so that programs cannot use it.
    InUse,
}

/// The devices that answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan(pub(super) ArrayVec<(u8, Device), 16>);

/// Why an address could not be looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScanError<E> {
    /// The bus failed.
    Bus(E),
    /// This address includes the read/write bit, as printed on many boards. Halve it.
    EightBitAddress(u8),
    /// No display uses this address, so it was left alone.
    OtherAddress(u8),
}

impl Scan {
    /// Each 7-bit address that answered, with what is probably there.
    pub fn devices(&self) -> &[(u8, Device)] {
        &self.0
    }

    /// Writes a line for each device, or what to check if there is none. It is what `Display` prints,
    /// without the flash that `write!` takes.
    pub fn write_to(&self, out: &mut impl fmt::Write) -> fmt::Result {
        if self.0.is_empty() {
            return out.write_str(
                "nothing answers: check power, SDA, SCL, pull-ups, reset, and an OLED's D1-D2 tie",
            );
        }
        let digit = |value: u8| char::from(value + if value < 10 { b'0' } else { b'A' - 10 });
        for (index, &(address, device)) in self.0.iter().enumerate() {
            let start = if index == 0 { "0x" } else { "\n0x" };
            for (words, number) in [(start, address), (" (8-bit form 0x", address << 1)] {
                out.write_str(words)?;
                out.write_char(digit(number >> 4))?;
                out.write_char(digit(number & 15))?;
            }
            out.write_str("): ")?;
            device.write_to(out)?;
        }
        Ok(())
    }
}

impl Device {
    fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        let name = match self {
            Self::Unknown => return out.write_str("cannot tell what this is"),
            Self::WriteOnly => return out.write_str("takes only writes, as many displays do"),
            Self::InUse => return out.write_str("in use by a driver of the kernel"),
            Self::Pcf8574(_) => "a PCF8574, wiring ",
            Self::Mcp23008 => "an MCP23008",
            Self::Mcp23017 => "an MCP23017",
            Self::Ssd1306 => "an SSD1306",
            Self::Sh1106 => "an SH1106",
            Self::Sh1107 => "an SH1107",
        };
        out.write_str("probably ")?;
        out.write_str(name)?;
        let Self::Pcf8574(wiring) = self else { return Ok(()) };
        out.write_str(wiring.and_then(wiring_name).unwrap_or("unknown"))
    }
}

impl fmt::Display for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}

impl<E: fmt::Debug> fmt::Display for ScanError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause) => write!(f, "the bus failed: {cause:?}"),
            Self::EightBitAddress(given) => {
                write!(f, "{given:#04X} is the 8-bit form of an address; use {:#04X}", given >> 1)
            }
            Self::OtherAddress(given) => write!(f, "no display uses the address {given:#04X}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for ScanError<E> {}
