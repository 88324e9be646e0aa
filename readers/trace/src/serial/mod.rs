//! Serial buses, from edges to words. Nothing here knows what the words mean.

mod census;
mod clock;
mod glitches;
pub mod i2c;
mod limit;
pub mod spi;

pub use census::Census;
pub use clock::{ClockJudge, ClockLimit, Pace};
pub use glitches::{GlitchFilter, Pulses};
pub use limit::Limit;

use crate::capture::Levels;

/// SCL or SCK. The lower bits are the display's own pins.
pub const CLOCK: Levels = 1 << 30;
/// SDA or MOSI.
pub const DATA: Levels = 1 << 31;
