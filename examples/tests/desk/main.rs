//! The simulator's tools for the desk, under real drivers and in a real pseudo-terminal.

mod embassy;
mod film;
mod reading;
#[cfg(unix)]
mod terminal;
