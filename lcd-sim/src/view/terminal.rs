use crate::{Simulator, board::Board};
use std::fmt;

/// The widest panel that is drawn a column to a dot. Wider ones would not fit a terminal.
const WIDEST_IN_BLOCKS: u16 = 100;

/// The dots of a Braille pattern, in the order of its code point's bits.
pub const BRAILLE: [(u16, u16); 8] =
    [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];

/// From the dimmest grey to the brightest.
const GREYS: [char; 3] = ['░', '▒', '▓'];

/// The panel in a frame: its text, or its dots as blocks or Braille patterns. Areas of grey are shaded.
impl fmt::Display for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = rows(&self.board());
        let edge = "─".repeat(rows.first().map_or(0, |row| row.chars().count()));
        writeln!(f, "┌{edge}┐")?;
        for row in rows {
            writeln!(f, "│{row}│")?;
        }
        write!(f, "└{edge}┘")
    }
}

fn rows(board: &Board) -> Vec<String> {
    if !board.chips[0].model.shows_dots() {
        return board.text();
    }
    let (width, height) = board.facts.dots;
    let in_blocks = width <= WIDEST_IN_BLOCKS;
    let (across, down) = if in_blocks { (1, 2) } else { (2, 4) };
    let symbol = |x, y| {
        let levels = BRAILLE[..across * down].iter().map(|(dx, dy)| board.level(x + dx, y + dy));
        if let Some(grey) = grey(levels.collect(), board.brightest()) {
            return grey;
        }
        let lit = |&(dx, dy): &(u16, u16)| u32::from(board.dot(x + dx, y + dy));
        match BRAILLE.iter().rev().fold(0, |bits, dot| bits << 1 | lit(dot)) {
            bits if in_blocks => [' ', '▀', '▄', '█'][bits as usize & 3],
            bits => char::from_u32(0x2800 + bits).unwrap_or(' '),
        }
    };
    let row = |y| (0..width).step_by(across).map(|x| symbol(x, y)).collect();
    (0..height).step_by(down).map(row).collect()
}

/// The shade for some dots, if all are lit and not all fully. Where some are dark, their shape says more.
fn grey(levels: Vec<u8>, brightest: u8) -> Option<char> {
    let sum: usize = levels.iter().copied().map(usize::from).sum();
    let share = sum * GREYS.len() / (levels.len() * usize::from(brightest));
    GREYS.get(share).copied().filter(|_| !levels.contains(&0))
}

#[test]
fn only_areas_of_grey_are_shaded() {
    let shades = [[1, 2], [7, 8], [14, 15], [15, 15], [0, 7]].map(|dots| grey(dots.into(), 15));
    assert_eq!(shades, [Some('░'), Some('▒'), Some('▓'), None, None]);
    assert_eq!(grey(vec![1, 1], 1), None);
}
