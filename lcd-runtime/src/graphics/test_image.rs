use core::marker::PhantomData;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// A picture for bringing up a panel. It fills any target, and shows:
///
/// | What | If it is wrong |
/// |---|---|
/// | A frame on the outermost dots | An edge is missing or doubled: the duty or the row length |
/// | One smooth diagonal | A saw blade: the bit order. Two pieces: swapped chip selects |
/// | A solid triangle at the top left | Elsewhere: the rotation |
/// | Ticks down the right edge, every eighth row | Uneven: the duty |
#[derive(Clone, Copy, Debug)]
pub struct TestImage;

impl TestImage {
    /// The same picture for a grey panel, with a bar of each level along the bottom, rising from the left.
    pub const fn with_levels<C>() -> GreyTestImage<C> {
        GreyTestImage(PhantomData)
    }
}

impl Drawable for TestImage {
    type Color = BinaryColor;
    type Output = ();

    fn draw<T: DrawTarget<Color = BinaryColor>>(&self, target: &mut T) -> Result<(), T::Error> {
        let area = target.bounding_box();
        target.fill_contiguous(&area, dots(area).map(|(.., is_lit)| is_lit.into()))
    }
}

/// What [`TestImage::with_levels`] gives. Bars that do not rise evenly show a wrong grey table.
#[derive(Clone, Copy, Debug)]
pub struct GreyTestImage<C>(PhantomData<C>);

impl<C: GrayColor + From<C::Raw>> Drawable for GreyTestImage<C> {
    type Color = C;
    type Output = ();

    fn draw<T: DrawTarget<Color = C>>(&self, target: &mut T) -> Result<(), T::Error> {
        let area = target.bounding_box();
        let (Size { width, height }, levels) = (area.size, u32::from(C::WHITE.luma()) + 1);
        let colour = |(x, y, is_lit): (u32, u32, bool)| match y >= height - height / 4 {
            _ if is_lit => C::WHITE,
            true => C::Raw::from_u32(x.saturating_mul(levels) / width.max(1)).into(),
            false => C::BLACK,
        };
        target.fill_contiguous(&area, dots(area).map(colour))
    }
}

/// The column and the row of each dot, and whether it is lit.
#[inline]
fn dots(area: Rectangle) -> impl Iterator<Item = (u32, u32, bool)> {
    let (right, bottom) = (area.size.width.saturating_sub(1), area.size.height.saturating_sub(1));
    let is_lit = move |x: u32, y: u32| {
        let frame = x == 0 || y == 0 || x == right || y == bottom;
        let diagonal =
            x.saturating_mul(bottom).abs_diff(y.saturating_mul(right)) <= right.max(bottom) / 2;
        let tick = y % 8 == 0 && x >= right.saturating_sub(4);
        frame || diagonal || tick || x.saturating_add(y) <= right.min(bottom) / 3
    };
    (0..=bottom).flat_map(move |y| (0..=right).map(move |x| (x, y, is_lit(x, y))))
}
