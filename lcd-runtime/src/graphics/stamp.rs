//! The glyphs of content specs straight into a buffer, where a `DrawTarget` would take them dot by dot.

use super::{
    Band, Rotation,
    blit::Turn,
    buffer::{BufferedGraphics, Changes, Frames, Marks},
    canvas::Window,
    depth::{Depth, Monochrome},
    sheet::Sheet,
};
use crate::{
    bus::transport,
    facts::Module,
    flavour::flavoured,
    link::{extras::Options, lcd},
};
use core::borrow::BorrowMut;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// A buffer or a band.
pub trait Stamp: DrawTarget {
    /// Whether any of an area could be drawn here.
    fn touches(target: &mut Self, area: &Rectangle) -> bool;

    /// In a monochrome target, lights or darkens the dots of an area whose bits are set. Each row has
    /// up to 16, from the highest bit down.
    fn stamp(target: &mut Self, area: &Rectangle, rows: &[u16], is_lit: bool);
}

/// Some rows, less the dots that are `hidden` at their left, and with only the bits that are then `kept`.
struct Cut<'a> {
    rows: &'a [u16],
    hidden: u8,
    kept: u16,
}

impl<M: Module, T: Marks> Sheet<'_, M, T> {
    #[inline]
    fn stamp(&mut self, area: &Rectangle, rows: &[u16], is_lit: bool) {
        let Some(mut part) = self.window.clip(area) else { return };
        let pattern = if is_lit { 0xFF } else { 0 };
        if let Some(before) = self.canvas.cut_at_fold(&mut part) {
            self.stamp_part(area.top_left, rows, before, pattern);
        }
        self.stamp_part(area.top_left, rows, part, pattern);
    }

    /// No fold crosses the part, so it is one walk through memory.
    #[inline]
    fn stamp_part(&mut self, corner: Point, rows: &[u16], part: Window, pattern: u8) {
        let Window { left, top, right, bottom } = part;
        let from_top = |y: u16| usize::from(y).wrapping_sub(corner.y as usize);
        let Some(rows) = rows.get(from_top(top)..from_top(bottom + 1)) else { return };
        let hidden = left.wrapping_sub(corner.x as u16) % 16;
        let rows = Cut { rows, hidden: hidden as u8, kept: !(0x7FFF >> ((right - left) % 16)) };
        let (index, mask) = self.locate::<Monochrome>(left, top);
        match (self.steps(), self.steps_down()) {
            ((across, Turn::None), down) => {
                self.stamp_upright(rows, (index, mask), (across, down), pattern)
            }
            (across, (down, _)) => self.stamp_along(rows, (index, mask), (across, down), pattern),
        }
    }

    /// Rows whose dots each lie in a byte of their own.
    // Apart, these loops have the registers to themselves.
    #[inline(never)]
    fn stamp_upright(
        &mut self,
        Cut { rows, hidden, kept }: Cut,
        (mut start, mut mask): (usize, u8),
        (across, (down, turn)): (usize, (usize, Turn)),
        pattern: u8,
    ) {
        let shown = self.canvas.map.shown_bits();
        for row in rows {
            // At the top of a register, the next dot is the sign.
            let (mut row, mut index) =
                ((usize::from(row << (hidden % 16) & kept) << (usize::BITS - 16)) as isize, start);
            while row != 0 {
                while row > 0 {
                    (row, index) = (row << 1, index.wrapping_add(across));
                }
                self.patch(index, mask, pattern);
                (row, index) = (row << 1, index.wrapping_add(across));
            }
            mask = if let Turn::Up = turn { mask << 1 & shown } else { mask >> 1 };
            if mask == 0 {
                let first = if let Turn::Up = turn { 1 } else { shown / 2 + 1 };
                (start, mask) = (start.wrapping_add(down), first);
            }
        }
    }

    /// Rows whose dots share bytes.
    #[inline(never)]
    fn stamp_along(
        &mut self,
        Cut { rows, hidden, kept }: Cut,
        (mut start, mask): (usize, u8),
        ((across, turn), down): ((usize, Turn), usize),
        pattern: u8,
    ) {
        let (shown, unused) = (self.canvas.map.shown_bits(), 8 - self.canvas.map.dots());
        // Each byte is taken from the top of a row, so the first starts with the dots before it.
        let mut before = if let Turn::Up = turn { mask - 1 } else { shown & !(mask | (mask - 1)) };
        let mut raised = 16;
        while before != 0 {
            (before, raised) = (before & (before - 1), raised - 1);
        }
        for row in rows {
            let (mut row, mut index) =
                (u32::from(row << (hidden % 16) & kept) << (raised % 32), start);
            while row != 0 {
                let [dots, ..] = row.to_be_bytes();
                let dots = if let Turn::Up = turn {
                    dots.reverse_bits() & shown
                } else {
                    dots >> (unused % 8)
                };
                self.patch(index, dots, pattern);
                (row, index) = (row << ((8 - unused) % 32), index.wrapping_add(across));
            }
            start = start.wrapping_add(down);
        }
    }

    /// As [`steps`](Self::steps), for a step down in the picture.
    #[inline]
    fn steps_down(&self) -> (usize, Turn) {
        let (canvas, columns) = (&self.canvas, self.canvas.map.columns().into());
        let is_forward = matches!(canvas.rotation, Rotation::Deg0 | Rotation::Deg270);
        Self::way(
            if canvas.is_turned() { 1 } else { columns },
            is_forward,
            !canvas.bytes_stand_upright(),
        )
    }
}

macro_rules! stamp {
    ($target:ident => $sheet:expr) => {
        #[inline]
        fn touches($target: &mut Self, area: &Rectangle) -> bool {
            $sheet.touches(area)
        }

        #[inline]
        fn stamp($target: &mut Self, area: &Rectangle, rows: &[u16], is_lit: bool) {
            $sheet.stamp(area, rows, is_lit)
        }
    };
}

impl<M: Module, S: Depth> Stamp for Band<'_, M, S> {
    stamp!(band => band.sheet);
}

flavoured!(
    #[uses(transport::Transport, lcd::Lcd)]
    impl<
        M: Module,
        const N: usize,
        T: Changes<N>,
        F: BorrowMut<Frames<N, T>>,
        S: Depth,
        B: Transport,
        D: DelayNs,
        X: Options,
    > Stamp for Lcd<M, BufferedGraphics<N, T, F, S>, B, D, X>
    {
        stamp!(lcd => lcd.sheet());
    }
);
