//! The simulator's tools for the desk, under real drivers.

mod embassy;
mod film;
mod reading;
