//! I²C with 7-bit addresses.

use super::{CLOCK, DATA, Pace};
use crate::capture::{Change, Levels};

/// SMBus takes a bus whose lines have been high for so long to be free.
const FREE_AFTER_NS: u64 = 50_000;

#[derive(Clone, Copy, Debug)]
pub enum Symbol {
    Address {
        address: u8,
        reads: bool,
        acknowledged: bool,
        pace: Pace,
    },
    Byte {
        byte: u8,
        acknowledged: bool,
        pace: Pace,
    },
    /// A stop, a repeated start or a gap. It is whole unless it cuts a byte short.
    End {
        whole: bool,
    },
}

#[derive(Debug, Default)]
pub struct Decoder {
    last: Option<(u64, Levels)>,
    /// Whether a stop has been seen. Until then, a transfer may be under way.
    has_stopped: bool,
    /// Between a start and a stop.
    busy: bool,
    addressed: bool,
    bits: u16,
    pace: Pace,
}

impl Decoder {
    pub fn take(&mut self, Change { time, levels, recorded }: Change) -> Option<Symbol> {
        if !recorded {
            return std::mem::take(self).busy.then_some(Symbol::End { whole: true });
        }
        let (since, before) = self.last.replace((time, levels))?;
        let (rose, fell) = (!before & levels, before & !levels);
        if rose & CLOCK != 0 {
            return self.bit(time, levels & DATA != 0);
        }
        // SDA that moves in the sample in which SCL falls is data, unless the bus is free.
        let is_free = !self.busy && (self.has_stopped || time - since > FREE_AFTER_NS);
        let clock_is_high = before & CLOCK != 0 && (levels & CLOCK != 0 || is_free);
        if !clock_is_high || (rose | fell) & DATA == 0 {
            return None;
        }
        // The clock rises once before each stop and repeated start.
        let end = self.busy.then_some(Symbol::End { whole: self.pace.rises <= 1 });
        let busy = fell & DATA != 0;
        *self = Self { last: self.last, busy, has_stopped: !busy, ..Self::default() };
        end
    }

    fn bit(&mut self, time: u64, high: bool) -> Option<Symbol> {
        self.busy.then(|| self.pace.rise(time))?;
        self.bits = self.bits << 1 | u16::from(high);
        if self.pace.rises < 9 {
            return None;
        }
        let (byte, acknowledged) = ((self.bits >> 1) as u8, !high);
        let pace = std::mem::take(&mut self.pace);
        Some(match std::mem::replace(&mut self.addressed, true) {
            false => {
                Symbol::Address { address: byte >> 1, reads: byte & 1 == 1, acknowledged, pace }
            }
            true => Symbol::Byte { byte, acknowledged, pace },
        })
    }
}

/// Whether there are transfers, and most of them are well formed.
pub fn is_sound(changes: impl Iterator<Item = Change>) -> bool {
    let (mut decoder, mut bytes, mut sound, mut broken) = (Decoder::default(), 0, 0, 0);
    // SPI in mode 3 opens as a start does whose two edges share a sample.
    let (mut before, mut has_plain_edge) = (0, false);
    let changes = changes.inspect(|change| {
        has_plain_edge |=
            before & change.levels & CLOCK != 0 && (before ^ change.levels) & DATA != 0;
        before = change.levels;
    });
    for symbol in changes.filter_map(|change| decoder.take(change)) {
        match symbol {
            Symbol::Address { .. } => bytes = 1,
            Symbol::Byte { acknowledged, .. } => bytes += u32::from(acknowledged),
            Symbol::End { whole } if std::mem::take(&mut bytes) > 0 && whole => sound += 1,
            Symbol::End { .. } => broken += 1,
        }
    }
    // One transfer may outlast the changes that are looked at.
    sound + u32::from(bytes > 16 && has_plain_edge) > 2 * broken
}
