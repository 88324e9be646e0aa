use super::{
    font::Font,
    ink::{Ink, Shade, colour_methods},
    painter::{DotByDot, DotTarget, Painter, RowByRow},
};
use core::fmt;
use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};
use lcd_runtime::__private::Flash;

/// A font of a content spec, as the character style of an embedded-graphics `Text`.
///
/// It has the font's `characters` and the space, and draws any other character as a hollow box.
/// Text runs from left to right, without kerning or shaping. It is lit on dark at first.
#[derive(Clone, Copy)]
#[must_use = "a style does nothing until it draws a text"]
pub struct TextStyle<C> {
    font: Font,
    ink: Ink<C>,
}

/// Makes a style of a font's table.
#[inline]
pub fn text_style<C: Shade>(font: Flash) -> TextStyle<C> {
    TextStyle { font: Font(font), ink: Ink::plain() }
}

impl<C: Shade> TextStyle<C> {
    colour_methods!();

    /// Puts one line into a driver's buffer or into a band, and returns the top left corner of what
    /// would follow it. The dots are those of a `Text`, which takes up to twice the time.
    #[inline]
    pub fn show<T: DotTarget<Color = C>>(
        &self,
        text: &str,
        top_left: Point,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        self.paint::<RowByRow, _>(&(text, top_left, Baseline::Top), target)
    }

    /// One reference keeps the parameters in an AVR's registers, as for a label.
    fn paint<P: Painter<T>, T: DrawTarget<Color = C>>(
        &self,
        &(text, position, baseline): &(&str, Point, Baseline),
        target: &mut T,
    ) -> Result<Point, T::Error> {
        let TextMetrics { bounding_box, next_position } =
            self.measure_string(text, position, baseline);
        if P::shows_any(&bounding_box, target)? {
            self.draw_whitespace(next_position.x.abs_diff(position.x), position, baseline, target)?;
            let mut pen = Point::new(position.x, bounding_box.top_left.y);
            for c in text.chars() {
                self.font.draw::<P, _>(&self.font.glyph_of(c), &mut pen, &self.ink, target)?;
            }
        }
        Ok(next_position)
    }

    /// A part of the line through a position.
    fn line(&self, position: Point, baseline: Baseline, width: u32) -> Rectangle {
        let height = self.font.line_height();
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Alphabetic => self.font.ascent().saturating_sub(1),
            Baseline::Bottom => height.saturating_sub(1),
        };
        let top_left = Point::new(position.x, position.y.wrapping_sub(above.into()));
        Rectangle::new(top_left, Size::new(width, height.into()))
    }

    /// How far a text moves the pen, and how far its dots reach before its start and from there.
    fn extent(&self, text: &str) -> [i32; 3] {
        text.chars().map(|c| self.font.glyph_of(c)).fold([0; 3], |[pen, left, right], glyph| {
            let (start, end) =
                (pen.wrapping_add(glyph.left.into()), pen.wrapping_add(glyph.advance.into()));
            [end, left.min(start), right.max(start.wrapping_add(glyph.width.into())).max(end)]
        })
    }
}

impl<C: Shade> TextRenderer for TextStyle<C> {
    type Color = C;

    fn draw_string<T: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        self.paint::<DotByDot, _>(&(text, position, baseline), target)
    }

    fn draw_whitespace<T: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut T,
    ) -> Result<Point, T::Error> {
        self.ink.fill(&self.line(position, baseline, width), target)?;
        Ok(Point::new(position.x.wrapping_add_unsigned(width), position.y))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let [advance, left, right] = self.extent(text);
        let moved = |by| Point::new(position.x.wrapping_add(by), position.y);
        let bounding_box = self.line(moved(left), baseline, right.abs_diff(left));
        TextMetrics { bounding_box, next_position: moved(advance) }
    }

    fn line_height(&self) -> u32 {
        self.font.line_height().into()
    }
}

impl<C: Shade> CharacterStyle for TextStyle<C> {
    type Color = C;

    fn set_text_color(&mut self, colour: Option<C>) {
        self.ink.text = colour;
    }

    fn set_background_color(&mut self, colour: Option<C>) {
        self.ink.ground = colour;
    }
}

impl<C: fmt::Debug> fmt::Debug for TextStyle<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextStyle").field("ink", &self.ink).finish_non_exhaustive()
    }
}
