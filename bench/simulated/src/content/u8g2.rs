//! A font in u8g2's format, so that u8g2-fonts too can be timed with only the glyphs that it needs.

use lcd_content_build::__private::Glyph;

const HEAD: usize = 23;
/// The glyphs beyond Latin-1 for each entry of the table that skips through them.
const SKIPPED: usize = 100;

/// Fields of some bits each, from the lowest bit of a byte up.
fn packed(fields: &[(i32, u32)]) -> Vec<u8> {
    let bits: Vec<_> = fields
        .iter()
        .flat_map(|(value, count)| (0..*count).map(move |at| (value >> at & 1) as u8))
        .collect();
    bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |byte, bit| byte << 1 | bit)).collect()
}

/// The width, the height, the left and the bottom edge, and the advance. The last three have a sign.
fn figures(Glyph { dots, left, top, advance }: &Glyph) -> [i32; 5] {
    [dots.width as i32, dots.height as i32, *left, top - dots.height as i32, *advance]
}

/// After the figures come pairs of a run that is off and one that is on. A bit repeats a pair.
fn record(glyph: &Glyph, widths: [u32; 5], [off_bits, on_bits]: [u32; 2]) -> Vec<u8> {
    let biased = |at: usize| {
        (figures(glyph)[at] + if at < 2 { 0 } else { 1 << (widths[at] - 1) }, widths[at])
    };
    let (mut fields, mut rest, mut last) =
        ((0..5).map(biased).collect::<Vec<_>>(), &glyph.dots.levels[..], None);
    while !rest.is_empty() {
        let mut run = |level: u8, bits: u32| {
            let len = rest.iter().take((1 << bits) - 1).take_while(|it| **it == level).count();
            rest = &rest[len..];
            (len as i32, bits)
        };
        let pair = [run(0, off_bits), run(1, on_bits)];
        fields.extend(last.map(|last| (i32::from(last == pair), 1)));
        fields.extend(pair.into_iter().filter(|_| last != Some(pair)));
        last = Some(pair);
    }
    fields.extend(last.map(|_| (0, 1)));
    packed(&fields)
}

/// The smallest font for some glyphs, which are sorted by character.
pub fn font(glyphs: &[(char, Glyph)]) -> Vec<u8> {
    let runs = (2..9).flat_map(|off| (2..7).map(move |on| [off, on]));
    runs.map(|runs| font_with(glyphs, runs)).min_by_key(Vec::len).unwrap_or_default()
}

fn font_with(glyphs: &[(char, Glyph)], runs: [u32; 2]) -> Vec<u8> {
    let all = |at: usize| glyphs.iter().map(move |(_, glyph)| figures(glyph)[at]);
    let bits = |at: usize, figure: i32| {
        u32::from(at >= 2) + i32::BITS - figure.max(!figure).leading_zeros()
    };
    let widths =
        [0, 1, 2, 3, 4].map(|at| all(at).map(|figure| bits(at, figure)).max().unwrap_or(1));
    let (narrow, wide) = glyphs.split_at(glyphs.partition_point(|(c, _)| *c <= 'ÿ'));
    let entries = |glyphs: &[(char, Glyph)], code_bytes: usize| -> Vec<u8> {
        let entry = |(c, glyph): &(char, Glyph)| {
            let record = record(glyph, widths, runs);
            [
                &(*c as u16).to_be_bytes()[2 - code_bytes..],
                &[(code_bytes + 1 + record.len()) as u8],
                &record,
            ]
            .concat()
        };
        glyphs.iter().flat_map(entry).collect()
    };
    let start_of = |first: char| match narrow.iter().any(|(c, _)| *c == first) {
        true => entries(&narrow[..narrow.partition_point(|(c, _)| *c < first)], 1).len(),
        false => 0,
    };
    let top = glyphs.iter().map(|(_, glyph)| glyph.top).max().unwrap_or(0);
    let bottom = all(3).min().unwrap_or(0);
    let mut font: Vec<_> =
        [glyphs.len() as u32, 0].iter().chain(&runs).chain(&widths).map(|it| *it as u8).collect();
    font.extend(
        [all(0).max().unwrap_or(0), top - bottom, 0, bottom, top, bottom, top, bottom]
            .map(|it| it as u8),
    );
    let narrow = [entries(narrow, 1), vec![0, 0]].concat();
    font.extend(
        [start_of('A'), start_of('a'), narrow.len()]
            .into_iter()
            .flat_map(|at| (at as u16).to_be_bytes()),
    );
    assert_eq!(font.len(), HEAD);
    font.extend(narrow);
    let parts: Vec<_> = wide.chunks(SKIPPED).collect();
    let mut skip = 4 * parts.len().max(1);
    for index in 0..parts.len().max(1) {
        let last = parts.get(index + 1).map_or(u16::MAX, |next| next[0].0 as u16 - 1);
        font.extend([skip as u16, last].into_iter().flat_map(u16::to_be_bytes));
        skip = parts.get(index).map_or(0, |part| entries(part, 2).len());
    }
    font.extend(entries(wide, 2).into_iter().chain([0, 0]));
    font
}
