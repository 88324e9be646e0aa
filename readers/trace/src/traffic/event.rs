//! What reaches the display's pins, and what else a decoder has to say.

use crate::{capture::Change, finding::Finding, serial::Limit};
use lcd_sim::replay::{Lines, Serial};
use std::collections::VecDeque;

#[derive(Debug)]
pub enum Event {
    /// The display's lines. The first of these, and the first after a gap, have no edges.
    Lines(Lines),
    Serial(Serial),
    /// The recording stops, and goes on.
    Gap,
    Resumed,
    Finding(Box<Finding>),
    /// A pulse may have fallen between two samples, so that what follows may be misread.
    Doubt,
}

/// Events in order, each with its time.
pub type Events = VecDeque<(u64, Event)>;

pub fn report(events: &mut Events, finding: Option<Finding>) {
    events.extend(finding.map(|finding| (finding.time_ns, Event::Finding(finding.into()))));
}

/// What is known of the wires at the end.
#[derive(Debug, Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub limits: Vec<Limit>,
}

/// Turns the changes of one kind of bus into events.
pub trait Decode {
    fn take(&mut self, change: Change, events: &mut Events);

    fn finish(&mut self, _time: u64, _events: &mut Events) -> Remarks {
        Remarks::default()
    }
}
