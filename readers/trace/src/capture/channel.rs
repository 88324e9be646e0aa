//! What every format has: channels, and changes of those that are probed.

use anyhow::Result;
use std::rc::Rc;

/// The level of each probed channel, on the bit that [`Probes`] gives it.
pub type Levels = u32;

/// Which of the file's variables holds a channel, and which bit of that it is.
pub type Source = (usize, u32);

/// One recorded bit.
#[derive(Clone, Debug)]
pub struct Channel {
    /// The scopes around it, each followed by a dot.
    pub scope: Rc<str>,
    pub name: String,
    pub source: Source,
    pub shape: Shape,
}

/// What a channel is a part of, from the least likely to be a display's pin to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Number,
    Vector,
    Wire,
}

impl Channel {
    /// One of an analyser's probes.
    pub fn probe(name: &str, source: Source) -> Self {
        Self { scope: "".into(), name: name.to_owned(), source, shape: Shape::Wire }
    }

    pub fn path(&self) -> String {
        format!("{}{}", self.scope, self.name)
    }
}

/// The levels from a time on. The first of a recording gives the initial ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub time: u64,
    pub levels: Levels,
    /// False where a gap in the recording begins. It lasts until the next change.
    pub recorded: bool,
}

impl Change {
    pub fn new(time: u64, levels: Levels) -> Self {
        Self { time, levels, recorded: true }
    }
}

/// The bits that change.
pub fn moved(changes: &[Change]) -> Levels {
    changes.windows(2).fold(0, |all, pair| all | pair[0].levels ^ pair[1].levels)
}

pub type Changes<'a> = Box<dyn Iterator<Item = Result<Change>> + 'a>;

/// A bit of a variable, and the bit of [`Levels`] that it gives.
pub type Tap = (u32, Levels);

/// The channels to read.
#[derive(Clone, Debug, Default)]
pub struct Probes {
    pub taps: Vec<(Source, Levels)>,
    /// The level of a bit that is not probed, or not driven.
    pub resting: Levels,
}

impl Probes {
    /// The probed variables, each with its taps.
    pub fn variables(&self) -> Vec<(usize, Vec<Tap>)> {
        let mut taps = self.taps.clone();
        taps.sort_unstable();
        let of_one = |taps: &[(Source, Levels)]| {
            (taps[0].0.0, taps.iter().map(|&((_, bit), level)| (bit, level)).collect())
        };
        taps.chunk_by(|a, b| a.0.0 == b.0.0).map(of_one).collect()
    }

    /// The levels after a variable has changed. A bit without a level is not driven.
    pub fn apply(
        &self,
        levels: Levels,
        taps: &[Tap],
        level: impl Fn(u32) -> Option<bool>,
    ) -> Levels {
        taps.iter().fold(levels, |levels, &(bit, line)| {
            let high = level(bit).unwrap_or(self.resting & line != 0);
            if high { levels | line } else { levels & !line }
        })
    }
}

/// The level that a character of Verilog or VHDL stands for: none if it is undriven or unknown.
pub fn level(symbol: u8) -> Result<Option<bool>, NoLevel> {
    match symbol.to_ascii_lowercase() {
        b'0' | b'l' => Ok(Some(false)),
        b'1' | b'h' => Ok(Some(true)),
        b'x' | b'z' | b'u' | b'w' | b'-' => Ok(None),
        _ => Err(NoLevel),
    }
}

/// A character that is no logic level.
pub struct NoLevel;
