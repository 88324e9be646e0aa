//! What the compiler says when a method does not suit the driver's mode, or its feature is off.
//!
//! Nothing implements these traits. Each is the bound on a method that only looks like the one that
//! was called, so that the error names the cure. The bound stands on the `impl` and not on the
//! method, which would hide a method of that name in a trait of the user's own.

use super::Builder;
#[cfg(feature = "graphics")]
use crate::graphics::buffer::BufferedGraphics;
use crate::{
    bus::Gpio,
    facts::Module,
    flavour::flavoured,
    graphics::{Graphics, characters::Characters},
    link::lcd,
    text::Text,
};
#[cfg(feature = "graphics")]
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

macro_rules! advice {
    ($($name:ident: $message:literal, $cure:literal;)*) => {$(
        #[doc = concat!("The compiler's error says: ", $message, "; ", $cure, ".")]
        #[diagnostic::on_unimplemented(message = $message, label = $cure)]
        pub trait $name {}
    )*};
}

advice! {
    CallInitFirst: "the display has not been started", "call `.init()?` on the builder first";
    CallBufferedBeforeFlush: "this driver has no buffer, and has sent everything already",
        "remove `flush`, or call `.buffered()` after `init()`";
    CallCharactersToWriteText: "this driver draws dots, not text",
        "call `.characters(CellFont::ASCII)` after `init()`, or draw a `Text` of embedded-graphics";
    CallTerminalToWriteText: "this buffer holds dots, not text",
        "call `.terminal(&FONT_6X10)` on it, with the feature `fonts`, or draw a `Text` of embedded-graphics";
    CallBufferedBeforeTerminal: "a terminal needs a buffer",
        "call `.buffered()` first, or `.characters(CellFont::ASCII)` for text without one";
    CallBufferedToDrawAsync: "embedded-graphics cannot await, so an async driver needs a buffer to draw on",
        "call `.buffered()` after `init_async()`, draw, and then await `flush()`";
    CallGraphicToDraw: "this driver shows text, not dots",
        "call `.graphic()` on the builder, if the module can show dots";
    CallTrySetPosition: "this driver moves the cursor with `try_set_position`",
        "call `try_set_position(column, row)`";
    SwitchTheBacklightPinYourself: "only a backpack has a backlight that the driver can switch",
        "drive the backlight with a pin of your own";
    TurnOnFeatureAsync: "the feature `async` of lcd-runtime is off",
        "run `cargo add lcd-runtime --features async`";
    TurnOnFeatureGraphics: "the feature `graphics` of lcd-runtime is off",
        "run `cargo add lcd-runtime --features graphics`";
    TurnOnFeatureFonts: "the feature `fonts` of lcd-runtime is off",
        "run `cargo add lcd-runtime --features fonts`";
}

macro_rules! refuse {
    ([$($generics:tt)*] $type:ty: $advice:ident => $($method:ident)*) => {
        #[doc(hidden)]
        impl<M: Module, B, D, X, $($generics)*> $type where Self: $advice {
            $(pub fn $method(&self) {})*
        }
    };
}

refuse!([K] Builder<M, K, B, D, X>: CallInitFirst => write_str write_fmt clear buffered characters);
#[cfg(not(feature = "async"))]
refuse!([K] Builder<M, K, B, D, X>: TurnOnFeatureAsync => init_async attach_async);

flavoured!(
    #[uses(lcd::Lcd)]
    refuse!([] Lcd<M, Text, B, D, X>: CallBufferedBeforeFlush => flush);
    refuse!([] Lcd<M, Text, B, D, X>: CallTrySetPosition => set_cursor set_cursor_pos);
    refuse!([] Lcd<M, Characters, B, D, X>: CallBufferedBeforeFlush => flush);
    refuse!([S] Lcd<M, Graphics<S>, B, D, X>: CallBufferedBeforeFlush => flush flush_at_most);
    refuse!([S] Lcd<M, Graphics<S>, B, D, X>: CallCharactersToWriteText => write_str write_fmt);
    refuse!([S] Lcd<M, Graphics<S>, B, D, X>: CallBufferedBeforeTerminal => terminal);
    refuse!([K, const N: usize, E, P] Lcd<M, K, Gpio<N, B, E, P>, D, X>: SwitchTheBacklightPinYourself => set_backlight);
    #[cfg(not(feature = "graphics"))]
    refuse!([S] Lcd<M, Graphics<S>, B, D, X>: TurnOnFeatureGraphics =>
        buffered single_buffered buffered_in buffered_in_checked buffered_with_capacity draw_in_bands set_rotation clear scroll_to);
    #[cfg(feature = "graphics")]
    refuse!([const N: usize, T, F, S] Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>: CallTerminalToWriteText => write_str write_fmt);
    #[cfg(all(feature = "graphics", not(feature = "fonts")))]
    refuse!([const N: usize, T, F, S] Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>: TurnOnFeatureFonts => terminal draw_text draw_image);

    #[cfg(feature = "graphics")]
    #[doc(hidden)]
    impl<M: Module, B, D, X> OriginDimensions for Lcd<M, Text, B, D, X>
    where
        Self: CallGraphicToDraw,
    {
        fn size(&self) -> Size {
            Size::zero()
        }
    }

    #[cfg(feature = "graphics")]
    #[doc(hidden)]
    impl<M: Module, B, D, X> DrawTarget for Lcd<M, Text, B, D, X>
    where
        Self: CallGraphicToDraw,
    {
        type Color = BinaryColor;
        type Error = core::convert::Infallible;

        fn draw_iter<I: IntoIterator>(&mut self, _: I) -> Result<(), Self::Error> {
            Ok(())
        }
    }
);

#[cfg(all(feature = "graphics", feature = "async"))]
#[doc(hidden)]
impl<M, S, B, D, X> DrawTarget for lcd::asynch::Lcd<M, Graphics<S>, B, D, X>
where
    Self: CallBufferedToDrawAsync,
    M: Module,
    S: crate::graphics::depth::Depth,
    B: crate::bus::AsyncBus,
    D: embedded_hal_async::delay::DelayNs,
    X: crate::link::extras::Options,
{
    type Color = S::Colour;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator>(&mut self, _: I) -> Result<(), Self::Error> {
        Ok(())
    }
}
