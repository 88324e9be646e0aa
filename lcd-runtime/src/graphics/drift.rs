//! A picture that wanders a little, against an OLED's burn-in.

use super::{canvas::Window, patches::points_in, stamp::Stamp};
use crate::facts::Sealed;
use core::ops::{Deref, DerefMut};
use embedded_graphics_core::{image::GetPixel, prelude::*, primitives::Rectangle};

/// A buffered graphic driver `L` whose picture moves by one dot at each [`step`](Self::step), so
/// that an OLED wears more evenly.
///
/// The picture is smaller than the panel by the `reach` that it moves in, so none of it is ever cut
/// off. Drawing always counts from the picture's own corner. `flush` and every other method is that of `L`.
#[derive(Debug)]
pub struct Drifting<L> {
    lcd: L,
    reach: u8,
    /// Where the picture's corner lies on the panel.
    corner: [u8; 2],
    is_returning: bool,
}

impl<L: DrawTarget + OriginDimensions> Drifting<L> {
    /// Takes `reach` dots off the width and the height for the picture to move in, but leaves at least one.
    pub fn new(lcd: L, reach: u8) -> Self {
        let most = lcd.size().width.min(lcd.size().height).saturating_sub(1);
        Self { lcd, reach: most.min(reach.into()) as u8, corner: [0; 2], is_returning: false }
    }

    /// Moves the picture in the buffer by one dot, which the next flush shows.
    ///
    /// The steps wind through every place within reach, and then come back the same way.
    pub fn step(&mut self) -> Result<(), L::Error>
    where
        L: GetPixel<Color = <L as DrawTarget>::Color>,
    {
        for _ in 0..2 {
            let [x, y] = self.corner.map(i32::from);
            let down = if self.is_returning { -1 } else { 1 };
            let across = if y & 1 == 0 { down } else { -down };
            let reach = 0..=i32::from(self.reach);
            let way = match (reach.contains(&(x + across)), reach.contains(&(y + down))) {
                (true, _) => Point::new(across, 0),
                (_, true) => Point::new(0, down),
                _ => {
                    self.is_returning = !self.is_returning;
                    continue;
                }
            };
            self.corner = [(x + way.x) as u8, (y + way.y) as u8];
            return self.roll(way);
        }
        Ok(())
    }

    /// Moves every dot by one. The margin that leaves at one edge comes in at the other.
    fn roll(&mut self, way: Point) -> Result<(), L::Error>
    where
        L: GetPixel<Color = <L as DrawTarget>::Color>,
    {
        let last = Point::new(-1, -1) + self.lcd.size();
        let (along, across) = if way.x == 0 { (last.y, last.x) } else { (last.x, last.y) };
        for line in 0..across + 1 {
            let end = if way.x + way.y > 0 { along } else { 0 };
            let end = if way.x == 0 { Point::new(line, end) } else { Point::new(end, line) };
            let (mut at, mut carried) = (end - way * along, self.lcd.pixel(end));
            for _ in 0..along + 1 {
                let here = self.lcd.pixel(at);
                if let Some(colour) = carried.filter(|_| carried != here) {
                    self.lcd.draw_iter([Pixel(at, colour)])?;
                }
                (at, carried) = (at + way, here);
            }
        }
        Ok(())
    }
}

impl<L> Drifting<L> {
    /// Gives back the driver, with the picture where it is now.
    pub fn into_inner(self) -> L {
        self.lcd
    }

    fn corner(&self) -> Point {
        self.corner.map(i32::from).into()
    }
}

impl<L: OriginDimensions> Drifting<L> {
    fn window(&self) -> Window {
        let Size { width, height } = self.size();
        let [right, bottom] = [width, height].map(|len| (len as u16).saturating_sub(1));
        Window { left: 0, top: 0, right, bottom }
    }

    /// The part of an area that lies in the picture, as an area of the panel.
    fn on_panel(&self, area: &Rectangle) -> Option<Rectangle> {
        let Window { left, top, right, bottom } = self.window().clip(area)?;
        let size = Size::new((right - left + 1).into(), (bottom - top + 1).into());
        Some(Rectangle::new(Point::new(left.into(), top.into()) + self.corner(), size))
    }

