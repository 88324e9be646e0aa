//! The shapes in which drivers draw text on a graphic panel.

use embedded_graphics::{
    image::GetPixel,
    mono_font::{self, MonoFont},
    prelude::Point,
};
use std::{collections::HashMap, sync::LazyLock};

/// The dots of a cell, row by row.
pub type Shape = Vec<bool>;

/// A font in cells of one size.
pub struct Typeface {
    pub cell: (usize, usize),
    /// Whether characters also come twice as wide and high.
    pub doubles: bool,
    /// The characters that have each shape, the lowest first.
    pub characters: HashMap<Shape, Vec<char>>,
}

/// Latin, Greek and Cyrillic letters, and some signs.
fn alphabet() -> impl Iterator<Item = char> {
    let letters = ('!'..='~').chain('¡'..='ž').chain('΄'..='ώ').chain('Ѐ'..='ґ');
    letters.chain("•‰€№←↑→↓↔√∞≈≠≤≥✓❤".chars())
}

/// What a cell of a controller's own text holds.
#[cfg_attr(not(feature = "runtime"), allow(dead_code))]
pub enum Shown {
    Character(char),
    /// The rows of a slot.
    Glyph(Vec<u8>),
}

impl Shown {
    /// Whether this is how a driver shows a character that the ROM lacks.
    #[cfg(feature = "runtime")]
    pub fn is(&self, character: char) -> bool {
        use lcd_runtime::__private::letters::{narrow, rows, twin};
        let c = narrow(character);
        match self {
            Self::Character(shown) => c != u16::MAX && twin(narrow(*shown)) == twin(c),
            Self::Glyph(shown) => [c, twin(c)].into_iter().filter_map(rows).any(|rows| {
                shown.strip_prefix(&rows).is_some_and(|below| below.iter().all(|row| *row == 0))
            }),
        }
    }

    /// Only the runtime knows its shapes.
    #[cfg(not(feature = "runtime"))]
    pub fn is(&self, _: char) -> bool {
        false
    }
}

impl Typeface {
    fn new(cell: (usize, usize), doubles: bool) -> Self {
        Self { cell, doubles, characters: HashMap::new() }
    }

    fn learn(&mut self, character: char, is_lit: impl Fn(usize, usize) -> bool) {
        let (width, height) = self.cell;
        let shape: Shape = (0..width * height).map(|at| is_lit(at % width, at / width)).collect();
        let characters = self.characters.entry(shape).or_default();
        if !characters.contains(&character) {
            characters.push(character);
        }
    }

    /// One font of embedded-graphics, from its sheets for several alphabets.
    fn of_sheets(sheets: &[&MonoFont<'_>]) -> Self {
        let size = sheets[0].character_size;
        let (width, height) = (size.width as usize, size.height as usize);
        let mut face = Self::new((width + sheets[0].character_spacing as usize, height), false);
        for character in alphabet() {
            // A sheet answers with its question mark for what it lacks.
            let place = |sheet: &MonoFont<'_>, character| sheet.glyph_mapping.index(character);
            let has =
                |it: &&&MonoFont<'_>| character == '?' || place(it, character) != place(it, '?');
            let Some(sheet) = sheets.iter().find(has) else { continue };
            let index = place(sheet, character);
            face.learn(character, |x, y| {
                let at =
                    Point::new((index % 16 * width + x) as i32, (index / 16 * height + y) as i32);
                x < width && sheet.image.pixel(at).is_some_and(|dot| dot.is_on())
            });
        }
        face
    }

    /// The font of the character mode, in cells of a width. In those of 16 dots it is stretched.
    #[cfg(feature = "runtime")]
    fn of_cells(width: usize) -> Self {
        let mut face = Self::new((width, 8), true);
        let columns = |character| lcd_runtime::text::CellFont::EUROPEAN.columns(character);
        for character in alphabet().filter(|it| *it == '?' || columns(*it) != columns('?')) {
            let (columns, stretch) = (columns(character), width.div_ceil(8));
            face.learn(character, |x, y| {
                columns.get(x / stretch).is_some_and(|it| it >> y & 1 == 1)
            });
        }
        face
    }
}

macro_rules! sheets {
    ($($font:ident)*) => {[$([
        &mono_font::iso_8859_1::$font,
        &mono_font::iso_8859_2::$font,
        &mono_font::iso_8859_5::$font,
        &mono_font::iso_8859_7::$font,
        &mono_font::iso_8859_9::$font,
        &mono_font::iso_8859_13::$font,
        &mono_font::iso_8859_15::$font,
    ]),*]};
}

/// The character mode's font first, and then those of embedded-graphics.
pub static TYPEFACES: LazyLock<Vec<Typeface>> = LazyLock::new(|| {
    let fonts = sheets!(
        FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12 FONT_6X13 FONT_6X13_BOLD
        FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC FONT_7X14 FONT_7X14_BOLD
        FONT_8X13 FONT_8X13_BOLD FONT_8X13_ITALIC FONT_9X15 FONT_9X15_BOLD FONT_9X18
        FONT_9X18_BOLD FONT_10X20
    );
    let mut faces = Vec::new();
    #[cfg(feature = "runtime")]
    faces.extend([6, 8, 7, 5, 16].map(Typeface::of_cells));
    faces.extend(fonts.iter().map(|sheets| Typeface::of_sheets(sheets)));
    faces
});
