//! The definitions at the start of a value change dump.

use super::{Channel, Timebase, parse_rate, period_ns};
use anyhow::{Context, Result, bail, ensure};
use lcd_sim::replay::VCD_VERSION;
use std::{collections::HashMap, io::BufRead};
use vcd::{Command, IdCode, Parser, ReferenceIndex};

const LONGEST_HEADER: u64 = 4 << 20;
const MOST_CHANNELS: usize = 50_000;
const LONGEST_NAME: usize = 256;

/// A vector wider than this is no bus or port.
const WIDEST_VECTOR: u32 = 64;

#[derive(Default)]
pub struct Header {
    pub channels: Vec<Channel>,
    /// The number that [`Channel::source`] gives each variable.
    pub variables: HashMap<IdCode, usize>,
    /// One unit of time is this fraction of a second.
    pub tick: (u32, u64),
    exact: bool,
    rate_hz: Option<u64>,
}

/// Reads up to the `$` that ends the definitions, and mends what the parser would refuse.
pub fn tidied(reader: &mut impl BufRead) -> Result<String> {
    let (mut reader, mut bytes) = (std::io::Read::take(reader, LONGEST_HEADER), Vec::new());
    reader.read_until(b'$', &mut bytes)?;
    // Some versions of sigrok-cli print the sample rate before the dump.
    let preamble = bytes.trim_ascii_start();
    ensure!(
        preamble == b"$" || preamble.starts_with(b"META samplerate"),
        "it is neither a sigrok session (.sr) nor a value change dump (.vcd)"
    );
    bytes.retain(|byte| matches!(byte, b'\n' | b'$'));
    loop {
        let start = bytes.len();
        if reader.read_until(b'$', &mut bytes)? == 0 {
            ensure!(reader.limit() > 0, "its definitions are longer than 4 MiB");
            bail!("it ends before $enddefinitions");
        }
        if bytes[start..].starts_with(b"enddefinitions") {
            break;
        }
    }
    // A date or a comment may be in any code page.
    let text = String::from_utf8_lossy(&bytes);
    let mut pieces = text.split("$var ");
    let first = pieces.next().unwrap_or_default().to_owned();
    Ok(pieces.fold(first, |text, piece| text + "$var " + &with_plain_name(piece)))
}

/// Analysers write names with spaces, and simulators join the index to the name.
fn with_plain_name(variable: &str) -> String {
    let Some((definition, rest)) = variable.split_once("$end") else { return variable.into() };
    let words: Vec<_> = definition.split_whitespace().collect();
    let (kind, name) = words.split_at(words.len().min(3));
    let name = name.join("_");
    let is_index = |at: &usize| name[*at..].parse::<ReferenceIndex>().is_ok();
    let (name, index) = name.split_at(name.rfind('[').filter(is_index).unwrap_or(name.len()));
    format!("{} {} {index} $end{rest}", kind.join(" "), name.trim_end_matches('_'))
}

impl Header {
    pub fn parse(parser: &mut Parser<impl BufRead>) -> Result<Self> {
        let (mut header, mut scopes) = (Self::default(), Vec::new());
        loop {
            let command = parser.next().context("it ends before $enddefinitions")?;
            match command.context("its definitions are not valid VCD")? {
                Command::Enddefinitions => break,
                Command::Timescale(count, unit) => header.tick = (count, unit.divisor()),
                Command::Version(version) => header.exact = version == VCD_VERSION,
                // sigrok writes "Acquisition with 6/8 channels at 1 MHz".
                Command::Comment(comment) => {
                    let rate = comment.split_once("channels at ").map(|(_, rate)| parse_rate(rate));
                    header.rate_hz = header.rate_hz.or(rate.and_then(Result::ok));
                }
                Command::ScopeDef(_, name) => {
                    scopes.push(format!("{}{name}.", scopes.last().map_or("", String::as_str)));
                    let fits = scopes.last().is_some_and(|path| path.len() <= LONGEST_NAME);
                    ensure!(fits, "its scopes nest too deeply at line {}", parser.line());
                }
                Command::Upscope => _ = scopes.pop(),
                Command::VarDef(_, width @ 1..=WIDEST_VECTOR, id, name, index) => {
                    ensure!(
                        name.len() <= LONGEST_NAME,
                        "a name is too long at line {}",
                        parser.line()
                    );
                    header.add(scopes.last().map_or("", String::as_str), &name, width, id, index);
                    let fits = header.channels.len() <= MOST_CHANNELS;
                    ensure!(fits, "it has more than {MOST_CHANNELS} channels");
                }
                _ => {}
            }
        }
        ensure!(header.tick.0 > 0, "it has no $timescale, so its times mean nothing");
        Ok(header)
    }

    /// Each bit of a vector becomes a channel, named with its number.
    fn add(
        &mut self,
        scope: &str,
        name: &str,
        width: u32,
        id: IdCode,
        index: Option<ReferenceIndex>,
    ) {
        let next = self.variables.len();
        let variable = *self.variables.entry(id).or_insert(next);
        for bit in 0..width {
            let step = i64::from(bit);
            let name = match index {
                None if width == 1 => name.to_owned(),
                None => format!("{name}{bit}"),
                Some(ReferenceIndex::BitSelect(number)) => format!("{name}{number}"),
                Some(ReferenceIndex::Range(left, right)) => {
                    format!("{name}{}", i64::from(right) + if left < right { -step } else { step })
                }
            };
            self.channels.push(Channel { scope: scope.to_owned(), name, source: (variable, bit) });
        }
    }

    pub fn timebase(&self) -> Timebase {
        let tick_ns = (u64::from(self.tick.0) * 1_000_000_000).div_ceil(self.tick.1);
        match self.rate_hz {
            _ if self.exact => Timebase::Exact,
            Some(hz) => Timebase::Sampled { period_ns: period_ns(hz).max(tick_ns) },
            None => Timebase::Unstated { tick_ns },
        }
    }
}
