//! Displays in virtual time, behind the pins, delays, I²C and SPI of embedded-hal.
//!
//! Hand a driver the simulator's pins, then look at the panel and at the datasheet limits
//! that the driver broke.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_sim::{Signal, Simulator};
//!
//! let sim = Simulator::new("RC1602B")?;
//! let (mut rs, mut e, mut delay) = (sim.pin(Signal::Rs), sim.pin(Signal::Enable(0)), sim.delay());
//! delay.delay_ms(40);
//! for (is_data, byte) in [(false, 0x38), (false, 0x0C), (false, 0x01), (true, b'H'), (true, b'i')] {
//!     rs.set_state(is_data.into())?;
//!     for bit in 0..8 {
//!         sim.pin(Signal::Data(bit)).set_state((byte >> bit & 1 == 1).into())?;
//!     }
//!     delay.delay_us(1);
//!     e.set_high()?;
//!     delay.delay_us(1);
//!     e.set_low()?;
//!     delay.delay_ms(3);
//! }
//! sim.assert_text(&["Hi", ""]);
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `runtime`, by default | Ready-made buses for the drivers of lcd-runtime |
//! | `live` | `Live`, which shows firmware running in a terminal and lets keys operate it |
//! | `gif` | `Simulator::film`, which records an animated GIF |
//! | `embassy-time` | `embassy_clock!`, which runs that crate's timers in virtual time |

#![cfg_attr(docsrs, feature(doc_cfg))]

mod board;
mod chip;
mod decoder;
mod facts;
mod hal;
mod lines;
#[cfg(feature = "live")]
mod live;
mod log;
mod models;
mod options;
#[doc(hidden)]
pub mod replay;
mod simulator;
mod table;
mod time;
mod transfer;
mod upright;
mod view;
mod violation;

pub use hal::{Backpack, Button, Delay, Encoder, Fault, I2c, Input, Neighbour, Pin, Port, Spi};
pub use lcd_spec::{
    Loader, Module, Report,
    model::{Access, BusKind, Register, Signal},
};
#[cfg(feature = "live")]
pub use live::Live;
pub use options::Options;
pub use simulator::Simulator;
#[cfg(feature = "embassy-time")]
#[doc(hidden)]
pub use time::embassy as __embassy;
pub use transfer::{Counters, Transfer};
#[cfg(feature = "gif")]
pub use view::Film;
pub use violation::{Violation, ViolationKind};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A failed assertion must not keep the rest of a test from looking at the display.
fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
