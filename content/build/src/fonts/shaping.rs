//! From characters to placed glyphs: fallbacks, joining, marks and kerning.

use super::{Glyph, Typeface};
use harfrust::{
    Buffer, BufferFlags, Direction, Font, FontFuncs, GlyphExtents, GlyphId, Language, Script,
    ShapeOptions, ShaperFont,
};
use std::{collections::BTreeSet, rc::Rc, sync::LazyLock};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The shaper's units in a dot.
const UNIT: i32 = 64;

/// What the shaper is given for a bitmap font. It then joins Arabic and places marks by itself.
static NO_TABLES: LazyLock<Option<Font>> =
    LazyLock::new(|| Font::new(&b"\0\x01\0\0\0\0\0\0\0\0\0\0"[..], 0));

/// Whether a character only steers breaks, joining or direction.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{FEFF}' | '\u{200B}'..='\u{200F}')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}')
}

/// A glyph with its place, across and down from the start of the baseline.
pub(crate) type Placed = (Rc<Glyph>, i32, i32);

/// Characters of one script that one face has.
struct Segment {
    face: usize,
    script: Option<Script>,
    text: String,
}

impl Typeface {
    /// Places a text of one direction from the `pen` on, which it moves. Glyphs go from left to right.
    pub fn shape(
        &self,
        (text, is_leftward): (&str, bool),
        language: &str,
        pen: &mut i32,
        lacking: &mut BTreeSet<char>,
    ) -> Vec<Placed> {
        let (mut segments, mut placed) = (self.segments(text, lacking), Vec::new());
        if is_leftward {
            segments.reverse();
        }
        for Segment { face, script, text } in segments {
            let mut buffer = Buffer::new();
            buffer.push_str(&text);
            buffer.set_direction(if is_leftward {
                Direction::RightToLeft
            } else {
                Direction::LeftToRight
            });
            buffer.set_script(script);
            buffer.set_language(Language::new(language));
            buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
            let (dots, scale) = (InDots(self, face), self.faces[face].size() as i32 * UNIT);
            let shaped = self.faces[face].tables().or(NO_TABLES.as_ref()).and_then(|tables| {
                let font = ShaperFont::new(tables).with_scale(scale).with_font_funcs(Some(&dots));
                harfrust::shape(&font, &mut buffer, ShapeOptions::new()).ok()
            });
            if shaped.is_none() || buffer.glyph_infos().iter().any(|info| info.glyph_id == 0) {
                lacking.extend(text.chars());
                continue;
            }
            // Each figure is rounded by itself, so that a pair of letters always lies alike.
            let whole = |units: i32| {
                (f64::from(units) / f64::from(UNIT)).round().clamp(-999.0, 999.0) as i32
            };
            for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let glyph = self.glyph(face, info.glyph_id);
                placed.push((glyph, *pen + whole(place.x_offset), -whole(place.y_offset)));
                *pen += whole(place.x_advance);
            }
        }
        placed
    }

    /// A letter stays with its marks, in the first face that has them all.
    fn segments(&self, text: &str, lacking: &mut BTreeSet<char>) -> Vec<Segment> {
        let (characters, mut segments) = (text.chars().collect::<Vec<_>>(), Vec::<Segment>::new());
        for cluster in
            characters.chunk_by(|_, next| is_combining_mark(*next) || is_invisible(*next))
        {
            let has = |face: usize, c: char| is_invisible(c) || self.faces[face].find(c).is_some();
            let face_of =
                |text: &str| (0..self.faces.len()).find(|face| text.chars().all(|c| has(*face, c)));
            let own: String = cluster.iter().map(|c| self.nearest(*c)).collect();
            let forms = [own.clone(), own.nfd().collect(), own.replace('…', "...")];
            let Some((face, text)) =
                forms.into_iter().find_map(|form| Some((face_of(&form)?, form)))
            else {
                let absent = own.chars().filter(|c| face_of(&c.to_string()).is_none());
                lacking.extend(
                    Some(absent.collect())
                        .filter(|all: &String| !all.is_empty())
                        .unwrap_or(own)
                        .chars(),
                );
                continue;
            };
            let script = Some(harfrust::unicode::script(cluster[0].into())).filter(|script| {
                ![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(script)
            });
            match segments.last_mut() {
                Some(last)
                    if last.face == face && script.zip(last.script).is_none_or(|(a, b)| a == b) =>
                {
                    last.script = last.script.or(script);
                    last.text += &text;
                }
                _ => segments.push(Segment { face, script, text }),
            }
        }
        segments
    }
}

/// Answers the shaper from one face's finished glyphs, so that it counts in whole dots.
struct InDots<'a>(&'a Typeface, usize);

impl FontFuncs for InDots<'_> {
    fn nominal_glyph(&self, _: &ShaperFont, c: u32) -> Option<GlyphId> {
        self.0.faces[self.1].find(char::from_u32(c)?).map(GlyphId::new)
    }

    fn glyph_h_advance(&self, _: &ShaperFont, glyph: GlyphId) -> i32 {
        self.0.glyph(self.1, glyph.to_u32()).advance * UNIT
    }

    fn glyph_extents(&self, _: &ShaperFont, glyph: GlyphId) -> Option<GlyphExtents> {
        let Glyph { dots, left, top, .. } = &*self.0.glyph(self.1, glyph.to_u32());
        let [width, height] = [dots.width, dots.height].map(|count| count as i32 * UNIT);
        Some(GlyphExtents { x_bearing: left * UNIT, y_bearing: top * UNIT, width, height: -height })
    }
}
