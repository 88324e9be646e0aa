//! Gathers single dots into as few byte writes as possible, for drivers without a buffer.

use super::canvas::{Canvas, Patch, Window};
use crate::facts::Module;
use core::iter::from_fn;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// The widest blit whose upright bytes are gathered on the stack.
const STRIP_WIDTH: usize = 256;

/// A point, and a byte in which every dot has its colour.
type Dot = (Point, u8);

/// Joins neighbouring pixels that fall into the same byte.
pub(crate) fn of_pixels<M: Module>(
    canvas: Canvas<M>,
    pixels: impl Iterator<Item = Dot>,
) -> impl Iterator<Item = Patch> {
    let mut dots = pixels.filter_map(move |(point, pattern)| canvas.dot(point, pattern)).fuse();
    // Not `Peekable`, whose `next_if` links a panic.
    let mut ahead = None;
    from_fn(move || {
        let mut patch: Patch = ahead.take().or_else(|| dots.next())?;
        for dot in &mut dots {
            if dot.offset != patch.offset {
                ahead = Some(dot);
                break;
            }
            patch = Patch { mask: patch.mask | dot.mask, bits: dot.over(patch.bits), ..patch };
        }
        Some(patch)
    })
}

/// The pixels of an area, row by row, up to the last row on the panel.
pub(crate) fn pixels_in<M: Module, I: Iterator<Item = u8>>(
    canvas: Canvas<M>,
    area: &Rectangle,
    patterns: I,
) -> impl Iterator<Item = Dot> + use<M, I> {
    points_in(canvas.whole(), *area).zip(patterns)
}

/// The points of an area, row by row, up to the last row in a window.
pub(crate) fn points_in(window: Window, area: Rectangle) -> impl Iterator<Item = Point> {
    let (Point { x: left, y: top }, width) = (area.top_left, area.size.width);
    let bottom = window.clip(&area).map(|part| i32::from(part.bottom));
    let rows = bottom.into_iter().flat_map(move |bottom| top..=bottom);
    rows.flat_map(move |y| {
        (0..width).map(move |step| Point::new(left.saturating_add_unsigned(step), y))
    })
}

/// Holds one byte for each column of a blit whose bytes stand upright, since row-by-row pixels
/// would otherwise visit each byte eight times.
pub(crate) struct Strip<M> {
    canvas: Canvas<M>,
    left: i32,
    bytes: heapless::Vec<u8, STRIP_WIDTH>,
    /// The last pixel taken.
    last: Option<Point>,
    /// The bits of the rows taken before that pixel's, and of its own.
    masks: (u8, u8),
}

impl<M: Module> Strip<M> {
    /// `None` if a strip does not suit this blit.
    pub fn new(canvas: Canvas<M>, area: &Rectangle) -> Option<Self> {
        let part = canvas.whole().clip(area).filter(|_| canvas.bytes_stand_upright())?;
        let mut bytes = heapless::Vec::new();
        bytes.resize(usize::from(part.right - part.left) + 1, 0).ok()?;
        Some(Self { canvas, left: part.left.into(), bytes, last: None, masks: (0, 0) })
    }

    /// Takes a pixel, unless it belongs to the next strip.
    pub fn take(&mut self, (point, pattern): Dot) -> bool {
        let Some(dot) = self.canvas.dot(point, pattern) else { return true };
        if let Some(last) = self.last.filter(|last| last.y != point.y) {
            if self
                .canvas
                .dot(Point::new(point.x, last.y), 0)
                .is_none_or(|above| above.offset != dot.offset)
            {
                return false;
            }
            self.masks.0 |= self.masks.1;
        }
        (self.last, self.masks.1) = (Some(point), dot.mask);
        if let Some(byte) = self.bytes.get_mut(point.x.abs_diff(self.left) as usize) {
            *byte = dot.over(*byte);
        }
        true
    }

    /// Empties the strip.
    pub fn drain(&mut self) -> impl Iterator<Item = Patch> {
        let (last, (earlier, latest)) = (self.last.take(), core::mem::take(&mut self.masks));
        let (canvas, left) = (self.canvas, self.left);
        self.bytes.iter().zip(left..).filter_map(move |(&bits, x)| {
            let last = last?;
            let mask = if x <= last.x { earlier | latest } else { earlier };
            Some(Patch { mask, bits, ..canvas.dot(Point::new(x, last.y), 0)? })
                .filter(|_| mask != 0)
        })
    }
}
