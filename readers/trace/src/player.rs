//! Feeds a recording to the simulator, and what comes of it to the report.

use crate::{
    args::Args,
    capture::Change,
    display::Display,
    finding::{Finding, Kind},
    frames::Frames,
    gaps::Gaps,
    missed::MissedStrobes,
    notes,
    report::{Bytes, Conditions, Entry, Origin, Report, Summary},
    route::Route,
    start,
    traffic::{Event, Events, Remarks, Traffic},
    verdicts::Verdicts,
};
use anyhow::{Result, ensure};
use lcd_sim::{
    Access, Module, Register, Transfer,
    replay::{self, Start},
};
use lcd_spec::model::{Strobes, Wires};
use std::{mem, sync::Arc};

/// How many events are held back, to learn the display's state at the start and after a gap.
const LOOK_AHEAD: usize = 8192;

pub struct Player<'a> {
    args: &'a Args,
    module: Arc<Module>,
    route: &'a Route,
    origin: Origin,
    report: &'a mut dyn Report,
    events: Events,
    bytes: Bytes,
    frames: Frames,
    /// Kept where the samples are far enough apart for a legal strobe to fit between them.
    strobes: Option<MissedStrobes>,
    gaps: Gaps,
    verdicts: Verdicts,
    notes: Vec<String>,
}

/// The display, and a second one that stops at the frame or the time that is asked for.
struct Displays {
    live: Display,
    still: Option<Display>,
    is_still_following: bool,
}

impl<'a> Player<'a> {
    pub fn new(
        args: &'a Args,
        module: Arc<Module>,
        route: &'a Route,
        origin: Origin,
        report: &'a mut dyn Report,
    ) -> Self {
        Self {
            strobes: MissedStrobes::of(&module, args.supply_mv(&module), route),
            args,
            module,
            route,
            origin,
            report,
            events: Events::new(),
            bytes: Bytes::default(),
            frames: Frames::default(),
            gaps: Gaps::default(),
            verdicts: Verdicts::default(),
            notes: route.notes.clone(),
        }
    }

    pub fn play(mut self, mut changes: impl Iterator<Item = Result<Change>>) -> Result<Summary> {
        let mut traffic = Traffic::new(self.args, &self.module, self.route);
        let mut displays = None;
        let read = changes.try_for_each(|change| {
            traffic.take(change?, &mut self.events);
            self.advance(&mut displays, LOOK_AHEAD)
        });
        let remarks =
            if read.is_ok() { traffic.finish(&mut self.events) } else { Remarks::default() };
        // What came before any damage is still worth listing.
        self.advance(&mut displays, 0)?;
        read?;
        let displays = displays.map_or_else(|| self.begin(), Ok)?;
        self.notes.extend(remarks.notes);
        self.verdicts
            .limits
            .extend(remarks.limits.iter().filter_map(|it| Some((it.kind, it.tally?))));
        let (route, origin) = (self.route, self.origin);
        let mut summary = self.finish(displays)?;
        summary.notes.extend(notes::on_wires(route, traffic.moved, &summary));
        summary.notes.extend(notes::on_times(&summary, origin));
        Ok(summary)
    }

    /// Plays all but the last `held` events.
    fn advance(&mut self, displays: &mut Option<Displays>, held: usize) -> Result<()> {
        while self.events.len() > held {
            match displays {
                None => *displays = Some(self.begin()?),
                Some(displays) => self.step(displays)?,
            }
        }
        Ok(())
    }

    fn begin(&mut self) -> Result<Displays> {
        let (args, module, route) = (self.args, &self.module, self.route);
        let first = start::states(&self.events).next();
        let levels = first.map_or(replay::resting(module), |first| first.1);
        let display = |start| Display::new(module, args.options(module), route, start, levels);
        let takes_nibbles = route.backpack.is_some() || route.wiring.bus.takes_nibbles(module);
        let has_traffic = start::states(&self.events).nth(1).is_some()
            || self.events.iter().any(|it| matches!(it.1, Event::Serial(_)));
        let start = match route.from_power_on {
            true => Start::PowerOn,
            false if !has_traffic => Start::BeforeInit,
            false => start::state(module, takes_nibbles, &self.events, display(Start::BeforeInit)),
        };
        let is_chosen = args.frame.is_some() || args.at.is_some();
        let still = is_chosen.then(|| display(start));
        let mut displays = Displays { live: display(start), still, is_still_following: true };
        if let Start::Running { .. } = start {
            self.notes.push(notes::NO_INIT.into());
            displays.resume(&self.events);
        }
        self.report.begin(&Conditions { module, route, clock_khz: args.clock_khz(module) })?;
        route.findings.iter().try_for_each(|finding| self.judge(finding))?;
        Ok(displays)
    }

