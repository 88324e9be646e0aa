//! Drives the simulator from a recording. This serves `lcd-trace` and may change in any release.

use crate::{Module, Options, Simulator, Transfer, Violation, ViolationKind, chip::decoder};
use std::{collections::BTreeMap, sync::Arc};

pub use crate::{
    lines::{DATA, ENABLES, Lines, RS, RW, UPPER_DATA, line, resting},
    log::Tally,
    view::waveform::VCD_VERSION,
    violation::duration,
};

/// The state of the display when the recording starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// It is powered at time zero.
    PowerOn,
    /// It has been powered for long enough, and the recording holds its init.
    BeforeInit,
    /// It was set up in the usual way before the recording.
    Running {
        /// Whether bytes come as two nibbles.
        four_bit: bool,
    },
}

/// What is known of a recording before it is played.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    /// How far a measured time may be from the true one.
    pub resolution_ns: u64,
    /// The display's state.
    pub start: Start,
    /// The lines that were recorded.
    pub recorded: Lines,
    /// The first levels.
    pub levels: Lines,
}

/// A simulator whose wires follow a recording.
#[derive(Debug)]
pub struct Replay {
    sim: Simulator,
}

impl Replay {
    /// A display with empty memory, ready for the first change.
    pub fn new(module: Arc<Module>, options: Options, setup: Setup) -> Self {
        let sim = Simulator::with(module, options);
        let mut board = sim.board();
        board.log.resolution = setup.resolution_ns;
        board.log.tallies = Some(BTreeMap::new());
        board.connect(setup.recorded);
        for chip in &mut board.chips {
            chip.recorded = true;
            chip.powered = (setup.start == Start::PowerOn).then_some(0);
            chip.model.erase();
            if let Start::Running { four_bit } = setup.start {
                chip.model.assume_running(four_bit);
            }
        }
        board.preset(setup.levels);
        drop(board);
        Self { sim }
    }

    /// Moves the lines at a time no earlier than the last, and adds what that caused to the lists.
    pub fn step(
        &mut self,
        time_ns: u64,
        levels: Lines,
        transfers: &mut Vec<Transfer>,
        violations: &mut Vec<Violation>,
    ) {
        let mut board = self.sim.board();
        board.log.now = board.log.now.max(time_ns);
        board.move_lines(levels);
        transfers.append(&mut board.log.transfers);
        violations.append(&mut board.log.violations);
    }

    /// The display.
    pub fn simulator(&self) -> &Simulator {
        &self.sim
    }

    /// How each timing limit that came into play has fared.
    pub fn tallies(&self) -> BTreeMap<ViolationKind, Tally> {
        self.sim.board().log.tallies.clone().unwrap_or_default()
    }

    /// Whether bytes now come as two nibbles.
    pub fn four_bit(&self) -> bool {
        self.sim.board().chips.iter().any(|chip| chip.model.four_bit())
    }

    /// Why the panel may be blank or wrong.
    pub fn hints(&self) -> Vec<String> {
        self.sim.board().hints()
    }

    /// The character that the latest transfer stands for, if it is a character code.
    pub fn character(&self, transfer: &Transfer) -> Option<char> {
        let board = self.sim.board();
        let controller = &board.module.controller;
        let memory = controller.spec.memory.as_ref()?;
        let model = &board.chips.get(usize::from(transfer.chip))?.model;
        let is_code =
            model.takes_codes() && decoder::decode(controller, transfer)?.name == memory.write;
        model.font().filter(|_| is_code)?.character(transfer.byte)
    }
}

/// A transfer as the spec names it; `None` for a select byte, which its operand names.
pub fn describe(module: &Module, transfer: &Transfer) -> Option<String> {
    decoder::describe(&module.controller, transfer)
}
