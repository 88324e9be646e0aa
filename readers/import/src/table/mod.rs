//! Tables of minimum, typical and maximum figures.
//!
//! Conversions scatter a row's label but keep its figures together. So a row is found by its run of
//! figures, named by the words before the run, and believed only if the figures suit that name.

mod columns;
mod conditions;
mod item;
mod naming;
mod quantity;
mod rows;
mod token;

pub(crate) use {
    item::{Item, Reading},
    naming::{Items, words},
    quantity::Quantity,
    rows::{Row, garbled, rows},
    token::{Kind, Token, tokens},
};

/// A column of figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Min,
    Typ,
    Max,
}

impl End {
    pub const ALL: [Self; 3] = [Self::Min, Self::Typ, Self::Max];

    pub fn key(self) -> &'static str {
        ["min", "typ", "max"][self as usize]
    }
}
