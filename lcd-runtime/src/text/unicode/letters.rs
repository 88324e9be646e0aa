use super::latin;
use crate::facts::{Module, narrow};
use core::{marker::PhantomData, mem, str::Chars};

/// The characters of a text, one for each cell that it takes on module `M`.
pub(crate) struct Letters<'a, M> {
    chars: Chars<'a>,
    /// A character that a mark may yet follow.
    held: Option<char>,
    /// Whether an accent has followed it.
    is_marked: bool,
    /// The voicing mark that a half-width katakana needs next.
    voicing: Option<char>,
    module: PhantomData<M>,
}

impl<'a, M: Module> Letters<'a, M> {
    const HAS_KANA: bool = M::LAYOUT.rom.code('ﾞ').is_some();

    #[inline]
    pub fn new(text: &'a str) -> Self {
        Self {
            chars: text.chars(),
            held: None,
            is_marked: false,
            voicing: None,
            module: PhantomData,
        }
    }
}

impl<M: Module> Iterator for Letters<'_, M> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        if Self::HAS_KANA && self.voicing.is_some() {
            return self.voicing.take();
        }
        let letter = loop {
            match self.chars.next() {
                // A skin tone.
                Some('\u{1F3FB}'..='\u{1F3FF}') => {}
                Some(mark) if takes_no_cell(narrow(mark)) => {
                    if let Some(held) = self.held.as_mut().filter(|held| **held < '\u{500}') {
                        let letter = accented(narrow(*held), narrow(mark), &mut self.is_marked);
                        *held = char::from_u32(letter.into()).unwrap_or(*held);
                    }
                }
                None => break self.held.take()?,
                next => {
                    self.is_marked = false;
                    if let Some(letter) = mem::replace(&mut self.held, next) {
                        break letter;
                    }
                }
            }
        };
        if !Self::HAS_KANA {
            return Some(letter);
        }
        let (kana, voicing) = unvoiced(letter);
        self.voicing = voicing;
        Some(kana)
    }
}

/// The letter that the character mode has drawn last, which a mark may yet change.
#[derive(Default)]
pub(crate) struct Written {
    letter: u16,
    /// The writing position before it.
    cell: [u8; 2],
    is_marked: bool,
}

impl Written {
    pub fn join(&mut self, cell: &mut [u8; 2], c: u16) -> Option<u16> {
        if !takes_no_cell(c) {
            *self = Self { letter: c, cell: *cell, is_marked: false };
            return Some(c);
        }
        let letter = accented(self.letter, c, &mut self.is_marked);
        (mem::replace(&mut self.letter, letter) != letter).then(|| {
            *cell = self.cell;
            letter
        })
    }
}

/// Combining marks, variation selectors, joiners and the soft hyphen.
#[inline]
fn takes_no_cell(c: u16) -> bool {
    matches!(c, 0x300..0x370 | 0xFE00..0xFE10 | 0x200B..0x2010 | 0xFEFF | 0xAD)
}

/// What a mark makes of a letter. With several accents, that is its base.
fn accented(letter: u16, mark: u16, is_marked: &mut bool) -> u16 {
    if mark >> 8 != 0x03 {
        return letter;
    }
    let composed = match (letter, mark) {
        _ if mem::replace(is_marked, true) => None,
        // И and и with a breve; І, і, Е and е with a diaeresis.
        (0x418 | 0x438, 0x306) | (0x406 | 0x456, 0x308) => Some(letter + 1),
        (0x415, 0x308) => Some(narrow('Ё')),
        (0x435, 0x308) => Some(narrow('ё')),
        _ => latin::compose(letter, mark),
    };
    composed.or_else(|| latin::base(letter).map(u16::from)).unwrap_or(letter)
}

/// A katakana without its voicing mark, and that mark in half width.
fn unvoiced(c: char) -> (char, Option<char>) {
    // Each voiced katakana follows its plain one.
    let steps = match narrow(c) {
        0x30F4 => return ('ウ', Some('ﾞ')),
        0x3099 | 0x309B => return ('ﾞ', None),
        0x309A | 0x309C => return ('ﾟ', None),
        code @ 0x30AB..=0x30C2 => (code - 0x30AB) % 2,
        code @ 0x30C4..0x30CA => (code - 0x30C4) % 2,
        0x30D0 | 0x30D3 | 0x30D6 | 0x30D9 | 0x30DC => 1,
        0x30D1 | 0x30D4 | 0x30D7 | 0x30DA | 0x30DD => 2,
        _ => 0,
    };
    if steps == 0 {
        return (c, None);
    }
    let plain = char::from_u32((narrow(c) - steps).into()).unwrap_or(c);
    (plain, Some(if steps == 1 { 'ﾞ' } else { 'ﾟ' }))
}
