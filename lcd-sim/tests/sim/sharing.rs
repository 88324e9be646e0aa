//! Displays and other devices on one clock and one bus.

use embedded_hal::{
    delay::DelayNs,
    i2c::{self, I2c as _},
    spi::{self, SpiDevice},
};
use lcd_sim::{Backpack, BusKind, Fault, Simulator, ViolationKind};
use std::convert::Infallible;

/// Answers each read with 0x5A.
struct Sensor;

impl i2c::ErrorType for Sensor {
    type Error = Infallible;
}

impl i2c::I2c for Sensor {
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation]) -> Result<(), Infallible> {
        for operation in operations {
            if let i2c::Operation::Read(bytes) = operation {
                bytes.fill(0x5A);
            }
        }
        Ok(())
    }
}

impl spi::ErrorType for Sensor {
    type Error = Infallible;
}

impl SpiDevice for Sensor {
    fn transaction(&mut self, _: &mut [spi::Operation<u8>]) -> Result<(), Infallible> {
        Ok(())
    }
}

#[test]
fn each_address_reaches_its_own_device_and_all_count_one_time() {
    let oled = Simulator::new("WEA012864D").unwrap();
    let text = oled.beside("RC1602B").unwrap();
    let backpack = text.pcf8574(0x27, Backpack::new(0, 2, [4, 5, 6, 7]).backlight(3), 400);
    let mut bus = oled.i2c(100).with_display(backpack).with_device(0x48, Sensor);
    text.delay().delay_ms(500);

    bus.write(0x3C, &[0x00, 0x8D, 0x14, 0xAF]).unwrap();
    assert!(oled.is_on() && text.backlight());
    bus.clone().write(0x27, &[0xF7]).unwrap();
    assert!(!text.backlight());
    let mut reading = [0; 2];
    bus.write_read(0x48, &[0], &mut reading).unwrap();
    assert_eq!(reading, [0x5A; 2]);
    assert_eq!(bus.write(0x49, &[0]), Err(Fault::NoAcknowledge));

    // Thirteen bytes of nine clocks, five starts and four stops, at 100 kHz.
    assert_eq!([oled.now_ns(), text.now_ns()], [500_000_000 + (13 * 9 + 5 + 4) * 10_000; 2]);
    oled.assert_clean();
}

#[test]
fn a_display_that_comes_later_has_its_own_power_on_wait() {
    let first = Simulator::new("RC1602B").unwrap();
    first.delay().delay_ms(500);
    let second = first.beside("RC1602B").unwrap();
    for sim in [&first, &second] {
        sim.port(BusKind::Motorola).write(false, 0x38).unwrap();
    }
    first.assert_clean();
    assert_eq!(second.violations()[0].kind, ViolationKind::PowerOn);
}

#[test]
#[should_panic(expected = "two devices have the address 0x3C")]
fn an_address_cannot_be_taken_twice() {
    _ = Simulator::new("WEA012864D").unwrap().i2c(100).with_device(0x3C, Sensor);
}

#[test]
#[should_panic(expected = "Simulator::beside")]
fn displays_on_two_clocks_cannot_share_a_bus() {
    let [one, other] = [(); 2].map(|()| Simulator::new("WEA012864D").unwrap().i2c(100));
    _ = one.with_display(other);
}

#[test]
fn two_displays_share_spi_without_hearing_each_other() {
    let first = Simulator::new("common-ssd1306-spi").unwrap();
    let second = first.beside("common-ssd1306-spi").unwrap();
    let bus = first.spi(BusKind::Spi, 1000);
    first.delay().delay_ms(500);
    bus.neighbour(second.spi(BusKind::Spi, 1000)).write(&[0x8D, 0x14, 0xAF]).unwrap();
    assert!(second.is_on() && !first.is_on());
    let before = first.now_ns();
    bus.neighbour(Sensor).write(&[0; 10]).unwrap();
    assert_eq!(second.now_ns() - before, 80_000);
    first.assert_clean();
}

#[test]
fn an_st7920_minds_its_neighbours_and_obeys_them_if_it_is_always_selected() {
    let display_on = [0xF8, 0x00, 0xC0];
    for always_selected in [false, true] {
        let sim = Simulator::new("common-st7920").unwrap();
        let bus = sim.spi(BusKind::StartByte, 200);
        let bus = if always_selected { bus.always_selected() } else { bus };
        sim.delay().delay_ms(500);
        bus.neighbour(Sensor).write(&display_on).unwrap();
        assert_eq!(sim.is_on(), always_selected);
        assert_eq!(sim.violations().is_empty(), always_selected);
    }
}
