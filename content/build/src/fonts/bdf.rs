//! Bitmap fonts in Adobe's BDF. A font can have megabytes and a macro runs unoptimised, so only the
//! glyphs that are used are parsed.

use super::{Face, Glyph, Refusal, damaged, zoom};
use crate::picture::{Picture, brightest};
use std::collections::HashMap;

pub(super) struct Bdf {
    text: String,
    /// Where the `ENCODING` of each character starts.
    starts: HashMap<u32, usize>,
    /// For glyphs that state none.
    advance: Option<i32>,
    extent: (i32, i32),
    size: usize,
    zoom: usize,
}

pub(super) fn is_bdf(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let mut lines = start.trim_start_matches('\u{FEFF}').lines().map(str::trim);
    lines
        .find(|line| !line.is_empty() && !line.starts_with("COMMENT"))
        .is_some_and(|line| line.starts_with("STARTFONT"))
}

/// What follows a keyword, in the first line that starts with it.
fn value<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    text.lines().find_map(|line| {
        let (first, rest) = line.trim().split_once([' ', '\t'])?;
        (first == keyword).then(|| rest.trim().trim_matches('"'))
    })
}

/// The first numbers after a keyword. They are small enough to add and to multiply.
fn numbers<const N: usize>(text: &str, keyword: &str) -> Option<[i32; N]> {
    let words = value(text, keyword)?.split_whitespace().take(N);
    words
        .map(|word| word.parse::<i16>().map(i32::from).ok())
        .collect::<Option<Vec<_>>>()?
        .try_into()
        .ok()
}

impl Bdf {
    pub fn open(bytes: &[u8], size: Option<usize>) -> Result<Self, Refusal> {
        // Comments may be in any code page.
        let mut text = String::from_utf8_lossy(bytes).into_owned();
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        let head = &text[..text.find("\nSTARTCHAR").ok_or_else(|| damaged("it has no glyph"))?];
        if !text[text.floor_char_boundary(text.len().saturating_sub(4096))..].contains("ENDFONT") {
            return Err(damaged("it ends before `ENDFONT`"));
        } else if numbers::<4>(head, "SIZE").is_some_and(|[.., bits]| bits != 1) {
            return Err((
                "has several bits a dot".into(),
                "use a font of one bit, or an outline font".into(),
            ));
        }
        let [_, height, _, bottom] = numbers(head, "FONTBOUNDINGBOX")
            .ok_or_else(|| damaged("it has no `FONTBOUNDINGBOX`"))?;
        let property = |name, default| numbers(head, name).map_or(default, |[number]| number);
        let extent = (property("FONT_ASCENT", height + bottom), property("FONT_DESCENT", -bottom));
        let own_size = property("PIXEL_SIZE", extent.0 + extent.1).max(1) as usize;
        let zoom = zoom(size, own_size)?;
        let (starts, advance) =
            (starts(&text, head)?, numbers(head, "DWIDTH").map(|[advance]| advance));
        Ok(Self { starts, advance, extent, size: own_size, zoom, text })
    }

    fn parse(&self, start: usize) -> Option<(Picture, (i32, i32), i32)> {
        let (glyph, _) = self.text[start..].split_once("ENDCHAR")?;
        let (head, rows) = glyph.split_once("BITMAP")?;
        let [width, height, left, bottom] = numbers(head, "BBX")?;
        let advance = numbers(head, "DWIDTH").map(|[advance]| advance).or(self.advance)?;
        let digits =
            |row: &str| row.chars().map(|digit| digit.to_digit(16)).collect::<Option<Vec<_>>>();
        let rows: Vec<_> = rows.split_whitespace().map(digits).collect::<Option<_>>()?;
        let (columns, count) = (usize::try_from(width).ok()?, usize::try_from(height).ok()?);
        // A blank may have no rows, whatever its height.
        let is_blank = columns == 0 && rows.is_empty();
        let is_whole = rows.len() == count && rows.iter().all(|row| row.len() * 4 >= columns);
        let dot = |x: usize, y: usize| (rows[y][x / 4] >> (3 - x % 4) & 1) as u8;
        (is_whole || is_blank)
            .then(|| (Picture::from_fn(columns, count, dot), (left, bottom + height), advance))
    }
}

/// Finds each glyph by the last letter of `ENCODING`, which no row of dots can hold.
fn starts(text: &str, head: &str) -> Result<HashMap<u32, usize>, Refusal> {
    let property = |name| value(head, name).unwrap_or_default().to_uppercase();
    let (registry, encoding) = (property("CHARSET_REGISTRY"), property("CHARSET_ENCODING"));
    // Other encodings agree with Unicode in ASCII at most.
    let last = match (&*registry, &*encoding) {
        ("ISO10646" | "UNICODE" | "", _) => u32::MAX,
        ("ISO8859", "1") => 0xFF,
        _ => 0x7E,
    };
    let mut starts = HashMap::new();
    for (end, _) in text.match_indices('G').filter(|(at, _)| *at > head.len()) {
        if text[..end].ends_with("ENCODIN") {
            let number = text[end + 1..]
                .split_ascii_whitespace()
                .next()
                .and_then(|word| word.parse::<i64>().ok());
            if let Some(number) =
                number.and_then(|it| u32::try_from(it).ok()).filter(|it| *it <= last)
            {
                starts.entry(number).or_insert(end);
            }
        }
    }
    if starts.is_empty() {
        let cause =
            format!("is in the encoding {}-{}", registry.escape_debug(), encoding.escape_debug());
        return Err((cause, "use its version for ISO10646-1".into()));
    }
    Ok(starts)
}

impl Face for Bdf {
    fn find(&self, c: char) -> Option<u32> {
        let has = |c: char| self.starts.contains_key(&c.into());
        let can_shape = match c {
            // Arabic is joined through its presentation forms.
            '\u{620}'..='\u{64A}' | '\u{66E}'..='\u{6D3}' => has('\u{FEDF}'),
            // Syriac, N'Ko, the Indic scripts, Tibetan, Burmese, Khmer and Mongolian need a font's tables.
            '\u{700}'..='\u{74F}' | '\u{7C0}'..='\u{7FF}' | '\u{900}'..='\u{DFF}' => false,
            '\u{F00}'..='\u{109F}' | '\u{1780}'..='\u{18AF}' => false,
            _ => true,
        };
        (can_shape && has(c)).then_some(c.into())
    }

    fn glyph(&self, number: u32, bits: u8) -> Result<Glyph, String> {
        let Some(&start) = self.starts.get(&number) else { return Ok(Glyph::default()) };
        let (dots, corner, advance) = self.parse(start).ok_or_else(|| {
            let line = self.text[..start].matches('\n').count() + 1;
            format!("is damaged in the glyph of U+{number:04X}, from line {line} of its file")
        })?;
        Glyph::new(&dots, corner, advance)?.enlarged(self.zoom, brightest(bits))
    }

    fn extent(&self) -> (i32, i32) {
        (self.extent.0 * self.zoom as i32, self.extent.1 * self.zoom as i32)
    }

    fn size(&self) -> usize {
        self.size * self.zoom
    }
}
