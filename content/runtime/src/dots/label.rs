use super::{
    font::Font,
    ink::{Ink, Shade, colour_methods},
    painter::{DotByDot, DotTarget, Painter, RowByRow},
};
use crate::{
    Argument, Message, Numeric,
    field::Format,
    message::{Shared, Tables},
    tables::dot_step::*,
};
use embedded_graphics::{prelude::*, primitives::Rectangle};

/// A [`Message`] at a place on a graphic display. It is lit on dark at first, and fills its box.
#[derive(Clone, Copy, Debug)]
#[must_use = "a label does nothing until it is shown or drawn"]
pub struct Label<C, const N: usize = 0, A: Argument = Numeric> {
    message: Message<C, N, A>,
    top_left: Point,
    ink: Ink<C>,
}

impl<C: Shade, const N: usize, A: Argument> Message<C, N, A> {
    /// Puts the top left corner of its box at a point, as something to `show` or to `draw`.
    #[inline]
    pub fn at(self, top_left: Point) -> Label<C, N, A> {
        Label { message: self, top_left, ink: Ink::plain() }
    }
}

impl<C: Shade, const N: usize, A: Argument> Label<C, N, A> {
    colour_methods!();

    #[inline]
    fn parts(&self) -> Parts<'_, C, A> {
        let Self { ref message, top_left, ink } = *self;
        Parts { tables: &message.tables, arguments: &message.arguments, top_left, ink }
    }

    /// Puts it into a driver's buffer or into a band. The dots are those of `draw`, which takes any
    /// target and up to twice the time.
    #[inline]
    pub fn show<T: DotTarget<Color = C>>(&self, target: &mut T) -> Result<(), T::Error> {
        self.parts().draw::<RowByRow, _>(target)
    }
}

impl<C, const N: usize, A: Argument> Dimensions for Label<C, N, A> {
    fn bounding_box(&self) -> Rectangle {
        area(&self.message.tables, self.top_left)
    }
}

impl<C: Copy, const N: usize, A: Argument> Transform for Label<C, N, A> {
    fn translate(&self, by: Point) -> Self {
        Self { top_left: self.top_left + by, ..*self }
    }

    fn translate_mut(&mut self, by: Point) -> &mut Self {
        self.top_left += by;
        self
    }
}

impl<C: Shade, const N: usize, A: Argument> Drawable for Label<C, N, A> {
    type Color = C;
    type Output = ();

    #[inline]
    fn draw<T: DrawTarget<Color = C>>(&self, target: &mut T) -> Result<(), T::Error> {
        self.parts().draw::<DotByDot, _>(target)
    }
}

fn area(tables: &Tables, top_left: Point) -> Rectangle {
    let (width, height) = tables.size();
    Rectangle::new(top_left, Size::new(width.into(), height.into()))
}

/// A label with any number of arguments, so that one piece of code draws them all.
///
/// As separate parameters these would not fit an AVR's registers, and its compiler can get a call
/// wrong that passes some on the stack.
struct Parts<'a, C, A> {
    tables: &'a Tables,
    arguments: &'a [A],
    top_left: Point,
    ink: Ink<C>,
}

impl<C: Shade, A: Argument> Parts<'_, C, A> {
    #[inline(never)]
    fn draw<P: Painter<T>, T: DrawTarget<Color = C>>(
        &self,
        target: &mut T,
    ) -> Result<(), T::Error> {
        let Self { tables, arguments, top_left, ref ink } = *self;
        let area = area(tables, top_left);
        let (Shared::Font(font), true) = (tables.shared, P::shows_any(&area, target)?) else {
            return Ok(());
        };
        ink.fill(&area, target)?;
        let (font, mut steps, mut pen) = (Font(font), tables.steps(), top_left);
        while let Some(step) = steps.step() {
            let index = match step {
                ..GLYPH => step.into(),
                GLYPH..WIDE_GLYPH => u16::from_be_bytes([step - GLYPH, steps.byte()]),
                WIDE_GLYPH => steps.word(),
                RIGHT => {
                    pen.x = pen.x.wrapping_add((steps.byte() as i8).into());
                    continue;
                }
                DOWN => {
                    pen.y = pen.y.wrapping_add((steps.byte() as i8).into());
                    continue;
                }
                FIELD => {
                    let argument = arguments.get(usize::from(steps.byte()));
                    let (format, width) = (Format::read(&mut steps), steps.word());
                    if let Some(argument) = argument {
                        draw_field::<P, _>(font, (argument, format, width), pen, ink, target)?;
                    }
                    pen.x = pen.x.wrapping_add(width.into());
                    continue;
                }
                LINE => {
                    pen = Point::new(top_left.x, pen.y.wrapping_add(font.line_height().into()));
                    continue;
                }
            };
            font.draw::<P, _>(&font.glyph(index), &mut pen, ink, target)?;
        }
        Ok(())
    }
}

/// A text starts at the left of its field, and a number ends at the right.
fn draw_field<P: Painter<T>, T: DrawTarget<Color: Shade>>(
    font: Font,
    (argument, format, mut room): (&impl Argument, Format, u16),
    mut pen: Point,
    ink: &Ink<T::Color>,
    target: &mut T,
) -> Result<(), T::Error> {
    let number = match argument.value() {
        Ok(number) => number,
        Err(text) => {
            let mut glyphs = format.cut(text).map(|c| font.glyph_of(c));
            return glyphs.try_for_each(|glyph| font.draw::<P, _>(&glyph, &mut pen, ink, target));
        }
    };
    let digits = &mut [0; Format::WIDEST_NUMBER];
    for &c in format.write(number, digits).iter().rev().take_while(|c| **c != b' ') {
        let glyph = font.glyph_of(c.into());
        // Every number fits, but the marks of an overflow may be wider than digits.
        let Some(before) = room.checked_sub(glyph.advance.into()) else { break };
        room = before;
        font.draw::<P, _>(
            &glyph,
            &mut Point::new(pen.x.wrapping_add(room.into()), pen.y),
            ink,
            target,
        )?;
    }
    Ok(())
}
