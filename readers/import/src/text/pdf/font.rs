//! What the codes of a font mean and how wide they are, from its dictionary alone (ISO 32000-1, 9.10).

use super::{Fault, unpack::Unpacker, widths::Widths};
use hayro_cmap::{BfString, CMap};
use hayro_syntax::object::{self, Array, Dict, Name, Object, Stream};
use pdf_encoding::{MACROMAN, STANDARD, SYMBOL, WINANSI, ZDINGBAT, glyphname_to_unicode};

/// Stands for a glyph without a meaning. It could be a digit or a minus sign, so it must not vanish.
pub(super) const UNKNOWN: &str = "\u{FFFD}";

pub(super) struct Font {
    /// The height of its type at size 1.
    pub height: f64,
    to_unicode: Option<CMap>,
    codes: Codes,
    widths: Widths,
}

/// How a string falls into codes, and what they mean where the font has no table of its own.
enum Codes {
    /// One byte, with the text of each.
    Bytes(Vec<Option<String>>),
    /// Two bytes that number a glyph. In Adobe's East Asian collections ASCII starts at 1, and again here.
    Glyphs { half_width: Option<u32> },
    /// Two bytes of UTF-16.
    Unicode,
    /// A byte of ASCII, or two of an East Asian code page.
    CodePage,
}

pub(super) struct Letter {
    pub text: String,
    /// At size 1.
    pub width: f64,
    /// Whether word spacing applies to it.
    pub is_space: bool,
}

impl Font {
    pub fn new(dict: &Dict, unpacker: &mut Unpacker) -> Result<Self, Fault> {
        let to_unicode = match dict.get::<Stream>("ToUnicode").map(|map| unpacker.unpack(&map)) {
            Some(Err(Fault::TooLarge)) => return Err(Fault::TooLarge),
            map => map.and_then(|map| CMap::parse(&map.ok()?, |_| None)),
        };
        let glyphs = dict.get::<Array>("DescendantFonts").and_then(|all| all.iter::<Dict>().next());
        let (codes, widths) = match glyphs {
            Some(glyphs) => (wide_codes(dict, &glyphs), Widths::of_glyphs(&glyphs)),
            None => (Codes::Bytes(byte_codes(dict)), Widths::of_bytes(dict)),
        };
        Ok(Self { height: widths.type_height(), to_unicode, codes, widths })
    }

    pub fn letters<'a>(&'a self, mut bytes: &'a [u8]) -> impl Iterator<Item = Letter> + 'a {
        std::iter::from_fn(move || {
            let length = match (&self.codes, bytes.first()?) {
                (Codes::Bytes(_), _) | (Codes::CodePage, ..0x80) => 1,
                _ => 2,
            };
            let own;
            (own, bytes) = bytes.split_at_checked(length)?;
            let code = own.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
            let width = match self.codes {
                Codes::Bytes(_) | Codes::Glyphs { .. } => self.widths.of(code),
                Codes::Unicode | Codes::CodePage => {
                    if code < 0x80 {
                        0.5
                    } else {
                        1.0
                    }
                }
            };
            let text = self.text(code).unwrap_or_else(|| UNKNOWN.into());
            Some(Letter { text, width, is_space: own == b" " })
        })
    }

    fn text(&self, code: u32) -> Option<String> {
        let plain = |code| char::from_u32(code).map(String::from);
        match (self.to_unicode.as_ref().and_then(|map| map.lookup_bf_string(code)), &self.codes) {
            (Some(BfString::Char(letter)), _) if letter != '\0' => Some(letter.into()),
            (Some(BfString::String(text)), _) => Some(text),
            (_, Codes::Bytes(texts)) => texts[code as usize].clone(),
            (_, Codes::Glyphs { half_width }) => {
                let offsets = [1, (*half_width)?].map(|space| code.wrapping_sub(space));
                plain(0x20 + offsets.into_iter().find(|&offset| offset < 95)?)
            }
            (_, Codes::Unicode) => plain(code),
            (_, Codes::CodePage) => plain(code).filter(|_| code < 0x80),
        }
    }
}

fn wide_codes(font: &Dict, glyphs: &Dict) -> Codes {
    let encoding = font.get::<Name>("Encoding");
    let collection = glyphs.get::<Dict>("CIDSystemInfo").unwrap_or_default();
    match encoding.as_ref().map(Name::as_str) {
        Some(name) if name.contains("UCS2") || name.contains("UTF16") => Codes::Unicode,
        Some(name) if !name.starts_with("Identity") => Codes::CodePage,
        _ => Codes::Glyphs {
            half_width: collection.get::<object::String>("Ordering").and_then(|ordering| {
                match ordering.as_bytes() {
                    b"CNS1" => Some(13648),
                    b"Japan1" => Some(231),
                    b"GB1" | b"Korea1" => Some(1),
                    _ => None,
                }
            }),
        },
    }
}

fn byte_codes(font: &Dict) -> Vec<Option<String>> {
    let changes = font.get::<Dict>("Encoding").unwrap_or_default();
    let base = font.get::<Name>("Encoding").or_else(|| changes.get("BaseEncoding"));
    let face =
        font.get::<Name>("BaseFont").map(|name| name.as_str().to_owned()).unwrap_or_default();
    let is_type_1 = font.get::<Name>("Subtype").is_some_and(|kind| kind.as_str() == "Type1");
    let table = match base.as_ref().map(Name::as_str) {
        _ if face.contains("Symbol") && !face.contains("Segoe") => &SYMBOL,
        _ if face.contains("Dingbats") || face.contains("Wingdings") => &ZDINGBAT,
        Some("MacRomanEncoding") => &MACROMAN,
        None if is_type_1 => &STANDARD,
        _ => &WINANSI,
    };
    // A font that is not there has no letters, and the tables give the hyphen as a soft one.
    let text = |code| table.get(code).filter(|_| !font.is_empty()).map(String::from);
    let mut texts: Vec<_> =
        (0..=255).map(|code| Some(text(code)?.replace('\u{AD}', "-"))).collect();
    let mut code = 0;
    for item in changes.get::<Array>("Differences").iter().flat_map(Array::iter::<Object>) {
        match (item, texts.get_mut(code)) {
            (Object::Number(next), _) => code = next.as_i64() as usize,
            (Object::Name(name), Some(text)) => {
                (*text, code) = (glyph_text(name.as_str()), code + 1)
            }
            _ => {}
        }
    }
    texts
}

fn glyph_text(name: &str) -> Option<String> {
    let name = name.split('.').next()?;
    let numbered = || {
        let digits = name.strip_prefix("uni").or(name.strip_prefix('u'))?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?).map(String::from)
    };
    glyphname_to_unicode(name).map(str::to_owned).or_else(numbered)
}
