//! The definitions at the start of a dump. What cannot be a logic wire is passed over unread.

use super::words::Words;
use crate::capture::{
    channel::{Channel, Shape},
    time::{Timebase, parse_rate, unit_fs},
};
use anyhow::{Context, Result, ensure};
use lcd_sim::replay::VCD_VERSION;
use std::{collections::HashMap, rc::Rc};

/// Beyond this many channels, only those whose names matter are kept, and at most as many again.
const MOST_CHANNELS: usize = 25_000;
const LONGEST_NAME: usize = 256;

/// A vector wider than this is no bus or port.
pub const WIDEST_VECTOR: u32 = 64;

/// Parts of the `$version` of simulators, whose times are exact.
const SIMULATORS: &str = "icarus verilat fstwriter ghdl nvc modelsim questa chronologic xmsim ncsim \
                          xcelium aldec riviera amaranth wokwi";

/// Scopes that only a simulated design has.
const DESIGN_SCOPES: [&str; 6] = ["task", "function", "begin", "fork", "generate", "interface"];

#[derive(Default)]
pub struct Header {
    pub channels: Vec<Channel>,
    /// The number that [`Channel::source`] gives each identifier.
    pub variables: HashMap<Vec<u8>, usize>,
    pub tick_fs: u64,
    version: String,
    has_design: bool,
    rate_hz: Option<u64>,
    /// The path of each open scope. Those that would be too long share their parent's.
    scopes: Vec<Rc<str>>,
    deeper: u64,
}

impl Header {
    pub fn parse(words: &mut Words, matters: &dyn Fn(&str) -> bool) -> Result<Self> {
        const CUT: &str = "it ends before $enddefinitions";
        let mut header = Self::default();
        loop {
            let command = words.word()?.to_vec();
            ensure!(!command.is_empty(), CUT);
            if command[0] != b'$' || command == b"$end" {
                continue;
            }
            if command == b"$var" {
                header.variable(words, matters)?;
                continue;
            }
            let text = words.until_end()?.context(CUT)?;
            match &command[..] {
                b"$enddefinitions" => break,
                b"$timescale" => {
                    let tick = timescale(&text);
                    header.tick_fs = tick.with_context(|| format!("{text:?} is no timescale"))?;
                }
                b"$version" => header.version = text,
                // sigrok writes "Acquisition with 6/8 channels at 1 MHz".
                b"$comment" => {
                    let rate = text.split_once("channels at ").map(|(_, rate)| parse_rate(rate));
                    header.rate_hz = header.rate_hz.or(rate.and_then(Result::ok));
                }
                b"$scope" => header.enter(&text),
                b"$upscope" if header.deeper > 0 => header.deeper -= 1,
                b"$upscope" => _ = header.scopes.pop(),
                _ => {}
            }
        }
        ensure!(header.tick_fs > 0, "it has no $timescale, so its times mean nothing");
        Ok(header)
    }

    fn scope(&self) -> Rc<str> {
        self.scopes.last().cloned().unwrap_or_default()
    }

    fn enter(&mut self, text: &str) {
        let (kind, name) = text.split_once(' ').unwrap_or(("", text));
        self.has_design |= DESIGN_SCOPES.contains(&kind);
        let path = format!("{}{name}.", self.scope());
        match self.deeper == 0 && path.len() <= LONGEST_NAME {
            true => self.scopes.push(path.into()),
            false => self.deeper += 1,
        }
    }

    /// Each bit of a vector becomes a channel, named with its number.
    fn variable(&mut self, words: &mut Words, matters: &dyn Fn(&str) -> bool) -> Result<()> {
        let mut fields = [const { Vec::new() }; 3];
        for field in &mut fields {
            *field = words.word()?.to_vec();
            if field == b"$end" {
                return Ok(());
            }
        }
        let ([kind, width, id], reference) = (fields, words.until_end()?.unwrap_or_default());
        let width = str::from_utf8(&width).ok().and_then(|width| width.parse().ok());
        let Some(width @ 1..=WIDEST_VECTOR) = width else { return Ok(()) };
        let shape = match &kind[..] {
            b"real" | b"realtime" | b"shortreal" | b"real_parameter" | b"string" | b"event" => {
                return Ok(());
            }
            b"integer" | b"int" | b"shortint" | b"longint" | b"time" | b"parameter" | b"enum" => {
                Shape::Number
            }
            _ if width > 1 => Shape::Vector,
            _ => Shape::Wire,
        };
        if reference.len().max(id.len()) > LONGEST_NAME {
            return Ok(());
        }
        let (stem, range) = split_range(&reference);
        for bit in 0..width {
            let step = i64::from(bit);
            let name = match range {
                None if width == 1 => stem.clone(),
                None => format!("{stem}{bit}"),
                Some((left, right)) => {
                    format!("{stem}{}", i64::from(right) + if left < right { -step } else { step })
                }
            };
            let held = self.channels.len();
            if held < MOST_CHANNELS || held < 2 * MOST_CHANNELS && matters(&name) {
                let next = self.variables.len();
                let source = (*self.variables.entry(id.clone()).or_insert(next), bit);
                self.channels.push(Channel { scope: self.scope(), name, source, shape });
            }
        }
        Ok(())
    }

    pub fn timebase(&self) -> Timebase {
        let (version, tick_fs) = (self.version.to_lowercase(), self.tick_fs);
        let simulated = SIMULATORS.split(' ').any(|name| version.contains(name));
        match self.rate_hz {
            _ if self.version == VCD_VERSION => Timebase::Simulated,
            Some(rate_hz) => Timebase::Sampled { rate_hz, tick_fs },
            None if simulated || self.has_design => Timebase::Exact,
            None => Timebase::Unstated { tick_fs },
        }
    }
}

/// Femtoseconds, from text such as `10 ns`.
fn timescale(text: &str) -> Option<u64> {
    let (count, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let fs = count.trim().parse::<f64>().ok()? * unit_fs(&unit.to_lowercase())? as f64;
    Some(fs.round() as u64)
}

/// A name and its `[7:4]` or `[3]`. Analysers write names with spaces, which become `_`.
fn split_range(reference: &str) -> (String, Option<(i32, i32)>) {
    let indexed = || {
        let (stem, index) = reference.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = index.split_once(':').unwrap_or((index, index));
        Some((stem, Some((left.trim().parse().ok()?, right.trim().parse().ok()?))))
    };
    let (stem, range) = indexed().unwrap_or((reference, None));
    (stem.replace(' ', "_").trim_end_matches('_').to_owned(), range)
}
