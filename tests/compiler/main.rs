//! What the compiler says to a user: the tests run real `cargo` on a crate outside the workspace.
//!
//! That builds the runtime and the macro again, so they run only with `--include-ignored`.

mod any_spec;
mod checks;
mod content;
mod macros;
mod mistakes;
mod outside;
