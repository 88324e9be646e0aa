//! Judges whether one module can take another's place, with the same board and the same firmware.
//!
//! This crate is a part of `lcdgen`, not a library to build on.
//!
//! ```
//! use lcd_compare::{Board, Topic, Verdict};
//!
//! let mut loader = lcd_spec::Loader::new();
//! let (fitted, other) = (loader.module("RC1602B")?, loader.module("RC1602D")?);
//! let comparison = Board::any_for(fitted).compare(&other);
//! assert_eq!(comparison.verdict_on(Topic::Pins), Some(Verdict::Harmful));
//! # Ok::<(), lcd_spec::Report>(())
//! ```

mod board;
mod finding;
mod firmware;
mod judge;
#[cfg(feature = "content")]
mod messages;
mod play;
mod scenes;
mod topics;
mod trial;
pub mod words;

pub use board::Board;
pub use finding::{ChangedMessage, Comparison, Finding, NOT_JUDGED, Topic, Verdict};
pub use topics::supply_pins;
pub use words::panel_words;
