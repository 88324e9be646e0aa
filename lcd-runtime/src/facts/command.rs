use super::Module;
use core::marker::PhantomData;

/// The most bytes of an instruction: an opcode and sixteen operands.
pub(crate) const MOST_BYTES: usize = 17;

/// One of the two registers that RS chooses between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Commands and status.
    Instruction,
    /// Operands and memory.
    Data,
}

impl Register {
    /// One of a pair of bytes that is given for instructions first.
    #[inline]
    pub(crate) const fn pick(self, [instruction, data]: [u8; 2]) -> u8 {
        if matches!(self, Self::Instruction) { instruction } else { data }
    }
}

/// An instruction for controller `C` with its operands in place. The functions in
/// [`controllers`](crate::controllers) build them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// In this order the optimiser can tell the index apart from a select that may be absent.
#[repr(C)]
pub struct Command<C> {
    pub(crate) index: u8,
    pub(crate) register: Register,
    pub(crate) len: u8,
    pub(crate) bytes: [u8; MOST_BYTES],
    pub(crate) select: Option<u8>,
    controller: PhantomData<C>,
}

impl<C> Command<C> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(index: u8, select: Option<u8>, register: Register, byte: u8) -> Self {
        let mut bytes = [0; MOST_BYTES];
        bytes[0] = byte;
        Self { index, select, register, bytes, len: 1, controller: PhantomData }
    }

    /// An opcode followed by its operands.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn with_operands<const N: usize>(index: u8, given: [u8; N]) -> Self {
        let mut command = Self::new(index, None, Register::Instruction, 0);
        if let Some(used) = command.bytes.first_chunk_mut() {
            (*used, command.len) = (given, N as u8);
        }
        command
    }

    /// The instruction's place in its spec.
    #[doc(hidden)]
    #[inline]
    pub const fn index(&self) -> u8 {
        self.index
    }

    /// The byte that goes to the instruction register first, on controllers that work that way.
    #[inline]
    pub const fn select(&self) -> Option<u8> {
        self.select
    }

    /// The register that [`byte`](Self::byte) goes to.
    #[inline]
    pub const fn register(&self) -> Register {
        self.register
    }

    /// The opcode, with the fields that share its byte.
    #[inline]
    pub const fn byte(&self) -> u8 {
        self.bytes[0]
    }

    /// The further bytes. The controller's reference page says which register takes them, and when.
    #[inline]
    pub const fn operands(&self) -> &[u8] {
        if let [_, operands @ ..] = self.bytes() { operands } else { &[] }
    }

    /// The opcode followed by the operands.
    #[doc(hidden)]
    #[inline]
    pub const fn bytes(&self) -> &[u8] {
        if let Some((used, _)) = self.bytes.split_at_checked(self.len as usize) {
            used
        } else {
            &[]
        }
    }

    /// How long each of its bytes runs on module `M` with the slowest oscillator.
    #[inline(always)]
    pub const fn execution_ns<M: Module<Controller = C>>(&self) -> u32 {
        match M::LAYOUT.execution_ns.split_at_checked(self.index as usize) {
            Some((_, [time, ..])) => *time,
            _ => 0,
        }
    }
}

/// An instruction for controller `C` that reads a reply `R`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Query<C, R> {
    pub(crate) command: Command<C>,
    reply: PhantomData<R>,
}

impl<C, R> Query<C, R> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(index: u8, select: Option<u8>, register: Register) -> Self {
        Self { command: Command::new(index, select, register, 0), reply: PhantomData }
    }

    /// The byte that goes to the instruction register first, on controllers that work that way.
    pub const fn select(&self) -> Option<u8> {
        self.command.select
    }

    /// The register that is read.
    pub const fn register(&self) -> Register {
        self.command.register
    }
}

/// The answer to a [`Query`].
pub trait Reply: Sized {
    #[doc(hidden)]
    const BYTES: usize = 1;

    /// Splits the byte into its fields; `None` if one of them is out of range, or the reply is longer.
    fn decode(byte: u8) -> Option<Self>;

    #[doc(hidden)]
    fn decode_bytes(bytes: &[u8]) -> Option<Self> {
        Self::decode(byte_at(bytes, 0))
    }
}

/// Moves `value` into the bits of `mask`.
#[inline]
pub const fn pack(value: i32, mask: u8) -> u8 {
    (value as u8).wrapping_shl(mask.trailing_zeros()) & mask
}

/// The value in the bits of `mask`.
#[inline]
pub const fn unpack(byte: u8, mask: u8) -> i32 {
    (byte & mask).wrapping_shr(mask.trailing_zeros()) as i32
}

/// One of some bytes; 0 past their end.
#[inline]
pub const fn byte_at(bytes: &[u8], index: usize) -> u8 {
    if let Some((_, [byte, ..])) = bytes.split_at_checked(index) { *byte } else { 0 }
}
