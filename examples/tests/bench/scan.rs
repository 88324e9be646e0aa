use crate::{common, mjkdz};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorKind, ErrorType, I2c, Operation},
};
use lcd_runtime::{
    bring_up::{Device, ScanError, find_wiring, identify, identify_async, scan},
    bus::Wiring,
    panels::{Oled128x64Sh1106, Oled128x128Sh1107},
};
use lcd_sim::{Backpack, Fault, Options, Simulator};

/// Something else, which gives these bytes round and round. Only an OLED's status lets it be written to.
struct Stranger(&'static [u8]);

impl ErrorType for Stranger {
    type Error = ErrorKind;
}

impl I2c for Stranger {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        if let ([Operation::Write([0])], [0x00 | 0x43 | 0x06 | 0x08 | 0x40 | 0x4F]) =
            (&*operations, self.0)
        {
            return Ok(());
        }
        let [Operation::Read(bytes)] = operations else { panic!("{address:#04X} was written to") };
        bytes.iter_mut().zip(self.0.iter().cycle()).for_each(|(byte, given)| *byte = *given);
        Ok(())
    }
}

fn powered(part: &str) -> Simulator {
    let sim = Simulator::new(part).unwrap();
    sim.delay().delay_ms(200);
    sim
}

fn found(mut i2c: impl I2c) -> Vec<(u8, Device)> {
    scan(&mut i2c).unwrap().devices().into()
}

#[test]
fn controllers_are_told_apart_and_get_no_instruction() {
    for (part, address, device) in [
        ("oled128x64-sh1106", 0x3C, Device::Sh1106),
        ("oled128x128-sh1107", 0x3C, Device::Sh1107),
        ("oled128x64-ssd1306", 0x3C, Device::WriteOnly),
        ("common-st7032-i2c", 0x3E, Device::WriteOnly),
    ] {
        let sim = powered(part);
        assert_eq!(found(sim.i2c(100)), [(address, device)], "{part}");
        assert!(sim.transfers().iter().all(|it| it.access == lcd_sim::Access::Read));
        sim.assert_clean();
    }
}

#[test]
fn expanders_are_told_apart_without_a_change_of_their_pins() {
    let (sim, adafruit) = (powered("RC1602B"), Backpack::new(1, 2, [3, 4, 5, 6]).backlight(7));
    let with_wiring = Device::Pcf8574(Some(Wiring::PCF8574_COMMON));
    assert_eq!(found(sim.pcf8574(0x27, common(), 100)), [(0x27, with_wiring)]);
    assert_eq!(found(sim.pcf8574(0x3C, common(), 100)), [(0x3C, with_wiring)]);
    assert_eq!(found(sim.pcf8574(0x3F, mjkdz(), 100)), [(0x3F, Device::Pcf8574(None))]);
    // Wherever the register pointer stands.
    for pointer in 0..11 {
        let mut i2c = sim.mcp23008(0x20, adafruit, 100);
        i2c.write(0x20, &[pointer]).unwrap();
        assert_eq!(found(i2c), [(0x20, Device::Mcp23008)]);
        let mut i2c = sim.mcp23017(0x21, adafruit, 100);
        i2c.write(0x21, &[2 * pointer]).unwrap();
        assert_eq!(found(i2c), [(0x21, Device::Mcp23017)]);
    }
    assert_eq!(sim.counters().strobes, 0);
}

#[test]
fn other_devices_are_only_read() {
    let answers: [(u8, &[u8], Device); 10] = [
        // Statuses that are reported of real modules.
        (0x3D, &[0x43], Device::Ssd1306),
        (0x3D, &[0x06], Device::Ssd1306),
        (0x3D, &[0x08], Device::Sh1106),
        (0x3D, &[0x4F], Device::Sh1107),
        // The SH1106's by its datasheet, and the zeros that simavr's SSD1306 gives.
        (0x3D, &[0x40], Device::Sh1106),
        (0x3D, &[0x00], Device::Unknown),
        // A display that drives a space onto an mjkdz backpack.
        (0x20, &[0xF2], Device::Pcf8574(Some(Wiring::PCF8574_MJKDZ))),
        (0x3D, &[0xFF], Device::Unknown),
        (0x38, &[0x18, 0x66, 0x21, 0x05, 0x80, 0x12], Device::Unknown),
        (0x23, &[0x01, 0x9C, 0xFF, 0xFF, 0xFF], Device::Unknown),
    ];
    let sim = powered("WEA012864D");
    for (address, bytes, device) in answers {
        let bus =
            sim.i2c(100).with_device(address, Stranger(bytes)).with_device(0x50, Stranger(&[]));
        assert!(found(bus).contains(&(address, device)), "{bytes:02X?}");
    }
}

#[test]
fn the_report_gives_both_forms_of_an_address() {
    let mut i2c = powered("oled128x64-sh1106").i2c(100).with_device(0x38, Stranger(&[1, 2]));
    assert_eq!(
        scan(&mut i2c).unwrap().to_string(),
        "0x38 (8-bit form 0x70): cannot tell what this is\n0x3C (8-bit form 0x78): probably an SH1106"
    );
    let mut refusal = |address| identify(&mut i2c, address).unwrap_err().to_string();
    assert_eq!(refusal(0x78), "0x78 is the 8-bit form of an address; use 0x3C");
    assert_eq!(refusal(0x4E), "0x4E is the 8-bit form of an address; use 0x27");
    assert_eq!(refusal(0x50), "no display uses the address 0x50");
}

