//! How a character display shows each character: by its ROM, by a look-alike, or by a glyph slot.

use crate::fonts::{
    builtin::{self, OwnLetters},
    is_invisible,
};
use lcd_content::__private::letters::{narrow, plain, rows, twin};
use lcd_spec_core::model::Charset;
use std::{collections::BTreeMap, ops::RangeInclusive};
use unicode_normalization::UnicodeNormalization;

/// The keys of the spec's own letters: the characters for private use.
const OWN: RangeInclusive<u16> = 0xE000..=0xF8FF;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shown {
    /// A character of the ROM, and its code.
    Rom(char, u8),
    /// The key of a shape for a slot, and its rows.
    Slot(u16, [u8; 8]),
}

pub(super) struct Letters {
    exact: BTreeMap<char, u8>,
    /// A character of the ROM for each set of twins that it has one of.
    twins: BTreeMap<u16, char>,
    /// The characters that those of the ROM only resemble.
    rough: BTreeMap<char, char>,
    own: BTreeMap<char, Shown>,
}

/// A driver knows a slot's letter only by its key. Keys follow from the dots, so that the images of
/// two specs are not taken for each other.
fn keyed(own: &OwnLetters) -> BTreeMap<char, Shown> {
    let mut taken = BTreeMap::new();
    let key = |(c, rows): (&char, &[u8; 8])| {
        let dots = rows.iter().fold(0, |dots, row| dots * 37 + u64::from(*row));
        let mut keys = OWN.cycle().skip((dots % OWN.len() as u64) as usize).take(OWN.len());
        let key = keys.find(|key| taken.entry(*key).or_insert(*rows) == rows)?;
        Some((*c, Shown::Slot(key, *rows)))
    };
    own.iter().filter_map(key).collect()
}

impl Letters {
    pub fn new(rom: &Charset, own: &OwnLetters) -> Self {
        let (exact, by_code) = (rom.by_char(), rom.by_code());
        let twins = exact.keys().rev().map(|c| (twin(narrow(*c)), *c)).collect();
        let resembled = |(c, code)| Some((c, *by_code.get(&code)?));
        Self {
            exact,
            twins,
            rough: rom.lookalike_codes().into_iter().filter_map(resembled).collect(),
            own: keyed(own),
        }
    }

    pub fn in_rom(&self, c: char) -> Option<Shown> {
        Some(Shown::Rom(c, *self.exact.get(&c)?))
    }

    /// The cells of a character; `None` if it cannot be shown.
    pub fn cells(&self, c: char) -> Option<Vec<Shown>> {
        if is_invisible(c) {
            return Some(Vec::new());
        }
        let spelt = || match c {
            // Voiced kana, signs that stand for several, and full-width forms.
            '\u{3041}'..='\u{30FF}'
            | '…'
            | '℃'
            | '℉'
            | 'Ĳ'
            | 'ĳ'
            | '\u{FB00}'..='\u{FB06}'
            | '\u{FF01}'..='\u{FF5E}' => {
                let half_width = |c| match c {
                    '\u{3099}' => 'ﾞ',
                    '\u{309A}' => 'ﾟ',
                    _ => c,
                };
                [c].into_iter().nfkd().map(|c| self.itself(half_width(c))).collect()
            }
            _ => None,
        };
        let sign = || plain(narrow(c)).map(char::from).filter(|sign| !sign.is_alphabetic());
        let near = || self.itself(sign()?);
        self.in_rom_or_own(c).map(|it| vec![it]).or_else(spelt).or_else(|| {
            let rough = || self.in_rom(*self.rough.get(&c)?);
            Some(vec![self.itself(c).or_else(near).or_else(rough)?])
        })
    }

    fn in_rom_or_own(&self, c: char) -> Option<Shown> {
        self.own.get(&c).copied().or_else(|| self.in_rom(c))
    }

    /// A cell that looks just like the character. Twins share one slot.
    fn itself(&self, c: char) -> Option<Shown> {
        let key = Some(twin(narrow(c))).filter(|key| *key != u16::MAX);
        self.in_rom_or_own(c)
            .or_else(|| self.in_rom(*self.twins.get(&key?)?))
            .or_else(|| Some(Shown::Slot(key?, rows(key?).or_else(|| builtin::rows(c))?)))
    }

    /// The character that a slot's key stands for.
    pub fn character(&self, key: u16) -> char {
        let own = self.own.iter().find(|(_, it)| matches!(it, Shown::Slot(own, _) if *own == key));
        own.map(|(c, _)| *c).or(char::from_u32(key.into())).unwrap_or('?')
    }
}
