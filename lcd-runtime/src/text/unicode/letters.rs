use super::latin;
use crate::facts::{Module, narrow};
use core::{marker::PhantomData, mem, str::Chars};

/// The characters of a text, one for each cell that it takes on module `M`.
pub(crate) struct Letters<'a, M> {
    chars: Chars<'a>,
    /// A character that a mark may yet follow.
    held: Option<char>,
    /// The voicing mark that a half-width katakana needs next.
    voicing: Option<char>,
    module: PhantomData<M>,
}

impl<'a, M: Module> Letters<'a, M> {
    const HAS_KANA: bool = M::LAYOUT.rom.code('ﾞ').is_some();

    #[inline]
    pub fn new(text: &'a str) -> Self {
        Self { chars: text.chars(), held: None, voicing: None, module: PhantomData }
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
                Some(mark) if takes_no_cell(mark) => {
                    self.held = self.held.map(|base| compose(base, mark).unwrap_or(base))
                }
                None => break self.held.take()?,
                next => match mem::replace(&mut self.held, next) {
                    Some(letter) => break letter,
                    None => continue,
                },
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

/// Combining marks, variation selectors, skin tones, joiners and the soft hyphen.
#[inline]
fn takes_no_cell(c: char) -> bool {
    matches!(narrow(c), 0x300..0x370 | 0xFE00..0xFE10 | 0x200B..0x2010 | 0xFEFF | 0xAD)
        || matches!(c, '\u{1F3FB}'..='\u{1F3FF}')
}

fn compose(base: char, mark: char) -> Option<char> {
    let composed = match (narrow(base), narrow(mark)) {
        // И and и with a breve; І, і, Е and е with a diaeresis.
        (base @ (0x418 | 0x438), 0x306) | (base @ (0x406 | 0x456), 0x308) => base + 1,
        (0x415, 0x308) => narrow('Ё'),
        (0x435, 0x308) => narrow('ё'),
        (base, mark) => latin::compose(base, mark)?,
    };
    char::from_u32(composed.into())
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
