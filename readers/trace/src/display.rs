//! A simulated display that follows events.

use crate::{route::Route, traffic::Event};
use lcd_sim::{
    Module, Options, Transfer, Violation,
    replay::{Lines, Replay, Setup, Start},
};
use std::sync::Arc;

pub struct Display {
    pub replay: Replay,
    /// What has come of the events, until it is taken away.
    pub transfers: Vec<Transfer>,
    pub violations: Vec<Violation>,
    /// After a gap, how many states of the lines to pass over before the one to resume from.
    skipped: Option<usize>,
}

impl Display {
    pub fn new(
        module: &Arc<Module>,
        options: Options,
        route: &Route,
        start: Start,
        levels: Lines,
    ) -> Self {
        let (resolution_ns, recorded) = (route.sampling.error_ns, route.known_lines());
        let setup = Setup { resolution_ns, start, recorded, levels };
        let replay = Replay::new(module.clone(), options.bus(route.controller_bus()), setup);
        Self { replay, transfers: Vec::new(), violations: Vec::new(), skipped: None }
    }

    /// Passes over so many states of the lines, and takes the next without any edge.
    pub fn resume_after(&mut self, states: usize) {
        self.skipped = Some(states);
    }

    pub fn feed(&mut self, time: u64, event: &Event) {
        let (transfers, violations) = (&mut self.transfers, &mut self.violations);
        match (event, self.skipped) {
            (Event::Lines(lines), None) => self.replay.step(time, *lines, transfers, violations),
            (Event::Lines(lines), Some(skipped)) => {
                self.skipped = skipped.checked_sub(1);
                if skipped == 0 {
                    self.replay.resume(time, *lines);
                }
            }
            (Event::Serial(serial), _) => self.replay.serial(time, *serial, transfers, violations),
            _ => {}
        }
    }
}
