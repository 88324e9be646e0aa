use crate::{common, mjkdz};
use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorKind, ErrorType, I2c, Operation},
};
use lcd_runtime::{
    bring_up::{Device, find_wiring, identify, scan},
    bus::Wiring,
};
use lcd_sim::{Backpack, Fault, Options, Simulator};

/// Something else, which gives these bytes round and round, and must never be written to.
struct Stranger(&'static [u8]);

impl ErrorType for Stranger {
    type Error = ErrorKind;
}

impl I2c for Stranger {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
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
    let answers: [(u8, &[u8], Device); 7] = [
        // Statuses that are reported of real modules.
        (0x3D, &[0x43], Device::Ssd1306),
        (0x3D, &[0x06], Device::Ssd1306),
        (0x3D, &[0x08], Device::Sh1106),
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
