//! How a spec's names become Rust names.

use heck::{ToSnakeCase, ToUpperCamelCase};
use unicode_normalization::UnicodeNormalization;

/// The type or variant name for a spec name: `font_table` gives `FontTable`.
pub fn type_name(name: &str) -> String {
    name.to_lowercase().to_upper_camel_case()
}

/// The module name for a spec name: `st7066-0b` gives `st7066_0b`.
pub fn snake_name(name: &str) -> String {
    name.to_lowercase().to_snake_case()
}

/// Whether `name` is lower snake case and usable as an identifier in every edition.
#[doc(hidden)]
pub fn is_rust_name(name: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
    };
    name.len() <= 64
        && name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.split('_').all(is_word)
        && !is_keyword(name)
}

/// Whether any edition of Rust reserves the word.
pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do \
        dyn else enum extern false final fn for gen if impl in let loop macro match mod move mut \
        override priv pub ref return self static struct super trait true try type typeof unsafe \
        unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether `part` is made like a part number, and so is safe as a file name and in any text.
pub fn is_part_number(part: &str) -> bool {
    part.starts_with(|c: char| c.is_ascii_alphanumeric())
        && part.len() <= 64
        && part.chars().all(|c| c.is_ascii_alphanumeric() || "-#_.+".contains(c))
}

/// A part number in the one form used for comparison: upper case, without `#` or spaces.
pub fn part_key(part: &str) -> String {
    canonical_part(part).replace('#', "")
}

/// A part number as the vendor prints it: upper case, plain hyphens, no spaces.
pub fn canonical_part(part: &str) -> String {
    let kept = part.nfkc().filter(|c| !c.is_whitespace());
    kept.map(|c| if "−–‐‑‒—".contains(c) { '-' } else { c.to_ascii_uppercase() }).collect()
}

/// "did you mean" if one of `known` is near `given`, otherwise the whole list.
#[doc(hidden)]
pub fn suggest<S: AsRef<str>>(given: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let given: String = given.to_lowercase().chars().take(64).collect();
    let distance = |name: &String| strsim::damerau_levenshtein(&given, &name.to_lowercase());
    match known.iter().min_by_key(|name| distance(name)) {
        None => "there is none to choose from here".into(),
        Some(near) if distance(near) <= given.len().div_ceil(3) => {
            format!("did you mean `{near}`?")
        }
        Some(_) => match known.iter().find(|name| name.len() > 2 && given.starts_with(*name)) {
            Some(short) => format!("did you mean `{short}`?"),
            None => format!("use one of: {}", known[..known.len().min(40)].join(", ")),
        },
    }
}
