//! Feeds a recording to the simulator, and what comes of it to the report.

use crate::{
    Args,
    capture::{Timebase, period_ns},
    report::{Conditions, Entry, Report, Summary},
    survey::{self, Change},
    wiring::Wiring,
};
use anyhow::{Result, ensure};
use lcd_sim::{
    Module, Transfer, Violation, ViolationKind,
    replay::{self, DATA, Lines, Replay, Setup, Start},
};
use std::{collections::BTreeMap, mem, sync::Arc};

/// How many changes are held back to learn the sample period and the display's state.
const SURVEYED: usize = 8192;

pub struct Player<'a> {
    args: &'a Args,
    module: Arc<Module>,
    wiring: &'a Wiring,
    timebase: Timebase,
    report: &'a mut dyn Report,
    opening: Vec<Change>,
    replay: Option<Replay>,
    notes: Vec<String>,
    transfers: Vec<Transfer>,
    violations: Vec<Violation>,
    transfer_count: u64,
    broken: BTreeMap<ViolationKind, (u64, Violation)>,
}

impl<'a> Player<'a> {
    pub fn new(
        args: &'a Args,
        module: Arc<Module>,
        wiring: &'a Wiring,
        timebase: Timebase,
        report: &'a mut dyn Report,
    ) -> Self {
        Self {
            args,
            module,
            wiring,
            timebase,
            report,
            opening: Vec::new(),
            replay: None,
            notes: Vec::new(),
            transfers: Vec::new(),
            violations: Vec::new(),
            transfer_count: 0,
            broken: BTreeMap::new(),
        }
    }

    pub fn take(&mut self, time: u64, levels: Lines) -> Result<()> {
        let Some(replay) = &mut self.replay else {
            if self.opening.last().is_none_or(|last| last.1 != levels) {
                self.opening.push((time, levels));
            }
            return if self.opening.len() < SURVEYED { Ok(()) } else { self.begin() };
        };
        replay.step(time, levels, &mut self.transfers, &mut self.violations);
        for transfer in self.transfers.drain(..) {
            self.transfer_count += 1;
            if !self.args.summary
                && let Some(text) = replay::describe(&self.module, &transfer)
            {
                let character = replay.character(&transfer);
                self.report.instruction(&Entry { transfer, text, character })?;
            }
        }
        for violation in self.violations.drain(..) {
            self.report.violation(&violation)?;
            self.broken.entry(violation.kind).or_insert((0, violation)).0 += 1;
        }
        Ok(())
    }

    /// The sample period, and whether it is only a guess.
    fn resolution(&self) -> (u64, bool) {
        match (self.args.sample_rate, self.timebase) {
            (Some(hz), _) => (period_ns(hz), false),
            (None, Timebase::Exact) => (0, false),
            (None, Timebase::Sampled { period_ns }) => (period_ns, false),
            (None, Timebase::Unstated { tick_ns }) => {
                (survey::common_period(&self.opening).max(tick_ns), true)
            }
        }
    }

    fn begin(&mut self) -> Result<()> {
        ensure!(self.opening.len() > 1, "none of the display's lines ever changes");
        let (resolution_ns, inferred) = self.resolution();
        let opening = mem::take(&mut self.opening);
        let simulated_from_zero = matches!(self.timebase, Timebase::Exact) && opening[0].0 == 0;
        let (start, first) = match self.args.from_power_on || simulated_from_zero {
            true => (Start::PowerOn, 0),
            false => survey::start(&self.module, &opening),
        };
        if let Start::Running { .. } = start {
            self.notes.push(
                "the recording opens without an init, so an earlier one is assumed; \
                 if there was none, pass --from-power-on"
                    .into(),
            );
        }
        let (module, wiring) = (&self.module, self.wiring);
        let clock_khz = self.args.clock_khz(module);
        self.report.begin(&Conditions { module, wiring, resolution_ns, inferred, clock_khz })?;
        let (recorded, levels) = (wiring.recorded(), opening[first].1);
        let setup = Setup { resolution_ns, start, recorded, levels };
        self.replay = Some(Replay::new(module.clone(), self.args.options(module), setup));
        opening[first + 1..].iter().try_for_each(|&(time, levels)| self.take(time, levels))
    }

    pub fn finish(mut self) -> Result<Summary> {
        let Some(replay) = &self.replay else {
            self.begin()?;
            return self.finish();
        };
        let panel = replay.simulator().clone();
        ensure!(panel.counters().strobes > 0, "E never rises; check that its probe is on the pin");
        let four_bit = replay.four_bit();
        if self.transfer_count == 0 {
            self.notes
                .push("no whole byte reached the display; check its selects and reset".into());
        } else if !four_bit && self.wiring.recorded() & DATA != DATA {
            self.notes.push(
                "the controller is in 8-bit mode, but DB0 to DB3 are not recorded and count as high"
                    .into(),
            );
        }
        self.notes.extend(replay.hints());
        Ok(Summary {
            panel,
            bus_width: if four_bit { 4 } else { 8 },
            transfers: self.transfer_count,
            limits: replay.tallies(),
            broken: self.broken,
            notes: self.notes,
        })
    }
}
