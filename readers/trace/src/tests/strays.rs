//! Other channels beside the display's: a serial console, a dimmer, a lamp and another bus.

use super::{
    recording::{HELLO, Recording},
    wires::*,
    *,
};

const OLED_START_UP: [u8; 14] =
    [0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0xA1, 0xC8, 0xA6, 0xAF];
const DOTS: [u8; 8] = [0x55, 0x3C, 0x81, 0x5A, 0x00, 0xFF, 0x12, 0xC7];
/// Before the display's traffic begins.
const QUIET_NS: u64 = 20_000_000;

/// The times at which a line changes. It starts high.
type Edges = Vec<u64>;

/// Lines of text in 8N1 from one time to another, with a pause after each.
fn console(baud: u64, from: u64, to: u64) -> Edges {
    let frame = |byte: &u8| (0..10).map(|bit| (u16::from(*byte) << 1 | 0x200) >> bit & 1).collect();
    let line =
        [b"boot: ok 42\r\n".iter().flat_map::<Vec<_>, _>(frame).collect(), vec![1; 37]].concat();
    let bits =
        line.iter().cycle().zip(0..).map(|(bit, at)| (from + at * 1_000_000_000 / baud, *bit));
    let (mut edges, mut level) = (Edges::new(), 1);
    for (time, bit) in bits {
        edges.extend((std::mem::replace(&mut level, bit) != bit).then_some(time));
        if time >= to && level == 1 {
            break;
        }
    }
    edges
}

fn square(high_ns: u64, low_ns: u64, to: u64) -> Edges {
    let falls = (high_ns..to).step_by((high_ns + low_ns) as usize);
    falls.flat_map(|fall| [fall, fall + low_ns]).collect()
}

