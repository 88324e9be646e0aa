use super::{
    Drawing,
    canvas::{Anchor, Canvas, Ink, MARGIN, width_of},
};
use crate::facts::memory::Grid;

const ROW: i32 = 24;

/// Grids of addresses, one below the other.
pub(crate) fn addresses(grids: &[Grid]) -> Drawing {
    let mut canvas = Canvas::new("Address map");
    let (mut top, mut right) = (MARGIN - 6, 0);
    for grid in grids {
        let labels = grid.rows.iter().map(|(label, _)| label.as_str()).chain([grid.corner]);
        let left = MARGIN + labels.map(width_of).max().unwrap_or(0) + 8;
        let cells = grid.rows.iter().flat_map(|(_, cells)| cells).chain(&grid.columns);
        let pitch = cells.map(|cell| width_of(cell)).max().unwrap_or(0) + 10;
        let places = || (left..).step_by(pitch as usize);
        canvas.label(Anchor::End, (left - 8, top + ROW / 2), grid.corner);
        for (heading, x) in grid.columns.iter().zip(places()) {
            canvas.label(Anchor::Middle, (x + pitch / 2, top + ROW / 2), heading);
            right = right.max(x + pitch);
        }
        for (label, cells) in &grid.rows {
            top += ROW;
            canvas.label(Anchor::End, (left - 8, top + ROW / 2), label);
            for (cell, x) in cells.iter().zip(places()) {
                canvas.rect(Ink::Green, (x, top), (pitch, ROW));
                canvas.label(Anchor::Middle, (x + pitch / 2, top + ROW / 2), cell);
            }
        }
        top += ROW + 8;
    }
    canvas.finish(right, top - 8)
}
