//! The display's own lines behind a serial bus: a backpack's outputs, or just the reset pin.

use super::event::{Event, Events};
use crate::{
    backpack::{Layout, Outputs},
    capture::Change,
    route::Route,
};
use lcd_sim::{
    Module, Signal,
    replay::{self, DATA, ENABLES, Lines, RW, line},
};

pub struct Pins {
    layout: Option<Layout>,
    resting: Lines,
    lines: Option<Lines>,
    outputs: Option<Outputs>,
}

impl Pins {
    pub fn new(module: &Module, route: &Route) -> Self {
        let layout = route.backpack.as_ref().map(|backpack| backpack.layout.clone());
        Self { layout, resting: replay::resting(module), lines: None, outputs: None }
    }

    fn set(&mut self, time: u64, lines: Lines, events: &mut Events) {
        if self.lines.replace(lines) != Some(lines) {
            events.push_back((time, Event::Lines(lines)));
        }
    }

    /// Follows the recorded reset pin, and gaps.
    pub fn follow(&mut self, change: Change, events: &mut Events) {
        let reset = line(Signal::Reset);
        if !change.recorded {
            self.lines = None;
        } else if self.layout.is_none() {
            self.set(change.time, self.resting & !reset | change.levels & reset, events);
        }
    }

    pub fn drive(&mut self, time: u64, outputs: Outputs, events: &mut Events) {
        if let Some(layout) = &self.layout {
            self.outputs = Some(outputs);
            self.set(time, layout.lines(outputs, self.resting), events);
        }
    }

    /// Takes the levels that the expander has read, if the display is answering.
    pub fn sense(&mut self, time: u64, levels: Outputs, events: &mut Events) {
        if let (Some(layout), Some(lines)) = (&self.layout, self.lines)
            && lines & RW != 0
            && lines & ENABLES != 0
        {
            self.set(time, lines & !DATA | layout.lines(levels, self.resting) & DATA, events);
        }
    }

    pub fn notes(&self) -> Vec<String> {
        let (Some(layout), Some(outputs)) = (&self.layout, self.outputs) else { return Vec::new() };
        let released = Outputs { high: outputs.released, released: 0 };
        let is_input = layout.lines(released, 0) & ENABLES != 0;
        let notes = [
            (is_input, "the expander's pin for E is still an input; write its IODIR register"),
            (!is_input && layout.is_dark(outputs), "the backpack leaves the backlight off"),
        ];
        notes.iter().filter(|note| note.0).map(|note| note.1.to_owned()).collect()
    }
}
