use super::bits::Bits;
use crate::{
    fonts::Glyph,
    layout::typesetting::{LineBox, Typesetter},
};
use lcd_content::__private::{LONG, STRIP_BITS, font::OFFSETS};
use std::{cmp::Reverse, collections::HashMap, rc::Rc};

/// The glyphs of a font in the order of its table: those that only messages have, the commonest
/// first so that their steps are short, and then those of the map.
pub(super) struct Glyphs {
    all: Vec<Rc<Glyph>>,
    indices: HashMap<Rc<Glyph>, usize>,
    first_mapped: usize,
}

impl Glyphs {
    pub fn new<'a>(used: impl Iterator<Item = &'a Rc<Glyph>>, setter: &Typesetter) -> Self {
        let mut uses = HashMap::<_, (Reverse<usize>, usize)>::new();
        for (order, glyph) in used.enumerate() {
            uses.entry(glyph).or_insert((Reverse(0), order)).0.0 += 1;
        }
        setter.map.values().for_each(|glyph| _ = uses.remove(glyph));
        let mut all: Vec<_> = uses.keys().map(|glyph| Rc::clone(glyph)).collect();
        all.sort_by_cached_key(|glyph| uses[glyph]);
        let first_mapped = all.len();
        all.extend(setter.map.values().cloned());
        all.extend((!setter.map.is_empty()).then(|| setter.typeface.replacement()));
        let indices =
            all.iter().cloned().enumerate().rev().map(|(index, glyph)| (glyph, index)).collect();
        Self { all, indices, first_mapped }
    }

    pub fn index(&self, glyph: &Rc<Glyph>) -> u16 {
        self.indices[glyph] as u16
    }

    /// `None` if an offset does not fit into its bytes.
    pub fn table(&self, setter: &Typesetter, line: LineBox) -> Option<Vec<u8>> {
        let bits = setter.typeface.bits;
        let (mut records, mut starts) = (Vec::new(), Vec::new());
        for (index, glyph) in self.all.iter().enumerate() {
            // Letters that look the same share their dots.
            let first = self.indices[glyph];
            starts.push(starts.get(first).copied().unwrap_or(records.len()));
            if first == index {
                records.extend(record(glyph, bits, line));
            }
        }
        let map = self.map(setter);
        let head = |offset_bytes| OFFSETS + starts.len() * offset_bytes + map.len();
        let offset_bytes = if head(2) + records.len() <= 1 << 16 { 2 } else { 3 };
        let word = |number: usize| u16::try_from(number).ok().map(u16::to_le_bytes);
        let mut table = vec![bits, line.height as u8, line.ascent as u8, offset_bytes as u8];
        table.extend(word(head(offset_bytes) - map.len())?);
        table.extend(word((map.len() / 5).saturating_sub(1))?);
        for start in &starts {
            table.extend(&(head(offset_bytes) + start).to_le_bytes()[..offset_bytes]);
        }
        table.extend(map.into_iter().chain(records));
        (table.len() <= 1 << 24).then_some(table)
    }

    fn map(&self, setter: &Typesetter) -> Vec<u8> {
        let characters: Vec<_> = setter.map.keys().map(|c| u32::from(*c)).collect();
        let runs = characters.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run.len()));
        let (mut map, mut index) = (Vec::new(), self.first_mapped);
        for (first, len) in runs.chain((!characters.is_empty()).then_some((0, 0))) {
            map.extend(first.to_le_bytes()[..3].iter().chain(&(index as u16).to_le_bytes()));
            index += len;
        }
        map
    }
}

fn record(glyph: &Glyph, bits: u8, line: LineBox) -> Vec<u8> {
    // A blank is one dot that is off.
    let (width, height) = (glyph.dots.width.max(1), glyph.dots.height.max(1));
    let top = if glyph.dots.height == 0 { 0 } else { line.ascent as i32 - glyph.top };
    let advance = glyph.advance as u8;
    let nibbles = [width as i32 - 1, height as i32 - 1, glyph.left, top];
    let mut record = match nibbles.map(|nibble| nibble as u8) {
        [a, b, c, d] if advance < LONG && nibbles.iter().all(|nibble| (0..16).contains(nibble)) => {
            vec![advance, a << 4 | b, c << 4 | d]
        }
        [.., left, top] => vec![LONG, advance, width as u8, height as u8, left, top],
    };
    let (strip, mut dots) = (usize::from(STRIP_BITS / bits), Bits::default());
    for left in (0..width).step_by(strip) {
        let row =
            |y| (left..width.min(left + strip)).map(|x| glyph.dots.level(x, y)).collect::<Vec<_>>();
        for y in 0..height {
            let is_new = row(y) != row(y.wrapping_sub(1));
            dots.push(is_new.into(), 1);
            row(y).into_iter().filter(|_| is_new).for_each(|level| dots.push(level, bits));
        }
    }
    record.extend(dots.bytes);
    record
}
