//! One font at one depth: the glyphs that it keeps, and the height of its lines.

use crate::{
    findings::{Findings, listed},
    fonts::{Font, Glyph, Typeface, is_invisible},
    spec::{Field, Values},
};
use lcd_content::__private::Format;
use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

pub(crate) struct Typesetter {
    pub typeface: Typeface,
    /// What it can draw at run time, in text and in fields.
    pub map: BTreeMap<char, Rc<Glyph>>,
    /// The most rows that any of its placed glyphs has above and below the baseline.
    reach: (i32, i32),
}

/// Where the baseline lies in a line.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineBox {
    pub ascent: usize,
    pub height: usize,
}

impl Typesetter {
    pub fn new(font: &Font, bits: u8, findings: &mut Findings) -> Self {
        let mut setter =
            Self { typeface: Typeface::new(font, bits), map: BTreeMap::new(), reach: (0, 0) };
        let mut lacking = BTreeSet::new();
        if font.has_characters() {
            setter.map.insert(' ', setter.typeface.space());
            setter.keep(
                font.required.iter().copied().filter(|c| *c != ' ' && !is_invisible(*c)),
                &mut lacking,
            );
            setter.keep(font.wished.iter().copied(), &mut BTreeSet::new());
        }
        if !lacking.is_empty() {
            let cause = format!("{} lacks {}", font.title(), listed(lacking));
            let fix = "remove that from `characters`, or add a font that has it to `fallbacks`";
            findings.error("character", font.node.place("characters"), cause, fix);
        }
        setter
    }

    /// Notes a glyph that lies so far below its usual place.
    pub fn note(&mut self, glyph: &Glyph, down: i32) {
        if glyph.dots.height > 0 {
            self.reach =
                (self.reach.0.max(glyph.top - down), self.reach.1.max(glyph.depth() + down));
        }
    }

    fn keep(&mut self, characters: impl Iterator<Item = char>, lacking: &mut BTreeSet<char>) {
        self.note(&self.typeface.replacement(), 0);
        for c in characters {
            match self.typeface.glyph_of(c) {
                Some(glyph) => {
                    self.note(&glyph, 0);
                    self.map.insert(c, glyph);
                }
                None => _ = lacking.insert(c),
            }
        }
    }

    /// Keeps what a field can show. This has to be done for all fields before any is measured.
    pub fn prepare(&mut self, field: &Field, font: &Font, lacking: &mut BTreeSet<char>) {
        // Without the mark, the box for a lacking character stands in for it.
        self.keep([Format::OVERFLOW.into()].into_iter(), &mut BTreeSet::new());
        if !field.is_text {
            self.keep("0123456789-".chars().chain(field.decimal_sign()), lacking);
        } else if font.name.is_none() {
            self.keep(' '..='~', lacking);
        }
    }

    /// The glyph that the runtime draws for a character.
    pub fn at_run_time(&self, c: char) -> Rc<Glyph> {
        self.map.get(&c).cloned().unwrap_or_else(|| self.typeface.replacement())
    }

    /// The dots that any value of a field takes: before its first pen, from there to its last, and after that.
    pub fn measure(&self, field: &Field) -> [i32; 3] {
        let glyphs = |characters: &mut dyn Iterator<Item = char>| -> Vec<_> {
            characters.map(|c| self.at_run_time(c)).collect()
        };
        let (sign, mark) = (
            glyphs(&mut field.decimal_sign().into_iter()),
            self.at_run_time(Format::OVERFLOW.into()),
        );
        let repeated = match field.is_text {
            true => self.map.values().cloned().chain([self.typeface.replacement()]).collect(),
            false => glyphs(&mut "0123456789-".chars()),
        };
        let pitch = repeated.iter().map(|glyph| glyph.advance).max().unwrap_or(0);
        let places = i32::from(field.format.width) - sign.len() as i32;
        let width = pitch * places + sign.iter().map(|glyph| glyph.advance).sum::<i32>();
        let all = || repeated.iter().chain(&sign).chain([&mark]);
        let overhang = |side: fn(&Rc<Glyph>) -> i32| all().map(side).max().unwrap_or(0).max(0);
        [overhang(|it| -it.left), width.max(mark.advance), overhang(|it| it.right() - it.advance)]
    }

    /// The line that holds every glyph of a font at each depth, in every language.
    pub fn line_box<'a>(
        font: &Font,
        depths: impl Iterator<Item = &'a Self>,
        findings: &mut Findings,
    ) -> LineBox {
        let (mut stated, mut above, mut below) = ((0, 0), 0, 0);
        for setter in depths {
            (stated, above, below) =
                (setter.typeface.extent(), above.max(setter.reach.0), below.max(setter.reach.1));
            // One is enough to tell that the file is of no use.
            if let Some(fault) = setter.typeface.faults.borrow().first() {
                let fix = "use a smaller `size`, or another copy of the file";
                findings.error(
                    "font",
                    font.node.place("file"),
                    format!("{} {fault}", font.title()),
                    fix,
                );
            }
        }
        let (ascent, descent) = (stated.0.max(above), stated.1.max(below));
        let (least, own) = ((above + below).max(1), (ascent + descent).max(1));
        let height = font.node.number("line_height").map_or(own, |height| height as i32);
        if height < least || height > u8::MAX.into() {
            let (cause, fix) = match height < least {
                true => {
                    (format!("has glyphs that need lines of {least} dots"), "raise `line_height`")
                }
                false => ("has lines of more than 255 dots".into(), "use a smaller `size`"),
            };
            findings.error(
                "fit",
                font.node.place("line_height"),
                format!("{} {cause}", font.title()),
                fix,
            );
        }
        let height = height.max(least);
        let ascent = (ascent + (height - own) / 2).min(height - below).max(above);
        LineBox { ascent: ascent as usize, height: height as usize }
    }
}
