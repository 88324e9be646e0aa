//! The supply of the display and of its backpack.

use super::{Board, chips};
use crate::{Simulator, chip::Chip};

impl Board {
    pub(super) fn cut_power(&mut self) {
        (self.has_power, self.power_fails_at) = (false, None);
        self.chips.iter_mut().for_each(Chip::forget_traffic);
    }
}

impl Simulator {
    /// Takes the power from the display and its backpack. The panel goes blank, nothing answers on
    /// I²C, and the data lines read high. The MCU's pins still work.
    pub fn power_off(&self) {
        self.board().cut_power();
    }

    /// Takes the power after `n` more operations, and makes all fail until [`power_on`](Self::power_on).
    pub fn power_off_at(&self, n: u64) {
        self.fail_from(n);
        let mut board = self.board();
        board.power_fails_at = Some(board.failing.start);
    }

    /// Brings the power back and [heals](Self::heal), or cycles the power if it was on.
    ///
    /// The chips and the expander are as at their first power-up, and the power-on wait runs anew.
    pub fn power_on(&self) {
        self.heal();
        let board = &mut *self.board();
        board.has_power = true;
        board.chips = chips(&board.facts, board.bus, board.log.now);
        board.connect(board.connected);
        board.restart_expander();
        board.preset(board.target());
    }
}
