//! Channels of a serial bus that have no names, in recordings with the flaws of real ones.

use super::{wires::*, *};

const ST7565: &str = "--module common-st7565";
const PROBES: &[&str] = &["P0", "P1", "P2", "P3", "P4", "P5"];
const RESET: u16 = 16;
const SPARE: u16 = 32;
/// Bias, segment and common order, ratio, contrast, power, start line and display on.
const START_UP: [u8; 9] = [0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x20, 0x2F, 0x40, 0xAF];

/// Lines that float as the supply rises, and cross the analyser's threshold at uneven times.
fn chatter(wires: &mut Wires, lines: &[u16]) {
    for step in 0..90 {
        wires.set(lines[step / 2 % lines.len()], step % 2 == 0, 1 + (step as u64 * 37) % 101);
    }
}

fn draw(wires: &mut Wires) {
    for page in 0..4 {
        wires.select(false, &[0xB0 + page, 0x10, 0x00]).select(true, &[0x55, 0x3C, 0x81, 0x5A]);
    }
}

fn channels(report: &Value) -> [&str; 5] {
    ["SCK", "MOSI", "CS", "DC", "RST"].map(|pin| report["channels"][pin].as_str().unwrap_or(""))
}

#[test]
fn chatter_before_the_reset_ends_is_passed_over() {
    let mut wires = Wires::spi(1000);
    chatter(&mut wires, &[CS, CLOCK, CS, DC, DATA]);
    wires.set(CS, true, 40_000).set(RESET, true, 40_000).select(false, &START_UP);
    draw(&mut wires);
    let report = json(wires.vcd(&PROBES[..5]), ST7565);
    assert_eq!(channels(&report), ["P0", "P1", "P2", "P3", "P4"]);
    assert_eq!([&report["command_bytes"], &report["data_bytes"]], [21, 16]);
    assert!(!notes(&report).contains("end inside a byte"), "{}", notes(&report));
}

#[test]
fn missed_clock_pulses_do_not_hide_the_select() {
    let mut wires = Wires::spi(1000);
    wires.select(false, &START_UP);
    for _ in 0..8 {
        wires.set(DC, true, 1).set(CS, false, 2).bits(0x5A5A, 16).bits(0x2D, 7).set(CS, true, 4);
        wires.set(DC, false, 1).set(CS, false, 2).bits(0xB010, 16).bits(0, 7).set(CS, true, 4);
    }
    assert_eq!(channels(&json(wires.vcd(&PROBES[..4]), ST7565)), ["P0", "P1", "P2", "P3", ""]);
}

/// Another device on the same clock and data lines, which `SPARE` selects.
fn shared_with(other: &[u8], own: &[u8]) -> String {
    let mut wires = Wires::spi(1000);
    wires.set(SPARE, true, 4);
    for _ in 0..3 {
        wires.set(DC, false, 1).set(SPARE, false, 2);
        other.iter().fold(&mut wires, |wires, &byte| wires.bits(byte.into(), 8));
        wires.set(SPARE, true, 4).select(false, own).select(true, &[0x55, 0x3C]);
    }
    wires.vcd(&["P0", "P1", "P2", "P3", "", "P5"])
}

#[test]
fn a_start_up_tells_the_display_s_select_from_another() {
    let report = json(shared_with(&[0x9F, 0xD5, 0x3B], &START_UP), ST7565);
    assert_eq!(channels(&report), ["P0", "P1", "P2", "P3", ""]);
}

#[test]
fn without_a_start_up_the_best_guess_can_be_pasted() {
    let file = shared_with(&[0x9F, 0xD5, 0x3B], &[0xB1, 0x10, 0x00]);
    let error = run(&file, ST7565).1.unwrap_err();
    let (_, guess) = error.split_once("The best guess is ").expect(&error);
    assert_eq!(guess, "--map SCK=P0,MOSI=P1,CS=P2,DC=P3");
    assert!(error.contains("fits SCK=P0, MOSI=P1, CS=P2 or "), "{error}");
    assert_eq!(json(&file, &format!("{ST7565} {guess}"))["data_bytes"], 6);
    let unselected = notes(&json(&file, &format!("{ST7565} --map DC=P3")));
    assert!(unselected.contains("--map CS=P2 or P5"), "{unselected}");
}

#[test]
fn a_line_is_the_reset_only_beyond_doubt() {
    let trace = |falls_later: bool, lines: u16| {
        let mut wires = Wires::spi(1000);
        wires.set(CS, true, 4000).set(lines, true, 4000).select(false, &START_UP);
        wires.set(RESET, !falls_later, 40).set(RESET, true, 40);
        draw(&mut wires);
        json(wires.vcd(PROBES), ST7565)
    };
    assert_eq!(channels(&trace(false, RESET))[4], "P4");
    assert_eq!(channels(&trace(true, RESET))[4], "");
    let both = trace(false, RESET | SPARE);
    assert_eq!(channels(&both)[4], "");
    assert!(notes(&both).contains("any of P4, P5 may be the reset"), "{}", notes(&both));
}

#[test]
fn i2c_is_found_after_chatter() {
    let mut wires = Wires::i2c(100);
    chatter(&mut wires, &[DATA, DATA, CLOCK]);
    wires.set(CLOCK | DATA, true, 400).write(0x3C, &[0x00, 0x8D, 0x14, 0xAF]);
    wires.write(0x3C, &[0x40, 0x55, 0x3C]);
    let report = json(wires.vcd(&PROBES[..2]), "--module WEA012864D");
    assert_eq!([&report["channels"]["SCL"], &report["channels"]["SDA"]], ["P0", "P1"]);
    assert_eq!(report["data_bytes"], 2);
}
