//! What a graphic driver should show, as a plain table of dots.

use super::{Edit, Op, Reference, graphics_driver::draw};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_runtime::graphics::Rotation;
use lcd_sim::Simulator;
use std::convert::Infallible;

/// It draws by embedded-graphics' own slow defaults.
pub struct Picture {
    rotation: Rotation,
    pub rows: Vec<Vec<bool>>,
}

impl Picture {
    pub fn new((width, height): (u16, u16)) -> Self {
        Self { rotation: Rotation::Deg0, rows: vec![vec![false; width.into()]; height.into()] }
    }
}

impl Reference for Picture {
    fn apply(&mut self, op: &Op) {
        match op {
            Op::Rotate(rotation) => self.rotation = *rotation,
            Op::Paint(on) => self.rows.iter_mut().for_each(|row| *row = vec![*on; row.len()]),
            // The check of the controls looks at their effects itself.
            Op::Flush
            | Op::Slices { .. }
            | Op::Resync
            | Op::Configure(Edit::Nothing)
            | Op::Control(_)
            | Op::Power(_) => {}
            _ => {
                let Ok(()) = draw(self, op);
            }
        }
    }

    fn blank(&mut self) {
        self.apply(&Op::Paint(false));
    }

    #[track_caller]
    fn assert_shown(&self, sim: &Simulator, context: &str) {
        let shown = sim.dots();
        if shown != self.rows {
            let y =
                shown.iter().zip(&self.rows).position(|(shown, wanted)| shown != wanted).unwrap();
            let x = shown[y]
                .iter()
                .zip(&self.rows[y])
                .position(|(shown, wanted)| shown != wanted)
                .unwrap();
            panic!("{context}: dot {x}, {y} is wrong {:?}\n{sim}", sim.hints());
        }
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        let (width, height) = (self.rows[0].len() as u32, self.rows.len() as u32);
        let turned = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270);
        if turned { Size::new(height, width) } else { Size::new(width, height) }
    }
}

impl DrawTarget for Picture {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (right, bottom) = (self.rows[0].len() as i32 - 1, self.rows.len() as i32 - 1);
        for Pixel(Point { x, y }, colour) in pixels {
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (right - y, x),
                Rotation::Deg180 => (right - x, bottom - y),
                Rotation::Deg270 => (y, bottom - x),
            };
            if x >= 0 && x <= right && y >= 0 && y <= bottom {
                self.rows[y as usize][x as usize] = colour.is_on();
            }
        }
        Ok(())
    }
}
