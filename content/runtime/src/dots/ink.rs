//! Colours, and the ground behind text.

use crate::{Medium, medium::Needs, sealed::Sealed};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray2, Gray4},
    prelude::*,
    primitives::Rectangle,
};

/// A colour that the drivers draw in: `BinaryColor`, `Gray2` or `Gray4`.
pub trait Shade: Medium + PixelColor {
    #[doc(hidden)]
    const BITS: u8;
    #[doc(hidden)]
    fn of_level(level: u8) -> Self;
    #[doc(hidden)]
    fn level(self) -> u8;
}

macro_rules! shade {
    ($colour:ident, $bits:literal, $level:ident => $of_level:expr, $self:ident => $as_level:expr) => {
        impl Sealed for $colour {}
        impl Medium for $colour {
            const NEEDS: Needs = Needs::Dots { bits: $bits };
        }

        impl Shade for $colour {
            const BITS: u8 = $bits;

            #[inline]
            fn of_level($level: u8) -> Self {
                $of_level
            }

            #[inline]
            fn level($self) -> u8 {
                $as_level
            }
        }
    };
}

shade!(BinaryColor, 1, level => (level != 0).into(), self => self.is_on().into());
shade!(Gray2, 2, level => Self::new(level), self => self.luma());
shade!(Gray4, 4, level => Self::new(level), self => self.luma());

/// The level of a fully lit dot.
pub(super) const fn brightest<C: Shade>() -> u8 {
    (1 << C::BITS) - 1
}

/// The colour of text, and that of the ground behind it if that is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ink<C> {
    pub text: Option<C>,
    pub ground: Option<C>,
}

impl<C: Shade> Ink<C> {
    #[inline]
    pub fn plain() -> Self {
        Self { text: Some(C::of_level(brightest::<C>())), ground: Some(C::of_level(0)) }
    }

    /// The colour of a dot that a glyph covers to a level.
    #[inline]
    pub fn mixed(&self, level: u8) -> C {
        let [text, ground] = [self.text, self.ground].map(|colour| colour.map_or(0, C::level));
        let most = brightest::<C>();
        let sum = text * level + ground * (most - level) + most / 2;
        // A product divides by 3 or 15 here, which a small MCU cannot do by itself.
        C::of_level((((u16::from(sum) + 1) * u16::from(0xFF / most)) >> 8) as u8)
    }

    /// Draws the ground of an area, if there is one.
    pub fn fill<T: DrawTarget<Color = C>>(
        &self,
        area: &Rectangle,
        target: &mut T,
    ) -> Result<(), T::Error> {
        self.ground.map_or(Ok(()), |ground| target.fill_solid(area, ground))
    }
}

/// The methods that choose the `ink` of a type.
macro_rules! colour_methods {
    () => {
        /// Makes it dark on a lit ground.
        pub fn inverse(self) -> Self {
            let Ink { text, ground } = Ink::plain();
            Self { ink: Ink { text: ground, ground: text }, ..self }
        }

        /// Sets the colour of the text and of its ground. Without a ground, what lies behind stays.
        pub fn with_colours(self, text: C, ground: Option<C>) -> Self {
            Self { ink: Ink { text: Some(text), ground }, ..self }
        }
    };
}
pub(super) use colour_methods;

#[cfg(test)]
mod tests {
    use super::*;

    fn mixes_to_the_nearest_level<C: Shade>() {
        let most = brightest::<C>();
        for (text, ground) in
            (0..=most).flat_map(|text| (0..=most).map(move |ground| (text, ground)))
        {
            let ink = Ink { text: Some(C::of_level(text)), ground: Some(C::of_level(ground)) };
            for level in 0..=most {
                let exact = f32::from(text * level + ground * (most - level)) / f32::from(most);
                assert_eq!(ink.mixed(level).level(), (exact + 0.5) as u8);
            }
        }
    }

    #[test]
    fn text_and_ground_mix_to_the_nearest_level() {
        mixes_to_the_nearest_level::<Gray2>();
        mixes_to_the_nearest_level::<Gray4>();
    }
}
