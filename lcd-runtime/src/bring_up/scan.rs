//! Looks at I²C addresses, and judges what answers.

use super::{Device, Scan, ScanError, backpack::guess_wiring};
use crate::flavour::flavoured;
use arrayvec::ArrayVec;
use embedded_hal::i2c::{Error, ErrorKind};

/// A read of an MCP23008 goes round this many registers, and that of an MCP23017 twice as many.
const REGISTERS: usize = 11;
/// So many reads pass through all of a page in an OLED's memory.
const READS_IN_PAGE: u8 = 3;
/// The control byte that chooses a controller's instructions and status. Alone, it is an empty command.
const TO_STATUS: [u8; 1] = [0];
/// In an OLED's status: the display is off.
const OFF: u8 = 0x40;

type Bytes = [u8; 4 * REGISTERS];

fn is_for_displays(address: u8) -> bool {
    matches!(address, 0x20..=0x27 | 0x38..=0x3F)
}

fn addresses() -> impl Iterator<Item = u8> {
    (0x20..0x40).filter(|address| is_for_displays(*address))
}

fn is_for_oleds(address: u8) -> bool {
    matches!(address, 0x3C | 0x3D)
}

/// Whether a transfer was acknowledged. Not every HAL has a kind for one that was not.
fn answers<E: Error>(outcome: Result<(), E>) -> Result<bool, E> {
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::NoAcknowledge(_) | ErrorKind::Other) => {
            Ok(false)
        }
        other => other.map(|()| true),
    }
}

/// linux-embedded-hal reports an address that the kernel owns as it does a fault of the bus.
fn may_be_in_use(error: &impl Error) -> bool {
    cfg!(target_os = "linux") && error.kind() == ErrorKind::Bus
}

fn all_are(bytes: &Bytes, value: u8) -> bool {
    bytes.iter().all(|byte| *byte == value)
}

/// Looks at the addresses that displays use: 0x20 to 0x27, and 0x38 to 0x3F.
///
/// It writes a single zero, which a display takes for an empty command, to an address from 0x3C on
/// that refuses reads. It does the same to 0x3C or 0x3D if reads give an OLED's status, zeros or
/// changing values. An expander whose steady levels looked like a status gets them back.
pub fn scan<I: embedded_hal::i2c::I2c>(i2c: &mut I) -> Result<Scan, I::Error> {
    let mut found = ArrayVec::new();
    for address in addresses() {
        if let Some(device) = blocking::look_at(i2c, address)? {
            _ = found.try_push((address, device));
        }
    }
    Ok(Scan(found))
}

flavoured!(
    #[uses()]
    io_fns!(
        /// Looks at one address as [`scan`] does; `None` if nothing answers.
        pub async fn identify<I: I2c>(
            i2c: &mut I,
            address: u8,
        ) -> Result<Option<Device>, ScanError<I::Error>> {
            match address {
                _ if is_for_displays(address) => io!(look_at(i2c, address)).map_err(ScanError::Bus),
                _ if is_for_displays(address >> 1) => Err(ScanError::EightBitAddress(address)),
                _ => Err(ScanError::OtherAddress(address)),
            }
        }

        pub(super) async fn look_at<I: I2c>(i2c: &mut I, address: u8) -> Result<Option<Device>, I::Error> {
            match io!(probe(i2c, address)) {
                Err(error) if may_be_in_use(&error) && io!(fails_alone(i2c, address)) => Ok(Some(Device::InUse)),
                outcome => outcome,
            }
        }

        /// Whether an address fails again while the bus works for another.
        async fn fails_alone<I: I2c>(i2c: &mut I, address: u8) -> bool {
            if !io!(i2c.read(address, &mut [0])).is_err_and(|error| may_be_in_use(&error)) {
                return false;
            }
            for other in addresses().filter(|other| *other != address) {
                if answers(io!(i2c.read(other, &mut [0]))).is_ok() {
                    return true;
                }
            }
            false
        }

        async fn probe<I: I2c>(i2c: &mut I, address: u8) -> Result<Option<Device>, I::Error> {
            let mut bytes = [0; size_of::<Bytes>()];
            if !answers(io!(i2c.read(address, &mut bytes)))? {
                let takes_writes = address >= 0x3C && answers(io!(i2c.write(address, &TO_STATUS)))?;
                return Ok(takes_writes.then_some(Device::WriteOnly));
            }
            if !is_for_oleds(address) {
                return Ok(Some(judge(address, &bytes)));
            }
            // After a write of dots an OLED gives its memory, which may look like anything.
            let ([first, ..], mut reads) = (bytes, 1);
            while all_are(&bytes, first) && reads < READS_IN_PAGE {
                io!(i2c.read(address, &mut bytes))?;
                reads += 1;
            }
            let is_steady = all_are(&bytes, first);
            if is_steady && oled_with(first).is_none() {
                let wiring = guess_wiring(first).filter(|_| first & !OFF >= 0x10);
                return Ok(Some(wiring.map_or(Device::Unknown, |_| Device::Pcf8574(wiring))));
            }
            if !answers(io!(i2c.write(address, &TO_STATUS)))?
                || !answers(io!(i2c.read(address, &mut bytes)))?
            {
                return Ok(Some(Device::Unknown));
            }
            let [status, ..] = bytes;
            if is_steady && status == 0 {
                // A port has followed the write. Zeros throughout could be anything, even an SSD1306.
                if first == 0 {
                    return Ok(Some(Device::Unknown));
                }
                io!(i2c.write(address, &[first]))?;
                return Ok(Some(Device::Pcf8574(None)));
            }
            Ok(Some(oled_with(status).filter(|_| all_are(&bytes, status)).unwrap_or(Device::Unknown)))
        }
    );
);

/// The SH1106's datasheet fixes bits 0 to 2 of the status at zero, and the SH1107's gives 7. The other
/// values are those that the OneBitDisplay library has seen on real modules.
fn oled_with(status: u8) -> Option<Device> {
    match status & !OFF {
        0x03 | 0x06 => Some(Device::Ssd1306),
        0x00 | 0x08 => Some(Device::Sh1106),
        0x07 | 0x0F => Some(Device::Sh1107),
        _ => None,
    }
}

/// What gives these bytes at an address that no OLED has.
fn judge(address: u8, bytes: &Bytes) -> Device {
    let [first, ..] = *bytes;
    match address {
        _ if all_are(bytes, first) => Device::Pcf8574(guess_wiring(first)),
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
