//! Character ROMs.
//!
//! A ROM is a packed table. Each entry is a first character in two bytes, a count, and one code to
//! count on from or, with [`LISTED`], a code for each.

use super::Flash;

/// The flag in the count of an entry that lists its codes.
const LISTED: u8 = 0x80;

/// Makes a [`Rom`] of a packed table. The entries of its first `$exact` bytes are what the ROM
/// draws, and the others what it only resembles.
#[doc(hidden)]
#[macro_export]
macro_rules! __lcd_rom {
    ($exact:literal, $table:literal) => {
        $crate::__private::Rom::in_flash(
            $table.split_at($exact).0,
            $crate::__lcd_in_flash!($table.len(), *$table),
        )
    };
}

/// A character ROM.
#[derive(Clone, Copy)]
pub struct Rom(Form);

#[derive(Clone, Copy)]
enum Form {
    /// The exact entries for a `const fn`, which cannot read an AVR's flash, and the whole table.
    Flash(&'static [u8], Flash),
    /// What it draws and what it resembles, as the first release's generated files give them.
    Runs(&'static [Run], &'static [Run]),
    /// The same from the next two releases.
    Coded(Coded, Option<Coded>),
}

impl Rom {
    #[doc(hidden)]
    pub const fn in_flash(exact: &'static [u8], table: Flash) -> Self {
        Self(Form::Flash(exact, table))
    }

    /// A ROM from what it draws and what it only resembles, each in Unicode order.
    pub const fn new(exact: &'static [Run], lookalikes: &'static [Run]) -> Self {
        Self(Form::Runs(exact, lookalikes))
    }

    /// A ROM that draws the characters of a packed table, or of the function that equals it.
    pub const fn packed(table: &'static [u8], code: fn(u16) -> Option<u8>) -> Self {
        Self(Form::Coded(Coded(table, code), None))
    }

    /// Adds the characters that a [`packed`](Self::packed) ROM only resembles.
    pub const fn resembling(self, table: &'static [u8], code: fn(u16) -> Option<u8>) -> Self {
        let Form::Coded(exact, _) = self.0 else { return self };
        Self(Form::Coded(exact, Some(Coded(table, code))))
    }

    /// The code that draws `c`, for constants. Called at run time, it takes an AVR's RAM.
    #[inline]
    pub const fn code(self, c: char) -> Option<u8> {
        match self.0 {
            Form::Flash(table, _) | Form::Coded(Coded(table, _), _) => unpack(table, c as u32),
            Form::Runs(runs, _) => find(runs, c as u32),
        }
    }

    /// The code that draws a [`narrow`] character, at run time.
    #[inline(always)]
    pub(crate) fn look_up(self, c: u16) -> Option<u8> {
        match self.0 {
            Form::Flash(exact, table) => search(table.until(exact.len()), c),
            Form::Runs(runs, _) => find(runs, c.into()),
            Form::Coded(exact, _) => exact.look_up(c),
        }
    }

    /// The code that draws it or something like it.
    #[inline(always)]
    pub fn nearest(self, c: u16) -> Option<u8> {
        match self.0 {
            Form::Flash(_, table) => search(table, c),
            Form::Runs(exact, others) => find(exact, c.into()).or_else(|| find(others, c.into())),
            Form::Coded(exact, others) => exact.look_up(c).or_else(|| others?.look_up(c)),
        }
    }

    pub(crate) const fn code_or_blank(self, c: char) -> u8 {
        match (self.code(c), self.code(' ')) {
            (Some(code), _) | (_, Some(code)) => code,
            _ => b' ',
        }
    }
}

/// A character in sixteen bits, which is all that a ROM can have. Any beyond them is U+FFFF.
#[inline]
pub const fn narrow(c: char) -> u16 {
    if c > '\u{FFFF}' { u16::MAX } else { c as u16 }
}

#[inline]
fn search(table: Flash, c: u16) -> Option<u8> {
    let mut at = 0;
    // An entry has at least four bytes.
    while at < table.len().saturating_sub(3) {
        let (step, count) = (c.wrapping_sub(table.word_at(at)), table.at(at + 2));
        let (is_listed, count) = (count & LISTED != 0, count & !LISTED);
        at += 3;
        if step < count.into() {
            let (skipped, added) = if is_listed { (step, 0) } else { (0, step as u8) };
            return Some(table.get(at + usize::from(skipped))?.wrapping_add(added));
        }
        at += usize::from(if is_listed { count } else { 1 });
    }
    None
}

/// What [`search`] does, for constants.
const fn unpack(mut table: &[u8], c: u32) -> Option<u8> {
    while let [low, high, count, codes @ ..] = table {
        let step = c.wrapping_sub(u16::from_le_bytes([*low, *high]) as u32);
        let last = ((*count & !LISTED) as u32).wrapping_sub(1);
        let skipped = match *count & LISTED {
            0 => 0,
            _ if step < last => step,
            _ => last,
        };
        let Some((_, [code, later @ ..])) = codes.split_at_checked(skipped as usize) else { break };
        if step <= last {
            return Some(code.wrapping_add((step - skipped) as u8));
        }
        table = later;
    }
    None
}

/// A packed table, and the same map as code.
#[derive(Clone, Copy)]
struct Coded(&'static [u8], fn(u16) -> Option<u8>);

impl Coded {
    /// An AVR would copy the table to RAM, whereas code stays in flash.
    #[inline(always)]
    fn look_up(self, c: u16) -> Option<u8> {
        if cfg!(target_arch = "avr") { self.1(c) } else { unpack(self.0, c.into()) }
    }
}

/// Characters that follow each other both in Unicode and in a ROM.
#[derive(Clone, Copy)]
pub struct Run {
    // As bytes it keeps the table small and unaligned.
    first: [u8; 2],
    code: u8,
    len: u8,
}

impl Run {
    /// `len` characters from `first`, at the codes from `code`.
    pub const fn new(first: char, code: u8, len: u8) -> Self {
        Self { first: narrow(first).to_le_bytes(), code, len }
    }
}

const fn find(mut runs: &[Run], c: u32) -> Option<u8> {
    while let [Run { first, code, len }, later @ ..] = runs {
        match c.checked_sub(u16::from_le_bytes(*first) as u32) {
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

#[cfg(test)]
impl Rom {
    /// Whether constants and look-ups at run time give the same codes.
    pub(crate) fn forms_agree(self) -> bool {
        ('\0'..='\u{10100}').all(|c| self.code(c) == self.look_up(narrow(c)))
    }
}
