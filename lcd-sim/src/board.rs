//! The wires between the MCU and the chips.

use crate::{
    Counters, Options, ViolationKind,
    chip::{Change, Chip},
    hal::{Expander, Fault},
    lines::{self, DATA, DISPLAY_OFF, Drives, ENABLES, Lines, UPPER_DATA},
    log::Log,
};
use lcd_spec::Module;
use std::{ops::Range, sync::Arc};

pub struct Board {
    pub module: Arc<Module>,
    pub chips: Vec<Chip>,
    pub log: Log,
    pub counters: Counters,
    pub drives: Drives,
    pub expander: Option<Expander>,
    /// The operations that fail, by their number since power-on.
    pub failing: Range<u64>,
    pub miss_next_pulse: bool,
    /// Each state of the lines with its time, once recording has begun.
    pub waveform: Option<Vec<(u64, Lines)>>,
    pub resting: Lines,
    /// The levels that the MCU makes, before any chip answers.
    levels: Lines,
    detached: bool,
    contended: bool,
}

impl Board {
    pub fn new(module: Arc<Module>, options: Options) -> Self {
        let resting = lines::resting(&module);
        Self {
            chips: (0..module.chips()).map(|index| Chip::new(&module, options, index)).collect(),
            module,
            log: Log::default(),
            counters: Counters::default(),
            drives: Drives::default(),
            expander: None,
            failing: 0..0,
            miss_next_pulse: false,
            waveform: None,
            resting,
            levels: resting,
            detached: options.detached,
            contended: false,
        }
    }

    pub fn wait(&mut self, ns: u64) {
        self.log.now += ns;
    }

    /// Counts an operation of the MCU, and fails it if it was set to.
    pub fn operate(&mut self) -> Result<(), Fault> {
        let fails = self.failing.contains(&self.counters.operations);
        self.counters.operations += 1;
        if fails { Err(Fault::Injected) } else { Ok(()) }
    }

    /// Tells the chips which lines the MCU has.
    pub fn connect(&mut self, lines: Lines) {
        if lines & DATA & !UPPER_DATA != 0 {
            self.chips.iter_mut().for_each(|chip| chip.model.connect_lower_data());
        }
    }

    /// Puts the lines at levels that nobody chose, without any edge.
    pub fn preset(&mut self, levels: Lines) {
        self.levels = levels;
        for chip in self.chips.iter_mut().filter(|_| !self.detached) {
            chip.find(levels, self.log.now);
        }
        // A waveform that has only just begun must not show an edge either.
        if let Some(waveform) = self.waveform.as_mut().filter(|so_far| so_far.len() == 1) {
            waveform.clear();
        }
        self.trace();
    }

    /// Lets a change of `drives` take effect.
    pub fn settle(&mut self) {
        self.move_lines(self.drives.levels(self.resting));
        self.check_contention();
    }

    pub fn move_lines(&mut self, after: Lines) {
        let change = Change { before: self.levels, after };
        if change.before == after {
            return;
        }
        // A status bit may have moved since the last edge.
        self.trace();
        self.levels = after;
        self.counters.strobes += u64::from((!change.before & after & ENABLES).count_ones());
        let mut started = false;
        for (index, chip) in self.chips.iter_mut().enumerate().filter(|_| !self.detached) {
            self.log.chip = index as u8;
            started |= chip.follow(change, self.miss_next_pulse, &mut self.log);
        }
        self.miss_next_pulse &= !started;
        self.trace();
    }

    fn check_contention(&mut self) {
        let (mut by_chips, mut rival) = (0, None);
        for (index, chip) in self.chips.iter().enumerate() {
            let driving = chip.driving(self.levels);
            if driving & self.drives.driven != 0 {
                rival = Some((index, "the MCU drives a data line during a read"));
            } else if driving & by_chips != 0 {
                rival = Some((index, "two chips answer the same read"));
            }
            by_chips |= driving;
        }
        if let Some((index, detail)) = rival.filter(|_| !self.contended) {
            self.log.chip = index as u8;
            self.log.report(ViolationKind::Contention, detail);
        }
        self.contended = rival.is_some();
    }

    /// The levels on the wires, with the chips' answers. Low wins a fight.
    fn wires(&self) -> Lines {
        self.chips.iter().fold(self.levels, |levels, chip| match chip.driving(self.levels) {
            0 => levels,
            driving => levels & (Lines::from(chip.output(self.levels, self.log.now)) | !driving),
        })
    }

    /// The levels as the MCU reads them. It gets no answer from a chip if it looks too early.
    pub fn sample(&mut self, lines: Lines) -> Lines {
        let mut valid = true;
        for (index, chip) in self.chips.iter().enumerate() {
            if chip.driving(self.levels) & lines != 0 {
                self.log.chip = index as u8;
                valid &= chip.sample(&mut self.log);
            }
        }
        self.trace();
        lines & if valid { self.wires() } else { self.levels }
    }

    /// A spike on E that each selected chip takes for a strobe.
    pub fn glitch(&mut self) {
        self.log.muted = true;
        for (index, chip) in self.chips.iter_mut().enumerate() {
            if !self.detached && chip.is_selected(self.levels) {
                self.log.chip = index as u8;
                chip.latch(self.levels, &mut self.log);
            }
        }
        self.log.muted = false;
    }

    /// Whether the display-off pin is active.
    pub fn is_blanked(&self) -> bool {
        (self.levels ^ self.resting) & DISPLAY_OFF != 0
    }

    /// Adds the present levels to the waveform, if one is being recorded.
    pub fn trace(&mut self) {
        let wires = self.waveform.is_some().then(|| self.wires());
        if let (Some(waveform), Some(wires)) = (&mut self.waveform, wires)
            && waveform.last().is_none_or(|last| last.1 != wires)
        {
            waveform.push((self.log.now, wires));
        }
    }
}
