//! Puts the layers together: from a builder to a running driver.

mod builder;
pub(crate) mod knobs;
pub(crate) mod names;
mod start;

pub use builder::Builder;
