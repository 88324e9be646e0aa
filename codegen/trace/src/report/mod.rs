//! The findings, written as they come.

mod json;
mod text;

use crate::{Args, wiring::Wiring};
use lcd_sim::{Module, Simulator, Transfer, Violation, ViolationKind, replay::Tally};
use std::{
    collections::BTreeMap,
    io::{Result, Write},
};

/// What the recording is judged by.
pub struct Conditions<'a> {
    pub module: &'a Module,
    pub wiring: &'a Wiring,
    /// The sample period; 0 if times are exact.
    pub resolution_ns: u64,
    /// Whether the period was worked out from the times.
    pub inferred: bool,
    pub clock_khz: Option<u32>,
}

/// A decoded instruction.
pub struct Entry {
    pub transfer: Transfer,
    pub text: String,
    /// What a character code shows.
    pub character: Option<char>,
}

pub struct Summary {
    pub panel: Simulator,
    pub bus_width: u8,
    pub transfers: u64,
    pub limits: BTreeMap<ViolationKind, Tally>,
    /// How often each limit or rule was broken, and the first time.
    pub broken: BTreeMap<ViolationKind, (u64, Violation)>,
    pub notes: Vec<String>,
}

impl Summary {
    pub fn violations(&self) -> u64 {
        self.broken.values().map(|(count, _)| count).sum()
    }
}

pub trait Report {
    fn begin(&mut self, conditions: &Conditions) -> Result<()>;
    fn instruction(&mut self, entry: &Entry) -> Result<()>;
    fn violation(&mut self, violation: &Violation) -> Result<()>;
    fn end(&mut self, summary: &Summary) -> Result<()>;
    /// Takes the place of `end` when the file turns out to be unusable.
    fn abort(&mut self, error: &anyhow::Error) -> Result<()>;
}

pub fn new<'a>(args: &Args, out: &'a mut dyn Write) -> Box<dyn Report + 'a> {
    match args.json {
        true => Box::new(json::Json::new(out)),
        false => Box::new(text::Text::new(out, !args.summary)),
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
