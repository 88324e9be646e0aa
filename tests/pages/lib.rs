//! The examples of the READMEs, the manual and the generated pages run as this crate's doctests.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
