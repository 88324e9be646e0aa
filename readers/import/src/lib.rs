//! Drafts a display spec from a part number and the vendor's datasheet.
//!
//! A datasheet becomes plain lines (`text`), the lines become rows of figures (`table`), each section
//! has its reader (`read`), and what was found is written out as commented TOML (`draft`), with what the
//! part number and its family tell (`part`). Every step gives up rather than guesses: what is not certain stays open, as `"?"`.
//!
//! ```
//! use lcd_import::{Answers, Datasheet, draft};
//!
//! let text = "1. General Specification\nView area: 77.0 x 25.2 mm";
//! let sheet = Datasheet::read("sheet.txt", text.as_bytes())?;
//! let mut loader = lcd_spec::Loader::new();
//! let spec = draft(&mut loader, "RC2004A-GHW-ESX", Some(&sheet), &Answers::default())?;
//! assert!(spec.toml.contains("view_area = \"77.0 x 25.2 mm\"  # line 2"));
//! # Ok::<(), lcd_import::Error>(())
//! ```

/// A case-insensitive pattern, compiled once.
macro_rules! pattern {
    ($($part:literal)+) => {{
        static COMPILED: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::compile(concat!($($part),+)));
        &*COMPILED
    }};
}

mod draft;
mod entries;
mod part;
mod read;
mod table;
mod text;

pub use draft::{Answers, Draft, Open, draft};
pub use text::Datasheet;

use std::fmt;

/// Why there is no draft: the cause and the fix, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

fn compile(pattern: &str) -> regex::Regex {
    // ASCII digits only: what `\d` matches is handed to `parse`.
    let pattern = format!("(?i){}", pattern.replace(r"\d", "[0-9]").replace(r"\b", r"(?-u:\b)"));
    regex::Regex::new(&pattern).expect("the patterns are built in, and the tests compile them")
}
