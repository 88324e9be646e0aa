//! Virtual time: the clock that displays share, and what runs on it.

mod clock;
#[cfg(feature = "embassy-time")]
pub mod embassy;
mod executor;

pub use clock::Clock;
#[cfg(any(feature = "gif", feature = "live"))]
pub use clock::Watcher;

/// Nanoseconds in a millisecond.
pub const MS: u64 = 1_000_000;
