//! A font with its fallbacks, at one depth.

use super::{Face, Font, Glyph};
use crate::picture::{Picture, brightest};
use lcd_content::__private::letters;
use std::{
    cell::RefCell,
    collections::{BTreeSet, HashMap},
    rc::Rc,
};

pub(crate) struct Typeface {
    pub(super) faces: Vec<Rc<dyn Face>>,
    /// The bits of a dot. Bitmap fonts need only one, on any panel.
    pub bits: u8,
    /// By face and number.
    made: RefCell<HashMap<(usize, u32), Rc<Glyph>>>,
    /// Why some glyphs could not be made.
    pub faults: RefCell<BTreeSet<String>>,
}

impl Typeface {
    pub fn new(font: &Font, bits: u8) -> Self {
        let has_outlines = font.faces.iter().any(|face| face.tables().is_some());
        let (faces, bits) = (font.faces.clone(), if has_outlines { bits } else { 1 });
        Self { faces, bits, made: RefCell::default(), faults: RefCell::default() }
    }

    /// The rows of a line above and below the baseline, as the font states them.
    pub fn extent(&self) -> (i32, i32) {
        self.faces[0].extent()
    }

    pub(super) fn glyph(&self, face: usize, number: u32) -> Rc<Glyph> {
        let make = || {
            let made = self.faces[face].glyph(number, self.bits);
            let whose = if face == 0 { "" } else { "has a fallback that " };
            made.map_err(|fault| self.faults.borrow_mut().insert(format!("{whose}{fault}")))
                .unwrap_or_default()
                .into()
        };
        self.made.borrow_mut().entry((face, number)).or_insert_with(make).clone()
    }

    /// The character itself if any face has it, or else the plain sign for a typographic one.
    pub(super) fn nearest(&self, c: char) -> char {
        let is_there = self.faces.iter().any(|face| face.find(c).is_some());
        let plain = letters::plain(letters::narrow(c)).map(char::from);
        plain.filter(|plain| !is_there && c != '…' && !plain.is_alphabetic()).unwrap_or(c)
    }

    /// The glyph of a character that stands alone.
    pub fn glyph_of(&self, c: char) -> Option<Rc<Glyph>> {
        let c = self.nearest(c);
        let mut faces = self.faces.iter().enumerate();
        faces.find_map(|(index, face)| Some(self.glyph(index, face.find(c)?)))
    }

    /// A hollow box of the size of a digit, for what the font lacks at run time.
    pub fn replacement(&self) -> Rc<Glyph> {
        let (size, level) = (self.faces[0].size() as i32, brightest(self.bits));
        let digit = self.glyph_of('0').filter(|digit| digit.top >= 3 && digit.advance >= 4);
        let (advance, top) =
            digit.map_or(((size / 2).max(4), (size * 2 / 3).max(3)), |it| (it.advance, it.top));
        let (width, height) = (advance as usize - 1, top as usize);
        let is_edge = |x, y| x == 0 || y == 0 || x == width - 1 || y == height - 1;
        let dots = Picture::from_fn(width, height, |x, y| u8::from(is_edge(x, y)) * level);
        Rc::new(Glyph { dots, left: 0, top, advance })
    }

    /// A blank, even in a font that has none.
    pub fn space(&self) -> Rc<Glyph> {
        let blank = || Rc::new(Glyph { advance: self.replacement().advance, ..Glyph::default() });
        self.glyph_of(' ').unwrap_or_else(blank)
    }
}
