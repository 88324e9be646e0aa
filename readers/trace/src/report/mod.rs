//! The findings, written as they come.

mod json;
mod text;

use crate::{args::Args, finding::Finding, gaps::Gaps, route::Route, verdicts::Verdicts};
use lcd_sim::{Module, Simulator, Transfer, replay::Tally};
use lcd_spec::values::Time;
use std::io::{Result, Write};

/// What the recording is judged by.
pub struct Conditions<'a> {
    pub module: &'a Module,
    pub route: &'a Route,
    pub clock_khz: Option<u32>,
}

/// Turns our times, which start at 0, back into the file's own.
#[derive(Clone, Copy)]
pub struct Origin {
    pub lead_ns: u64,
}

impl Origin {
    fn ns(self, time: u64) -> i64 {
        time as i64 - self.lead_ns as i64
    }

    pub fn time(self, time: u64) -> Time {
        Time::from_base(self.ns(time))
    }
}

/// A decoded instruction.
pub struct Entry {
    pub transfer: Transfer,
    pub text: String,
    /// What a character code shows.
    pub character: Option<char>,
    /// The frame that it belongs to; 0 before the first.
    pub frame: u64,
}

/// How many bytes reached the display or came from it.
#[derive(Clone, Copy, Default)]
pub struct Bytes {
    pub all: u64,
    /// Those written to each register.
    pub command: u64,
    pub data: u64,
}

pub struct Summary {
    pub panel: Simulator,
    /// Which panel it is, if not the final one.
    pub caption: Option<String>,
    pub bus_width: u8,
    pub bytes: Bytes,
    pub frames: u64,
    pub gaps: Gaps,
    pub verdicts: Verdicts,
    pub notes: Vec<String>,
}

pub trait Report {
    fn begin(&mut self, conditions: &Conditions) -> Result<()>;
    fn instruction(&mut self, entry: &Entry) -> Result<()>;
    fn violation(&mut self, violation: &Finding) -> Result<()>;
    fn end(&mut self, summary: &Summary) -> Result<()>;
    /// Takes the place of `end` when the file turns out to be unusable.
    fn abort(&mut self, error: &anyhow::Error) -> Result<()>;
}

pub fn new<'a>(args: &Args, origin: Origin, out: &'a mut dyn Write) -> Box<dyn Report + 'a> {
    match args.json {
        true => Box::new(json::Json::new(out, origin)),
        false => Box::new(text::Text::new(out, origin, !args.summary)),
    }
}

/// A limit has passed only if every measurement of it surely did.
fn verdict(tally: &Tally) -> &'static str {
    match tally {
        Tally { broken: 1.., .. } => "broken",
        Tally { unmeasurable: 1.., .. } => "not measurable",
        _ => "passed",
    }
}
