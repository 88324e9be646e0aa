//! Glyphs of 5x8 dots, cut from the fonts of embedded-graphics.

use crate::drawn;
use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoFont, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, iso_8859_9},
    mono_font::{iso_8859_13, iso_8859_15},
    prelude::Point,
};

/// The capitals of the 6x10 fonts are 5x7, as in the ROMs.
const FONTS: [&MonoFont<'static>; 7] = [
    &iso_8859_1::FONT_6X10,
    &iso_8859_5::FONT_6X10,
    &iso_8859_7::FONT_6X10,
    &iso_8859_2::FONT_6X10,
    &iso_8859_9::FONT_6X10,
    &iso_8859_13::FONT_6X10,
    &iso_8859_15::FONT_6X10,
];

/// The dots of a character, top row first, with bit 4 leftmost.
///
/// The shapes approximate those of the controllers' ROMs. Latin, Cyrillic, Greek, half-width
/// katakana and the symbols of the catalogue's ROMs are covered.
pub fn glyph(character: char) -> Option<[u8; 8]> {
    drawn::glyph(character).or_else(|| FONTS.iter().find_map(|font| cut(font, character)))
}

fn cut(font: &MonoFont<'_>, character: char) -> Option<[u8; 8]> {
    // A font answers with its question mark for what it lacks.
    let index = font.glyph_mapping.index(character);
    if character.is_control() || (index == font.glyph_mapping.index('?') && character != '?') {
        return None;
    }
    let (left, top) = (index as i32 % 16 * 6, index as i32 / 16 * 10);
    let lit = |x, y| font.image.pixel(Point::new(left + x, top + y)).is_some_and(|dot| dot.is_on());
    let row = |y| (0..5).fold(0, |bits, x| bits << 1 | u8::from(lit(x, y)));
    let rows: Vec<u8> = (0..10).map(row).collect();
    // Row 0 holds the accents of capitals, row 7 is the baseline, and two rows hang below it.
    let mut fitted = if rows[0] == 0 { rows[1..8].to_vec() } else { shortened(&rows[..8]) };
    match rows[8..] {
        [first, 0] | [0, first] => fitted.push(first),
        _ => fitted = [&fitted[..], &rows[8..]].concat(),
    }
    if fitted.len() > 8 {
        fitted = [&fitted[..2], &shortened(&fitted[2..])].concat();
    }
    fitted.try_into().ok()
}

/// The rows less the one that is missed least: the most like its neighbour.
fn shortened(rows: &[u8]) -> Vec<u8> {
    let change = |&index: &usize| (rows[index] ^ rows[index - 1]).count_ones();
    let spare = (2..rows.len() - 1).rev().min_by_key(change).unwrap_or(0);
    [&rows[..spare], &rows[spare + 1..]].concat()
}
