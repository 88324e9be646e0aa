//! How a chip deals the rows that it scans to its outputs.

/// See pages 41 to 45 of the SSD1306's datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    /// How many outputs the chip has.
    pub outputs: u16,
    pub rows: u16,
    pub offset: u16,
    pub reversed: bool,
    /// Whether a reversed scan starts at the chip's last output, however few rows it has.
    pub reverses_all: bool,
    /// Whether neighbouring rows go to opposite halves of the outputs.
    pub alternates: bool,
    pub swaps_halves: bool,
}

impl Scan {
    /// Every row on the output of its own number.
    pub fn new(outputs: u16) -> Self {
        Self {
            outputs,
            rows: outputs,
            offset: 0,
            reversed: false,
            reverses_all: false,
            alternates: false,
            swaps_halves: false,
        }
    }

    /// The turn of a row in a reversed scan, and the other way round.
    fn reverse(self, row: u16) -> u16 {
        let rows = if self.reverses_all { self.outputs } else { self.rows };
        (rows + self.offset + self.outputs - 1 - row % self.outputs) % self.outputs
    }

    fn swap(self, output: u16) -> u16 {
        if self.swaps_halves { (output + self.outputs / 2) % self.outputs } else { output }
    }

    /// The output that drives a row.
    pub fn output(self, row: u16) -> u16 {
        let turn = match self.reversed {
            true => self.reverse(row),
            false => (row + self.outputs - self.offset % self.outputs) % self.outputs,
        };
        self.swap(if self.alternates { turn / 2 + turn % 2 * (self.outputs / 2) } else { turn })
    }

    /// The row that an output drives, if it is scanned.
    pub fn row(self, output: u16) -> Option<u16> {
        let (output, half) = (self.swap(output), self.outputs / 2);
        let turn = if self.alternates { output % half * 2 + output / half } else { output };
        let row =
            if self.reversed { self.reverse(turn) } else { (turn + self.offset) % self.outputs };
        Some(row).filter(|row| *row < self.rows)
    }

    /// Whether two scans use the outputs in the same way.
    pub fn has_pins_of(self, other: Self) -> bool {
        (self.alternates, self.swaps_halves) == (other.alternates, other.swaps_halves)
    }
}
