//! Puts what firmware sends on the wires of a simulated module.

use crate::firmware::{Act, Firmware};
use lcd_sim::{
    Options, Simulator, Transfer, Violation,
    replay::{
        DATA, ENABLES, Lines, RS, Replay, Serial, Setup, Start, UPPER_DATA, WR, line, resting,
    },
};
use lcd_spec::{
    Module,
    model::{Register, RsIn, Signal, Strobes, Wires},
};
use std::{collections::BTreeMap, sync::Arc};

/// Longer than any wait of a display.
const AGES_NS: u64 = 10_000_000_000;

/// How long firmware waits.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    /// As long as the fitted module needs.
    Own,
    /// So long that only the bytes matter.
    Patient,
}

/// A module that gets the traffic which was meant for the fitted one, each signal on its own pin.
pub(crate) struct Play<'a> {
    firmware: &'a Firmware<'a>,
    replay: Replay,
    /// The time of the last byte, and the earliest of the next.
    now_ns: u64,
    due_ns: u64,
    /// The least time from one strobe or word to the next.
    cycle_ns: u64,
    /// The levels between strobes, and the line that strobes.
    idle: Lines,
    strobe: Lines,
    /// Each with the instruction that was the last to begin before it.
    pub violations: Vec<(Violation, Option<String>)>,
    /// The character that each code which was written stands for.
    pub characters: BTreeMap<u8, char>,
    latest: Option<Transfer>,
}

impl<'a> Play<'a> {
    pub fn new(
        firmware: &'a Firmware,
        module: &Arc<Module>,
        supply_mv: Option<u32>,
        pace: Pace,
    ) -> Self {
        let (fitted, kind, width) = (firmware.module, firmware.wiring.kind, firmware.wiring.width);
        let options = Options::default().bus(kind);
        let options = supply_mv.map_or(options, |mv| options.supply_mv(mv));
        let recorded = RS | ENABLES | WR | if width == 4 { UPPER_DATA } else { DATA };
        let setup =
            Setup { resolution_ns: 0, start: Start::PowerOn, recorded, levels: resting(module) };
        let supply_mv = supply_mv.unwrap_or(0);
        let cycle_ns = match kind.is_parallel() {
            true => fitted.bus_limits_of(kind, supply_mv).write.enable_cycle,
            false => fitted.clock_period_ns(kind, supply_mv).saturating_mul(8),
        };
        let mut play = Self {
            firmware,
            replay: Replay::new(module.clone(), options, setup),
            now_ns: 0,
            due_ns: 0,
            cycle_ns: if pace == Pace::Own { cycle_ns.max(4).into() } else { AGES_NS },
            idle: setup.levels,
            strobe: 0,
            violations: Vec::new(),
            characters: BTreeMap::new(),
            latest: None,
        };
        firmware.acts.iter().for_each(|act| play.act(*act));
        play
    }

    pub fn simulator(&self) -> &Simulator {
        self.replay.simulator()
    }

    fn act(&mut self, act: Act) {
        let wires = self.firmware.wiring.kind.wires();
        match act {
            Act::Wait(ns) => self.due_ns = self.due_ns.max(self.now_ns) + ns,
            Act::Choose(chip) => self.choose(chip),
            Act::Strobe(byte) if matches!(wires, Wires::Parallel(_)) => {
                self.pulse(Register::Instruction, byte)
            }
            Act::Strobe(byte) => self.send(Register::Instruction, byte),
            Act::Byte(register, byte) => self.send(register, byte),
        }
    }

    fn choose(&mut self, chip: u8) {
        let levels = self.firmware.module.select_levels(chip);
        for (index, pin) in self.firmware.module.selects().into_iter().enumerate() {
            let select = line(pin.signal);
            self.idle = self.idle & !select | if levels >> index & 1 == 1 { select } else { 0 };
        }
        self.strobe = match self.firmware.wiring.kind.strobes() {
            Some(Strobes::WriteAndRead) => WR,
            _ => line(Signal::Enable(chip.min(self.firmware.module.enables() - 1))),
        };
    }

    fn is_rs_high(&self, register: Register) -> bool {
        register == self.firmware.module.controller.spec.bus.rs_high
    }

    fn send(&mut self, register: Register, byte: u8) {
        let wiring = self.firmware.wiring;
        if wiring.kind.is_parallel() {
            self.pulse(register, byte);
            if wiring.width == 4 {
                self.pulse(register, byte << 4);
            }
            return;
        }
        let Some(bus) = self.firmware.module.controller.spec.buses.get(wiring.kind) else { return };
        let header = if register == Register::Data { bus.data_byte } else { bus.instruction_byte };
        let (header, rs) = (header.unwrap_or(0).into(), u16::from(self.is_rs_high(register)));
        let bits = u16::from(if bus.lsb_first { byte.reverse_bits() } else { byte });
        let words = match wiring.kind.wires() {
            Wires::I2c => vec![header, bits],
            Wires::Spi(RsIn::StartByte) => vec![header, bits & 0xF0, bits << 4 & 0xF0],
            _ => vec![rs << (8 + u8::from(bus.rw_bit)) | bits],
        };
        let time_ns = self.advance();
        let words = words.into_iter().map(Serial::Word);
        for event in [Serial::Begin].into_iter().chain(words).chain([Serial::End]) {
            self.note(|replay, transfers, violations| {
                replay.serial(time_ns, event, transfers, violations)
            });
        }
    }

    /// The strobe's own limits are judged from the figures, so here it takes next to no time.
    fn pulse(&mut self, register: Register, byte: u8) {
        let wired = if self.firmware.wiring.width == 4 { UPPER_DATA } else { DATA };
        let rs = if self.is_rs_high(register) { RS } else { 0 };
        let (levels, end_ns) =
            (self.idle & !wired | Lines::from(byte) & wired | rs, self.advance());
        for (early_ns, levels) in [(2, levels), (1, levels ^ self.strobe), (0, levels)] {
            self.note(|replay, transfers, violations| {
                replay.step(end_ns - early_ns, levels, transfers, violations)
            });
        }
    }

    fn advance(&mut self) -> u64 {
        self.now_ns = self.due_ns.max(self.now_ns + self.cycle_ns);
        self.now_ns
    }

    fn note(&mut self, event: impl FnOnce(&mut Replay, &mut Vec<Transfer>, &mut Vec<Violation>)) {
        let (mut transfers, mut violations) = (Vec::new(), Vec::new());
        event(&mut self.replay, &mut transfers, &mut violations);
        for violation in violations {
            // Of a limit only each greater one is kept, and of a rule each new complaint.
            let is_news = |(known, _): &(Violation, _)| match known.allowed_ns {
                _ if known.kind != violation.kind => true,
                Some(_) => known.allowed_ns < violation.allowed_ns,
                None => known.detail != violation.detail,
            };
            if self.violations.iter().all(is_news) {
                let running = self.latest.as_ref().and_then(|transfer| self.replay.name(transfer));
                self.violations.push((violation, running.map(str::to_owned)));
            }
        }
        if let Some(transfer) = transfers.pop() {
            self.characters
                .extend(self.replay.character(&transfer).map(|shown| (transfer.byte, shown)));
            self.latest = Some(transfer);
        }
    }
}
