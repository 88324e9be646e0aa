//! Runs the examples of the README, the manual and the generated pages as doctests.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
