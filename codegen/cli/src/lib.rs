//! Checks display specs and generates drivers and reference pages from them.
