//! A character ROM, as a packed table.

use crate::tokens::ident;
use lcd_spec::{Rom, names};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// The flag in the count of an entry that lists its codes.
const LISTED: u8 = 0x80;
/// Counted codes save space from this many on, even in the middle of a list.
const WORTH_COUNTING: usize = 7;

/// The name of a catalogue ROM's constant.
pub fn constant(id: &str) -> Ident {
    ident(&format!("ROM_{}", names::snake_name(id).to_uppercase()))
}

/// An `rt::Rom` expression.
pub fn emit(rom: &Rom) -> TokenStream {
    let [exact, lookalikes] =
        [rom.charset.by_char(), rom.charset.lookalike_codes()].map(|codes| pack(&runs(&codes)));
    let exact_len = Literal::usize_unsuffixed(exact.len());
    let table = Literal::byte_string(&[exact, lookalikes].concat());
    quote!(rt::rom!(#exact_len, #table))
}

/// Characters that follow each other both in Unicode and in the ROM.
fn runs(codes: &BTreeMap<char, u8>) -> Vec<(u16, Vec<u8>)> {
    let mut runs: Vec<(u16, Vec<u8>)> = Vec::new();
    for (&c, &code) in codes {
        match runs.last_mut() {
            Some(run)
                if leads_to(run, c as u16, 1) && run.1.last() == code.checked_sub(1).as_ref() =>
            {
                run.1.push(code);
            }
            _ => runs.push((c as u16, vec![code])),
        }
    }
    runs
}

/// Whether an entry ends just before `next`, and has room for `count` more.
fn leads_to((first, codes): &(u16, Vec<u8>), next: u16, count: usize) -> bool {
    usize::from(*first) + codes.len() == usize::from(next) && codes.len() + count < LISTED.into()
}

/// Joins short neighbouring runs into lists.
fn pack(runs: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let mut entries: Vec<((u16, Vec<u8>), bool)> = Vec::new();
    for run @ (first, codes) in runs {
        match entries.last_mut() {
            Some((entry, is_listed))
                if leads_to(entry, *first, codes.len())
                    && codes.len() < WORTH_COUNTING
                    && (*is_listed || entry.1.len() < WORTH_COUNTING) =>
            {
                entry.1.extend(codes);
                *is_listed = true;
            }
            _ => entries.push((run.clone(), false)),
        }
    }
    let bytes = |((first, codes), is_listed): ((u16, Vec<u8>), bool)| {
        let (flag, kept) = if is_listed { (LISTED, codes.len()) } else { (0, 1) };
        [&first.to_le_bytes(), &[codes.len() as u8 | flag][..], &codes[..kept]].concat()
    };
    entries.into_iter().flat_map(bytes).collect()
}
