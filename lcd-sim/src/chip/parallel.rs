//! The 6800 and 8080 buses: edges become strobes, and strobes become bytes.

use super::{Chip, execution::Kind, strobe::Strobe};
use crate::{
    ViolationKind::{Contention, NibbleMismatch},
    facts::Facts,
    lines::{self, DATA, Lines, RD, RESET, RS, RW, UPPER_DATA, WR},
    log::Log,
};
use lcd_spec::model::{Access, BusKind, Register, Signal, Strobes};

/// What the strobe is doing, as one chip sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pulse {
    Idle,
    Active,
    /// Active since before the MCU had control, so no limit applies.
    Stray,
    /// Active, but lost to noise.
    Missed,
}

/// A move of the lines, all at one instant.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub before: Lines,
    pub after: Lines,
}

pub struct Parallel {
    enable: Lines,
    /// The select lines that the chip sees, and the levels that choose it.
    select: (Lines, Lines),
    pulse: Pulse,
    strobe: Strobe,
    /// The kind of the first half of a byte, while the second is due.
    pub half: Option<Kind>,
    upper_nibble: u8,
    /// Whether the byte under way has already been reported as too early.
    hurried: bool,
    /// Whether the last instruction must be over when the strobe begins.
    waits_for_start: bool,
}

impl Parallel {
    pub fn new(facts: &Facts, index: u8, bus: BusKind) -> Self {
        let module = &facts.module;
        let (selects, code) = (module.selects(), module.select_levels(index));
        let own = usize::from(index).min(selects.len().max(1) - 1);
        let sees = |at: usize| at == own || !module.spec.panel.select_codes.is_empty();
        let mut select = (0, 0);
        for (at, pin) in selects.iter().enumerate().filter(|(at, _)| sees(*at)) {
            let line = lines::line(pin.signal);
            select = (select.0 | line, select.1 | if code >> at & 1 == 1 { line } else { 0 });
        }
        Self {
            enable: lines::line(Signal::Enable(index.min(module.enables() - 1))),
            select,
            pulse: Pulse::Idle,
            strobe: Strobe::new(facts.bus(bus).limits),
            half: None,
            upper_nibble: 0,
            hurried: false,
            waits_for_start: facts.options.strict
                && !module.controller.spec.bus.execution_overlaps_strobe,
        }
    }

    pub fn is_stray(&self) -> bool {
        self.pulse == Pulse::Stray
    }
}

impl Chip {
    pub fn is_selected(&self, levels: Lines) -> bool {
        self.bus.is_parallel() && levels & self.parallel.select.0 == self.parallel.select.1
    }

    fn is_strobed(&self, levels: Lines) -> bool {
        let active = match self.bus.strobes() {
            Some(Strobes::WriteAndRead) => !levels & (WR | RD),
            Some(Strobes::Enable) => levels & self.parallel.enable,
            None => 0,
        };
        active != 0 && self.is_selected(levels)
    }

    fn access(&self, levels: Lines) -> Access {
        let reads = if self.bus == BusKind::Intel { !levels & RD } else { levels & RW };
        if reads == 0 { Access::Write } else { Access::Read }
    }

    fn kind(&self, levels: Lines) -> Kind {
        let access = self.access(levels);
        (self.register(levels & RS != 0, access), access)
    }

    pub fn is_mid_byte(&self) -> bool {
        self.parallel.half.is_some()
    }

    /// Takes levels that the MCU did not choose, such as those at power-up.
    pub fn find(&mut self, levels: Lines, now: u64) {
        self.parallel.pulse = if self.is_strobed(levels) { Pulse::Stray } else { Pulse::Idle };
        self.reset_began = self.resets(levels).then_some(now);
    }