    /// The same if all of it lies there.
    fn whole_on_panel(&self, area: &Rectangle) -> Option<Rectangle> {
        self.on_panel(area).filter(|part| part.size == area.size)
    }
}

impl<L> Sealed for Drifting<L> {}

impl<L> Deref for Drifting<L> {
    type Target = L;

    fn deref(&self) -> &L {
        &self.lcd
    }
}

impl<L> DerefMut for Drifting<L> {
    fn deref_mut(&mut self) -> &mut L {
        &mut self.lcd
    }
}

impl<L: OriginDimensions> OriginDimensions for Drifting<L> {
    fn size(&self) -> Size {
        self.lcd.size().saturating_sub(Size::new_equal(self.reach.into()))
    }
}

impl<L: GetPixel + OriginDimensions> GetPixel for Drifting<L> {
    type Color = L::Color;

    fn pixel(&self, point: Point) -> Option<L::Color> {
        self.window().holding(point).and_then(|_| self.lcd.pixel(point + self.corner()))
    }
}

/// `clear` fills the margin too.
impl<L: DrawTarget + OriginDimensions> DrawTarget for Drifting<L> {
    type Color = L::Color;
    type Error = L::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<L::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), L::Error> {
        let (window, corner) = (self.window(), self.corner());
        let moved = |Pixel(at, colour)| window.holding(at).map(|_| Pixel(at + corner, colour));
        self.lcd.draw_iter(pixels.into_iter().filter_map(moved))
    }

    fn fill_contiguous<I: IntoIterator<Item = L::Color>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), L::Error> {
        if let Some(area) = self.whole_on_panel(area) {
            return self.lcd.fill_contiguous(&area, colours);
        }
        let dots = points_in(self.window(), *area).zip(colours);
        self.draw_iter(dots.map(|(at, colour)| Pixel(at, colour)))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: L::Color) -> Result<(), L::Error> {
        self.on_panel(area).map_or(Ok(()), |part| self.lcd.fill_solid(&part, colour))
    }

    fn clear(&mut self, colour: L::Color) -> Result<(), L::Error> {
        self.lcd.clear(colour)
    }
}

impl<L: Stamp + OriginDimensions> Stamp for Drifting<L> {
    fn touches(target: &mut Self, area: &Rectangle) -> bool {
        target.on_panel(area).is_some()
    }

    fn stamp(target: &mut Self, area: &Rectangle, rows: &[u16], is_lit: bool) {
        let Some(part) = target.on_panel(area) else { return };
        let hidden = part.top_left - target.corner() - area.top_left;
        let rows = rows.get(hidden.y as usize..).unwrap_or_default();
        if hidden.x == 0 {
            return L::stamp(&mut target.lcd, &part, rows, is_lit);
        }
        for (row, y) in rows.iter().zip(part.rows()) {
            let line =
                Rectangle::new(Point::new(part.top_left.x, y), Size::new(part.size.width, 1));
            L::stamp(
                &mut target.lcd,
                &line,
                &[row.checked_shl(hidden.x as u32).unwrap_or(0)],
                is_lit,
            );
        }
    }
}

#[cfg(feature = "fonts")]
const _: () = {
    use super::QuickDraw;
    use embedded_graphics::{
        Drawable,
        image::{Image, ImageRaw},
        mono_font::MonoTextStyle,
        pixelcolor::BinaryColor,
        text::Text,
    };

    /// What crosses the picture's edge is drawn dot by dot.
    impl<L: QuickDraw + OriginDimensions> QuickDraw for Drifting<L> {
        fn draw_image(&mut self, image: &ImageRaw<'_, BinaryColor>, top_left: Point) {
            match self.whole_on_panel(&Rectangle::new(top_left, image.size())) {
                Some(area) => self.lcd.draw_image(image, area.top_left),
                None => _ = Image::new(image, top_left).draw(self),
            }
        }

        fn draw_text(
            &mut self,
            text: &str,
            position: Point,
            style: MonoTextStyle<'_, BinaryColor>,
        ) {
            let (usual, corner) = (Text::new(text, position, style), self.corner());
            match self.whole_on_panel(&usual.bounding_box()) {
                Some(_) => self.lcd.draw_text(text, position + corner, style),
                None => _ = usual.draw(self),
            }
        }
    }
};
