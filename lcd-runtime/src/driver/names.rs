//! Names for buffered drivers.

#[cfg(feature = "graphics")]
use crate::graphics::{
    Graphics,
    buffer::{Owned, TwoFrames},
};
use crate::{
    bus::Count,
    checks::capability::HasBuffer,
    facts::Module,
    flavour::flavoured,
    link::{extras::Extras, lcd},
    text::{Text, buffer::BufferedText},
};

/// The buffered mode of this size for mode `K`.
pub trait Buffers<K> {
    type Mode;
}

impl<const N: usize> Buffers<Text> for Count<N> {
    type Mode = BufferedText<N>;
}

#[cfg(feature = "graphics")]
impl<const N: usize, S> Buffers<Graphics<S>> for Count<N> {
    type Mode = Owned<N, TwoFrames<N>, S>;
}

flavoured!(
    #[uses(lcd::Lcd)]
    /// The type that `buffered()` gives for module `M` on bus `B` with delay `D`, to name in a
    /// struct, a static or a task: `Buffered<Rg160160b, Gpio8<Output<'static>>, Delay>`.
    ///
    /// `X` is the builder's [`Extras`], and `K` the mode if that is not the module's default one.
    pub type Buffered<M, B, D, X = Extras, K = <M as Module>::DefaultMode> =
        Lcd<M, <<M as HasBuffer<K>>::Size as Buffers<K>>::Mode, B, D, X>;
);
