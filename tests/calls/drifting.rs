use crate::sim;
use embedded_graphics::{
    image::{GetPixel, Image, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use lcd_runtime::{
    Buffered,
    any_display::{Drifting, GraphicScreen},
    bus::NativeI2c,
    graphics::{QuickDraw, Rotation},
    modules::Wea012864d,
    panels::Oled128x64Ssd1325,
};
use lcd_sim::{Delay, I2c, Simulator};
use std::collections::BTreeSet;

fn oled() -> (Simulator, Buffered<Wea012864d, NativeI2c<I2c>, Delay>) {
    let sim = sim::<Wea012864d>();
    let lcd = Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap().buffered();
    (sim, lcd)
}

/// The first lit dot, and every lit dot counted from that one.
fn picture(sim: &Simulator) -> (Point, Vec<Point>) {
    let dots = sim.dots();
    let points = Rectangle::new(Point::zero(), Size::new(128, 64)).points();
    let lit: Vec<_> = points.filter(|at| dots[at.y as usize][at.x as usize]).collect();
    (lit[0], lit.iter().map(|at| *at - lit[0]).collect())
}

#[test]
fn the_whole_picture_visits_every_place_dot_by_dot_and_comes_back() {
    for (reach, rotation) in [(3, Rotation::Deg0), (2, Rotation::Deg90)] {
        let (sim, lcd) = oled();
        let mut lcd = Drifting::new(lcd, reach);
        lcd.set_rotation(rotation);
        let frame = lcd.bounding_box().into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1));
        frame.draw(&mut lcd).unwrap();
        lcd.draw_text("Hi", Point::new(4, 9), MonoTextStyle::new(&FONT_6X10, BinaryColor::On));
        lcd.flush().unwrap();
        let (start, shape) = picture(&sim);
        let (places, mut path) = (usize::from(reach + 1).pow(2), vec![start]);
        for _ in 0..2 * (places - 1) {
            lcd.step().and_then(|()| lcd.flush()).unwrap();
            let (corner, moved) = picture(&sim);
            let way = (corner - path[path.len() - 1]).abs();
            assert!(moved == shape && way.x + way.y == 1, "after {path:?}\n{sim}");
            path.push(corner);
        }
        assert_eq!((BTreeSet::from_iter(&path).len(), path.last()), (places, Some(&start)));
    }
}

#[test]
fn drawing_follows_the_picture_and_ends_at_its_edge() {
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let image = ImageRaw::<BinaryColor>::new(&[0xFF, 0x91, 0xA3, 0xC5, 0x89, 0xFF], 8);
    let ((sim, lcd), (plain_sim, mut plain)) = (oled(), oled());
    let mut lcd = Drifting::new(lcd, 2);
    // Along the first row of places, down, and one back.
    (0..4).for_each(|_| lcd.step().unwrap());
    let picture = Rectangle::new(Point::new(1, 1), Size::new(126, 62));
    let mut clipped = plain.clipped(&picture);
    let expected = &mut clipped.cropped(&picture);
    for at in [(-3, -2), (40, 20), (122, 58), (60, 64), (-20, 30)].map(Point::from) {
        let (bar, beside) =
            (Rectangle::new(at - Point::new(0, 12), Size::new(9, 3)), at + Point::new(0, 9));
        lcd.draw_text("Ag", at, style);
        lcd.draw_image(&image, beside);
        Image::new(&image, at).draw(&mut lcd.draw_target()).unwrap();
        lcd.fill_solid(&bar, BinaryColor::On).unwrap();
        Text::new("Ag", at, style).draw(expected).unwrap();
        [beside, at].into_iter().for_each(|at| Image::new(&image, at).draw(expected).unwrap());
        expected.fill_solid(&bar, BinaryColor::On).unwrap();
    }
    let far = Point::new(i32::MAX, i32::MAX);
    lcd.draw_iter([Pixel(far, BinaryColor::On)]).unwrap();
    lcd.fill_solid(&Rectangle::new(far, Size::new(u32::MAX, 9)), BinaryColor::On).unwrap();
    lcd.flush().and_then(|()| plain.flush()).unwrap();
    assert!(sim.dots() == plain_sim.dots(), "{sim}\n{plain_sim}");
    assert_eq!([(40, 20), (126, 0)].map(|at| lcd.pixel(at.into())), [Some(BinaryColor::On), None]);
}

#[test]
fn greys_move_and_the_margin_keeps_the_ground() {
    let sim = sim::<Oled128x64Ssd1325>();
    let lcd = Oled128x64Ssd1325::builder(sim.spi4(1000), sim.delay()).init().unwrap();
    let mut lcd = Drifting::new(lcd.single_buffered(), 1);
    lcd.clear(Gray4::new(3)).unwrap();
    lcd.draw_iter([Pixel(Point::zero(), Gray4::new(12))]).unwrap();
    lcd.step().and_then(|()| lcd.flush()).unwrap();
    assert_eq!([0, 1, 2, 127].map(|x| sim.level(x, 0)), [3, 12, 3, 3]);
}

#[test]
fn any_reach_leaves_a_picture() {
    for (reach, size) in [(0, Size::new(128, 64)), (255, Size::new(65, 1))] {
        let (sim, lcd) = oled();
        let mut lcd = Drifting::new(lcd, reach);
        lcd.draw_iter([Pixel(Point::zero(), BinaryColor::On)]).unwrap();
        lcd.step().and_then(|()| lcd.flush()).unwrap();
        assert_eq!((lcd.size(), picture(&sim).0.x), (size, i32::from(reach > 0)));
    }
}
