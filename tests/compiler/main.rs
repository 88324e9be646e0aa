//! What the compiler says to a user: every test runs real `cargo` on a crate outside the workspace.

mod any_spec;
mod checks;
mod macros;
mod mistakes;
mod outside;
