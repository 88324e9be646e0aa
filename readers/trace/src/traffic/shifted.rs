//! SPI to a backpack's shift register.

use super::{
    event::{Decode, Events, Remarks, report},
    pins::Pins,
};
use crate::{
    backpack::ShiftRegister,
    bus::{SELECT, line},
    capture::Change,
    route::Route,
    serial::ClockJudge,
};
use std::mem;

pub struct Shifted {
    register: ShiftRegister,
    is_powering_up: bool,
    pins: Pins,
    judge: ClockJudge,
}

impl Shifted {
    pub fn new(route: &Route, pins: Pins, judge: ClockJudge) -> Self {
        Self {
            register: ShiftRegister::default(),
            is_powering_up: route.from_power_on,
            pins,
            judge,
        }
    }
}

impl Decode for Shifted {
    fn take(&mut self, change: Change, events: &mut Events) {
        if mem::take(&mut self.is_powering_up) {
            self.pins.drive(change.time, 0.into(), events);
        }
        self.pins.follow(change, events);
        if let Some((outputs, pace)) = self.register.take(change, line(SELECT)) {
            self.judge.begin_transfer();
            report(events, self.judge.word(pace));
            self.pins.drive(change.time, outputs, events);
        }
    }

    fn finish(&mut self, _time: u64, _events: &mut Events) -> Remarks {
        Remarks { notes: self.pins.notes(), limits: vec![self.judge.limit] }
    }
}
