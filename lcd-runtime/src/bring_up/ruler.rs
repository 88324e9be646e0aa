use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The digits in 3x5 dots. Each octal digit is a row, from the top.
const DIGITS: [u16; 10] =
    [0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717];

/// Where the rows are numbered again, for small glass that shows only the middle of the memory.
const INNER_COLUMN: u16 = 42;

/// A picture with numbered rows and columns, from which a fault of a graphic panel can be read.
///
/// | What | If it is wrong |
/// |---|---|
/// | A frame on the outermost dots | An edge is cut off or has dots beyond it: the offset |
/// | Every eighth row's number | They end early: the size. They are squashed or mixed: the order of rows |
/// | Every sixteenth column's number, at the top and the bottom | They end early: the size. They read backwards: mirroring |
/// | Steps of 8x8 dots down to the right corner | They are scattered: the controller, or the order of its chips |
#[derive(Clone, Copy, Debug)]
pub struct Ruler;

impl Drawable for Ruler {
    type Color = BinaryColor;
    type Output = ();

    fn draw<T: DrawTarget<Color = BinaryColor>>(&self, target: &mut T) -> Result<(), T::Error> {
        target.clear(BinaryColor::Off)?;
        let size = target.bounding_box().size;
        let (width, height) = (size.width as u16, size.height as u16);
        let (right, bottom) = (width.saturating_sub(1), height.saturating_sub(1));
        let mut fill = |x: u16, y: u16, width: u16, height: u16| {
            let (corner, size) =
                (Point::new(x.into(), y.into()), Size::new(width.into(), height.into()));
            target.fill_solid(&Rectangle::new(corner, size), BinaryColor::On)
        };
        for (x, y) in [(0, 0), (right, bottom)] {
            fill(0, y, width, 1)?;
            fill(x, 0, 1, height)?;
        }
        for y in (0..height).step_by(8) {
            fill(0, y, 3, 1)?;
            number(y, 4, y + 2, &mut fill)?;
            if y > 0 && y + 8 < height {
                number(y, INNER_COLUMN, y + 2, &mut fill)?;
            }
            if let Some(x) = width.checked_sub(height - y).filter(|x| y > 0 && *x >= 16) {
                fill(x, y, 8, 8)?;
            }
        }
        for x in (16..width).step_by(16) {
            fill(x, 0, 1, 7)?;
            number(x, x + 2, 2, &mut fill)?;
            if x + 16 < width && height > 16 {
                fill(x, height - 7, 1, 7)?;
                number(x, x + 2, height - 7, &mut fill)?;
            }
        }
        Ok(())
    }
}

fn number<E>(
    value: u16,
    mut x: u16,
    y: u16,
    fill: &mut impl FnMut(u16, u16, u16, u16) -> Result<(), E>,
) -> Result<(), E> {
    for unit in [100, 10, 1].into_iter().filter(|unit| value >= *unit || *unit == 1) {
        let dots = DIGITS.get(usize::from(value / unit % 10)).copied().unwrap_or(0);
        for dot in (0..15).filter(|dot| dots >> (14 - dot) & 1 == 1) {
            fill(x + dot % 3, y + dot / 3, 1, 1)?;
        }
        x += 4;
    }
    Ok(())
}
