//! Where the panel's cells and dots lie in memory.

use super::Module;
use crate::model::{PanelKind, TextKind};
use serde::Serialize;

/// Dots in a character cell of a character panel.
const CELL: (u16, u16) = (5, 8);

/// Cells of one row that have consecutive addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Segment {
    /// The row on the panel.
    pub row: u8,
    /// The first column.
    pub column: u8,
    /// The number of cells.
    pub len: u8,
    /// The controller that holds them.
    pub chip: u8,
    /// The address of the first cell.
    pub address: u8,
}

impl Module {
    /// Columns and rows of a character panel; zeros for a graphic one.
    pub fn cells(&self) -> (u8, u8) {
        (self.spec.panel.columns.unwrap_or(0), self.spec.panel.rows.unwrap_or(0))
    }

    /// Width and height in dots. A character panel counts 5x8 a cell and no gaps.
    pub fn dots(&self) -> (u16, u16) {
        let (panel, (columns, rows)) = (&self.spec.panel, self.cells());
        match panel.kind {
            PanelKind::Character => (u16::from(columns) * CELL.0, u16::from(rows) * CELL.1),
            PanelKind::Graphic => (panel.width.unwrap_or(0), panel.height.unwrap_or(0)),
        }
    }

    /// How many memory lines the glass is wired for: 1 or 2.
    pub fn lines(&self) -> u8 {
        1 + u8::from(self.spec.panel.split || self.cells().1 > self.chips())
    }

    /// The first and last address of each memory line in use; empty unless the text layout is `lines`.
    pub fn memory_lines(&self) -> Vec<[u8; 2]> {
        match &self.controller.spec.text {
            Some(text) if text.layout == TextKind::Lines && self.lines() == 2 => {
                text.two_lines.into_iter().flatten().collect()
            }
            Some(text) if text.layout == TextKind::Lines => text.one_line.into_iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The address map of a character panel, in visual order.
    pub fn segments(&self) -> Vec<Segment> {
        let (lines, (columns, rows), panel) = (self.memory_lines(), self.cells(), &self.spec.panel);
        if lines.is_empty() {
            return Vec::new();
        }
        let rows_per_chip = rows.div_ceil(self.chips());
        let (count, len) = if panel.split { (2, columns / 2) } else { (rows, columns) };
        let segment = |index: u8| {
            let place = usize::from(if panel.split { index } else { index % rows_per_chip });
            // Rows beyond the line count continue the lines above them.
            let usual = lines[place % lines.len()][0]
                .saturating_add(columns.saturating_mul((place / lines.len()) as u8));
            let address = panel
                .row_starts
                .as_ref()
                .and_then(|starts| starts.get(usize::from(index)).copied())
                .unwrap_or(usual);
            match panel.split {
                true => Segment { row: 0, column: index * len, len, chip: 0, address },
                false => {
                    Segment { row: index, column: 0, len, chip: index / rows_per_chip, address }
                }
            }
        };
        (0..count).map(segment).collect()
    }
}
