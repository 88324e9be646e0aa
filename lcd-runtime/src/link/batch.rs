//! Cuts an order into actions, each of which is one call of the bus.
//!
//! A sequence cannot wait in its middle, so it is run again for each action, past the bytes that have
//! been taken. That keeps one copy of the sequences in flash, and no state in them.

use super::{
    extras::Options,
    orders::{Done, Timed},
    pacer::limits,
    wire::{self, Chip, Pin, Steps, Wire},
};
use crate::{
    bus::{Bus, Tuned},
    facts::{Brief, Call, Context, Controller, Module, Register, Sink, Step},
};
use arrayvec::ArrayVec;
use core::marker::PhantomData;

/// The most bytes of one action, which lie on the stack.
pub(super) const BATCH: usize = if usize::BITS < 32 { 16 } else { 128 };

/// What to do with the bytes of an action. It is aligned to fit a register.
#[derive(Clone, Copy)]
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub(super) struct Kind {
    pub verb: Verb,
    pub register: Register,
    pub polls: bool,
    pub ready: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    Write,
    /// A write whose strobes share one aligning wait.
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    Fill,
    Strobe,
    Wait,
    Idle,
    Glance,
    Reset,
    Blank,
    Supply,
    Select,
}

impl Kind {
    #[inline(always)]
    pub fn new(verb: Verb, register: Register, poll: Option<u8>) -> Self {
        Self { verb, register, polls: poll.is_some(), ready: poll.unwrap_or(0) }
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u32::from_le_bytes([self.verb as u8, self.register as u8, self.polls.into(), self.ready])
    }

    #[inline(always)]
    fn of(verb: Verb) -> Self {
        Self::new(verb, Register::Instruction, None)
    }
}

/// The next action, and how far the order has come.
#[repr(C)]
pub(super) struct Batch {
    pub kind: Kind,
    /// The gap after each byte, or the count of a wait.
    pub gap: u32,
    /// The bytes of the order that earlier actions have taken, and this one so far.
    taken: u16,
    /// Those of them that this run of the order has yet to pass.
    passing: u16,
    /// Whether the order has more than this action can take.
    is_full: bool,
    /// Empty only if there is no action.
    pub bytes: ArrayVec<u8, BATCH>,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        let bytes = ArrayVec::new();
        Self { kind: Kind::of(Verb::Wait), gap: 0, taken: 0, passing: 0, is_full: false, bytes }
    }

    /// Makes room for the next action.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.is_full = false;
    }

    /// Adds what fits of an order, and tells whether that was the rest of it.
    #[inline(always)]
    pub fn take_from<M, B, X>(
        &mut self,
        extras: &X,
        order: impl FnOnce(&mut Cutter<M, B, X>),
    ) -> bool {
        self.passing = self.taken;
        order(&mut Cutter { batch: self, extras, types: PhantomData });
        if !self.is_full {
            self.taken = 0;
        }
        !self.is_full
    }

    /// Adds a byte if it is the first, or goes the same way as those before it.
    #[inline(never)]
    fn take(&mut self, kind: Kind, byte: u8, gap: u32) {
        if let Some(left) = self.passing.checked_sub(1) {
            self.passing = left;
            return;
        }
        let is_write = matches!(kind.verb, Verb::Write | Verb::Fill);
        let joins = is_write && (kind.bits(), gap) == (self.kind.bits(), self.gap);
        if !self.is_full && (joins || self.bytes.is_empty()) && self.bytes.try_push(byte).is_ok() {
            (self.kind, self.gap, self.taken) = (kind, gap, self.taken + 1);
        } else {
            self.is_full = true;
        }
    }
}

/// The wire that fills a batch.
pub(super) struct Cutter<'a, M, B, X> {
    batch: &'a mut Batch,
    extras: &'a X,
    types: PhantomData<(M, B)>,
}

