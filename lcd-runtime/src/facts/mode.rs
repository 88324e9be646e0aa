use super::{Module, Sealed, Shape};

/// A mode that a [`Config`](crate::Config) can be for.
pub trait Mode: Sealed + Sized {
    #[doc(hidden)]
    const TEXT: bool = false;
    #[doc(hidden)]
    const GRAPHIC: bool = false;
    #[doc(hidden)]
    fn start<M: Module>(shape: Shape) -> Self;
    /// The same as [`Configured::find_cursor`].
    #[doc(hidden)]
    fn find_cursor<M: Module>(_mode: &mut Self, _: Shape, _is_visible: bool) -> Option<(u8, u16)> {
        None
    }
    /// The same as [`Configured::swap_cell`].
    #[doc(hidden)]
    fn swap_cell(_mode: &mut Self, _cell: &mut [u8; 2]) {}
}

/// Instructions only, for a controller whose spec describes no memory layout.
#[derive(Debug)]
#[non_exhaustive]
pub struct Raw;

impl Sealed for Raw {}
impl Mode for Raw {
    fn start<M: Module>(_: Shape) -> Self {
        Self
    }
}

/// A mode of a running driver, with or without a buffer.
pub trait Configured {
    /// The mode of its [`Config`](crate::Config), which has no buffer.
    type Mode: Mode;

    /// Fits the writing position to new settings, and gives the chip and the address of a visible cursor.
    #[doc(hidden)]
    fn find_cursor<M: Module>(_mode: &mut Self, _: Shape, _is_visible: bool) -> Option<(u8, u16)>
    where
        Self: Sized,
    {
        None
    }

    /// Lends a mode without a buffer the writing position, or takes it back.
    #[doc(hidden)]
    fn swap_cell(_mode: &mut Self, _cell: &mut [u8; 2])
    where
        Self: Sized,
    {
    }
}

impl<K: Mode> Configured for K {
    type Mode = K;

    fn find_cursor<M: Module>(mode: &mut K, shape: Shape, is_visible: bool) -> Option<(u8, u16)> {
        <K as Mode>::find_cursor::<M>(mode, shape, is_visible)
    }

    fn swap_cell(mode: &mut K, cell: &mut [u8; 2]) {
        <K as Mode>::swap_cell(mode, cell);
    }
}
