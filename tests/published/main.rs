//! Other people's drivers on the simulator's models. They were written for real displays.

mod link;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_sim::Signal;
use link::{Link, OldPin, powered};

/// A picture with every level and no symmetry.
fn level(x: u16, y: u16) -> u8 {
    ((x * 3 + y * 5 + x / 16 * y) % 16) as u8
}

fn is_lit(x: u16, y: u16) -> bool {
    level(x, y) > 9
}

fn points(link: &Link) -> impl Iterator<Item = (u16, u16)> + use<> {
    let (width, height) = link.sim.module().dots();
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// Checks the picture, and gives what the simulator had against the driver.
#[track_caller]
fn complaints(link: &Link, wanted: impl Fn(u16, u16) -> u8) -> Vec<String> {
    let wrong = points(link).find(|&(x, y)| link.sim.level(x, y) != wanted(x, y));
    assert_eq!(wrong, None, "{:?}\n{}", link.sim.hints(), link.sim);
    link.sim.violations().into_iter().map(|violation| violation.detail).collect()
}

#[test]
fn ssd1315_on_i2c() {
    let link = powered("ssd1315", "");
    let interface = ssd1315::interface::I2cDisplayInterface::new_interface(link.sim.i2c(400));
    let mut display = ssd1315::Ssd1315::new(interface);
    display.set_custom_config(ssd1315::config::Ssd1315DisplayConfig::preset_config());
    display.init_screen();
    let lit = points(&link).filter(|&(x, y)| is_lit(x, y));
    display
        .draw_iter(lit.map(|(x, y)| Pixel(Point::new(x.into(), y.into()), BinaryColor::On)))
        .unwrap();
    display.flush_screen();
    assert_eq!(complaints(&link, |x, y| is_lit(x, y).into()), [""; 0]);
}

#[test]
fn st7567_on_spi() {
    let link = powered("plain-st7567", "");
    let pin = |signal| OldPin(link.sim.pin(signal));
    let mut display = st7567::ST7567::new(link.clone(), pin(Signal::Rs), pin(Signal::Reset));
    display.init().unwrap();
    points(&link).for_each(|(x, y)| display.set_pixel(x.into(), y.into(), is_lit(x, y)));
    display.show().unwrap();
    assert_eq!(complaints(&link, |x, y| is_lit(x, y).into()), [""; 0]);
    assert_eq!(link.sim.contrast(), Some(40));
}

#[test]
fn ssd1322_on_spi() {
    use ssd1322::{ComLayout, ComScanDirection, Config, Display, PixelCoord};
    let link = powered("ssd1322", "");
    let mut display = Display::new(link.clone(), PixelCoord(256, 64), PixelCoord(112, 0));
    display.init(Config::new(ComScanDirection::RowZeroLast, ComLayout::DualProgressive)).unwrap();
    let mut region = display.region(PixelCoord(0, 0), PixelCoord(256, 64)).unwrap();
    region.draw(points(&link).map(|(x, y)| level(x, y))).unwrap();
    // A window that is narrower than the panel.
    display.region(PixelCoord(8, 3), PixelCoord(16, 5)).unwrap().draw(0..16).unwrap();
    let patched = |x, y| match (x, y) {
        (8..16, 3..5) => (x - 8 + (y - 3) * 8) as u8,
        _ => level(x, y),
    };
    assert_eq!(complaints(&link, patched), [""; 0]);
}

#[test]
fn ssd1325_on_spi_swaps_each_pair_of_dots() {
    let link = powered("ssd1325", "");
    let (mut data, mut control) = (link.clone(), link.clone());
    let mut display = ssd1325::Ssd1325::new(&mut data, &mut control);
    display.init().unwrap();
    display.clear().unwrap();
    display.set_on(true).unwrap();
    let expected = ["0x87 is not in the datasheet's table", "vsl is 15, must be open or capacitor"];
    assert_eq!(complaints(&link, |_, _| 0), expected);
    let mut frame = [[0; 16]; 64];
    for (x, y) in points(&link).filter(|&(x, y)| is_lit(x, y)) {
        frame[usize::from(y)][usize::from(x / 8)] |= 0x80 >> (x % 8);
    }
    display.blit_l1(&frame).unwrap();
    // It sends A0 50, with which table 11 has the low nibble on the left, but fills the high one.
    assert_eq!(complaints(&link, |x, y| 15 * u8::from(is_lit(x ^ 1, y))), expected);
}

#[test]
fn ssd1327_on_spi() {
    use embedded_graphics_06::{DrawTarget, drawable::Pixel, geometry::Point, pixelcolor::Gray4};
    let link = powered("ssd1327", "");
    let mut display = ssd1327::display::Ssd1327::new(link.clone());
    display.init().unwrap();
    for (x, y) in points(&link) {
        display.draw_pixel(Pixel(Point::new(x.into(), y.into()), Gray4::new(level(x, y)))).unwrap();
    }
    display.flush().unwrap();
    assert_eq!(complaints(&link, level), ["operand 0x0F of set_vcomh has a fixed bit wrong"]);
}

#[test]
fn ssd1362_on_spi_in_columns() {
    use ssd1362::display::{Display, DisplayRotation};
    // Its upright picture is that of u8g2 turned by 180°.
    let link =
        powered("ssd1362", "settings = { segments_reversed = 'no', commons_reversed = 'yes' }");
    let mut display = Display::new(link.clone(), DisplayRotation::Rotate0);
    display.init().unwrap();
    display.on().unwrap();
    let column = |x: u16| (0..64).map(move |y| level(2 * x + 1, y) << 4 | level(2 * x, y));
    display.draw(&(0..128).flat_map(column).collect::<Vec<_>>()).unwrap();
    // It leaves out the high bits of A4, and sends B9 with an operand.
    let expected = ["0x04", "0x00"].map(|byte| format!("{byte} is not in the datasheet's table"));
    assert_eq!(complaints(&link, level), expected);
}
