//! What several tests share.

pub mod delays;
mod embassy_clock;
