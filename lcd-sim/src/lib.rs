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

mod board;
mod chip;
mod decoder;
mod facts;
mod hal;
mod lines;
mod log;
mod models;
mod options;
#[doc(hidden)]
pub mod replay;
mod simulator;
mod table;
mod transfer;
mod view;
mod violation;

pub use hal::{Backpack, Delay, Fault, I2c, Pin, Port, Spi};
pub use lcd_spec::{
    Loader, Module, Report,
    model::{Access, BusKind, Register, Signal},
};
pub use options::Options;
pub use simulator::Simulator;
pub use transfer::{Counters, Transfer};
pub use violation::{Violation, ViolationKind};
