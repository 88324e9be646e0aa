//! Renders reference pages from display specs.
