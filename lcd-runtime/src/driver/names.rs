//! Names for buffered drivers, and the error for a `flush` without a buffer.

#[cfg(feature = "graphics")]
use crate::graphics::buffer::{Owned, TwoFrames};
use crate::{
    bus::{Count, Outcome, transport},
    checks::capability::HasBuffer,
    facts::Module,
    flavour::flavoured,
    graphics::Graphics,
    link::{
        extras::{Extras, Options},
        lcd,
    },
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

/// Nothing implements it, and its name is the advice that rustc prints. A bound on the method could
/// carry a message, but that method would hide a `flush` of the user's own trait.
pub trait CallBufferedBeforeFlush {}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    /// The type that `buffered()` gives for module `M` on bus `B` with delay `D`, to name in a
    /// struct, a static or a task: `Buffered<Rg160160b, Gpio8<Output<'static>>, Delay>`.
    ///
    /// `X` is the builder's [`Extras`], and `K` the mode if that is not the module's default one.
    pub type Buffered<M, B, D, X = Extras, K = <M as Module>::DefaultMode> =
        Lcd<M, <<M as HasBuffer<K>>::Size as Buffers<K>>::Mode, B, D, X>;

    macro_rules! refuse_flush {
        ($([$($depth:ident)?] $mode:ty),*) => {$(
            #[doc(hidden)]
            impl<M: Module + CallBufferedBeforeFlush, $($depth,)? B: Transport, D: DelayNs, X: Options> Lcd<M, $mode, B, D, X> {
                pub fn flush(&mut self) -> Outcome<B> {
                    Ok(())
                }
            }
        )*};
    }

    refuse_flush!([] Text, [S] Graphics<S>);
);
