/// Dots with a level each, where 0 is off.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Picture {
    /// The dots in a row.
    pub width: usize,
    /// The rows.
    pub height: usize,
    /// Row by row.
    pub levels: Vec<u8>,
}

impl Picture {
    pub(crate) fn from_fn(width: usize, height: usize, level: impl Fn(usize, usize) -> u8) -> Self {
        let levels = (0..width * height).map(|at| level(at % width, at / width)).collect();
        Self { width, height, levels }
    }

    /// The picture of a cell's rows, which have bit 4 leftmost.
    pub(crate) fn of_cell(rows: [u8; 8]) -> Self {
        Self::from_fn(5, 8, |x, y| rows[y] >> (4 - x) & 1)
    }

    /// The level of a dot, or 0 outside.
    pub fn level(&self, x: usize, y: usize) -> u8 {
        if x < self.width && y < self.height { self.levels[y * self.width + x] } else { 0 }
    }

    /// Each dot that is not off, with its column and its row.
    pub(crate) fn lit(&self) -> impl Iterator<Item = (usize, usize, u8)> {
        let dots = self.levels.iter().enumerate().filter(|(_, level)| **level > 0);
        dots.map(|(at, level)| (at % self.width, at / self.width, *level))
    }

    /// Draws the dots of another picture that are not off. They must all lie in this one.
    pub(crate) fn paste(&mut self, other: &Self, (left, top): (usize, usize)) {
        for (x, y, level) in other.lit() {
            self.levels[(top + y) * self.width + left + x] = level;
        }
    }
}

/// The level of a fully lit dot.
pub(crate) fn brightest(bits: u8) -> u8 {
    (1 << bits) - 1
}
