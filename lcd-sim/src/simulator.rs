use crate::{
    Counters, Loader, Module, Options, Report, Transfer, Violation, board::Board, decoder, lock,
    time::Clock,
};
use std::{
    fmt, mem,
    sync::{Arc, Mutex, MutexGuard},
};

/// A display that has just been powered, with its wires and its clock.
///
/// Clones share the one display, and so do all the pins, delays and buses taken from it.
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(crate) clock: Arc<Clock>,
}

impl Simulator {
    /// A module, usual panel or starting point of the catalogue by name, or your own by the path of its spec.
    pub fn new(part_or_path: &str) -> Result<Self, Report> {
        Ok(Self::with(Loader::new().module(part_or_path)?, Options::default()))
    }

    /// A loaded module under chosen conditions. This is much quicker than loading it anew.
    ///
    /// # Panics
    ///
    /// If the options name a bus that the controller lacks.
    pub fn with(module: Arc<Module>, options: Options) -> Self {
        Self::on(Arc::default(), module, options)
    }

    /// Another display on the same clock, powered now. It is named as for [`new`](Self::new).
    pub fn beside(&self, part_or_path: &str) -> Result<Self, Report> {
        Ok(self.beside_with(Loader::new().module(part_or_path)?, Options::default()))
    }

    /// The same for a loaded module under chosen conditions, as in [`with`](Self::with).
    pub fn beside_with(&self, module: Arc<Module>, options: Options) -> Self {
        Self::on(self.clock.clone(), module, options)
    }

    fn on(clock: Arc<Clock>, module: Arc<Module>, options: Options) -> Self {
        Self { board: Arc::new(Mutex::new(Board::new(module, options, clock.clone()))), clock }
    }

    #[track_caller]
    pub(crate) fn assert_same_clock(&self, other: &Self) {
        let advice = "make the second display with `Simulator::beside`";
        assert!(Arc::ptr_eq(&self.clock, &other.clock), "these do not share a clock: {advice}");
    }

    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        let mut board = lock(&self.board);
        board.catch_up();
        board
    }

    /// The module that is simulated.
    pub fn module(&self) -> Arc<Module> {
        self.board().facts.module.clone()
    }

    /// Virtual time since the first power-on. Delays and bus traffic advance it.
    pub fn now_ns(&self) -> u64 {
        self.board().log.now
    }

    /// The limits and rules broken so far.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().log.violations.clone()
    }

    /// Returns the violations and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        mem::take(&mut self.board().log.violations)
    }

    /// Panics with the first violations, if there are any.
    #[track_caller]
    pub fn assert_clean(&self) {
        let violations = self.violations();
        let first: String = violations.iter().take(10).map(|one| format!("\n  {one}")).collect();
        assert!(violations.is_empty(), "{} violation(s):{first}", violations.len());
    }

    /// The bytes transferred so far, status reads included.
    pub fn transfers(&self) -> Vec<Transfer> {
        self.board().log.transfers.clone()
    }

    /// Returns the transfers and forgets them.
    pub fn take_transfers(&self) -> Vec<Transfer> {
        mem::take(&mut self.board().log.transfers)
    }

    /// The [transfers](Self::transfers) as the spec names them, such as
    /// `entry_mode(direction = increment, autoscroll = off)`. Operands belong to their instruction.
    pub fn instructions(&self) -> Vec<String> {
        let board = self.board();
        decoder::describe_all(&board.facts.module.controller, &board.log.transfers)
    }

    /// How much work the MCU has done.
    pub fn counters(&self) -> Counters {
        self.board().counters
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (module, now_ns) = (self.module(), self.now_ns());
        let mut fields = f.debug_struct("Simulator");
        fields.field("part", &module.spec.part).field("now_ns", &now_ns).finish_non_exhaustive()
    }
}
