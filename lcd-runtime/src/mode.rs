//! What an [`Lcd`](crate::Lcd) is set up for, which decides the methods it has.

#[cfg(feature = "graphics")]
use crate::graphics::Rotation;
#[cfg(feature = "graphics")]
pub use crate::graphics::buffer::BufferedGraphics;
pub use crate::text::buffer::BufferedText;
use crate::{Module, sealed::Sealed, text::pen::Pen};

/// A mode that a [`Config`](crate::Config) can be for.
pub trait Mode: Sealed + Sized {
    #[doc(hidden)]
    const TEXT: bool = false;
    #[doc(hidden)]
    const GRAPHIC: bool = false;
    #[doc(hidden)]
    fn start<M: Module>() -> Self;
}

/// Characters, sent as they are written.
#[derive(Debug)]
pub struct Text {
    pub(crate) pen: Pen,
    /// One bit for each glyph slot that firmware has filled.
    pub(crate) defined_glyphs: u8,
}

/// Dots, sent as they are drawn. Drawing needs the `graphics` feature.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graphics {
    #[cfg(feature = "graphics")]
    pub(crate) rotation: Rotation,
}

/// Instructions only, for a controller whose spec describes no memory layout.
#[derive(Debug)]
#[non_exhaustive]
pub struct Raw;

impl Sealed for Text {}
impl Mode for Text {
    const TEXT: bool = true;

    #[inline(always)]
    fn start<M: Module>() -> Self {
        Self { pen: const { Pen::new(M::LAYOUT.rom.code_or_blank('?')) }, defined_glyphs: 0 }
    }
}

impl Sealed for Graphics {}
impl Mode for Graphics {
    const GRAPHIC: bool = true;

    fn start<M: Module>() -> Self {
        Self {
            #[cfg(feature = "graphics")]
            rotation: Rotation::Deg0,
        }
    }
}

impl Sealed for Raw {}
impl Mode for Raw {
    fn start<M: Module>() -> Self {
        Self
    }
}
