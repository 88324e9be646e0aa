//! Character ROMs as tables of runs.

/// Characters that follow each other both in Unicode and in a ROM.
#[derive(Clone, Copy)]
pub struct Run {
    // Three bytes hold any character, and keep the table small and unaligned.
    first: [u8; 3],
    code: u8,
    len: u8,
}

impl Run {
    /// `len` characters from `first`, at the codes from `code`.
    pub const fn new(first: char, code: u8, len: u8) -> Self {
        let [low, middle, high, _] = (first as u32).to_le_bytes();
        Self { first: [low, middle, high], code, len }
    }
}

/// A character ROM.
#[derive(Clone, Copy)]
pub struct Rom {
    exact: &'static [Run],
    lookalikes: &'static [Run],
}

impl Rom {
    /// A ROM from what it draws and what it only resembles, each in Unicode order.
    pub const fn new(exact: &'static [Run], lookalikes: &'static [Run]) -> Self {
        Self { exact, lookalikes }
    }

    pub(crate) const fn code(self, c: char) -> Option<u8> {
        find(self.exact, c)
    }

    pub(crate) const fn lookalike(self, c: char) -> Option<u8> {
        find(self.lookalikes, c)
    }

    pub(crate) const fn code_or_blank(self, c: char) -> u8 {
        match (self.code(c), self.code(' ')) {
            (Some(code), _) | (_, Some(code)) => code,
            _ => b' ',
        }
    }
}

const fn find(mut runs: &[Run], c: char) -> Option<u8> {
    while let [Run { first: [low, middle, high], code, len }, later @ ..] = runs {
        match (c as u32).checked_sub(u32::from_le_bytes([*low, *middle, *high, 0])) {
            None => break,
            Some(step) if step < *len as u32 => return Some(code.wrapping_add(step as u8)),
            Some(_) => runs = later,
        }
    }
    None
}

/// The first character of UTF-8 text and the rest: `chars` is not available in `const fn`.
pub(crate) const fn split_char(text: &[u8]) -> Option<(char, &[u8])> {
    let [lead, rest @ ..] = text else { return None };
    let (mut scalar, mut rest) = ((*lead as u32) & (0x7F >> lead.leading_ones()), rest);
    while let [next @ 0x80..0xC0, later @ ..] = rest {
        (scalar, rest) = (scalar << 6 | (*next & 0x3F) as u32, later);
    }
    if let Some(c) = char::from_u32(scalar) { Some((c, rest)) } else { None }
}

/// How many characters `text` has.
pub const fn count_chars(text: &str) -> usize {
    let (mut rest, mut count) = (text.as_bytes(), 0);
    while let Some((_, later)) = split_char(rest) {
        (rest, count) = (later, count + 1);
    }
    count
}
