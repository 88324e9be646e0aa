//! One firmware for several displays.
//!
//! | To | Use |
//! |---|---|
//! | Write a screen once for every graphic driver, generically or as `dyn` | `GraphicScreen`, with the `graphics` feature |
//! | The same for every text driver | [`TextScreen`] |
//! | Hold whichever display was found at run time | [`OneOf`] |
//! | Move the picture against an OLED's burn-in | `Drifting`, with the `graphics` feature |
//!
//! ```
//! use lcd_runtime::{any_display::TextScreen, text::Bar};
//!
//! fn level<E>(lcd: &mut dyn TextScreen<E>, percent: u16) -> Result<(), E> {
//!     for glyph in Bar::glyphs() {
//!         lcd.define_glyph(&glyph)?;
//!     }
//!     lcd.try_set_position(0, 0)?;
//!     write!(lcd, "{}", Bar::new(percent, 100, lcd.cells().0))?;
//!     lcd.flush()
//! }
//! ```

#[cfg(feature = "graphics")]
mod graphic;
mod one_of;
#[cfg(feature = "graphics")]
mod target;
mod text;

#[cfg(all(feature = "graphics", feature = "async"))]
pub use graphic::asynch::GraphicScreen as AsyncGraphicScreen;
#[cfg(feature = "async")]
pub use text::asynch::TextScreen as AsyncTextScreen;
#[cfg(feature = "graphics")]
pub use {crate::graphics::drift::Drifting, graphic::blocking::GraphicScreen, target::AnyTarget};
pub use {one_of::OneOf, text::blocking::TextScreen};
