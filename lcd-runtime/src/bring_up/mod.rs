//! Finds out why a display stays blank. Each result prints as a sentence.
//!
//! | Step | Call |
//! |---|---|
//! | What is on the I²C bus? | [`scan`] |
//! | How is this backpack wired? | [`find_wiring`] |
//! | Is a data line stuck, open or swapped? | [`check_backpack`], [`check_pins`], [`check_shorts`] |
//! | Which contrast suits the glass? | [`step_contrast`] |
//! | Is it the panel that the driver expects? | [`show_cells`], and `Ruler` with the `graphics` feature |
//!
//! ```
//! use core::fmt::{self, Write};
//! use embedded_hal::i2c::I2c;
//!
//! fn report(i2c: &mut impl I2c, serial: &mut impl Write) -> fmt::Result {
//!     match lcd_runtime::bring_up::scan(i2c) {
//!         Ok(answers) => writeln!(serial, "{answers}"),
//!         Err(error) => writeln!(serial, "{error:?}"),
//!     }
//! }
//! ```

mod answers;
mod backpack;
mod guide;
mod lines;
mod pins;
#[cfg(feature = "graphics")]
mod ruler;
mod scan;
mod wires;

#[cfg(feature = "graphics")]
pub use ruler::Ruler;
#[cfg(feature = "async")]
pub use scan::asynch::identify as identify_async;
pub use {
    answers::{Device, Scan, ScanError},
    backpack::{check_backpack, find_wiring, wiring_name},
    guide::{show_cells, step_contrast},
    lines::{Family, LineFault},
    pins::{check_pins, check_shorts},
    scan::{blocking::identify, scan},
};
