//! What answers on I²C, as far as reads can tell.

use super::backpack::{guess_wiring, wiring_name};
use crate::bus::Wiring;
use arrayvec::ArrayVec;
use core::fmt;
use embedded_hal::i2c::{Error, ErrorKind, I2c};

/// A read of an MCP23008 goes round this many registers, and that of an MCP23017 twice as many.
const REGISTERS: usize = 11;

/// What a device probably is. Reads tell most once it has started, and before any driver has run.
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
    /// A controller that refuses reads, as an SSD1306 may, and an ST7032 or RW1063 does.
    WriteOnly,
    /// Something that reads cannot tell.
    Unknown,
}

/// The devices that answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan(ArrayVec<(u8, Device), 16>);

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

fn is_for_displays(address: u8) -> bool {
    matches!(address, 0x20..=0x27 | 0x38..=0x3F)
}

/// Looks at the addresses that displays use: 0x20 to 0x27, and 0x38 to 0x3F.
///
/// It only reads, with one exception. An address from 0x3C on that refuses a read gets a single zero,
/// which a display takes for an empty command. An expander always answers reads, so none is written.
pub fn scan<I: I2c>(i2c: &mut I) -> Result<Scan, I::Error> {
    let mut answers = ArrayVec::new();
    for address in (0x20..0x40).filter(|address| is_for_displays(*address)) {
        if let Some(device) = probe(i2c, address)? {
            _ = answers.try_push((address, device));
        }
    }
    Ok(Scan(answers))
}

/// Looks at one address as [`scan`] does; `None` if nothing answers.
pub fn identify<I: I2c>(i2c: &mut I, address: u8) -> Result<Option<Device>, ScanError<I::Error>> {
    match address {
        _ if is_for_displays(address) => probe(i2c, address).map_err(ScanError::Bus),
        _ if is_for_displays(address >> 1) => Err(ScanError::EightBitAddress(address)),
        _ => Err(ScanError::OtherAddress(address)),
    }
}

fn probe<I: I2c>(i2c: &mut I, address: u8) -> Result<Option<Device>, I::Error> {
    // Not every HAL has a kind for a missing acknowledge.
    let answers = |outcome: Result<(), I::Error>| match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::NoAcknowledge(_) | ErrorKind::Other) => {
            Ok(false)
        }
        other => other.map(|()| true),
    };
    let mut bytes = [0; 4 * REGISTERS];
    if answers(i2c.read(address, &mut bytes))? {
        return Ok(Some(judge(address, &bytes)));
    }
    Ok((address >= 0x3C && answers(i2c.write(address, &[0]))?).then_some(Device::WriteOnly))
}

fn judge(address: u8, bytes: &[u8; 4 * REGISTERS]) -> Device {
    let [first, ..] = *bytes;
    let is_steady = bytes.iter().all(|byte| *byte == first);
    match address {
        // Bit 6 of an OLED's status is "off". The SH1106's datasheet fixes bits 0 to 2 at zero; the
        // other values are those that the OneBitDisplay library has seen on real modules.
        0x3C | 0x3D => match first & !0x40 {
            0x03 | 0x06 => Device::Ssd1306,
            0x08 => Device::Sh1106,
            0x00 if first != 0 && is_steady => Device::Sh1106,
            0x10.. if is_steady && guess_wiring(first).is_some() => {
                Device::Pcf8574(guess_wiring(first))
            }
            _ => Device::Unknown,
        },
        _ if is_steady => Device::Pcf8574(guess_wiring(first)),
        0x20..=0x27 if goes_round(bytes, REGISTERS) => Device::Mcp23008,
        0x20..=0x27 if goes_round(bytes, 2 * REGISTERS) => Device::Mcp23017,
        _ => Device::Unknown,
    }
}

/// Whether registers that are not all alike repeat. Two of each port follow its pins, which may float.
fn goes_round(bytes: &[u8], period: usize) -> bool {
    let pairs = bytes.iter().zip(bytes.iter().skip(period)).take(period);
    let mut steady = pairs.filter(|(one, again)| one == again).map(|pair| pair.0);
    let (count, first) = (steady.clone().count(), steady.next());
    count >= period - 2 * period / REGISTERS && steady.any(|byte| Some(byte) != first)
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
            Self::Pcf8574(_) => "a PCF8574, wiring ",
            Self::Mcp23008 => "an MCP23008",
            Self::Mcp23017 => "an MCP23017",
            Self::Ssd1306 => "an SSD1306",
            Self::Sh1106 => "an SH1106",
            Self::WriteOnly => "an SSD1306, ST7032 or RW1063; reads cannot tell",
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
