//! Ways to look at the display and its wires.

mod dots;
mod terminal;
mod text;
pub mod waveform;

use crate::{Simulator, board::Board, chip::Chip};

impl Board {
    fn shows(&self, chip: &Chip) -> bool {
        chip.model.is_on() && !self.is_blanked()
    }

    /// Why the panel may be blank or wrong.
    pub(crate) fn hints(&self) -> Vec<String> {
        let mut hints = Vec::new();
        if self.is_blanked() {
            hints.push("the display-off pin is active".to_owned());
        }
        for (index, chip) in self.chips.iter().enumerate() {
            let off = (!chip.model.is_on()).then(|| "the display is switched off".to_owned());
            let half = chip.is_mid_byte().then(|| "the 4-bit bus is halfway through a byte".into());
            let name = if self.chips.len() > 1 { format!("chip {index}: ") } else { String::new() };
            let own = off.into_iter().chain(half).chain(chip.model.hints());
            hints.extend(own.map(|hint| format!("{name}{hint}")));
        }
        hints
    }
}

impl Simulator {
    /// Whether every chip shows its memory, and no display-off pin blanks the panel.
    pub fn is_on(&self) -> bool {
        let board = self.board();
        board.chips.iter().all(|chip| board.shows(chip))
    }
}
