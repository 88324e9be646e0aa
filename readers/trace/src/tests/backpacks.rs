//! A character module behind an expander.

use super::{recording::*, wires::*, *};

fn backpack(report: &Value) -> [&str; 2] {
    ["expander", "wiring"].map(|key| report["backpack"][key].as_str().unwrap())
}

fn hello_at(address: u8, board: Board, khz: u64) -> Wires {
    let mut wires = Wires::i2c(khz);
    wires.pcf8574(address, board, &Recording::hello());
    wires
}

/// The traffic for each kind of board, with its names.
fn boards(
    pins: &Recording,
    set_up: bool,
) -> Vec<(Wires, &'static [&'static str], [&'static str; 2])> {
    let mut all = [(); 5].map(|()| Wires::i2c(100));
    all[0].pcf8574(0x27, COMMON, pins);
    all[1].pcf8574(0x3F, MJKDZ, pins);
    if set_up {
        all[2].write(0x20, &[0x00, 0x00]);
        all[3].write(0x21, &[0x00, 0x1F, 0x00]);
    }
    all[2]
        .carry(pins, ADAFRUIT_I2C, |wires, outputs| _ = wires.write(0x20, &[0x09, outputs as u8]));
    all[3].carry(pins, SHIELD, |wires, outputs| {
        _ = wires.write(0x21, &[0x12, 0, (outputs >> 8) as u8])
    });
    all[4] = Wires::spi(1000);
    all[4].carry(pins, ADAFRUIT_SPI, |wires, outputs| _ = wires.select(false, &[outputs as u8]));
    let kinds = [
        (I2C, ["PCF8574", "pcf8574-common"]),
        (I2C, ["PCF8574", "pcf8574-mjkdz"]),
        (I2C, ["MCP23008", "adafruit-i2c"]),
        (I2C, ["MCP23017", "adafruit-shield"]),
        (&["SH_CP", "DS", "latch"][..], ["74HC595", "adafruit-spi"]),
    ];
    all.into_iter().zip(kinds).map(|(wires, (names, kind))| (wires, names, kind)).collect()
}

#[test]
fn the_channels_the_chip_and_the_wiring_are_found() {
    let mut later = Recording::new(true);
    later.send(RS, b"Hello").send(0, &[0xC1]).send(RS, b"LCD");
    for (pins, set_up) in [(Recording::hello(), true), (later, false)] {
        for (wires, names, kind) in boards(&pins, set_up) {
            assert_eq!(backpack(&greeting(wires.vcd(names), "")), kind);
            assert_eq!(backpack(&greeting(wires.vcd(UNNAMED), "")), kind);
        }
    }
}

#[test]
fn other_devices_are_passed_over_however_long_they_talk() {
    let mut wires = Wires::i2c(100);
    (8..0x78).filter(|&it| it != 0x27).for_each(|address| _ = wires.call_in_vain(address));
    for count in 0..=255 {
        wires.write(0x20, &[count; 5]).transfer(0x68 << 1 | 1, &[count], true);
    }
    wires.pcf8574(0x27, COMMON, &Recording::hello());
    wires.quarter = 250;
    let report = greeting(wires.write(0x3C, &[0x40, 0xFF]).vcd(I2C), "");
    assert_eq!(report["address"], 0x27);
    assert!(
        notes(&report).contains("0x20 (257 transfers), 0x3C (2 transfers), 0x68 (257 transfers)")
    );
}

#[test]
fn two_displays_need_an_address() {
    let file = hello_at(0x27, COMMON, 100)
        .pcf8574(0x26, COMMON, Recording::initialised(true).send(RS, b"2nd"))
        .vcd(I2C);
    assert_refused(&file, "", "both 0x27 and 0x26 get a display's traffic; choose with --address");
    assert_eq!(rows(&json(file, "--address 0x26"))[0], "2nd");
}

#[test]
fn an_address_that_does_not_answer() {
    let report =
        json(Wires::i2c(100).write(0x3F, &[]).call_in_vain(0x27).call_in_vain(0x27).vcd(I2C), "");
    assert_eq!((kinds(&report), rows(&report)), (vec!["no_acknowledge"; 2], vec!["", ""]));
    assert_eq!(
        detail(&report),
        "the address 0x27 is not answered; a device answers at 0x3F, which may be the display"
    );
    let mut deaf = Wires::i2c(100);
    deaf.carry(&Recording::hello(), COMMON, |wires, outputs| {
        _ = wires.transfer(0x4E, &[outputs as u8], false)
    });
    assert_eq!(rows(&json(deaf.vcd(I2C), "")), ["", ""]);
    greeting(deaf.vcd(I2C), "--ignore-acknowledge");
}

#[test]
fn traffic_for_another_address() {
    let report = json(hello_at(0x3F, COMMON, 100).vcd(I2C), "--address 0x27");
    assert_eq!(kinds(&report), ["wrong_address"]);
    assert!(
        detail(&report).starts_with("nothing is written to 0x27, but there is traffic for 0x3F")
    );
    let shifted = json(Wires::i2c(100).call_in_vain(0x4E).vcd(I2C), "");
    assert!(detail(&shifted).ends_with("0x4E is 0x27 shifted by a bit: give the 7-bit address"));
}

