//! What a chip does when E falls, and what it answers while E is high.

use super::{Chip, Pulse, decoder, least};
use crate::{
    Transfer,
    ViolationKind::*,
    lines::{Lines, RS, RW},
    log::Log,
    models::Flags,
    transfer::Role,
};
use lcd_spec::model::{Access, Figure, Register};

/// The instruction that a chip ran last.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    began: u64,
    takes: u64,
    /// A byte that comes sooner than this is lost.
    deaf_for: u64,
}

impl Chip {
    fn kind(&self, levels: Lines) -> (Register, Access) {
        let is_data = (levels & RS != 0) == (self.model.rs_high() == Register::Data);
        let register = if is_data { Register::Data } else { Register::Instruction };
        (register, if levels & RW == 0 { Access::Write } else { Access::Read })
    }

    fn is_status(&self, kind: (Register, Access)) -> bool {
        kind == (self.model.status_register(), Access::Read)
    }

    fn flags(&self, now: u64) -> Flags {
        let spec = &self.module.controller.spec;
        let within = |since: Option<u64>, time| since.is_some_and(|since| now - since < time);
        let resetting = self.reset_began.is_some()
            || within(self.reset_ended, least(&spec.startup.reset_recovery))
            || within(self.powered, least(&spec.startup.power_on));
        let update = spec.status.as_ref().and_then(|status| status.address_update.as_ref());
        let clock = self.options.clock_hz(&self.module);
        let lag = self.module.at_clock(update.map_or(0, Figure::max_ns), clock);
        let runs = |extra| self.job.is_some_and(|job| now - job.began < job.takes + extra);
        Flags { busy: resetting || runs(0), resetting, address_lags: runs(lag.into()) }
    }

    /// What the chip puts on DB7 to DB0 in a read.
    pub fn output(&self, levels: Lines, now: u64) -> u8 {
        let byte = match self.is_status(self.kind(levels)) {
            true => self.model.status(self.flags(now)),
            false => self.model.output(),
        };
        if self.half.is_some() { byte << 4 } else { byte }
    }

    /// Takes one strobe.
    pub fn latch(&mut self, levels: Lines, log: &mut Log) {
        let kind @ (register, access) = self.kind(levels);
        let is_status = self.is_status(kind);
        if !is_status && self.is_starting_up(log) {
            return;
        }
        let bits = match access {
            Access::Read if !self.recorded => self.output(levels, log.now),
            _ => levels as u8,
        };
        if self.half.is_none() {
            self.hurried = false;
            if is_status {
                self.begin_status_read(bits, log);
            }
        }
        if let Some(job) = self.job.filter(|_| !is_status && !self.hurried) {
            self.hurried = log.require(Busy, Some(job.began), job.takes);
        }
        if let Some(byte) = self.assemble(kind, bits, log) {
            let lost =
                !is_status && self.job.is_some_and(|job| log.is_early(job.began, job.deaf_for));
            let (time_ns, chip, role) = (log.now, log.chip, Role::Select);
            let mut transfer = Transfer { time_ns, chip, register, access, byte, lost, role };
            transfer.role = self.decoder.role(&self.module.controller, &transfer);
            log.transfers.push(transfer);
            if !is_status && !lost {
                self.execute(&transfer, log);
            }
        }
        if self.model.resynchronises(kind == (Register::Instruction, Access::Write), bits >> 4) {
            self.half = None;
        }
    }

    /// Reports an access that comes before the chip can take one.
    fn is_starting_up(&self, log: &mut Log) -> bool {
        let startup = &self.module.controller.spec.startup;
        if self.reset_began.is_some() {
            log.report(ResetRecovery, "accessed while reset is active");
            return true;
        }
        let early = log.require(PowerOn, self.powered, least(&startup.power_on))
            || log.require(ResetRecovery, self.reset_ended, least(&startup.reset_recovery));
        // These waits are generous or assumed, so a real chip has probably taken the strobe.
        early && (!self.recorded || self.pulse == Pulse::Stray)
    }

    fn begin_status_read(&mut self, bits: u8, log: &mut Log) {
        let controller = &self.module.controller;
        let guard = controller.spec.status.as_ref().map_or(0, |status| least(&status.guard));
        log.require(StatusGuard, self.last_write, guard);
        if !self.model.has_status() {
            log.report(StatusBeforeInit, "it can be read only after a function set");
        }
        if self.recorded && controller.busy_mask() & !bits != 0 {
            (self.job, self.powered, self.reset_ended) = (None, None, None);
        }
    }

    /// The byte that this strobe completes. Its second half decides the register and direction.
    fn assemble(&mut self, kind: (Register, Access), bits: u8, log: &mut Log) -> Option<u8> {
        if !self.model.four_bit() {
            return Some(bits);
        }
        let Some(first) = self.half.take() else {
            (self.half, self.upper_nibble) = (Some(kind), bits & 0xF0);
            return None;
        };
        // Cutting a byte short is the very purpose of a wake-up strobe.
        let wakes = kind == (Register::Instruction, Access::Write) && self.model.wakes(bits >> 4);
        if first != kind && !wakes {
            log.report(NibbleMismatch, "RS or R/W differs between the halves of a byte");
        }
        Some(self.upper_nibble | bits >> 4)
    }

    fn execute(&mut self, transfer: &Transfer, log: &mut Log) {
        let (module, controller) = (&self.module, &self.module.controller);
        let decoded = decoder::decode(controller, transfer);
        let complaint = match transfer.access {
            Access::Write => self.model.write(transfer.register, transfer.byte),
            _ => self.model.read(),
        };
        let objection = || decoder::objection(controller, transfer, decoded.as_ref());
        if let Some((kind, detail)) = complaint.or_else(objection) {
            log.report(kind, detail);
        }
        let Some(decoded) = decoded.filter(|_| self.pulse != Pulse::Stray) else { return };
        let takes = self.options.execution_ns(module, decoded.name);
        // A recorded chip's clock is unknown: only what even the fastest would miss is lost.
        let deaf_for = match controller.spec.clock.as_ref().and_then(|clock| clock.max) {
            _ if !self.recorded => takes,
            Some(most) => {
                takes.min(module.execution_ns(decoded.name, Some(most.hz() as u32)).into())
            }
            None => 0,
        };
        self.job = Some(Job { began: log.now, takes, deaf_for });
        if transfer.access == Access::Write {
            self.last_write = Some(log.now);
        }
    }
}