#[test]
fn a_bus_error_is_not_taken_for_silence() {
    let sim = powered("WEA012864D");
    sim.fail_at(3);
    assert_eq!(scan(&mut sim.i2c(100)), Err(Fault::Injected));
    sim.fail_from(3);
    assert_eq!(scan(&mut sim.i2c(100)), Err(Fault::Injected));
    assert_eq!(identify(&mut sim.i2c(100), 0x3C), Err(ScanError::Bus(Fault::Injected)));
}

#[test]
#[cfg(target_os = "linux")]
fn an_address_of_the_kernel_is_reported_and_the_scan_goes_on() {
    /// What linux-embedded-hal makes of `EBUSY`.
    struct Owned;

    impl ErrorType for Owned {
        type Error = ErrorKind;
    }

    impl I2c for Owned {
        fn transaction(&mut self, _: u8, _: &mut [Operation]) -> Result<(), ErrorKind> {
            Err(ErrorKind::Bus)
        }
    }

    let mut i2c =
        powered("oled128x64-sh1106").i2c(100).with_device(0x20, Owned).with_device(0x21, Owned);
    let answers = scan(&mut i2c).unwrap();
    assert_eq!(
        answers.devices(),
        [(0x20, Device::InUse), (0x21, Device::InUse), (0x3C, Device::Sh1106)]
    );
    assert!(
        answers.to_string().starts_with("0x20 (8-bit form 0x40): in use by a driver of the kernel")
    );
    assert_eq!(identify(&mut i2c, 0x21), Ok(Some(Device::InUse)));
}

#[test]
fn an_oled_is_known_after_a_warm_reset_whatever_it_shows() {
    macro_rules! after_drawing {
        ($panel:ident, $device:expr, $more:expr) => {
            // Blank, and the lines that read as the status of each chip.
            for byte in [0x00u8, 0x03, 0x06, 0x07, 0x08, 0x40].into_iter().chain($more) {
                for (is_async, ends_early) in [(false, false), (true, true)] {
                    let sim = powered(<$panel as lcd_runtime::Module>::PART);
                    let mut lcd = $panel::builder(sim.native_i2c(400), sim.delay())
                        .init()
                        .unwrap()
                        .buffered();
                    let dots = lcd.bounding_box().points();
                    lcd.draw_iter(dots.map(|at| Pixel(at, (byte >> (at.y % 8) & 1 == 1).into())))
                        .unwrap();
                    lcd.flush().unwrap();
                    if ends_early {
                        lcd.fill_solid(
                            &Rectangle::new(Point::zero(), Size::new(2, 7)),
                            BinaryColor::On,
                        )
                        .unwrap();
                        lcd.flush().unwrap();
                    }
                    let (picture, i2c) = (sim.dots(), &mut sim.i2c(400));
                    let found = match is_async {
                        true => embassy_futures::block_on(identify_async(i2c, 0x3C)),
                        false => identify(i2c, 0x3C),
                    };
                    assert_eq!(found, Ok(Some($device)), "{byte:#04X}");
                    assert!(sim.dots() == picture);
                    sim.assert_clean();
                }
            }
        };
    }
    after_drawing!(Oled128x64Sh1106, Device::Sh1106, [0xFF, 0xF7]);
    after_drawing!(Oled128x128Sh1107, Device::Sh1107, []);
}

#[test]
fn a_page_that_reads_like_an_expander_needs_the_firmware_to_ask_for_the_status() {
    let sim = powered("oled128x128-sh1107");
    let mut lcd = Oled128x128Sh1107::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    lcd.clear(BinaryColor::On).unwrap();
    let mut i2c = sim.i2c(400);
    assert_eq!(identify(&mut i2c, 0x3C), Ok(Some(Device::Unknown)));
    i2c.write(0x3C, &[0]).unwrap();
    assert_eq!(identify(&mut i2c, 0x3C), Ok(Some(Device::Sh1107)));
}

#[test]
fn a_backpack_whose_levels_read_like_a_status_keeps_them() {
    let sim = powered("RC1602B");
    let mut i2c = sim.pcf8574(0x3C, Backpack::new(0, 2, [4, 5, 6, 7]).rw(1).backlight(3), 100);
    i2c.write(0x3C, &[0x48]).unwrap();
    let strobes = sim.counters().strobes;
    assert_eq!(identify(&mut i2c, 0x3C), Ok(Some(Device::Pcf8574(None))));
    assert!(sim.backlight() && sim.counters().strobes == strobes);
}

#[test]
fn no_other_chip_is_called_an_ssd1306() {
    let mut on_i2c = lcd_sim::Loader::new().panels().unwrap();
    on_i2c.retain(|panel| panel.buses().contains(&lcd_sim::BusKind::I2c));
    assert!(on_i2c.len() > 15);
    for panel in on_i2c {
        let sim = Simulator::with(panel, Options::default());
        sim.delay().delay_ms(200);
        let report = scan(&mut sim.i2c(100)).unwrap().to_string();
        assert!(report.starts_with("0x3") && !report.contains("SSD1306"), "{sim:?}: {report}");
    }
}

#[test]
fn the_wiring_is_that_with_which_the_display_answers() {
    let module = powered("RC1602B").module();
    for (options, backpack, wiring) in [
        (Options::default(), common(), Some(Wiring::PCF8574_COMMON)),
        (Options::default(), mjkdz(), Some(Wiring::PCF8574_MJKDZ)),
        (Options::default().detached(), common(), None),
        (Options::default().detached(), mjkdz(), None),
    ] {
        let sim = Simulator::with(module.clone(), options);
        let mut i2c = sim.pcf8574(0x27, backpack, 100);
        assert_eq!(find_wiring(&mut i2c, 0x27, &mut sim.delay()), Ok(wiring));
    }
}
