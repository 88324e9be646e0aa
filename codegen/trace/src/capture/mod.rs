//! Recordings, as a list of channels and a stream of changes.

mod dump;
mod dump_header;
mod sigrok;

use crate::wiring::Wiring;
use anyhow::{Result, bail};
use indicatif::ProgressBar;
use lcd_sim::replay::Lines;
use std::{
    fs::File,
    io::{Cursor, Read},
    path::Path,
};

/// About 146 years. Sums of times below this cannot overflow.
const LONGEST_NS: u64 = 1 << 62;

/// Takes a time in nanoseconds and the levels from then on. The first call gives the initial ones.
pub type Sink<'a> = &'a mut dyn FnMut(u64, Lines) -> Result<()>;

/// One recorded bit.
#[derive(Clone, Debug)]
pub struct Channel {
    /// The scopes around it, each followed by a dot.
    pub scope: String,
    pub name: String,
    /// Which of the file's variables holds it, and which bit of that it is.
    pub source: (usize, u32),
}

/// How finely a file tells time.
#[derive(Clone, Copy, Debug)]
pub enum Timebase {
    /// The simulator wrote it, counting from power-on.
    Exact,
    Sampled {
        period_ns: u64,
    },
    /// It states only the unit of its times.
    Unstated {
        tick_ns: u64,
    },
}

pub struct Capture {
    pub channels: Vec<Channel>,
    pub timebase: Timebase,
    body: Body,
}

enum Body {
    Sigrok(sigrok::Samples),
    Dump(dump::Changes),
}

impl Capture {
    /// Tells the format from the content, and reads as far as the list of channels.
    pub fn open(path: &Path, max_unpacked_mib: u32, bar: &ProgressBar) -> Result<Self> {
        let mut file = File::open(path)?;
        let mut start = Vec::new();
        file.by_ref().take(2).read_to_end(&mut start)?;
        match &start[..] {
            [] => bail!("it is empty"),
            b"PK" => sigrok::open(file, max_unpacked_mib, bar),
            [0x1F, 0x8B] => bail!("it is compressed with gzip; unpack it first"),
            _ => {
                bar.set_length(file.metadata()?.len());
                let utf16 = match start[..] {
                    [1..=255, 0] => Some(encoding_rs::UTF_16LE),
                    [0, 1..=255] => Some(encoding_rs::UTF_16BE),
                    _ => None,
                };
                // Redirecting a converter's output in PowerShell gives UTF-16.
                let text = encoding_rs_io::DecodeReaderBytesBuilder::new()
                    .encoding(utf16)
                    .utf8_passthru(true)
                    .strip_bom(true)
                    .build(bar.wrap_read(Cursor::new(start).chain(file)));
                dump::open(Box::new(text))
            }
        }
    }

    pub fn play(self, wiring: &Wiring, sink: Sink) -> Result<()> {
        match self.body {
            Body::Sigrok(samples) => samples.play(wiring, sink),
            Body::Dump(changes) => changes.play(wiring, sink),
        }
    }
}

/// Hertz, from text such as `24 MHz`.
pub fn parse_rate(text: &str) -> Result<u64, String> {
    let lower = text.trim().to_lowercase();
    let rest = lower.trim_end_matches("hz");
    let prefixed = [('k', 1e3), ('m', 1e6), ('g', 1e9)]
        .into_iter()
        .find_map(|(prefix, scale)| Some((rest.strip_suffix(prefix)?, scale)));
    let (number, scale) = prefixed.unwrap_or((rest, 1.0));
    let hz = number.trim().parse::<f64>().map(|number| (number * scale).round());
    let hz = hz.ok().filter(|hz| (1.0..=1e12).contains(hz));
    hz.map(|hz| hz as u64).ok_or_else(|| format!("{text:?} is not a rate such as 24MHz"))
}

pub fn period_ns(hz: u64) -> u64 {
    1_000_000_000_u64.div_ceil(hz)
}

/// Nanoseconds for a count of `1 / per_second` seconds.
fn nanoseconds(count: u128, per_second: u64) -> Result<u64> {
    match u64::try_from(count * 1_000_000_000 / u128::from(per_second)) {
        Ok(ns) if ns < LONGEST_NS => Ok(ns),
        _ => bail!("a time in it is more than a century"),
    }
}
