use super::ink::{Shade, brightest};
use core::{fmt, marker::PhantomData};
use embedded_graphics::{image::ImageDrawable, prelude::*, primitives::Rectangle};
use lcd_runtime::__private::Flash;

/// An image of a content spec, for `embedded_graphics::image::Image::new`.
#[derive(Clone, Copy)]
pub struct Bitmap<C> {
    table: Flash,
    colour: PhantomData<C>,
}

/// Makes an image of its table.
#[inline]
pub fn bitmap<C: Shade>(table: Flash) -> Bitmap<C> {
    Bitmap { table, colour: PhantomData }
}

impl<C> OriginDimensions for Bitmap<C> {
    fn size(&self) -> Size {
        Size::new(self.table.word_at(0).into(), self.table.word_at(2).into())
    }
}

impl<C: Shade> Bitmap<C> {
    fn dots(&self) -> Dots<C> {
        Dots { image: *self, byte: 5, passed: 0 }
    }
}

impl<C: Shade> ImageDrawable for Bitmap<C> {
    type Color = C;

    fn draw<T: DrawTarget<Color = C>>(&self, target: &mut T) -> Result<(), T::Error> {
        target.fill_contiguous(&self.bounding_box(), self.dots())
    }

    fn draw_sub_image<T: DrawTarget<Color = C>>(
        &self,
        target: &mut T,
        area: &Rectangle,
    ) -> Result<(), T::Error> {
        let (part, mut row_start) = (area.intersection(&self.bounding_box()), self.dots());
        row_start.pass(part.top_left.x as usize);
        for y in 0..part.rows().end {
            if y >= part.top_left.y {
                let corner = Point::new(part.top_left.x, y) - area.top_left;
                let row = Rectangle::new(corner, Size::new(part.size.width, 1));
                target.fill_contiguous(&row, row_start.take(part.size.width as usize))?;
            }
            row_start.pass(self.size().width as usize);
        }
        Ok(())
    }
}

/// The dots from some place on. A band skips those before it, so `nth` must not walk.
#[derive(Clone, Copy)]
struct Dots<C> {
    image: Bitmap<C>,
    byte: usize,
    /// The bits of that byte that lie before the next dot.
    passed: u8,
}

impl<C: Shade> Dots<C> {
    #[inline]
    fn bits(&self) -> u8 {
        if C::BITS == 1 { 1 } else { self.image.table.at(4) }
    }

    #[inline]
    fn pass(&mut self, count: usize) {
        let passed = self.passed + (count % 8) as u8 * self.bits();
        let bytes = count / 8 * usize::from(self.bits()) + usize::from(passed / 8);
        (self.byte, self.passed) = (self.byte.saturating_add(bytes), passed % 8);
    }
}

impl<C: Shade> Iterator for Dots<C> {
    type Item = C;

    #[inline]
    fn next(&mut self) -> Option<C> {
        let bits = self.bits();
        let level = self.image.table.get(self.byte)? << (self.passed % 8) >> (8 - bits);
        self.pass(1);
        Some(C::of_level(if bits == 1 { level * brightest::<C>() } else { level }))
    }

    fn nth(&mut self, count: usize) -> Option<C> {
        self.pass(count);
        self.next()
    }
}

impl<C> fmt::Debug for Bitmap<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bitmap").field("size", &self.size()).finish_non_exhaustive()
    }
}
