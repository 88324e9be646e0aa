//! Instructions and sequences as steps: selects, operands, and the place of each wait.

use super::{Push, Script};
use crate::{
    bus::{
        Kind,
        waits::{Cause, UNLISTED, Wait, Waits},
    },
    facts::{Burst, Call, Command, Context, Controller, Module, OperandPlace, Sink, Step, byte_at},
    flavour::repeat,
};
use core::{convert::Infallible, marker::PhantomData};

/// The kind of a byte of memory.
pub(crate) const fn storing<M: Module>() -> Kind {
    Kind::to(M::Controller::MEMORY.write.register()).then(Waits::<M>::ALL.search(Waits::<M>::STORE))
}

/// Whether a blocking bus sends the bytes of a sequence together. Without operands there are too few.
pub(super) const fn joins_instructions<M: Module>() -> bool {
    M::Controller::OPERANDS.is_some()
}

/// Whether each byte of memory needs the write instruction selected again.
pub(super) fn reselects<M: Module>(script: &impl Script<M>) -> bool {
    const { M::Controller::MEMORY.write.select().is_some() }.then(|| script.promises().reselect)
        == Some(true)
}

/// Writes a byte to memory, in a stream that is already open.
pub(crate) fn store<M: Module>(script: &mut impl Script<M>, byte: u8) {
    if reselects(script) {
        select::<M>(script, M::Controller::MEMORY.write.select());
    }
    script.push(const { storing::<M>() }, byte);
}

/// Appends a step with a wait. One that is not in the module's list has its time go ahead of it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn timed<M: Module>(script: &mut impl Push, (verb, place): (Kind, u8), byte: u8, ns: u32) {
    if const { !Waits::<M>::ALL.is_whole } && place == UNLISTED {
        number(script, &ns.to_be_bytes());
    }
    script.push(verb.then(place), byte);
}

pub(super) fn number(script: &mut impl Push, bytes: &[u8]) {
    bytes.iter().for_each(|&byte| script.push(Kind::NUMBER, byte));
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pause<M: Module>(script: &mut impl Push, ns: u32) {
    if ns > 0 {
        timed::<M>(script, (Kind::PAUSE, Waits::<M>::place(Kind::PAUSE, ns)), 0, ns);
    }
}

pub(super) const fn selecting<M: Module>() -> Kind {
    Kind::INSTRUCTION.then(Waits::<M>::ALL.search(Waits::<M>::SELECT))
}

pub(super) fn select<M: Module>(script: &mut impl Push, select: Option<u8>) {
    if let (true, Some(byte)) = (M::Controller::SELECTS, select) {
        script.push(const { selecting::<M>() }, byte);
    }
}

/// The step that opens a burst, after which other bits of the status may say ready.
pub(super) const fn opening<M: Module>(burst: Option<Burst<M::Controller>>) -> Option<(Kind, u8)> {
    let Some(Burst { open, ready, .. }) = burst else { return None };
    let wait = Wait(Cause::Execution(ready), open.execution_ns::<M>());
    Some((Kind::to(open.register()).then(Waits::<M>::ALL.search(wait)), open.byte()))
}

/// Sends an opcode and its operands, each to its register and in the controller's order.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn send<M: Module>(script: &mut impl Push, command: &Command<M::Controller>) {
    let ns = command.execution_ns::<M>();
    let wait = Waits::<M>::place(Kind::DATA, ns);
    let place = operand_place(command);
    let verb = if place == Some(OperandPlace::After) { Kind::INSTRUCTION } else { Kind::DATA };
    let comes_last = place == Some(OperandPlace::BeforeAsData);
    select::<M>(script, command.select());
    if !comes_last {
        timed::<M>(script, (Kind::to(command.register()), wait), command.byte(), ns);
    }
    // A loop would keep even a constant command in memory.
    match if place.is_some() { command.operands() } else { &[] } {
        [] => {}
        &[only] => timed::<M>(script, (verb, wait), only, ns),
        &[first, second] => {
            timed::<M>(script, (verb, wait), first, ns);
            timed::<M>(script, (verb, wait), second, ns);
        }
        operands => operands.iter().for_each(|&byte| timed::<M>(script, (verb, wait), byte, ns)),
    }
    if comes_last {
        timed::<M>(script, (Kind::to(command.register()), wait), command.byte(), ns);
    }
}

#[inline(always)]
fn operand_place<C: Controller>(command: &Command<C>) -> Option<OperandPlace> {
    let (index, others) = (command.index(), const { set_of(C::OTHER_OPERAND_REGISTER) });
    let has_others = const { !C::OTHER_OPERAND_REGISTER.is_empty() };
    match C::OPERANDS? {
        usual if !has_others || byte_at(&others, (index / 8).into()) >> (index % 8) & 1 == 0 => {
            Some(usual)
        }
        OperandPlace::After => Some(OperandPlace::AfterAsData),
        _ => Some(OperandPlace::After),
    }
}

/// One bit for each index. Unlike a search, a look into it is worked out while compiling.
#[allow(clippy::indexing_slicing)]
const fn set_of(mut indices: &[u8]) -> [u8; 32] {
    let mut bits = [0; 32];
    while let [index, others @ ..] = indices {
        bits[*index as usize / 8] |= 1 << (*index % 8);
        indices = others;
    }
    bits
}

/// Appends a sequence for the chosen chip, or `on_all` of them. Then only the chip that this
/// counts is told of a cursor, and the last stays chosen.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn sequence<M: Module>(
    script: &mut impl Push,
    context: &Context<M::Controller>,
    call: Call,
    bus_width: u8,
    on_all: Option<u8>,
) {
    let on_all = on_all.filter(|_| M::LAYOUT.chips > 1);
    repeat!(chip < if on_all.is_some() { M::LAYOUT.chips } else { 1 }, {
        if on_all.is_some() {
            script.push(Kind::CHOOSE, chip);
        }
        let has_caret = on_all.is_none_or(|caret_chip| caret_chip == chip);
        let call = Call { cursor: call.cursor & has_caret, blink: call.blink & has_caret, ..call };
        let sink = &mut Lowering(&mut *script, PhantomData::<M>);
        let Ok(()) = context.emit::<M, _>(call, bus_width, sink);
    });
}

struct Lowering<'a, P, M>(&'a mut P, PhantomData<M>);

impl<P: Push, M: Module> Sink<M::Controller> for Lowering<'_, P, M> {
    type Stop = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Step<M::Controller>) -> Result<(), Infallible> {
        match step {
            Step::Send(command) => send::<M>(self.0, &command),
            Step::Strobe { byte, wait_ns } => {
                timed::<M>(
                    self.0,
                    (Kind::STROBE, Waits::<M>::place(Kind::STROBE, wait_ns)),
                    byte,
                    wait_ns,
                );
            }
            Step::Wait(ns) => pause::<M>(self.0, ns),
        }
        Ok(())
    }
}

/// Keeps one step of many, so that a sequence of any length can be taken without room for it.
pub(super) struct Nth {
    ahead: u16,
    pub step: (Kind, u8),
}

impl Nth {
    pub fn new(number: u16) -> Self {
        Self { ahead: number, step: (Kind::END, 0) }
    }
}

impl Push for Nth {
    #[inline(never)]
    fn push(&mut self, kind: Kind, byte: u8) {
        if self.ahead == 0 {
            self.step = (kind, byte);
        }
        self.ahead = self.ahead.wrapping_sub(1);
    }
}
