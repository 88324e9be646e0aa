//! What generated code fills in: modules, controllers, commands, sequences and datasheet figures.

mod command;
mod config;
mod controller;
pub mod datasheet;
mod flash;
mod mode;
mod module;
mod rom;
mod sequence;
mod timing;

pub use {
    command::*, config::*, controller::*, flash::*, mode::*, module::*, rom::*, sequence::*,
    timing::*,
};

/// Keeps a trait's implementations in this crate, so that the trait can grow.
pub trait Sealed {}
