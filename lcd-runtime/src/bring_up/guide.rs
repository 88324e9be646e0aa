//! Tests that a person judges, on any bus.

use crate::{driver::knobs::blocking::Controls, text::Screen};

/// How many steps lie between the least contrast and the most.
const STEPS: u16 = 15;

/// Sets sixteen levels of contrast in turn, from the least, until `looks_right` says so.
///
/// `looks_right` gets the driver and the level: show the number, then wait or ask. The result is the
/// level that was chosen. If none was, the middle one is set; a module with a knob is left alone.
pub fn step_contrast<L: Controls<E>, E>(
    lcd: &mut L,
    mut looks_right: impl FnMut(&mut L, u8) -> Result<bool, E>,
) -> Result<Option<u8>, E> {
    let Some((least, most)) = lcd.contrast_range().map(|range| range.into_inner()) else {
        return Ok(None);
    };
    for step in 0..STEPS + 1 {
        let level = least + (u16::from(most - least) * step / STEPS) as u8;
        lcd.set_contrast(level)?;
        if looks_right(lcd, level)? {
            return Ok(Some(level));
        }
    }
    lcd.set_contrast(least + (most - least) / 2).map(|_| None)
}

/// Fills every cell, so that a wrong size or order of rows can be read off: `A23456789012345A`.
///
/// Each row has its letter at both ends, and between them the last digit of each column's number.
pub fn show_cells<S: Screen>(screen: &mut S) -> Result<(), S::Error> {
    let (columns, rows) = screen.cells();
    screen.clear()?;
    for row in 0..rows {
        screen.try_set_position(0, row)?;
        for column in 0..columns {
            let is_end = column == 0 || column + 1 == columns;
            let mark = if is_end { b'A' + row % 26 } else { b'0' + (column + 1) % 10 };
            screen.write_str(char::from(mark).encode_utf8(&mut [0; 4]))?;
        }
    }
    screen.flush()
}
