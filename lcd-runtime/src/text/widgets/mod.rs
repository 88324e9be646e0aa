//! Things to put in a `write!`, on any text driver.
//!
//! The bar and the large digits share the solid block in slot 0, so that both fit in eight slots.

mod bar;
mod digits;
mod ticker;

pub use {bar::Bar, digits::LargeDigits, ticker::Ticker};

const SOLID: u8 = 0b11111;
