#[cfg(feature = "graphics")]
use super::Rotation;
use super::depth::{Depth, Monochrome};
use crate::facts::{Config, Mode, Module, Sealed, Shape};
use core::marker::PhantomData;

/// Dots of [depth](Depth) `S`, sent as they are drawn. Drawing needs the `graphics` feature.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graphics<S = Monochrome> {
    #[cfg(feature = "graphics")]
    pub(crate) rotation: Rotation,
    depth: PhantomData<S>,
}

impl<S> Graphics<S> {
    /// The same state at another depth.
    #[inline]
    pub(super) fn into_depth<T>(self) -> Graphics<T> {
        Graphics {
            #[cfg(feature = "graphics")]
            rotation: self.rotation,
            depth: PhantomData,
        }
    }
}

impl<S> Sealed for Graphics<S> {}
impl<S: Depth> Mode for Graphics<S> {
    const GRAPHIC: bool = true;

    #[inline]
    fn start<M: Module>(_: Shape) -> Self {
        Self {
            #[cfg(feature = "graphics")]
            rotation: Rotation::Deg0,
            depth: PhantomData,
        }
    }
}

/// A mode that shows dots, with a buffer or without.
pub trait DotMode: Sealed {}

impl<S> DotMode for Graphics<S> {}

/// The module can show dots.
#[diagnostic::on_unimplemented(
    message = "rule `graphic_mode`: `{Self}` cannot show graphics",
    label = "no graphic mode"
)]
pub trait HasGraphics: Module {
    /// The default settings for graphics, with one bit a dot.
    const GRAPHICS: Config<Self, Graphics>;
}

/// The controller shows a layer of text over its dots.
#[diagnostic::on_unimplemented(
    message = "rule `text_layer`: `{Self}` cannot show its own text over dots",
    note = "draw the text with an embedded-graphics font"
)]
pub trait HasTextLayer: HasGraphics {}
