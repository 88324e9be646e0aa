//! The test of the data lines.
//!
//! Reading back what was written shows neither an open line that holds its charge nor a swap, which
//! the way back undoes. So each kind of fault has a test of its own.

use super::wires::{Control, DataLines, SETTLE_US, Wires};
use crate::facts::Register::{self, Data, Instruction};
use core::fmt;

/// In both families, 0x40 plus an address points into a memory of 64 bytes that wraps round: the
/// glyphs of an HD44780, or a page of a KS0108.
const SEEK: u8 = 0x40;
/// The HD44780's usual entry mode.
const COUNT_UP: u8 = 0x06;
/// More than the 80 bytes of an HD44780's text, and the 128 of a WS0010's.
const FILL_BYTES: u16 = 132;

/// The controllers whose lines can be tested in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The HD44780 and its clones.
    Hd44780,
    /// The KS0108 and NT7108. Select one chip, and keep the reset inactive.
    Ks0108,
}

/// What is wrong with the data lines. A number is that of DB0 to DB7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LineFault {
    /// The line cannot be driven high.
    StuckLow(u8),
    /// The line cannot be driven low.
    StuckHigh(u8),
    /// The two lines follow each other.
    Bridged(u8, u8),
    /// The line does not reach the display.
    Open(u8),
    /// Each of the two goes to the other's pin.
    Swapped(u8, u8),
    /// All the lines are in the opposite order.
    Reversed,
    /// The display drives no line: it lacks power, E, R/W or RS.
    NoAnswer,
    /// Every line carries data, but instructions do not work: RS is stuck, or more lines are mixed up.
    Garbled,
}

/// The number on the connector of a bit of the port.
fn name<L: DataLines>(bit: u8) -> u8 {
    bit + 8 - L::COUNT
}

fn lowest<L: DataLines>(bits: u8) -> Option<u8> {
    (bits & L::ALL != 0).then(|| name::<L>(bits.trailing_zeros() as u8))
}

/// Watches the lines from the MCU's end, while the display leaves them alone.
pub fn shorts<L: DataLines>(lines: &mut L) -> Result<Option<LineFault>, L::Error> {
    let mut levels = |low, high| {
        lines.drive(low, high)?;
        lines.wait_us(SETTLE_US);
        lines.sense()
    };
    for bit in 0..L::COUNT {
        // This also charges the lines, so that they stay high without pull-ups.
        if let Some(line) = lowest::<L>(!levels(0, L::ALL)?) {
            return Ok(Some(LineFault::StuckLow(line)));
        }
        let low = !levels(1 << bit, 0)?;
        if low & 1 << bit == 0 {
            return Ok(Some(LineFault::StuckHigh(name::<L>(bit))));
        }
        if let Some(other) = lowest::<L>(low & !(1 << bit)) {
            return Ok(Some(LineFault::Bridged(name::<L>(bit), other)));
        }
    }
    Ok(None)
}

pub fn check<W: Wires>(wires: &mut W, family: Family) -> Result<Option<LineFault>, W::Error> {
    wires.control(Control { rs: true, rw: true, e: false })?;
    wires.wait_us(50_000);
    if let Some(fault) = shorts(wires)? {
        return Ok(Some(fault));
    }
    let mut link = Link { wires, family, guess: None };
    let finds_order = link.find_order()?;
    Ok(match link.dead_lines()? {
        0 if finds_order => link.guess,
        0 => Some(LineFault::Garbled),
        dead if dead == W::ALL => Some(LineFault::NoAnswer),
        dead => lowest::<W>(dead).map(LineFault::Open),
    })
}

/// Bytes over the wires, put right for a fault that is guessed.
struct Link<'a, W> {
    wires: &'a mut W,
    family: Family,
    guess: Option<LineFault>,
}

