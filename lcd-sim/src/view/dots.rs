use crate::{Simulator, board::Board};

impl Board {
    pub(super) fn dot(&self, x: u16, y: u16) -> bool {
        let (width, height) = self.facts.dots;
        let mut chips = self.chips.iter();
        x < width && y < height && chips.any(|chip| self.shows(chip) && chip.model.dot(x, y))
    }

    pub(super) fn dots(&self) -> Vec<Vec<bool>> {
        let (width, height) = self.facts.dots;
        (0..height).map(|y| (0..width).map(|x| self.dot(x, y)).collect()).collect()
    }

    pub(super) fn level(&self, x: u16, y: u16) -> u8 {
        let (width, height) = self.facts.dots;
        let shown = self.chips.iter().filter(|chip| x < width && y < height && self.shows(chip));
        shown.map(|chip| chip.model.level(x, y)).max().unwrap_or(0)
    }

    pub(super) fn brightest(&self) -> u8 {
        self.chips[0].model.brightest()
    }
}

impl Simulator {
    /// Whether a dot is lit, counted from the top left as [`Module::dots`](crate::Module::dots) does.
    ///
    /// An underline cursor is drawn. A blinking cell is caught showing its character.
    pub fn dot(&self, x: u16, y: u16) -> bool {
        self.board().dot(x, y)
    }

    /// The grey level of a dot, as the controller counts it: 0 when it is dark or the panel is off,
    /// and 1 when it is lit on a panel without greys.
    pub fn level(&self, x: u16, y: u16) -> u8 {
        self.board().level(x, y)
    }

    /// Every [`dot`](Self::dot), row by row.
    pub fn dots(&self) -> Vec<Vec<bool>> {
        self.board().dots()
    }
}
