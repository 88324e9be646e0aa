//! The syntax of a gettext `.po` file. The crates for it give no line numbers.

use std::{collections::HashMap, ops::Range};

/// The `msgctxt` and the `msgid`.
pub(super) type Key = (Option<String>, String);

#[derive(Default)]
pub(super) struct Entry {
    /// The first of them, in an entry with plural forms.
    pub translation: String,
    /// The first line of the `msgstr`.
    pub at: Range<usize>,
    pub is_fuzzy: bool,
    pub is_plural: bool,
}

/// Where the syntax is wrong, and how.
pub(super) type Fault = (Range<usize>, &'static str);

enum Token<'a> {
    Comment(&'a str),
    Keyword(&'a str),
    Text(Vec<u8>),
    End,
}

struct Parser<'a> {
    text: &'a str,
    token: Token<'a>,
    /// Where that token lies.
    at: Range<usize>,
}

/// Every entry that is not obsolete, with the header under the empty `msgid`.
pub(super) fn entries(text: &str) -> Result<HashMap<Key, Entry>, Fault> {
    let (mut parser, mut entries) = (Parser { text, token: Token::End, at: 0..0 }, HashMap::new());
    parser.advance()?;
    loop {
        let mut entry = Entry::default();
        while let Token::Comment(comment) = parser.token {
            if let Some(flags) = comment.strip_prefix([',', '!']) {
                entry.is_fuzzy |= flags.split([',', ' ', '\t']).any(|flag| flag == "fuzzy");
            }
            // The flags so far were those of an obsolete entry.
            entry.is_fuzzy &= !comment.starts_with('~');
            parser.advance()?;
        }
        if let Token::End = parser.token {
            return Ok(entries);
        }
        let context = parser.value("msgctxt")?.map(|(text, _)| text);
        let (id, id_at) = parser.required("msgid", "a `msgid` should stand here")?;
        entry.is_plural = parser.value("msgid_plural")?.is_some();
        let keyword = if entry.is_plural { "msgstr[0]" } else { "msgstr" };
        (entry.translation, entry.at) = parser.required(keyword, "a `msgstr` should stand here")?;
        let mut form = 1;
        while entry.is_plural && parser.value(&format!("msgstr[{form}]"))?.is_some() {
            form += 1;
        }
        if entries.insert((context, id), entry).is_some() {
            return Err((id_at, "this `msgid` stands twice"));
        }
    }
}

impl Parser<'_> {
    fn required(
        &mut self,
        keyword: &str,
        fault: &'static str,
    ) -> Result<(String, Range<usize>), Fault> {
        self.value(keyword)?.ok_or((self.at.clone(), fault))
    }

    /// The strings after a keyword as one, if that keyword comes next.
    fn value(&mut self, keyword: &str) -> Result<Option<(String, Range<usize>)>, Fault> {
        if !matches!(self.token, Token::Keyword(found) if found == keyword) {
            return Ok(None);
        }
        let start = self.at.clone();
        self.advance()?;
        if !matches!(self.token, Token::Text(_)) {
            return Err((start, "a text in quotes should follow this"));
        }
        let (at, mut bytes) = (start.start..self.at.end, Vec::new());
        while let Token::Text(piece) = &self.token {
            bytes.extend(piece);
            self.advance()?;
        }
        let text =
            String::from_utf8(bytes).map_err(|_| (at.clone(), "its escapes are not UTF-8"))?;
        Ok(Some((text, at)))
    }

    fn advance(&mut self) -> Result<(), Fault> {
        let rest = self.text[self.at.end..].trim_ascii_start();
        let start = self.text.len() - rest.len();
        let (token, len) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'#', ..] => {
                let len = rest.find('\n').unwrap_or(rest.len());
                (Token::Comment(&rest[1..len]), len)
            }
            [b'"', ..] => {
                let (bytes, len) = unquote(rest).map_err(|fault| (start..start + 1, fault))?;
                (Token::Text(bytes), len)
            }
            _ => {
                let len = rest.find([' ', '\t', '\n', '"']).unwrap_or(rest.len());
                (Token::Keyword(&rest[..len]), len)
            }
        };
        (self.token, self.at) = (token, start..start + len);
        Ok(())
    }
}

/// The bytes of the C string at the start of a text, and its length there.
fn unquote(text: &str) -> Result<(Vec<u8>, usize), &'static str> {
    let (mut bytes, mut rest) = (Vec::new(), &text.as_bytes()[1..]);
    loop {
        let (byte, len) = match *rest {
            [] | [b'\n', ..] => return Err("this text has no closing quote on its line"),
            [b'"', ..] => return Ok((bytes, text.len() - rest.len() + 1)),
            [b'\\', b'\n', ..] => {
                rest = &rest[2..];
                continue;
            }
            [b'\\', ..] => escape(rest).ok_or("this text has an escape that is not known")?,
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        rest = &rest[len..];
    }
}

/// The byte that a backslash starts, and the length of the escape.
fn escape(text: &[u8]) -> Option<(u8, usize)> {
    let number = |start: usize, radix: u32, most: usize| {
        let digits =
            text[start..].iter().take(most).map_while(|digit| char::from(*digit).to_digit(radix));
        let (value, len) = digits.fold((0u32, start), |(value, len), digit| {
            (value.wrapping_mul(radix).wrapping_add(digit), len + 1)
        });
        (len > start).then_some((value as u8, len))
    };
    match *text.get(1)? {
        b'x' => number(2, 16, usize::MAX),
        b'0'..=b'7' => number(1, 8, 3),
        letter => {
            let index = b"abfnrtv\\\"".iter().position(|known| *known == letter)?;
            Some((b"\x07\x08\x0C\n\r\t\x0B\\\""[index], 2))
        }
    }
}
