//! A step is a [`Kind`] and a byte. It is all that passes from the code that decides to the buses.

use crate::facts::{Controller, Register};
use arrayvec::ArrayVec;
use core::ops::Deref;

/// What to do with a byte: a verb in the top three bits, and one of the module's
/// [waits](super::waits) in the others. A verb without a wait says more there instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub(crate) u8);

impl Kind {
    /// Writes to the instruction register.
    pub(crate) const INSTRUCTION: Self = Self(0x00);
    /// Writes to the data register.
    pub(crate) const DATA: Self = Self(0x20);
    /// Writes to memory, in strobes that share one aligning wait.
    pub(crate) const FILL: Self = Self(0x40);
    /// Gives one strobe to the instruction register; a 4-bit bus sends the high half.
    pub(crate) const STROBE: Self = Self(0x60);
    /// Only waits.
    pub(crate) const PAUSE: Self = Self(0x80);

    /// Ends whatever was under way and returns to writing. The byte counts the bus's stages of that.
    pub(crate) const IDLE: Self = Self(0xA0);
    /// Changes the backlight's output alone.
    pub(crate) const LIGHT: Self = Self(0xA1);
    /// Reads the status once, whatever it says.
    pub(crate) const GLANCE: Self = Self(0xA2);

    /// Sets a control pin, which acts if the byte is 1.
    pub(crate) const RESET: Self = Self(0xC0);
    pub(crate) const BLANK: Self = Self(0xC1);
    pub(crate) const SUPPLY: Self = Self(0xC2);
    /// Directs later steps to the chip that the byte counts.
    pub(crate) const CHOOSE: Self = Self(0xC3);

    /// Adds a byte to the number that a later step needs: the time of a wait, or a count.
    pub(crate) const NUMBER: Self = Self(0xE0);
    /// Stand for all steps of `init` or `resync`, and then of as many shifts as the byte counts.
    pub(crate) const INIT: Self = Self(0xE1);
    pub(crate) const RESYNC: Self = Self(0xE2);
    /// Follows the last of those.
    pub(crate) const END: Self = Self(0xFF);

    /// How many waits a kind can tell apart.
    pub(crate) const WAITS: u8 = 0x20;

    pub(crate) const fn to(register: Register) -> Self {
        if matches!(register, Register::Data) { Self::DATA } else { Self::INSTRUCTION }
    }

    pub(crate) const fn then(self, wait: u8) -> Self {
        Self(self.0 | wait)
    }

    pub(crate) const fn wait(self) -> u8 {
        self.0 % Self::WAITS
    }

    pub(crate) const fn is(self, verb: Self) -> bool {
        self.0 - self.wait() == verb.0
    }

    /// Whether it writes a whole byte, and so can share a transfer with the next of its kind.
    pub(crate) const fn is_write(self) -> bool {
        self.0 < Self::STROBE.0
    }

    /// Whether it is a write or a strobe.
    pub(crate) const fn sends(self) -> bool {
        self.0 < Self::PAUSE.0
    }
}

/// What only an async script holds: many copies of a write or a fill, and a whole sequence.
#[cfg(feature = "async")]
impl Kind {
    pub(crate) const COPIES: Self = Self(0xE4);
    pub(crate) const FILLS: Self = Self(0xE5);
    pub(crate) const CALL: Self = Self(0xE6);
}

/// The three parts of a strobe. A bus of whole transfers has only the first.
#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Setup,
    High,
    Low,
}

impl Phase {
    /// The step that only waits for it.
    pub(crate) const fn pause(self) -> Kind {
        Kind::PAUSE.then(self as u8)
    }
}

/// Steps of one kind on their way through a bus, which keeps its next transfer in `T`.
#[repr(C)]
pub struct Job<'a, T> {
    pub(crate) kind: Kind,
    /// Whether it reads the register of its kind instead of writing.
    pub(crate) reads: bool,
    /// How far the first byte has come, in the bus's own count.
    pub(crate) stage: u8,
    pub(crate) reply: u8,
    /// How long a backpack's level has lasted.
    pub(crate) lasted: u16,
    /// Whether each byte needs a wait after it, on a bus of whole transfers.
    pub(crate) is_paced: bool,
    /// The bytes that are not done yet.
    pub(crate) bytes: &'a [u8],
    pub(crate) message: T,
}

impl<'a, T: Default> Job<'a, T> {
    #[inline(always)]
    pub(crate) fn new(kind: Kind, bytes: &'a [u8], reads: bool) -> Self {
        Self {
            kind,
            reads,
            stage: 0,
            reply: 0,
            lasted: 0,
            is_paced: false,
            bytes,
            message: T::default(),
        }
    }

    /// Counts up to `most` bytes as done, and returns them.
    #[inline]
    pub(crate) fn take(&mut self, most: usize) -> &'a [u8] {
        let (now, later) = self.bytes.split_at_checked(most).unwrap_or((self.bytes, &[]));
        (self.bytes, self.stage) = (later, 0);
        now
    }

    /// The same, but only one if each needs a wait after it.
    #[inline]
    pub(crate) fn take_unpaced(&mut self, most: usize) -> &'a [u8] {
        self.take(if self.is_paced { 1 } else { most })
    }

    pub(crate) fn byte(&self) -> u8 {
        self.bytes.first().copied().unwrap_or(0)
    }

    pub(crate) fn register<C: Controller>(&self) -> Register {
        let fills_data = const { matches!(C::MEMORY.write.register(), Register::Data) };
        let is_data = self.kind.is(Kind::DATA) || fills_data && self.kind.is(Kind::FILL);
        if is_data { Register::Data } else { Register::Instruction }
    }

    pub(crate) fn is_rs_high<C: Controller>(&self) -> bool {
        self.register::<C>() == if self.reads { C::RS_HIGH_READ } else { C::RS_HIGH }
    }
}

/// A few bytes on the stack, as many as suit a bus.
pub trait Few: Default + Deref<Target = [u8]> {
    const MOST: usize;
    /// Drops a byte that does not fit.
    fn add(&mut self, byte: u8);
    fn truncate(&mut self, len: usize);

    fn clear(&mut self) {
        self.truncate(0);
    }
}

impl<const N: usize> Few for ArrayVec<u8, N> {
    const MOST: usize = N;

    #[inline]
    fn add(&mut self, byte: u8) {
        _ = self.try_push(byte);
    }

    fn truncate(&mut self, len: usize) {
        self.truncate(len);
    }
}

/// The bytes that are gathered for one transfer of a serial bus.
pub(crate) type Batch = ArrayVec<u8, { if usize::BITS < 32 { 16 } else { 128 } }>;
/// For a bus on which bytes gain nothing from company.
pub(crate) type Single = ArrayVec<u8, 1>;
