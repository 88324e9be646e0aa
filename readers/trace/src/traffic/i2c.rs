//! The display's share of an I²C bus.

use super::{
    event::{Decode, Event, Events, Remarks, report},
    pins::Pins,
};
use crate::{
    args::Args,
    backpack::Port,
    capture::Change,
    finding::{Finding, Kind},
    route::Route,
    serial::{
        Census, ClockJudge,
        i2c::{Decoder, Symbol},
    },
};
use lcd_sim::replay::Serial;
use std::mem;

/// A transfer with the display.
#[derive(Clone, Copy)]
struct Transfer {
    reads: bool,
    is_fresh: bool,
}

pub struct I2c {
    decoder: Decoder,
    address: u8,
    advice: String,
    ignores_acknowledge: bool,
    may_miss_pulses: bool,
    /// The backpack's expander, if the controller is not on the bus itself.
    port: Option<Port>,
    is_powering_up: bool,
    pins: Pins,
    judge: ClockJudge,
    census: Census,
    transfer: Option<Transfer>,
    /// Whether the display has been sent a byte, or has failed to answer.
    was_tried: bool,
    cut_short: u64,
}

impl I2c {
    pub fn new(args: &Args, route: &Route, pins: Pins, judge: ClockJudge) -> Self {
        let (address, advice) = route.address.clone().unwrap_or_default();
        Self {
            decoder: Decoder::default(),
            address,
            advice,
            ignores_acknowledge: args.ignore_acknowledge,
            may_miss_pulses: route.pulses.may_be_missed(route.sampling),
            port: route.backpack.as_ref().map(|it| Port::new(it.expander, route.from_power_on)),
            is_powering_up: route.from_power_on,
            pins,
            judge,
            census: Census::default(),
            transfer: None,
            was_tried: false,
            cut_short: 0,
        }
    }

    /// Whether the display has taken what was sent.
    fn accepts(&mut self, time: u64, acknowledged: bool, what: &str, events: &mut Events) -> bool {
        if acknowledged || self.ignores_acknowledge {
            return true;
        }
        let detail = format!("{what} {:#04X} is not answered; {}", self.address, self.advice);
        report(events, Some(Finding::new(time, Kind::NoAcknowledge, detail)));
        self.was_tried = true;
        false
    }

    fn byte(&mut self, time: u64, byte: u8, acknowledged: bool, events: &mut Events) {
        let Some(Transfer { reads, is_fresh }) = self.transfer else { return };
        self.transfer = Some(Transfer { reads, is_fresh: false });
        if reads {
            if let Some(levels) = self.port.as_mut().and_then(|port| port.read(byte)) {
                self.pins.sense(time, levels, events);
            }
        } else if self.accepts(time, acknowledged, "a byte for", events) {
            self.was_tried = true;
            match self.port.as_mut().map(|port| port.write(byte, is_fresh)) {
                None => events.push_back((time, Event::Serial(Serial::Word(byte.into())))),
                Some(Some(outputs)) => self.pins.drive(time, outputs, events),
                Some(None) => {}
            }
        }
    }

    /// Tells a controller that is on the bus itself of the start or the end of a write.
    fn frame(&self, time: u64, edge: Serial, events: &mut Events) {
        if self.port.is_none() && self.transfer.is_some_and(|transfer| !transfer.reads) {
            events.push_back((time, Event::Serial(edge)));
        }
    }

    fn misdirected(&self, others: &str) -> String {
        let own = self.address;
        let is_shifted = |other: u8| other == own << 1 & 0x7F || other == own >> 1;
        let why = match self.census.others(own).find(|&other| is_shifted(other)) {
            Some(other) => {
                format!("{other:#04X} is {own:#04X} shifted by a bit: give the 7-bit address")
            }
            None => "if the display is at one of those, pass --address".into(),
        };
        match others {
            "" => format!("nothing is written to {own:#04X}, or to any other address"),
            _ => format!(
                "nothing is written to {own:#04X}, but there is traffic for {others}; {why}"
            ),
        }
    }
}

impl Decode for I2c {
    fn take(&mut self, change: Change, events: &mut Events) {
        let time = change.time;
        if let Some(port) = self.port.as_ref().filter(|_| mem::take(&mut self.is_powering_up)) {
            self.pins.drive(time, port.outputs(), events);
        }
        self.pins.follow(change, events);
        match self.decoder.take(change) {
            Some(Symbol::Address { address, reads, acknowledged, pace }) => {
                self.census.count(address, acknowledged);
                if address == self.address {
                    self.judge.begin_transfer();
                    report(events, self.judge.word(pace));
                    let is_taken = self.accepts(time, acknowledged, "the address", events);
                    self.transfer = is_taken.then_some(Transfer { reads, is_fresh: true });
                    self.frame(time, Serial::Begin, events);
                }
            }
            Some(Symbol::Byte { byte, acknowledged, pace }) if self.transfer.is_some() => {
                report(events, self.judge.word(pace));
                self.byte(time, byte, acknowledged, events);
            }
            Some(Symbol::End { whole }) => {
                self.frame(time, Serial::End, events);
                if self.transfer.take().is_some() && !whole {
                    self.cut_short += 1;
                    events.extend(self.may_miss_pulses.then_some((time, Event::Doubt)));
                }
            }
            _ => {}
        }
    }

    fn finish(&mut self, time: u64, events: &mut Events) -> Remarks {
        let others = self.census.others(self.address).map(|other| self.census.describe(other));
        let (others, mut notes) = (others.collect::<Vec<_>>().join(", "), self.pins.notes());
        if !self.was_tried {
            report(events, Some(Finding::new(time, Kind::WrongAddress, self.misdirected(&others))));
        } else if !others.is_empty() {
            notes.push(format!("traffic for other addresses is passed over: {others}"));
        }
        if self.census.scans() > 0 {
            notes.push("the firmware scans the bus for devices".into());
        }
        if self.cut_short > 0 {
            notes.push(format!("{} of the display's transfers end inside a byte", self.cut_short));
        }
        Remarks { notes, limits: vec![self.judge.limit] }
    }
}
