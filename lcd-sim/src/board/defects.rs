//! Wires that are broken or shorted.

use super::Board;
use crate::{
    Signal, Simulator,
    lines::{self, Lines},
};

#[derive(Debug, Default)]
pub struct Defects {
    open: Lines,
    high: Lines,
    low: Lines,
    bridges: Vec<Lines>,
}

impl Defects {
    /// The levels after the shorts. Of two bridged lines, the low one wins.
    fn shorted(&self, levels: Lines) -> Lines {
        let join = |levels: Lines, &pair: &Lines| match levels & pair == pair {
            true => levels,
            false => levels & !pair,
        };
        self.bridges.iter().fold(levels & !self.low, join) | self.high
    }
}

impl Board {
    /// The levels that the MCU makes at the display's end of the wires.
    pub fn target(&self) -> Lines {
        let (resting, open) = (self.facts.resting, self.defects.open);
        self.defects.shorted(self.drives.levels(resting) & !open | resting & open)
    }

    /// The levels at the MCU's end, given those at the display's.
    pub(super) fn at_mcu(&self, levels: Lines) -> Lines {
        let open = self.defects.open;
        self.defects.shorted(levels) & !open | self.drives.levels(self.facts.resting) & open
    }
}

/// Faults in the wiring. Each panics if the signal is no logic line.
impl Simulator {
    /// Breaks a wire. Each end then has the level at which the line rests, unless it is driven there.
    #[track_caller]
    pub fn cut_wire(&self, signal: Signal) {
        let line = logic_line(signal);
        self.damage(|defects| defects.open |= line);
    }

    /// Shorts a wire to the supply if `high`, or else to ground.
    #[track_caller]
    pub fn tie_wire(&self, signal: Signal, high: bool) {
        let line = logic_line(signal);
        self.damage(|defects| *if high { &mut defects.high } else { &mut defects.low } |= line);
    }

    /// Shorts two wires to each other. Both are low while either is.
    #[track_caller]
    pub fn bridge_wires(&self, one: Signal, other: Signal) {
        let pair = logic_line(one) | logic_line(other);
        self.damage(|defects| defects.bridges.push(pair));
    }

    fn damage(&self, change: impl FnOnce(&mut Defects)) {
        let mut board = self.board();
        change(&mut board.defects);
        board.settle();
    }
}

#[track_caller]
fn logic_line(signal: Signal) -> Lines {
    let line = lines::line(signal);
    assert!(line != 0, "{signal} is no logic line of a parallel bus");
    line
}