/// The recording with one more line, and `P0` and up as the names of all that move.
fn beside(own: &Recording, line: u16, edges: &Edges) -> String {
    let mut both = own.clone();
    let mut times: Vec<u64> = own.changes.iter().map(|it| it.0).chain(edges.clone()).collect();
    times.sort_unstable();
    times.dedup();
    let levels = |time: u64| {
        let own = own.changes[own.changes.partition_point(|it| it.0 <= time) - 1].1;
        own & !line | if edges.partition_point(|&it| it <= time) % 2 == 0 { line } else { 0 }
    };
    both.changes = times.into_iter().map(|time| (time, levels(time))).collect();
    both.vcd_named(["P0", "P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "P9", "P10"])
}

/// Each stray line must leave the report as it is without it.
#[track_caller]
fn assert_unmoved(own: &Recording, line: u16, module: &str, bus: &str) -> Value {
    let flags = format!("--module {module}");
    let alone = json(beside(own, line, &Edges::new()), &flags);
    assert_eq!(alone["bus"], bus);
    let end = own.changes.last().unwrap().0;
    let strays = [
        ("a console before", console(115_200, 1000, QUIET_NS / 2)),
        ("a console after", console(115_200, end + 100_000, end + 9_000_000)),
        ("a slow console", console(9600, 1000, end)),
        ("a quick console", console(115_200, 1000, end)),
        ("a busy console", console(921_600, 1000, end)),
        ("a dimmer", square(15_030, 35_020, end)),
        ("a lamp", square((end - QUIET_NS) / 5, (end - QUIET_NS) / 7, end)),
    ];
    let wrong = strays.iter().filter_map(|(name, edges)| {
        let (text, outcome) = run(beside(own, line, edges), &format!("--json {flags}"));
        let report: Value = serde_json::from_str(&text).unwrap_or_default();
        let keys = ["bus", "address", "channels", "instructions", "panel"];
        let differs = keys.iter().any(|key| report[key] != alone[key]);
        differs.then(|| format!("{name}: {} {} {outcome:?}", report["bus"], report["channels"]))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
    alone
}

fn after_quiet(mut wires: Wires) -> Wires {
    wires.recording.wait(QUIET_NS);
    wires
}

fn oled_on_i2c(start_up: &[u8]) -> Wires {
    let mut wires = after_quiet(Wires::i2c(100));
    for page in 0..4 {
        let start_up = if page == 0 { start_up } else { &[] };
        wires.write(0x3C, &[&[0x00], start_up, &[0xB0 + page, 0x10, 0x00]].concat());
        wires.write(0x3C, &[&[0x40], &DOTS.repeat(4)[..]].concat());
    }
    wires
}

#[test]
#[ignore = "slow"]
fn beside_i2c_on_a_module_that_also_has_spi() {
    for start_up in [&OLED_START_UP[..], &[]] {
        let report = assert_unmoved(&oled_on_i2c(start_up).recording, 4, "common-ssd1306", "i2c");
        assert_eq!([&report["address"], &report["data_bytes"]], [0x3C, 128]);
    }
}

fn oled_on_spi() -> Wires {
    let mut wires = after_quiet(Wires::spi(250));
    wires.select(false, &OLED_START_UP);
    for page in 0..4 {
        wires.select(false, &[0xB0 + page, 0x10, 0x00]).select(true, &DOTS.repeat(4));
    }
    wires
}

#[test]
#[ignore = "slow"]
fn beside_spi() {
    let mut own = oled_on_spi().recording;
    assert_eq!(assert_unmoved(&own, 16, "common-ssd1306", "spi")["data_bytes"], 128);
    // A select that is tied low.
    own.changes.iter_mut().for_each(|change| change.1 &= !CS);
    assert_eq!(assert_unmoved(&own, 16, "common-ssd1306", "spi")["data_bytes"], 128);
}

#[test]
fn without_a_start_up_spi_gets_a_guess_and_is_not_taken_for_i2c() {
    let mut wires = Wires::spi(250);
    for page in 0..4 {
        wires.select(false, &[0xB0 + page, 0x10, 0x00]).select(true, &DOTS.repeat(4));
    }
    let file = beside(&wires.recording, 16, &console(115_200, 1000, 5_000_000));
    assert_refused(file, "--module common-ssd1306", "guess is --map SCK=P0,MOSI=P1,CS=P2,DC=P3");
}

#[test]
fn beside_spi_with_nine_bits() {
    let mut wires = after_quiet(Wires::spi(250));
    let data = DOTS.repeat(8).into_iter().map(|byte| 0x100 | u16::from(byte));
    for word in OLED_START_UP.map(u16::from).into_iter().chain(data) {
        wires.set(CS, false, 2).bits(word, 9).set(CS, true, 4);
    }
    let report = assert_unmoved(&wires.recording, 16, "common-ssd1306", "spi-9-bit");
    assert_eq!(report["data_bytes"], 64);
}

#[test]
fn beside_spi_with_a_start_byte() {
    let mut wires = Wires::spi(250);
    wires.recording.changes[0].1 = 0;
    wires.set(CS, false, QUIET_NS / wires.quarter);
    let commands = [0x30, 0x0C, 0x01, 0x06].map(|byte| (0xF8, byte));
    for (start, byte) in commands.into_iter().chain(b"Hello".map(|byte| (0xFA, byte.into()))) {
        wires.set(CS, true, 2).bits(start, 8).bits(byte & 0xF0, 8).bits(byte << 4 & 0xF0, 8);
        wires.set(CS, false, 2000);
    }
    let report = assert_unmoved(&wires.recording, 16, "common-st7920", "start-byte");
    assert_eq!(rows(&report)[0], "Hello");
}

#[test]
#[ignore = "slow"]
fn beside_a_backpack() {
    let mut wires = after_quiet(Wires::i2c(100));
    wires.pcf8574(0x27, COMMON, &Recording::hello());
    assert_eq!(rows(&assert_unmoved(&wires.recording, 4, "RC1602B", "i2c")), HELLO);

    let mut wires = after_quiet(Wires::spi(250));
    let shift = |wires: &mut Wires, outputs| _ = wires.select(false, &[outputs as u8]);
    wires.carry(&Recording::hello(), ADAFRUIT_SPI, shift);
    assert_eq!(rows(&assert_unmoved(&wires.recording, 16, "RC1602B", "spi")), HELLO);
}

fn late_hello(ns: u64) -> Recording {
    let mut own = Recording::hello();
    own.changes.iter_mut().skip(1).for_each(|change| change.0 += ns);
    own
}

#[test]
#[ignore = "slow"]
fn beside_a_parallel_bus() {
    assert_eq!(rows(&assert_unmoved(&late_hello(QUIET_NS), 1, "RC1602B", "6800")), HELLO);
    let long_boot = console(921_600, 1000, 180_000_000);
    assert!(long_boot.len() > 70_000);
    greeting(beside(&late_hello(200_000_000), 1, &long_boot), "");
}

/// One bus after the other, with the second on the lines from 4 up.
fn one_then_other(one: &Wires, other: &Wires) -> Recording {
    let (mut both, other) = (one.recording.clone(), &other.recording.changes);
    let (end, rest) = *both.changes.last().unwrap();
    both.changes.iter_mut().for_each(|change| change.1 |= other[0].1 << 4);
    both.changes.extend(other.iter().map(|(time, levels)| (end + 1000 + time, rest | levels << 4)));
    both
}

#[test]
fn a_start_up_outweighs_the_names_of_another_bus() {
    let (mut flash, mut sensor) = (Wires::spi(250), Wires::i2c(100));
    for address in 0..8 {
        flash.select(true, &[0x03, 0x00, address, 0x9F]).select(false, &[0x05, 0xFF]);
        sensor.write(0x68, &[address, 0x12]);
    }
    let on_i2c = one_then_other(&flash, &oled_on_i2c(&OLED_START_UP));
    let on_spi = one_then_other(&sensor, &oled_on_spi());
    for (both, names, bus) in [
        (&on_i2c, &["SCK", "MOSI", "CS", "DC", "SCL", "SDA"][..], "i2c"),
        (&on_i2c, &["SCK", "MOSI", "CS", "DC", "P4", "P5"], "i2c"),
        (&on_i2c, &["P0", "P1", "P2", "P3", "P4", "P5"], "i2c"),
        (&on_spi, &["SCL", "SDA", "", "", "P4", "P5", "P6", "P7"], "spi"),
        (&on_spi, &["P0", "P1", "", "", "P4", "P5", "P6", "P7"], "spi"),
    ] {
        let report = json(both.vcd_named(named(names)), "--module common-ssd1306");
        assert_eq!(
            (&report["bus"], &report["data_bytes"]),
            (&bus.into(), &128.into()),
            "{names:?}"
        );
    }
}
