//! A character ROM as runs.

use crate::tokens::{hex, number};
use lcd_spec::Rom;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

/// An `rt::Rom` expression.
pub fn emit(rom: &Rom) -> TokenStream {
    let (exact, lookalikes) = (runs(rom.charset.by_char()), runs(rom.charset.lookalike_codes()));
    quote!(rt::Rom::new(&[#(#exact),*], &[#(#lookalikes),*]))
}

fn runs(codes: BTreeMap<char, u8>) -> Vec<TokenStream> {
    let mut runs: Vec<(char, u8, u8)> = Vec::new();
    for (c, code) in codes {
        match runs.last_mut() {
            Some((first, start, len))
                if *len < u8::MAX
                    && u32::from(*first) + u32::from(*len) == u32::from(c)
                    && start.checked_add(*len) == Some(code) =>
            {
                *len += 1;
            }
            _ => runs.push((c, code, 1)),
        }
    }
    let run = |(first, code, len)| {
        let (code, len) = (hex(code), number(len));
        quote!(rt::Run::new(#first, #code, #len))
    };
    runs.into_iter().map(run).collect()
}
