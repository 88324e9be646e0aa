//! Draws a display panel in its own colours, as SVG or PNG.
//!
//! This crate is a part of `lcdgen` and its simulator, not a library to build on.
//!
//! ```
//! let module = lcd_spec::Loader::new().module("RC1602B")?;
//! let svg = lcd_panel::Picture::of_text(&module, &["Hello,", "world"]).svg();
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), lcd_spec::Report>(())
//! ```

mod drawn;
mod font;
mod palette;
mod picture;
mod raster;
mod vector;

pub use font::glyph;
pub use picture::Picture;