    /// Follows the lines. With `miss`, a pulse that starts now is lost; true if one starts.
    ///
    /// Within the instant a strobe ends first and begins last, which makes hold and set-up times zero.
    pub fn follow(&mut self, Change { before, after }: Change, miss: bool, log: &mut Log) -> bool {
        let (changed, strobed, pulse) =
            (before ^ after, self.is_strobed(after), self.parallel.pulse);
        let (data_lines, is_8080) = (self.data_lines(), self.bus == BusKind::Intel);
        log.muted = pulse == Pulse::Stray;
        if pulse != Pulse::Idle && !strobed {
            if pulse == Pulse::Active {
                self.parallel.strobe.fall(self.access(before), log);
            }
            if pulse != Pulse::Missed {
                self.latch(before, log);
            }
            self.parallel.pulse = Pulse::Idle;
        }
        if changed & (RS | self.parallel.select.0 | if is_8080 { 0 } else { RW }) != 0 {
            self.parallel.strobe.change_address(changed, self.parallel.pulse == Pulse::Active, log);
        }
        if changed & data_lines != 0 {
            self.parallel.strobe.change_data(log);
        }
        if is_8080 && strobed && changed & (WR | RD) != 0 && after & (WR | RD) == 0 {
            log.report(Contention, "/WR and /RD are both active");
        }
        log.muted = false;
        if changed & RESET != 0 {
            self.follow_reset(after, log);
        }
        let starts = self.parallel.pulse == Pulse::Idle && strobed;
        if starts {
            self.begin_pulse(after, miss, log);
        }
        starts
    }

    fn begin_pulse(&mut self, levels: Lines, miss: bool, log: &mut Log) {
        self.parallel.pulse = if miss { Pulse::Missed } else { Pulse::Active };
        self.parallel.strobe.rise(self.access(levels), log);
        if !self.is_mid_byte() {
            self.parallel.hurried = self.parallel.waits_for_start
                && !miss
                && !self.is_status(self.kind(levels))
                && self.is_hurried(log);
        }
    }

    /// Takes one strobe.
    pub fn latch(&mut self, levels: Lines, log: &mut Log) {
        let kind = self.kind(levels);
        let is_status = self.is_status(kind);
        if !is_status && self.is_starting_up(log) {
            return;
        }
        let bits = match kind.1 {
            Access::Read if !self.recorded => self.output(levels, log.now),
            _ => levels as u8,
        };
        if !is_status {
            self.parallel.hurried = self.parallel.hurried || self.is_hurried(log);
            self.check_release(log);
        } else if !self.is_mid_byte() {
            self.begin_status_read(bits, log);
        }
        if let Some(byte) = self.assemble(kind, bits, log) {
            self.take_byte(kind, byte, log);
        }
        if self.model.resynchronises(kind == (Register::Instruction, Access::Write), bits >> 4) {
            self.parallel.half = None;
        }
    }

    /// The byte that this strobe completes. Its second half decides the register and direction.
    fn assemble(&mut self, kind: Kind, bits: u8, log: &mut Log) -> Option<u8> {
        if !self.takes_nibbles() {
            return Some(bits);
        }
        let Some(first) = self.parallel.half.take() else {
            (self.parallel.half, self.parallel.upper_nibble) = (Some(kind), bits & 0xF0);
            return None;
        };
        // Cutting a byte short is the very purpose of a wake-up strobe.
        let wakes = kind == (Register::Instruction, Access::Write) && self.model.wakes(bits >> 4);
        if first != kind && !wakes {
            log.report(NibbleMismatch, "RS or R/W differs between the halves of a byte");
        }
        Some(self.parallel.upper_nibble | bits >> 4)
    }

    pub fn takes_nibbles(&self) -> bool {
        self.bus.is_parallel() && self.model.four_bit()
    }

    fn data_lines(&self) -> Lines {
        if self.takes_nibbles() { UPPER_DATA } else { DATA }
    }

    /// The lines that the chip drives.
    pub fn driving(&self, levels: Lines) -> Lines {
        let answers = self.parallel.pulse == Pulse::Active && self.access(levels) == Access::Read;
        if answers { self.data_lines() } else { 0 }
    }

    /// What the chip puts on DB7 to DB0 in a read.
    pub fn output(&self, levels: Lines, now: u64) -> u8 {
        let byte = self.answer(self.kind(levels), now);
        if self.is_mid_byte() { byte << 4 } else { byte }
    }

    /// Checks a look at the data lines during a read. False if they are not valid yet.
    pub fn sample(&self, log: &mut Log) -> bool {
        self.parallel.strobe.sample(log)
    }
}
