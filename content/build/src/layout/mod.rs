//! Puts each message into its box, in every language and on every display.

pub(crate) mod cells;
pub(crate) mod dots;
mod letters;
pub(crate) mod typesetting;
mod wrap;
