//! Turns display specs into Rust.
