//! Text and images straight from their bytes, which embedded-graphics would draw dot by dot.

use super::{
    Band,
    blit::{Dots, Ink},
    buffer::{BufferedGraphics, Changes, Frames, Marks},
    depth::{Depth, Monochrome},
    sheet::Sheet,
};
use crate::{
    bus::transport,
    facts::{Module, Sealed},
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use core::{
    borrow::BorrowMut,
    hash::{Hash, Hasher},
};
use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoFont, MonoTextStyle},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};

/// A buffer or a [`Band`], which can draw text and images many times quicker than their own `draw`.
pub trait QuickDraw: DrawTarget<Color = BinaryColor> + Sealed {
    /// Draws the same dots as `Image::new(image, top_left)`.
    fn draw_image(&mut self, image: &ImageRaw<'_, BinaryColor>, top_left: Point);

    /// Draws the same dots as `Text::new(text, position, style)`, whose position is on the baseline.
    fn draw_text(&mut self, text: &str, position: Point, style: MonoTextStyle<'_, BinaryColor>);
}

/// Lends the bytes of an image to `read`, and tells whether it could.
///
/// `ImageRaw` keeps them private, and hands them out only to be hashed.
fn with_bytes(image: &ImageRaw<'_, BinaryColor>, read: impl FnOnce(&[u8])) -> bool {
    struct Reader<F>(Option<F>, u32);

    impl<F: FnOnce(&[u8])> Hasher for Reader<F> {
        fn write(&mut self, bytes: &[u8]) {
            if let Some(read) = self.0.take_if(|_| bytes.len() as u32 >= self.1) {
                read(bytes);
            }
        }

        fn write_u32(&mut self, _: u32) {}

        fn write_usize(&mut self, _: usize) {}

        fn finish(&self) -> u64 {
            0
        }
    }

    let Size { width, height } = image.size();
    let mut reader = Reader(Some(read), width.div_ceil(8).saturating_mul(height));
    image.hash(&mut reader);
    reader.0.is_none()
}

/// Where a character lies in its font's image.
#[inline]
pub(super) fn glyph_corner(font: &MonoFont, c: char) -> (u32, u32) {
    let (index, glyph) = (font.glyph_mapping.index(c), font.character_size);
    let in_row =
        (font.image.size().width as usize).checked_div(glyph.width as usize).unwrap_or(0).max(1);
    ((index % in_row) as u32 * glyph.width, (index / in_row) as u32 * glyph.height)
}

/// A part of an image whose rows are whole bytes, with bit 7 leftmost.
struct Bits<'a> {
    bytes: &'a [u8],
    row_bytes: usize,
    corner: (u32, u32),
    /// The byte of the next dot, and the dots before that one in it.
    next: (usize, u8),
}

impl<'a> Bits<'a> {
    fn new(bytes: &'a [u8], width: u32, corner: (u32, u32)) -> Self {
        Self { bytes, row_bytes: width.div_ceil(8) as usize, corner, next: (0, 0) }
    }
}

impl Dots for Bits<'_> {
    fn seek(&mut self, column: u32, row: u32) {
        let (x, y) = (self.corner.0 + column, self.corner.1 + row);
        self.next = (y as usize * self.row_bytes + (x / 8) as usize, x as u8 % 8);
    }

    fn take(&mut self, count: u8) -> (u8, u8) {
        let (index, passed) = self.next;
        let byte = |index: usize| self.bytes.get(index).copied().unwrap_or(0);
        let [dots, _] =
            (u16::from_be_bytes([byte(index), byte(index + 1)]) << (passed % 8)).to_be_bytes();
        self.next = (index + usize::from((passed + count) / 8), (passed + count) % 8);
        (dots, count)
    }
}

impl<M: Module, T: Marks> Sheet<'_, M, T> {
    /// False if the image has to be drawn the usual way.
    fn draw_image(&mut self, image: &ImageRaw<'_, BinaryColor>, top_left: Point) -> bool {
        let area = Rectangle::new(top_left, image.size());
        with_bytes(image, |bytes| {
            self.blit(&area, &mut Bits::new(bytes, area.size.width, (0, 0)), Ink::PLAIN)
        })
    }

    /// False if the text has to be drawn the usual way.
    fn draw_text(
        &mut self,
        text: &str,
        position: Point,
        style: &MonoTextStyle<BinaryColor>,
    ) -> bool {
        let (font, ink) = (style.font, Ink::new([style.background_color, style.text_color]));
        let (sheet, glyph) = (font.image.size(), font.character_size);
        let is_plain = style.underline_color.is_none() && style.strikethrough_color.is_none();
        let draw = |bytes: &[u8]| {
            let mut top = position.y.wrapping_sub_unsigned(font.baseline);
            for line in text.split('\n') {
                let row =
                    Rectangle::new(Point::new(0, top), Size::new(u16::MAX.into(), glyph.height));
                let line =
                    if self.touches(&row) { line.strip_suffix('\r').unwrap_or(line) } else { "" };
                let mut area = Rectangle::new(Point::new(position.x, top), glyph);
                for c in line.chars() {
                    if let (true, Some(colour)) =
                        (area.top_left.x != position.x, style.background_color)
                    {
                        let left = area.top_left.x.wrapping_sub_unsigned(font.character_spacing);
                        let size = Size::new(font.character_spacing, glyph.height);
                        self.fill_solid(
                            &Rectangle::new(Point::new(left, top), size),
                            Monochrome::pattern(colour),
                        );
                    }
                    if self.touches(&area) {
                        let corner = glyph_corner(font, c);
                        if corner.1 + glyph.height <= sheet.height {
                            self.blit(&area, &mut Bits::new(bytes, sheet.width, corner), ink);
                        }
                    }
                    area.top_left.x =
                        area.top_left.x.wrapping_add_unsigned(glyph.width + font.character_spacing);
                }
                top = top.wrapping_add_unsigned(glyph.height);
            }
        };
        is_plain && (1..=sheet.width).contains(&glyph.width) && with_bytes(&font.image, draw)
    }
}

impl<M> Sealed for Band<'_, M> {}

macro_rules! quick_draw {
    ($this:ident => $sheet:expr) => {
        fn draw_image(&mut $this, image: &ImageRaw<'_, BinaryColor>, top_left: Point) {
            if !$sheet.draw_image(image, top_left) {
                _ = Image::new(image, top_left).draw($this);
            }
        }

        fn draw_text(&mut $this, text: &str, position: Point, style: MonoTextStyle<'_, BinaryColor>) {
            if !$sheet.draw_text(text, position, &style) {
                _ = Text::new(text, position, style).draw($this);
            }
        }
    };
}

impl<M: Module> QuickDraw for Band<'_, M> {
    quick_draw!(self => self.sheet);
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        B: Transport,
        D: DelayNs,
        X: Options,
    > QuickDraw for Lcd<M, BufferedGraphics<N, T, F>, B, D, X>
    {
        quick_draw!(self => self.sheet());
    }
);
