//! From a driver's decisions to a bus. A *link* is the bus, the delay and the extra pins together.
//!
//! The methods of [`Chips`] decide what to send, and append steps to a [`Script`]. They never wait
//! or fail. [`play`] takes the steps to the bus, and only it and [`status`] wait.
//!
//! A small struct is aligned so that it is copied in registers, but not on an AVR: its compiler
//! counts on an alignment that its stack does not have. Inlining is forced only where a constant
//! must reach a generated sequence, and only in optimised builds.

pub(crate) mod chips;
mod controls;
mod cost;
pub mod extras;
mod flags;
pub(crate) mod hardware;
pub(crate) mod lcd;
pub(crate) mod lower;
mod memory;
mod pass;
pub(crate) mod play;
mod recovery;
mod script;
pub(crate) mod start_up;
mod status;

pub(crate) use {
    chips::{Chips, Place},
    flags::Flag,
    pass::Pass,
    script::{Push, Script, Wired},
};
