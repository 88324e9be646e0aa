//! What several tests share. The examples of the README, the manual and the generated pages run
//! as this crate's doctests.

pub mod delays;
mod embassy_clock;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