impl<W: Wires> Link<'_, W> {
    /// Keeps the first guess with which the chip works, if there is one.
    fn find_order(&mut self) -> Result<bool, W::Error> {
        let swaps_of = |one| (one + 1..8).map(move |other| Some(LineFault::Swapped(one, other)));
        let swaps = (name::<W>(0)..7).flat_map(swaps_of);
        for guess in [None, Some(LineFault::Reversed)].into_iter().chain(swaps) {
            self.guess = guess;
            if self.addresses_work()? {
                return Ok(true);
            }
        }
        self.guess = None;
        Ok(false)
    }

    fn reorder(&self, bits: u8) -> u8 {
        let first = name::<W>(0);
        match self.guess {
            Some(LineFault::Reversed) => bits.reverse_bits() >> first,
            Some(LineFault::Swapped(one, other)) => {
                let pair = (1 << one | 1 << other) >> first;
                if bits & pair == 0 || bits & pair == pair { bits } else { bits ^ pair }
            }
            _ => bits,
        }
    }

    /// Writes a byte, or else reads one.
    fn transfer(&mut self, register: Register, byte: Option<u8>) -> Result<u8, W::Error> {
        let mut seen = 0;
        for shift in [4, 0].into_iter().skip(usize::from(W::COUNT == 8)) {
            let bits = byte.map(|byte| self.reorder(byte >> shift & W::ALL));
            let answer = self.wires.strobe(register, bits)?;
            seen |= self.reorder(answer & W::ALL) << shift;
        }
        Ok(seen)
    }

    fn write(&mut self, register: Register, byte: u8) -> Result<(), W::Error> {
        self.transfer(register, Some(byte)).map(drop)
    }

    /// The HD44780's initialisation by instruction, which works from any state.
    fn wake(&mut self) -> Result<(), W::Error> {
        let steps: &[u8] = match (self.family, W::COUNT) {
            (Family::Ks0108, _) => &[],
            (Family::Hd44780, 4) => &[0x33, 0x32, 0x28, 0x80],
            (Family::Hd44780, _) => &[0x30, 0x30, 0x30, 0x38, 0x80],
        };
        steps.iter().try_for_each(|step| self.write(Instruction, *step))
    }

    /// The lines that do not bring back both levels. The whole memory gets one value, so this holds
    /// whatever the instructions have turned into.
    fn dead_lines(&mut self) -> Result<u8, W::Error> {
        self.wake()?;
        let mut dead = 0;
        for value in [0x00, 0xFF] {
            for _ in 0..FILL_BYTES {
                self.write(Data, value)?;
            }
            // An open line keeps the last level that it was given, so that must be the wrong one.
            self.write(Data, !value)?;
            for _ in 0..3 {
                self.transfer(Data, None)?;
            }
            dead |= self.transfer(Data, None)? ^ value;
        }
        Ok(dead & W::ALL)
    }

    /// Whether the addresses that are sent agree with those that the chip counts by itself.
    fn addresses_work(&mut self) -> Result<bool, W::Error> {
        // Some clones keep only five bits of a glyph's row.
        let mark =
            |address: u8| if address.is_power_of_two() { address.ilog2() as u8 + 1 } else { 0 };
        self.wake()?;
        if self.family == Family::Hd44780 {
            // Not part of waking, since an open DB5 turns it into a change of the bus's width.
            self.write(Instruction, COUNT_UP)?;
        }
        self.write(Instruction, SEEK)?;
        // The last byte wraps round to address 0.
        for address in 0..65 {
            self.write(Data, mark(address))?;
        }
        // Downwards, so that the counter is never at the next address by itself.
        for address in (0..7).rev().map(|bit| 1u8 << bit) {
            self.write(Instruction, SEEK | (address % 64))?;
            if self.family == Family::Ks0108 {
                self.transfer(Data, None)?;
            }
            if self.transfer(Data, None)? & 0x1F != mark(address) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl LineFault {
    /// Writes what `Display` prints, without the flash that `write!` takes.
    pub fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        let (line, words, other) = match self {
            Self::StuckLow(line) => (Some(line), " is stuck low", None),
            Self::StuckHigh(line) => (Some(line), " is stuck high", None),
            Self::Open(line) => (Some(line), " is open", None),
            Self::Bridged(one, other) => (Some(one), " is shorted to ", Some(other)),
            Self::Swapped(one, other) => (Some(one), " is swapped with ", Some(other)),
            Self::Reversed => (None, "the data lines are in reverse order", None),
            Self::NoAnswer => (None, "no answer: check power, E, R/W and RS", None),
            Self::Garbled => (None, "instructions fail: check RS and the order of the lines", None),
        };
        for (line, words) in [(line, words), (other, "")] {
            if let Some(line) = line {
                out.write_str("DB")?;
                out.write_char(char::from(b'0' + line % 10))?;
            }
            out.write_str(words)?;
        }
        Ok(())
    }
}

impl fmt::Display for LineFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_to(f)
    }
}

impl core::error::Error for LineFault {}
