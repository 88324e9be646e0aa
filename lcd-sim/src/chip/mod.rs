//! One controller's bus interface: edges become strobes, and strobes become bytes for its model.

pub mod decoder;
mod latch;
mod strobe;

use crate::{
    Options, ViolationKind,
    lines::{self, DATA, Lines, RESET, RS, RW, UPPER_DATA},
    log::Log,
    models::{self, Model},
};
use decoder::Decoder;
use latch::Job;
use lcd_spec::{
    Module,
    model::{Access, Figure, Register, Signal},
    values::Time,
};
use std::sync::Arc;
use strobe::Strobe;

/// What E is doing, as one chip sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pulse {
    Low,
    High,
    /// High since before the MCU had control, so no limit applies.
    Stray,
    /// High, but lost to noise.
    Missed,
}

/// A move of the lines, all at one instant.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub before: Lines,
    pub after: Lines,
}

pub struct Chip {
    pub model: Box<dyn Model>,
    module: Arc<Module>,
    options: Options,
    enable: Lines,
    select: Lines,
    active_low: Lines,
    pulse: Pulse,
    strobe: Strobe,
    decoder: Decoder,
    /// The kind of the first half of a byte, while the second is due.
    half: Option<(Register, Access)>,
    upper_nibble: u8,
    /// Whether the byte under way has already been reported as too early.
    hurried: bool,
    job: Option<Job>,
    pub last_write: Option<u64>,
    /// When power came; unknown in most recordings.
    pub powered: Option<u64>,
    reset_began: Option<u64>,
    reset_ended: Option<u64>,
    /// Whether the data lines come from a recording of a real chip, whose answers outrank the model's.
    pub recorded: bool,
}

impl Chip {
    pub fn new(module: &Arc<Module>, options: Options, index: u8) -> Self {
        let selects = module.selects();
        let select = selects.get(usize::from(index)).or(selects.first());
        Self {
            model: models::of(module, index),
            module: module.clone(),
            options,
            enable: lines::line(Signal::Enable(index.min(module.enables() - 1))),
            select: select.map_or(0, |pin| lines::line(pin.signal)),
            active_low: lines::active_low(module),
            pulse: Pulse::Low,
            strobe: Strobe::new(module.bus_limits(options.supply(module))),
            decoder: Decoder::default(),
            half: None,
            upper_nibble: 0,
            hurried: false,
            job: None,
            last_write: None,
            powered: Some(0),
            reset_began: None,
            reset_ended: None,
            recorded: false,
        }
    }

    fn asserts(&self, levels: Lines, lines: Lines) -> bool {
        (levels ^ self.active_low) & lines == lines
    }

    pub fn is_selected(&self, levels: Lines) -> bool {
        self.asserts(levels, self.select)
    }

    fn is_strobed(&self, levels: Lines) -> bool {
        self.asserts(levels, self.select | self.enable)
    }

    pub fn is_mid_byte(&self) -> bool {
        self.half.is_some()
    }

    /// Takes levels that the MCU did not choose, such as those at power-up.
    pub fn find(&mut self, levels: Lines, now: u64) {
        self.pulse = if self.is_strobed(levels) { Pulse::Stray } else { Pulse::Low };
        self.reset_began = self.asserts(levels, RESET).then_some(now);
    }

    /// Follows the lines. With `miss`, a pulse that starts now is lost; true if one starts.
    ///
    /// Within the instant E falls first and rises last, which makes hold and set-up times zero.
    pub fn follow(&mut self, Change { before, after }: Change, miss: bool, log: &mut Log) -> bool {
        let (changed, strobed) = (before ^ after, self.is_strobed(after));
        let data_lines = self.data_lines();
        log.muted = self.pulse == Pulse::Stray;
        if self.pulse != Pulse::Low && !strobed {
            if self.pulse == Pulse::High {
                self.strobe.fall(before, log);
            }
            if self.pulse != Pulse::Missed {
                self.latch(before, log);
            }
            self.pulse = Pulse::Low;
        }
        if changed & (RS | RW | self.select) != 0 {
            self.strobe.change_address(changed, self.pulse == Pulse::High, log);
        }
        if changed & data_lines != 0 {
            self.strobe.change_data(log);
        }
        log.muted = false;
        if changed & RESET != 0 {
            self.follow_reset(self.asserts(after, RESET), log);
        }
        let starts = self.pulse == Pulse::Low && strobed;
        if starts {
            self.pulse = if miss { Pulse::Missed } else { Pulse::High };
            self.strobe.rise(after, log);
        }
        starts
    }

    fn follow_reset(&mut self, asserted: bool, log: &mut Log) {
        if asserted {
            self.model.reset();
            (self.reset_began, self.half, self.job) = (Some(log.now), None, None);
        } else {
            let pulse = least(&self.module.controller.spec.startup.reset_pulse);
            log.require(ViolationKind::ResetPulse, self.reset_began.take(), pulse);
            self.reset_ended = Some(log.now);
        }
    }

    fn data_lines(&self) -> Lines {
        if self.model.four_bit() { UPPER_DATA } else { DATA }
    }

    /// The lines that the chip drives.
    pub fn driving(&self, levels: Lines) -> Lines {
        if self.pulse == Pulse::High && levels & RW != 0 { self.data_lines() } else { 0 }
    }

    /// Checks a look at the data lines during a read. False if they are not valid yet.
    pub fn sample(&self, log: &mut Log) -> bool {
        self.strobe.sample(log)
    }
}

fn least(figure: &Option<Figure<Time>>) -> u64 {
    figure.as_ref().map_or(0, Figure::min_ns).into()
}