#[test]
fn firmware_for_another_wiring_than_the_boards() {
    let file = hello_at(0x27, COMMON, 100).vcd(I2C);
    let report = json(&file, "--wiring mjkdz");
    assert_eq!(
        detail(&report),
        "the firmware drives pcf8574-common, but the board is pcf8574-mjkdz"
    );
    assert_eq!(kinds(&report)[0], "wrong_wiring");
    assert_ne!(rows(&report), HELLO);
    greeting(file, "--wiring PCF8574_COMMON --expander PCF8574");
}

#[test]
fn an_unknown_wiring_is_worked_out_for_the_flag() {
    for (outputs, flag) in [
        ([4, 5, 0, 1, 2, 3], "--wiring E=5,DB5=1,DB4=0,DB6=2,DB7=3,RS=4"),
        ([0, 2, 7, 6, 5, 4], "--wiring E=2,DB5=6,DB4=7,DB6=5,DB7=4,RS=0"),
    ] {
        let file = hello_at(0x27, (outputs, 0), 100).vcd(I2C);
        assert_refused(&file, "", flag);
        greeting(file, flag);
    }
    assert_refused(Wires::i2c(100).write(0x27, b"no display").vcd(I2C), "", "--wiring");
}

#[test]
fn a_clock_beyond_the_expanders_limit() {
    let report = json(hello_at(0x27, COMMON, 250).vcd(I2C), "");
    assert_eq!((rows(&report), verdict(&report, "clock_period")), (HELLO.into(), "broken"));
    assert_eq!(detail(&report), "4 µs (250 kHz), but the PCF8574 needs at least 10 µs (100 kHz)");
    for (khz, expected) in [(50, "passed"), (100, "not measurable"), (104, "broken")] {
        let sampled = hello_at(0x27, COMMON, khz).recording.sampled(1_000_000);
        let names = std::array::from_fn(|bit| I2C.get(bit).copied().unwrap_or(""));
        let report = json(sampled.vcd_named(names), "");
        assert_eq!(
            (verdict(&report, "clock_period"), verdict(&report, "enable_high")),
            (expected, "passed")
        );
    }
}

#[test]
fn spikes_are_passed_over_and_counted() {
    let mut wires = hello_at(0x27, COMMON, 100);
    let changes = &mut wires.recording.changes;
    for (at, line) in [(900, CLOCK), (700, DATA), (500, CLOCK), (301, CLOCK)] {
        let (time, levels) = changes[at];
        changes.splice(at + 1..at + 1, [(time + 1000, levels ^ line), (time + 1040, levels)]);
    }
    assert!(notes(&greeting(wires.vcd(I2C), "--exact")).contains("passed over, 4 in all"));
}

#[test]
fn a_busy_flag_is_read_through_a_pcf8574() {
    let mut wires = hello_at(0x27, COMMON, 100);
    for answer in [0x4E, 0x4E] {
        wires.write(0x27, &[0xFA, 0xFE]).transfer(0x4F, &[answer], true).write(0x27, &[0xFA]);
    }
    let report = greeting(wires.vcd(I2C), "");
    let last = report["instructions"].as_array().unwrap().last().unwrap();
    assert_eq!((&last["access"], &last["byte"]), (&"read".into(), &0x44.into()));
}

#[test]
fn wires_and_settings_that_leave_the_panel_dark() {
    let swapped = hello_at(0x27, COMMON, 100).vcd(&["SDA", "SCL"]);
    assert_refused(swapped, "", "SCL and SDA are swapped");
    let unlit = greeting(hello_at(0x27, (COMMON.0, 0), 100).vcd(I2C), "");
    assert!(notes(&unlit).contains("leaves the backlight off"));
    let inputs = boards(&Recording::hello(), false).remove(2).0.vcd(I2C);
    assert!(notes(&json(inputs, "--from-power-on")).contains("still an input"));
}

#[test]
#[ignore = "slow"]
fn register_numbers_do_not_pass_for_the_init_of_another_expander() {
    // Firmware that sets one pin at a time, and reads the port before each.
    let mut steps = Vec::new();
    for (rs, bytes) in [(1, &b"Temp 21.5C"[..]), (0, &[0xC0]), (1, b"12:00:00")].repeat(2) {
        for nibble in bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]) {
            steps.push((1, rs));
            steps.extend((0..4).map(|bit| (3 + bit, nibble >> bit & 1)));
            steps.extend([(2, 0), (2, 1), (2, 0)]);
        }
    }
    for start in (0..160).step_by(16) {
        let (mut wires, mut port) = (Wires::i2c(100), 0x80);
        for &(pin, level) in &steps[start..] {
            wires.write(0x20, &[0x09]).transfer(0x20 << 1 | 1, &[port], true);
            port = port & !(1 << pin) | level << pin;
            wires.write(0x20, &[0x09, port]);
        }
        let report = json(wires.vcd(I2C), "");
        assert_eq!(backpack(&report), ["MCP23008", "adafruit-i2c"], "{start}");
    }
}
