//! Sets a page's glyphs as lines of text in which columns stay above each other.

/// Points to a column of text: narrower than any type, so that words never push each other along.
const COLUMN_WIDTH: f64 = 4.0;
const MAX_COLUMN: usize = 1000;
/// The glyphs of three figures.
const MAX_STRAY: usize = 18;

/// An upright glyph, in points from the bottom left of its page.
pub(super) struct Glyph {
    pub text: String,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub size: f64,
}

pub(super) fn lines(mut glyphs: Vec<Glyph>) -> Vec<String> {
    glyphs.sort_by(|a, b| b.y.total_cmp(&a.y));
    let mut rows: Vec<Vec<Glyph>> = Vec::new();
    for glyph in glyphs {
        // Subscripts and other fonts sit a little off the line.
        match rows.last_mut() {
            Some(row) if row[0].y - glyph.y <= 0.42 * row[0].size.max(glyph.size) => {
                row.push(glyph)
            }
            _ => rows.push(vec![glyph]),
        }
    }
    for index in 0..rows.len() {
        if let Some(home) = home_of_stray(&rows, index) {
            let stray = std::mem::take(&mut rows[index]);
            rows[home].extend(stray);
        }
    }
    rows.retain(|row| !row.is_empty());
    rows.iter_mut().for_each(|row| row.sort_by(|a, b| a.x.total_cmp(&b.x)));
    rows.iter().map(|row| set(row)).collect()
}

/// The line that a few figures belong to, when their cells are set higher or lower than the rest of their row.
fn home_of_stray(rows: &[Vec<Glyph>], index: usize) -> Option<usize> {
    let stray = &rows[index];
    let has_words =
        |row: &[Glyph]| row.iter().any(|glyph| glyph.text.contains(char::is_alphabetic));
    if stray.len() > MAX_STRAY || has_words(stray) {
        return None;
    }
    let distance = |other: usize| {
        let glyphs = rows.get(other).into_iter().flatten();
        glyphs.map(|glyph| (glyph.y - stray[0].y).abs()).fold(f64::INFINITY, f64::min)
    };
    let mut sides = [index.wrapping_sub(1), index + 1];
    sides.sort_by(|a, b| distance(*a).total_cmp(&distance(*b)));
    let home = rows.get(sides[0])?;
    // Halfway between two lines, it is the cell of both.
    let is_near = distance(sides[0]) < (0.75 * stray[0].size).min(distance(sides[1]) / 1.5);
    let is_clear = |own: &Glyph| home.iter().all(|other| (other.x - own.x).abs() > own.size);
    (is_near && has_words(home) && stray.iter().all(is_clear)).then_some(sides[0])
}

fn set(glyphs: &[Glyph]) -> String {
    let (mut text, mut length) = (String::new(), 0);
    let mut previous: Option<&Glyph> = None;
    for glyph in glyphs {
        let column = ((glyph.x / COLUMN_WIDTH).round() as usize).min(MAX_COLUMN);
        let to_column = column.saturating_sub(length);
        let spaces = match previous {
            None => to_column,
            // Bold type is faked by printing a glyph again, slightly shifted.
            Some(last) if last.text == glyph.text && glyph.x - last.x < 0.4 * last.width => {
                continue;
            }
            Some(last) => match (glyph.x - last.x - last.width) / last.size.max(glyph.size) {
                // Words printed over each other must not merge into a number that looks sound.
                ..-0.25 => {
                    text.push(char::REPLACEMENT_CHARACTER);
                    length += 1;
                    0
                }
                -0.25..0.15 => 0,
                0.15..0.7 => 1,
                _ => to_column.max(3),
            },
        };
        text.extend(std::iter::repeat_n(' ', spaces));
        text.push_str(&glyph.text);
        length += spaces + glyph.text.chars().count();
        previous = Some(glyph);
    }
    text
}
