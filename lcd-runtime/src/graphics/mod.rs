//! What the graphic modes add to embedded-graphics.

#[cfg(feature = "graphics")]
mod bands;
#[cfg(feature = "graphics")]
mod blit;
#[cfg(feature = "graphics")]
pub(crate) mod buffer;
#[cfg(feature = "graphics")]
mod buffered;
#[cfg(feature = "graphics")]
mod canvas;
pub(crate) mod characters;
mod characters_as_text;
pub(crate) mod depth;
#[cfg(feature = "graphics")]
mod direct;
#[cfg(feature = "graphics")]
pub(crate) mod drift;
mod gather;
pub(crate) mod map;
pub(crate) mod mode;
#[cfg(feature = "graphics")]
mod patches;
#[cfg(feature = "graphics")]
mod plan;
#[cfg(feature = "fonts")]
mod quick;
mod runs;
#[cfg(feature = "fonts")]
mod scroll;
#[cfg(feature = "graphics")]
mod sheet;
#[cfg(feature = "graphics")]
mod slices;
#[cfg(feature = "graphics")]
pub(crate) mod stamp;
#[cfg(feature = "fonts")]
mod terminal;
#[cfg(feature = "graphics")]
mod test_image;
mod text_layer;

pub(crate) use mode::{DotMode, Graphics, HasGraphics, HasTextLayer};
#[cfg(feature = "fonts")]
pub use quick::QuickDraw;
#[cfg(feature = "graphics")]
pub use {
    bands::Band,
    test_image::{GreyTestImage, TestImage},
};

/// How far the picture is turned, clockwise.
#[cfg(feature = "graphics")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top lies along the panel's right edge.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top lies along the panel's left edge.
    Deg270,
}
