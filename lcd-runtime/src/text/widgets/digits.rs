use super::SOLID;
use crate::text::Glyph;
use crate::text::format::blocking::each_piece;
use core::fmt::{self, Write};

/// The upper and the lower cells of each digit: solid, a bar at the top, at the bottom, or at both.
const DIGITS: [[&[u8; 3]; 2]; 10] = [
    [b"#^#", b"#_#"],
    [b"^# ", b"_#_"],
    [b"==#", b"#__"],
    [b"==#", b"__#"],
    [b"#_#", b"  #"],
    [b"#==", b"__#"],
    [b"#==", b"#_#"],
    [b"^^#", b"  #"],
    [b"#=#", b"#_#"],
    [b"#=#", b"__#"],
];

/// A value in digits of three cells by two, so that `12:34` fits on a 16x2.
///
/// Define its [`glyphs`](Self::glyphs) once, then write [`upper`](Self::upper) and
/// [`lower`](Self::lower) on two rows. A space and a minus are as wide as a digit. Any other
/// character takes one cell of the lower row, and a colon one of each.
#[derive(Clone, Copy, Debug)]
pub struct LargeDigits<T>(pub T);

impl LargeDigits<()> {
    /// Its glyphs, for slots 0 and 5 to 7 of a font of eight rows.
    pub const fn glyphs<M>() -> [Glyph<M>; 4] {
        [
            Glyph::new(0, [SOLID; 8]),
            Glyph::new(5, [SOLID, SOLID, 0, 0, 0, 0, 0, 0]),
            Glyph::new(6, [0, 0, 0, 0, 0, 0, SOLID, SOLID]),
            Glyph::new(7, [SOLID, SOLID, 0, 0, 0, 0, SOLID, SOLID]),
        ]
    }
}

impl<T: fmt::Display> LargeDigits<T> {
    /// The first row.
    pub fn upper(&self) -> impl fmt::Display {
        Half { value: &self.0, is_lower: false }
    }

    /// The second row.
    pub fn lower(&self) -> impl fmt::Display {
        Half { value: &self.0, is_lower: true }
    }
}

struct Half<'a> {
    value: &'a dyn fmt::Display,
    is_lower: bool,
}

impl Half<'_> {
    /// Writes one character, and tells whether it is a wide one.
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        c: char,
        after_wide: bool,
    ) -> Result<bool, fmt::Error> {
        let [upper, lower] = match (c, DIGITS.get((c as u32).wrapping_sub('0'.into()) as usize)) {
            (_, Some(digit)) => *digit,
            ('-', _) => [b"___", b"   "],
            (' ', _) => [b"   ", b"   "],
            (':', _) => return f.write_char('.').map(|()| false),
            _ => return f.write_char(if self.is_lower { c } else { ' ' }).map(|()| false),
        };
        f.write_str(if after_wide { " " } else { "" })?;
        for cell in if self.is_lower { lower } else { upper } {
            f.write_char(match cell {
                b'#' => '\0',
                b'^' => '\x05',
                b'_' => '\x06',
                b'=' => '\x07',
                _ => ' ',
            })?;
        }
        Ok(true)
    }
}

impl fmt::Display for Half<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut after_wide = false;
        each_piece(format_args!("{}", self.value), |text| {
            text.chars()
                .try_for_each(|c| self.write(f, c, after_wide).map(|is_wide| after_wide = is_wide))
        })
    }
}
