//! A font for the character mode: five columns for each character.

use crate::{
    findings::{Findings, listed},
    fonts::{Font, Glyph},
    layout::typesetting::Typesetter,
    spec::Values,
};
use lcd_content::__private::{CellFont, letters::narrow};

const WIDTH: i32 = 5;
const HEIGHT: i32 = 8;

pub(super) fn pack(font: &Font, setter: &Typesetter, findings: &mut Findings) -> Option<Vec<u8>> {
    let (at, title) = (font.node.place("cells"), font.title());
    if !font.has_characters() {
        let fix = "give it some, as in `ranges = [\" -~\"]`";
        findings.error(
            "font",
            at,
            format!("{title} has no `characters` for the character mode"),
            fix,
        );
        return None;
    }
    // The usual baseline has one row below it, which moves up or down if the glyphs need that.
    let most =
        |side: fn(&Glyph) -> i32| setter.map.values().map(|glyph| side(glyph)).max().unwrap_or(0);
    let baseline = (HEIGHT - most(Glyph::depth).max(1)).max(most(|glyph| glyph.top).min(HEIGHT));
    let columns = |glyph: &Glyph| {
        let (mut columns, left) =
            ([0u8; WIDTH as usize], glyph.left.min(WIDTH - glyph.dots.width as i32).max(0));
        for (x, y, _) in glyph.dots.lit() {
            let row =
                Some(baseline - glyph.top + y as i32).filter(|row| (0..HEIGHT).contains(row))?;
            *columns.get_mut(left as usize + x)? |= 1 << row;
        }
        Some(columns)
    };
    let unknown = setter.typeface.glyph_of('?').and_then(|glyph| columns(&glyph));
    let mut table =
        [&u16::MAX.to_le_bytes()[..], &unknown.unwrap_or(CellFont::ASCII.columns('?'))].concat();
    let mut unfit = Vec::new();
    for (&c, glyph) in &setter.map {
        match columns(glyph).filter(|_| narrow(c) != u16::MAX) {
            Some(columns) => table.extend(narrow(c).to_le_bytes().into_iter().chain(columns)),
            None => unfit.push(c),
        }
    }
    if !unfit.is_empty() {
        let cause = format!("in {title}, a cell of 5x8 dots cannot hold {}", listed(unfit));
        findings.error(
            "fit",
            at,
            cause,
            "use a smaller font, and `CellSize::Double` for large text",
        );
    }
    Some(table)
}
