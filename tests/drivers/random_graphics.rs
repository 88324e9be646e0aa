//! Random drawing on each controller and flavour, against a plain set of dots.

use crate::rig::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_runtime::graphics::Rotation;
use lcd_sim::Simulator;
use proptest::{collection::vec, prelude::*};
use std::{collections::HashSet, convert::Infallible};

/// The lit dots of a panel. It draws by embedded-graphics' own slow defaults.
pub struct Picture {
    glass: Size,
    rotation: Rotation,
    lit: HashSet<Point>,
}

impl Picture {
    pub fn new(glass: Size) -> Self {
        Self { glass, rotation: Rotation::Deg0, lit: HashSet::new() }
    }

    pub fn apply(&mut self, drawing: &Drawing) {
        let Ok(()) = match drawing {
            Drawing::Clear(on) => self.clear((*on).into()),
            Drawing::Dots(dots) => {
                self.draw_iter(dots.iter().map(|&(at, on)| Pixel(at, on.into())))
            }
            Drawing::Fill(area, on) => self.fill_solid(area, (*on).into()),
            Drawing::Blit(area, dots) => {
                self.fill_contiguous(area, dots.iter().map(|&on| on.into()))
            }
            Drawing::Rotate(rotation) => return self.rotation = *rotation,
            Drawing::Flush | Drawing::Resync => return,
        };
    }

    #[track_caller]
    pub fn assert_shown(&self, sim: &Simulator) {
        let mut dots = Rectangle::new(Point::zero(), self.glass).points();
        let wrong = dots.find(|at| sim.dot(at.x as u16, at.y as u16) != self.lit.contains(at));
        assert_eq!(wrong, None, "the panel shows\n{sim}");
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        let turned = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270);
        if turned { Size::new(self.glass.height, self.glass.width) } else { self.glass }
    }
}

impl DrawTarget for Picture {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (right, bottom) = (self.glass.width as i32 - 1, self.glass.height as i32 - 1);
        for Pixel(Point { x, y }, colour) in pixels {
            let at = match self.rotation {
                Rotation::Deg0 => Point::new(x, y),
                Rotation::Deg90 => Point::new(right - y, x),
                Rotation::Deg180 => Point::new(right - x, bottom - y),
                Rotation::Deg270 => Point::new(y, bottom - x),
            };
            if colour.is_on() {
                self.lit.insert(at)
            } else {
                self.lit.remove(&at)
            };
        }
        Ok(())
    }
}

pub fn drawings(glass: Size) -> impl Strategy<Value = Vec<Drawing>> {
    let reach = |len: u32| prop_oneof![-6..16, -6..len as i32 + 4];
    let point = move || (reach(glass.width), reach(glass.height)).prop_map(Point::from);
    let area = move || {
        (point(), 0..28u32, 0..20u32)
            .prop_map(|(at, width, height)| Rectangle::new(at, Size::new(width, height)))
    };
    let rotations = &[Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270][..];
    let drawing = prop_oneof![
        1 => any::<bool>().prop_map(Drawing::Clear),
        4 => vec((point(), any::<bool>()), 0..20).prop_map(Drawing::Dots),
        5 => (area(), any::<bool>()).prop_map(|(area, on)| Drawing::Fill(area, on)),
        6 => (area(), vec(any::<bool>(), 0..500)).prop_map(|(area, dots)| Drawing::Blit(area, dots)),
        4 => proptest::sample::select(rotations).prop_map(Drawing::Rotate),
        4 => Just(Drawing::Flush),
    ];
    vec(drawing, 8..20)
}

#[test]
fn random_drawing_gives_the_reference_picture() {
    for setup in graphics_setups() {
        let (width, height) = spec_of(setup.part).dots();
        let glass = Size::new(width.into(), height.into());
        for flavour in FLAVOURS {
            let outcome = seeded(10).run(&drawings(glass), |drawings| {
                let ((sim, mut lcd), mut reference) = (setup.start(flavour), Picture::new(glass));
                lcd.run(&drawings);
                lcd.run(&[Drawing::Flush]);
                drawings.iter().for_each(|drawing| reference.apply(drawing));
                reference.assert_shown(&sim);
                sim.assert_clean();
                Ok(())
            });
            outcome.unwrap_or_else(|failure| panic!("{}, {flavour:?}: {failure}", setup.name));
        }
    }
}
