//! Either of two drivers in one value.

use crate::{driver::knobs, facts::Sealed, flavour::flavoured, text::screen};
use core::{fmt, ops::RangeInclusive};

/// Whichever of two drivers suits the display that was found. For more, put a `OneOf` into a `OneOf`.
///
/// It has each trait of this crate and of embedded-graphics that both have, if their errors are of
/// one type. It takes the RAM of the larger, so drivers that own their buffers share one.
#[derive(Debug)]
#[doc(alias("Either", "AnyDisplay"))]
pub enum OneOf<A, B> {
    /// The one.
    First(A),
    /// The other.
    Second(B),
}

/// Gives the driver that is held to a call.
macro_rules! held {
    ($either:expr, $lcd:ident => $call:expr) => {
        match $either {
            OneOf::First($lcd) => $call,
            OneOf::Second($lcd) => $call,
        }
    };
}
pub(super) use held;

impl<A, B> Sealed for OneOf<A, B> {}

flavoured!(
    #[uses(knobs::Controls, screen::Screen)]
    impl<E, A: Controls<E>, B: Controls<E>> Controls<E> for OneOf<A, B> {
        fn contrast_range(&self) -> Option<RangeInclusive<u8>> {
            held!(self, lcd => lcd.contrast_range())
        }

        io_fns!(
            async fn set_contrast(&mut self, level: u8) -> Result<bool, E> {
                held!(self, lcd => io!(lcd.set_contrast(level)))
            }

            async fn set_backlight(&mut self, on: bool) -> Result<bool, E> {
                held!(self, lcd => io!(lcd.set_backlight(on)))
            }

            async fn set_sleeping(&mut self, sleeping: bool) -> Result<(), E> {
                held!(self, lcd => io!(lcd.set_sleeping(sleeping)))
            }

            async fn resync(&mut self) -> Result<(), E> {
                held!(self, lcd => io!(lcd.resync()))
            }
        );
    }

    impl<A: Screen, B: Screen<Error = A::Error>> Screen for OneOf<A, B> {
        type Error = A::Error;

        fn cells(&self) -> (u8, u8) {
            held!(self, lcd => lcd.cells())
        }

        io_fns!(
            async fn clear(&mut self) -> Result<(), A::Error> {
                held!(self, lcd => io!(lcd.clear()))
            }

            async fn try_set_position(&mut self, column: u8, row: u8) -> Result<(), A::Error> {
                held!(self, lcd => io!(lcd.try_set_position(column, row)))
            }

            async fn write_str(&mut self, text: &str) -> Result<(), A::Error> {
                held!(self, lcd => io!(lcd.write_str(text)))
            }

            async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), A::Error> {
                held!(self, lcd => io!(lcd.write_fmt(arguments)))
            }

            async fn flush(&mut self) -> Result<(), A::Error> {
                held!(self, lcd => io!(lcd.flush()))
            }
        );
    }
);

#[cfg(feature = "graphics")]
const _: () = {
    use crate::graphics::stamp::Stamp;
    use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

    impl<A: OriginDimensions, B: OriginDimensions> OriginDimensions for OneOf<A, B> {
        fn size(&self) -> Size {
            held!(self, lcd => lcd.size())
        }
    }

    impl<A: GetPixel, B: GetPixel<Color = A::Color>> GetPixel for OneOf<A, B> {
        type Color = A::Color;

        fn pixel(&self, point: Point) -> Option<A::Color> {
            held!(self, lcd => lcd.pixel(point))
        }
    }

    impl<A, B> DrawTarget for OneOf<A, B>
    where
        A: DrawTarget + OriginDimensions,
        B: DrawTarget<Color = A::Color, Error = A::Error> + OriginDimensions,
    {
        type Color = A::Color;
        type Error = A::Error;

        fn draw_iter<I: IntoIterator<Item = Pixel<A::Color>>>(
            &mut self,
            pixels: I,
        ) -> Result<(), A::Error> {
            held!(self, lcd => lcd.draw_iter(pixels))
        }

        fn fill_contiguous<I: IntoIterator<Item = A::Color>>(
            &mut self,
            area: &Rectangle,
            colours: I,
        ) -> Result<(), A::Error> {
            held!(self, lcd => lcd.fill_contiguous(area, colours))
        }

        fn fill_solid(&mut self, area: &Rectangle, colour: A::Color) -> Result<(), A::Error> {
            held!(self, lcd => lcd.fill_solid(area, colour))
        }

        fn clear(&mut self, colour: A::Color) -> Result<(), A::Error> {
            held!(self, lcd => lcd.clear(colour))
        }
    }

    impl<A, B> Stamp for OneOf<A, B>
    where
        A: Stamp + OriginDimensions,
        B: Stamp<Color = A::Color, Error = A::Error> + OriginDimensions,
    {
        fn touches(target: &mut Self, area: &Rectangle) -> bool {
            held!(target, lcd => Stamp::touches(lcd, area))
        }

        fn stamp(target: &mut Self, area: &Rectangle, rows: &[u16], is_lit: bool) {
            held!(target, lcd => Stamp::stamp(lcd, area, rows, is_lit))
        }
    }
};

#[cfg(feature = "fonts")]
const _: () = {
    use crate::graphics::QuickDraw;
    use embedded_graphics::{
        image::ImageRaw, mono_font::MonoTextStyle, pixelcolor::BinaryColor, prelude::*,
    };

    impl<A, B> QuickDraw for OneOf<A, B>
    where
        A: QuickDraw + OriginDimensions,
        B: QuickDraw<Error = A::Error> + OriginDimensions,
    {
        fn draw_image(&mut self, image: &ImageRaw<'_, BinaryColor>, top_left: Point) {
            held!(self, lcd => lcd.draw_image(image, top_left))
        }

        fn draw_text(
            &mut self,
            text: &str,
            position: Point,
            style: MonoTextStyle<'_, BinaryColor>,
        ) {
            held!(self, lcd => lcd.draw_text(text, position, style))
        }
    }
};
