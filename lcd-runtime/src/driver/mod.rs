//! Puts the layers together: from a builder to a running driver.

pub mod advice;
mod builder;
pub(crate) mod knobs;
pub(crate) mod names;
mod start;

pub use builder::{Builder, usual_builder};