    fn step(&mut self, displays: &mut Displays) -> Result<()> {
        let Some((time, event)) = self.events.pop_front() else { return Ok(()) };
        match &event {
            Event::Finding(finding) => self.judge(finding)?,
            Event::Doubt => self.verdicts.doubt_from(time),
            Event::Gap => {
                self.gaps.begin(time);
                displays.resume(&self.events);
            }
            Event::Resumed => self.gaps.end(time),
            Event::Lines(lines) => self.strobes.iter_mut().for_each(|it| it.follow(time, *lines)),
            Event::Serial(_) => {}
        }
        let has_stood = self.args.frame == Some(self.frames.count) && self.frames.has_paused(time);
        let live = &mut displays.live;
        let took_nibbles = live.replay.four_bit();
        live.feed(time, &event);
        for transfer in &live.transfers {
            self.list(live, transfer)?;
        }
        if !live.transfers.is_empty()
            && took_nibbles
            && self.strobes.as_mut().is_some_and(MissedStrobes::has_slipped)
        {
            self.verdicts.doubt_from(time);
        }
        live.transfers.clear();
        for violation in mem::take(&mut live.violations) {
            if self
                .strobes
                .as_ref()
                .is_some_and(|strobes| strobes.explain(&violation, live.replay.four_bit()))
            {
                self.verdicts.doubt_from(time);
            }
            self.judge(&violation.into())?;
        }
        if let Some(still) = displays.still.as_mut().filter(|_| displays.is_still_following) {
            let is_past = has_stood
                || self.args.frame.is_some_and(|frame| self.frames.count > frame)
                || self.args.at.is_some_and(|at| self.origin.time(time) > at);
            displays.is_still_following = !is_past;
            if !is_past {
                still.feed(time, &event);
                still.transfers.clear();
                still.violations.clear();
            }
        }
        Ok(())
    }

    fn list(&mut self, live: &Display, transfer: &Transfer) -> Result<()> {
        self.bytes.all += 1;
        match (transfer.access, transfer.register) {
            (Access::Write, Register::Data) => self.bytes.data += 1,
            (Access::Write, _) => self.bytes.command += 1,
            _ => {}
        }
        if !transfer.lost {
            let place = live.replay.place(transfer);
            self.frames.take(
                transfer,
                place,
                place.is_none() && live.replay.name(transfer) == Some("clear"),
            );
        }
        if !self.args.summary
            && let Some(text) = replay::describe(&self.module, transfer)
        {
            let (character, frame) = (live.replay.character(transfer), self.frames.count);
            self.report.instruction(&Entry { transfer: *transfer, text, character, frame })?;
        }
        Ok(())
    }

    fn judge(&mut self, finding: &Finding) -> Result<()> {
        if self.verdicts.admit(finding) {
            self.report.violation(finding)?;
        }
        Ok(())
    }

    fn finish(mut self, Displays { live, still, .. }: Displays) -> Result<Summary> {
        let (route, frames) = (self.route, self.frames.count);
        let has_strobes = live.replay.simulator().counters().strobes > 0;
        match route.wiring.bus.kind.wires() {
            Wires::Parallel(Strobes::Enable) => {
                ensure!(has_strobes, "E never rises; check that its probe is on the pin")
            }
            Wires::Parallel(Strobes::WriteAndRead) => ensure!(
                self.bytes.all > 0,
                "WR never pulses while the chip is selected; check their probes"
            ),
            Wires::Spi(_) | Wires::I2c => {}
        }
        if let Some(frame) = self.args.frame {
            ensure!(frame <= frames, "there is no frame {frame}; it has {frames}");
        }
        for (kind, mut tally) in live.replay.tallies() {
            // An expander makes no pulse that its bus does not show, however coarse the samples.
            if route.backpack.is_some()
                && tally.closest.0 >= tally.closest.1 + route.sampling.error_ns
            {
                tally.passed += mem::take(&mut tally.unmeasurable);
            }
            self.verdicts.tally(Kind::Datasheet(kind), tally);
        }
        let shown = &still.as_ref().unwrap_or(&live).replay;
        self.notes.extend(shown.hints());
        self.notes.extend(notes::on_pages(&self.module, self.frames.longest_run));
        let may_lack_strobes = self.strobes.as_ref().is_some_and(MissedStrobes::are_all_brief);
        if may_lack_strobes && !route.sampling.inferred && self.verdicts.doubt.is_none() {
            self.notes.push(notes::BRIEF_STROBES.into());
        }
        let frame = self.args.frame.map(|frame| format!("Frame {frame} of {frames}"));
        Ok(Summary {
            panel: shown.simulator().clone(),
            caption: frame.or(self.args.at.map(|at| format!("At {at}"))),
            bus_width: if live.replay.four_bit() { 4 } else { 8 },
            bytes: self.bytes,
            frames,
            gaps: self.gaps,
            verdicts: self.verdicts,
            notes: self.notes,
        })
    }
}

impl Displays {
    /// Goes on with the first whole byte among the events to come.
    fn resume(&mut self, events: &Events) {
        let states = if self.live.replay.four_bit() { start::to_whole_byte(events) } else { 0 };
        self.live.resume_after(states);
        self.still.iter_mut().for_each(|still| still.resume_after(states));
    }
}
