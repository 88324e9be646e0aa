//! SPI to a controller.

use super::{
    event::{Decode, Event, Events, Remarks, report},
    pins::Pins,
};
use crate::{
    bus::{SELECT, line},
    capture::{Change, Levels},
    route::Route,
    serial::{
        CLOCK, ClockJudge, DATA, Limit,
        spi::{Decoder, Symbol},
    },
};
use lcd_sim::{
    Module, ViolationKind,
    replay::{RESET, RS, Serial},
};
use lcd_spec::{
    model::{BusKind, Figure},
    values::Time,
};
use std::mem;

pub struct Spi {
    decoder: Decoder,
    kind: BusKind,
    may_miss_pulses: bool,
    must_rest_high: bool,
    pins: Pins,
    judge: ClockJudge,
    /// Both are counted to the nearest rise of the clock, which is never less than to any edge.
    select_setup: Limit,
    select_hold: Limit,
    levels: Option<Levels>,
    /// When the select became active, until the first word; then the last rise of the clock.
    selected: Option<u64>,
    last_rise: Option<u64>,
    cut_short: u64,
    rested_low: bool,
    /// How often the data line has moved, and how often just as the clock rose.
    data_moves: (u64, u64),
}

impl Spi {
    pub fn new(module: &Module, route: &Route, pins: Pins, judge: ClockJudge) -> Self {
        let (bus, own) = (route.wiring.bus, module.controller.bus(route.wiring.bus.kind));
        let limit = |kind, figure: Option<Figure<Time>>| {
            Limit::new(kind, figure.map_or(0, |it| it.min_ns().into()), route.sampling)
        };
        Self {
            decoder: Decoder::new(bus.format(module, route.wiring.recorded()), route.stray_bits),
            kind: bus.kind,
            may_miss_pulses: route.pulses.may_be_missed(route.sampling),
            must_rest_high: own.clock_rests_high,
            pins,
            judge,
            select_setup: limit(ViolationKind::SelectSetup, own.select_setup),
            select_hold: limit(ViolationKind::SelectHold, own.select_hold),
            levels: None,
            selected: None,
            last_rise: None,
            cut_short: 0,
            rested_low: false,
            data_moves: (0, 0),
        }
    }

    /// Judges a symbol. `moved` holds the lines that have just changed.
    fn check(&mut self, change: Change, moved: Levels, symbol: Symbol, events: &mut Events) {
        let (time, select_moved) = (change.time, moved & line(SELECT) != 0);
        match symbol {
            Symbol::Begin => {
                self.judge.begin_transfer();
                (self.selected, self.last_rise) = (select_moved.then_some(time), None);
                self.rested_low |= select_moved && (change.levels ^ moved) & CLOCK == 0;
            }
            Symbol::Word { pace, .. } => {
                let since = self.selected.take();
                report(
                    events,
                    since.and_then(|since| self.select_setup.require(time, pace.first - since)),
                );
                report(events, self.judge.word(pace));
                self.last_rise = Some(time);
            }
            // Words of nine bits are padded to whole bytes.
            Symbol::End { stray_bits: 1.. } if self.kind != BusKind::Spi9Bit => {
                self.cut_short += 1;
                events.extend(self.may_miss_pulses.then_some((time, Event::Doubt)));
            }
            Symbol::End { .. } => {
                let since = self.last_rise.filter(|_| select_moved);
                report(
                    events,
                    since.and_then(|since| self.select_hold.require(time, time - since)),
                );
            }
        }
    }
}

impl Decode for Spi {
    fn take(&mut self, change: Change, events: &mut Events) {
        let before = mem::replace(&mut self.levels, change.recorded.then_some(change.levels));
        let moved = before.map_or(0, |before| before ^ change.levels);
        if moved & DATA != 0 && self.decoder.selected {
            self.data_moves.0 += 1;
            self.data_moves.1 += u64::from(moved & change.levels & CLOCK != 0);
        }
        self.pins.follow(change, events);
        if moved & RESET != 0 {
            self.decoder.restart_word();
        }
        for symbol in self.decoder.take(change) {
            // A chip in reset ignores its bus, which may chatter as the power comes up.
            if change.levels & RESET != 0 {
                self.check(change, moved, symbol, events);
            }
            let is_data = self.kind == BusKind::Spi && change.levels & RS != 0;
            let serial = match symbol {
                Symbol::Begin => Serial::Begin,
                Symbol::Word { word, .. } => Serial::Word(word | u16::from(is_data) << 8),
                Symbol::End { .. } => Serial::End,
            };
            events.push_back((change.time, Event::Serial(serial)));
        }
    }

    fn finish(&mut self, _time: u64, _events: &mut Events) -> Remarks {
        let mut notes = Vec::new();
        if self.cut_short > 0 {
            notes.push(format!(
                "{} of the transfers end inside a byte: CS is released too soon, or the sample \
                 rate is too low for the clock",
                self.cut_short
            ));
        }
        if 4 * self.data_moves.1 > 3 * self.data_moves.0 {
            notes.push(
                "MOSI moves just as the clock rises, when the chip reads it; check the SPI mode"
                    .into(),
            );
        }
        if self.must_rest_high && self.rested_low {
            notes.push("the clock rests low, but the chip asks for SPI mode 3".into());
        }
        Remarks { notes, limits: vec![self.judge.limit, self.select_setup, self.select_hold] }
    }
}
