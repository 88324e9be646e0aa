//! Moving a buffer of one bit a dot up, for the terminal.

use super::{
    Rotation,
    buffer::Marks,
    canvas::Window,
    depth::Monochrome,
    map::{DotMap, Fold},
    sheet::Sheet,
};
use crate::facts::Module;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

impl<M: Module, T: Marks> Sheet<'_, M, T> {
    /// Moves a whole picture up by some rows, and blanks those that come in.
    pub fn scroll_up(&mut self, rows: u16) {
        let (map, Window { right, bottom, .. }) = (self.canvas.map, self.window);
        let rows = rows.min(bottom + 1);
        let kept = bottom + 1 - rows;
        if matches!(DotMap::<M>::FOLD, Fold::Flat)
            && map.ends_with_whole_bytes()
            && map.shown_bits() == 0xFF
        {
            self.shift_bytes(rows);
        } else {
            for y in 0..kept {
                for x in 0..right + 1 {
                    let (index, mask) = self.locate::<Monochrome>(x, y + rows);
                    let is_lit = self.bytes.get(index).is_some_and(|byte| byte & mask != 0);
                    self.set::<Monochrome>(x, y, is_lit.into());
                }
            }
        }
        let size = Size::new(u32::from(right) + 1, rows.into());
        self.fill_solid(&Rectangle::new(Point::new(0, kept.into()), size), 0);
    }

    /// Gives each byte the dots that lie `rows` further down. What comes in at the end is left over
    /// from elsewhere.
    fn shift_bytes(&mut self, rows: u16) {
        let (map, is_upright) = (self.canvas.map, self.canvas.bytes_stand_upright());
        let size = if self.canvas.is_turned() { 1usize } else { map.columns().into() };
        let is_forward = matches!(self.canvas.rotation, Rotation::Deg0 | Rotation::Deg270);
        let (whole, bits) = if is_upright { (rows / 8, rows % 8) } else { (rows, 0) };
        let signed = |count: usize| if is_forward { count } else { count.wrapping_neg() };
        let (near, far) =
            (signed(size * usize::from(whole)), signed(size * usize::from(whole + 1)));
        // A product shifts both bytes at once, and in a fixed time on any MCU.
        let is_down = is_forward != M::LAYOUT.msb_first;
        let factor = if is_down { 0x100u16 >> bits } else { 1 << bits };
        let (mut index, step) = (if is_forward { 0 } else { map.len() - 1 }, signed(1));
        for _ in 0..map.len() {
            let byte =
                |distance| self.bytes.get(index.wrapping_add(distance)).copied().unwrap_or(0);
            let pair = if is_down { [byte(near), byte(far)] } else { [byte(far), byte(near)] };
            let [_, moved] = u16::from_le_bytes(pair).wrapping_mul(factor).to_le_bytes();
            self.patch(index, 0xFF, moved);
            index = index.wrapping_add(step);
        }
    }
}
