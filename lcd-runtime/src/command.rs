use crate::Module;
use core::marker::PhantomData;

/// One of the two registers that RS chooses between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Commands and status.
    Instruction,
    /// Operands and memory.
    Data,
}

/// An instruction for controller `C` with its operands in place. The functions in
/// [`controllers`](crate::controllers) build them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command<C> {
    index: u8,
    select: Option<u8>,
    register: Register,
    byte: u8,
    controller: PhantomData<C>,
}

impl<C> Command<C> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(index: u8, select: Option<u8>, register: Register, byte: u8) -> Self {
        Self { index, select, register, byte, controller: PhantomData }
    }

    /// The instruction's place in its spec.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn index(&self) -> u8 {
        self.index
    }

    /// The byte that goes to the instruction register first, on controllers that work that way.
    #[inline(always)]
    pub const fn select(&self) -> Option<u8> {
        self.select
    }

    /// The register that [`byte`](Self::byte) goes to.
    #[inline(always)]
    pub const fn register(&self) -> Register {
        self.register
    }

    /// The opcode and operands.
    #[inline(always)]
    pub const fn byte(&self) -> u8 {
        self.byte
    }

    /// How long it runs on module `M` with the slowest oscillator.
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
    /// Splits the byte into its fields; `None` if one of them is out of range.
    fn decode(byte: u8) -> Option<Self>;
}

/// Moves `value` into the bits of `mask`.
#[inline(always)]
pub const fn pack(value: i32, mask: u8) -> u8 {
    (value as u8).wrapping_shl(mask.trailing_zeros()) & mask
}

/// The value in the bits of `mask`.
#[inline(always)]
pub const fn unpack(byte: u8, mask: u8) -> i32 {
    (byte & mask).wrapping_shr(mask.trailing_zeros()) as i32
}
