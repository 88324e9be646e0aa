//! What the graphic modes add to embedded-graphics.

pub(crate) mod buffer;
pub(crate) mod canvas;
pub(crate) mod patches;
mod test_image;

pub use test_image::TestImage;

/// How far the picture is turned, clockwise.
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
