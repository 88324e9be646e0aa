//! What each key of a spec may hold, and how a checked document becomes the model.
//!
//! The model's types describe themselves through the macros here, not through serde and schemars.
//! Those two take longer to build than all the rest, and `module!` builds this crate in every firmware.

#[macro_use]
mod macros;
mod read;
pub(crate) mod shape;
pub(crate) mod tree;

pub(crate) use {read::Read, shape::*};
