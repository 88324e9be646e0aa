//! Turns checked display specs into Rust tokens, for `lcd-codegen` and `lcd-macros`.

extern crate proc_macro;

#[doc(hidden)]
pub mod call;
#[doc(hidden)]
pub mod charset;
#[doc(hidden)]
pub mod controller;
mod formula;
#[doc(hidden)]
pub mod module;
#[doc(hidden)]
pub mod tokens;
