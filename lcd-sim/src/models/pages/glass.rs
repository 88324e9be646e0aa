//! Which of a chip's outputs go to which rows and columns of the panel.

use crate::facts::Facts;

/// The sizes of a chip.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub columns: u16,
    pub rows: u16,
    /// Whether a ninth page holds one row of icons.
    pub has_icons: bool,
    /// Whether instructions set the rows that are scanned and the order of their outputs.
    pub is_oled: bool,
    /// Whether the order of the segments acts as memory is written, not as it is shown.
    pub remaps_writes: bool,
}

/// How rows are dealt to the common outputs. See pages 41 to 45 of the SSD1306's datasheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scan {
    pub rows: u16,
    pub offset: u16,
    pub reversed: bool,
    /// Whether neighbouring rows go to opposite halves of the outputs.
    pub alternates: bool,
    pub swaps_halves: bool,
}

impl Scan {
    /// The output that drives a row.
    pub fn output(self, row: u16) -> u16 {
        let turn = match self.reversed {
            true => self.rows.wrapping_sub(1).wrapping_add(self.offset).wrapping_sub(row) % 64,
            false => row.wrapping_sub(self.offset) % 64,
        };
        (if self.alternates { turn / 2 + turn % 2 * 32 } else { turn })
            ^ (32 * u16::from(self.swaps_halves))
    }

    /// The row that an output drives, if it is scanned.
    pub fn row(self, output: u16) -> Option<u16> {
        let output = output ^ (32 * u16::from(self.swaps_halves));
        let turn = if self.alternates { output % 32 * 2 + output / 32 } else { output };
        let row =
            if self.reversed { self.rows + 63 + self.offset - turn } else { turn + self.offset };
        Some(row % 64).filter(|row| *row < self.rows)
    }
}

/// The part of the panel that one chip drives, with the settings that show it upright.
pub struct Glass {
    origin: (u16, u16),
    size: (u16, u16),
    column_offset: u16,
    pub segments_reversed: bool,
    pub scan: Scan,
}

impl Glass {
    pub fn new(facts: &Facts, chip: u8, shape: Shape) -> Self {
        let (origin, size) = facts.tile(chip);
        let is = |name| facts.setting(name).is_some_and(|value| value != 0);
        // An odd duty has a row for icons.
        let strapped = (facts.module.spec.panel.duty & !1).max(facts.dots.1).min(shape.rows);
        Self {
            origin,
            size,
            column_offset: facts
                .setting("column_offset")
                .unwrap_or(0)
                .min(shape.columns.saturating_sub(size.0)),
            segments_reversed: is("segments_reversed"),
            scan: Scan {
                rows: facts.setting("multiplex").unwrap_or(strapped),
                offset: facts.setting("row_offset").or(facts.setting("start_line")).unwrap_or(0),
                reversed: is("commons_reversed"),
                alternates: shape.is_oled && facts.setting("com_pins") != Some(0),
                swaps_halves: is("com_swap"),
            },
        }
    }

    /// The segment and the common output that cross at a dot, if they are this chip's.
    pub fn outputs(&self, x: u16, y: u16, columns: u16) -> Option<(u16, u16)> {
        let (x, y) = (x.checked_sub(self.origin.0)?, y.checked_sub(self.origin.1)?);
        let column = x.checked_add(self.column_offset).filter(|column| *column < columns)?;
        let segment = if self.segments_reversed { columns - 1 - column } else { column };
        (x < self.size.0 && y < self.size.1).then(|| (segment, self.scan.output(y)))
    }
}