impl<M: Module, B: Bus, X: Options> Timed for Cutter<'_, M, B, X> {
    type Module = M;
    type Bus = B;
    const HAS_RESET: bool = X::HAS_RESET;
    const HAS_PANEL_SUPPLY: bool = X::HAS_PANEL_SUPPLY;
    const VARIES: bool = X::VARIES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn limits(&self) -> &Tuned {
        limits::<M>(self.extras)
    }
}

impl<M: Module, B: Bus, X: Options> Cutter<'_, M, B, X> {
    #[inline(always)]
    pub fn take(&mut self, kind: Kind, byte: u8, gap: u32) -> Done<Self> {
        self.batch.take(kind, byte, gap);
        Ok(())
    }

    /// Runs a sequence on the chosen chip. This holds the one copy of them all.
    #[inline(never)]
    pub fn run_brief(&mut self, context: &Context<M::Controller>, brief: &Brief) {
        _ = self.run(context, brief.call());
    }

    /// Takes an instruction of up to four bytes in registers, which is less code at each step.
    #[inline(never)]
    fn send_short(&mut self, bytes: u32, len: u8, ns: u32) {
        _ = wire::send_bytes(
            self,
            bytes.to_le_bytes().get(..len.into()).unwrap_or_default(),
            ns,
            false,
        );
    }
}

impl<M: Module, B: Bus, X: Options> Wire for Cutter<'_, M, B, X> {
    #[inline(always)]
    fn put(&mut self, register: Register, byte: u8, gap: u32, poll: Option<u8>) -> Done<Self> {
        self.take(Kind::new(Verb::Write, register, poll), byte, gap)
    }

    #[inline(always)]
    fn strobe(&mut self, byte: u8, gap: u32) -> Done<Self> {
        let poll = const { wire::checks_status::<Self>() }.then_some(M::Controller::READY);
        self.take(Kind::new(Verb::Strobe, Register::Instruction, poll), byte, gap)
    }

    #[inline(always)]
    fn wait_count(&mut self, count: u32) {
        self.batch.take(Kind::of(Verb::Wait), 0, count);
    }

    #[inline(always)]
    fn idle(&mut self) -> Done<Self> {
        self.take(Kind::of(Verb::Idle), 0, 0)
    }

    #[inline(always)]
    fn glance(&mut self, register: Register) -> Done<Self> {
        self.take(Kind::new(Verb::Glance, register, None), 0, 0)
    }

    #[inline(always)]
    fn set(&mut self, pin: Pin) -> Done<Self> {
        match pin {
            Pin::Reset(active) if X::HAS_RESET => {
                self.take(Kind::of(Verb::Reset), active.into(), 0)
            }
            Pin::Blank(blank) if X::HAS_DISPLAY_OFF => {
                self.take(Kind::of(Verb::Blank), blank.into(), 0)
            }
            Pin::Supply(on) if X::HAS_PANEL_SUPPLY => {
                self.take(Kind::of(Verb::Supply), on.into(), 0)
            }
            Pin::Select(chip) if X::HAS_SELECTS || M::LAYOUT.chips > 1 => {
                self.take(Kind::of(Verb::Select), chip, 0)
            }
            _ => Ok(()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&mut self, context: &Context<M::Controller>, call: Call) -> Done<Self> {
        let call = Call { supply_mv: self.limits().stated_supply_mv, ..call };
        let Ok(()) = context.emit::<M, _>(call, B::WIDTH, self);
        Ok(())
    }
}

impl<M: Module, B: Bus, X: Options> Sink<Chip<Self>> for Cutter<'_, M, B, X> {
    type Stop = core::convert::Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Step<M::Controller>) -> Result<(), Self::Stop> {
        match step {
            Step::Send(command)
                if const { M::Controller::OPERANDS.is_some() }
                    && (command.select(), command.register()) == (None, Register::Instruction)
                    && command.bytes().len() <= 4
                    && !wire::has_other_register(&command) =>
            {
                let len = command.bytes().len() as u8;
                self.send_short(command.first_four(), len, command.execution_ns::<M>());
            }
            _ => _ = Steps(self).step(step),
        }
        Ok(())
    }
}
