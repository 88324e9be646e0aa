//! The RA6963 against the bytes of the T6963C's datasheet.

use crate::wire::{Wire, common};
use embedded_hal::delay::DelayNs;
use lcd_sim::{BusKind, Options, ViolationKind::*};

/// The error flag of the status.
const STA6: u8 = 0x40;

/// 240x64 dots with both layers on: text at 0x0000 and dots at 0x1000.
fn running(keys: &str) -> Wire {
    let wire = Wire::new(common("ra6963", keys), BusKind::Intel, Options::default());
    for (word, opcode) in [(0, 0x40), (30, 0x41), (0x1000, 0x42), (30, 0x43), (2, 0x22)] {
        set(&wire, word, opcode);
    }
    wire.commands(&[0x80, 0x9C]);
    wire
}

fn set(wire: &Wire, word: u16, opcode: u8) {
    wire.data(&word.to_le_bytes());
    wire.commands(&[opcode]);
}

fn store(wire: &Wire, address: u16, bytes: &[u8]) {
    set(wire, address, 0x24);
    wire.commands(&[0xB0]);
    wire.data(bytes);
    wire.commands(&[0xB2]);
}

/// Runs a command at an address, and reads the error flag and a byte.
fn ask(wire: &Wire, address: u16, opcode: u8) -> (u8, u8) {
    set(wire, address, 0x24);
    wire.commands(&[opcode]);
    let mut port = wire.port(BusKind::Intel);
    let answer = (port.read(true).unwrap() & STA6, port.read(false).unwrap());
    wire.delay().delay_ms(1);
    answer
}

/// Gives code 0x80 a top row of 0xF0. Page 13 puts it at 0x1400 for an offset of 2.
fn define_glyph(wire: &Wire) {
    store(wire, 0x1400, &[0xF0]);
}

#[test]
fn it_combines_text_and_dots() {
    let wire = Wire::to("common-ra6963", BusKind::Intel);
    for (operands, opcode) in
        [([0, 0], 0x40), ([30, 0], 0x41), ([0, 0x10], 0x42), ([30, 0], 0x43), ([0, 0], 0x24)]
    {
        wire.data(&operands);
        wire.commands(&[opcode]);
    }
    wire.commands(&[0xB0]);
    wire.data(&[0x34]);
    wire.commands(&[0xB2, 0x9C]);
    wire.data(&[0x00, 0x10]);
    wire.commands(&[0x24]);
    wire.data(&[0xF0]);
    wire.commands(&[0xC4, 0xF6]);
    let seen = [0x80, 0x81, 0x83].map(|mode| {
        wire.commands(&[mode]);
        wire.row(0, 0)
    });
    // The top of a T is five dots.
    assert_eq!((seen, &wire.text()[0][..1], wire.broken()), ([0xBF, 0xAF, 0x10], "T", vec![]));
    assert!(wire.instructions().contains(&"set_address(address = 0x1000)".to_owned()));
}

#[test]
fn the_status_can_be_waived_but_not_the_execution_time() {
    let wire =
        Wire::new(common("ra6963", ""), BusKind::Intel, Options::default().unchecked_status());
    let mut port = wire.port(BusKind::Intel);
    port.write(true, 0x90).unwrap();
    assert_eq!(wire.broken(), []);
    port.write(true, 0x90).unwrap();
    assert_eq!(wire.broken(), [Busy]);
}

#[test]
fn it_must_be_asked_and_takes_nothing_but_b2_in_a_burst() {
    let wire = Wire::to("common-ra6963", BusKind::Intel);
    let mut port = wire.port(BusKind::Intel);
    port.write(true, 0xB0).unwrap();
    assert_eq!((port.read(true).unwrap() & 0x0F, wire.broken()), (0, vec![StatusUnchecked]));
    wire.delay().delay_ms(1);
    assert_eq!(port.read(true).unwrap() & 0x0F, 0x08);
    wire.commands(&[0x98, 0xB2]);
    assert_eq!((port.read(true).unwrap() & 0x0F, wire.broken()), (0x03, vec![WrongMode]));
}

#[test]
fn screen_peek_reads_both_layers_and_fails_outside_the_graphic_area() {
    let wire = running("");
    define_glyph(&wire);
    store(&wire, 31, &[0x80]);
    store(&wire, 0x1000 + 8 * 30 + 1, &[0x3C]);
    assert_eq!(ask(&wire, 0x1000 + 8 * 30 + 1, 0xE0), (0, 0xFC));
    for outside in [0x0FFF, 0x1000 + 64 * 30] {
        assert_eq!(ask(&wire, outside, 0xE0), (STA6, 0xFC));
    }
    wire.commands(&[0x81]);
    assert_eq!((ask(&wire, 0x1000 + 8 * 30 + 1, 0xE0), wire.broken()), ((0, 0xCC), vec![]));
}

#[test]
fn screen_copy_puts_one_row_of_the_picture_into_the_graphic_area() {
    let wire = running("");
    define_glyph(&wire);
    store(&wire, 0, &[0x80; 30]);
    store(&wire, 0x1000, &[0x01; 60]);
    assert_eq!([0x0000, 0x1000].map(|address| ask(&wire, address, 0xE8).0), [STA6, 0]);
    wire.commands(&[0x98]);
    assert_eq!([wire.row(0, 0), wire.row(232, 0), wire.row(0, 1)], [0xF1, 0xF1, 0x01]);
    assert_eq!((wire.codes()[0][0], wire.broken()), (0x80, vec![]));
}

/// The table of page 20.
#[test]
fn attributes_reverse_or_hide_a_character_while_both_layers_are_on() {
    let wire = running("");
    define_glyph(&wire);
    store(&wire, 30, &[0x80; 4]);
    store(&wire, 0x1000 + 30, &[0x00, 0x05, 0x03, 0xF5]);
    let seen = || [0, 8, 16, 24].map(|x| wire.row(x, 8));
    wire.commands(&[0x84]);
    assert_eq!(seen(), [0xF0, 0x0F, 0x00, 0x0F]);
    wire.commands(&[0x94]);
    assert_eq!((seen(), wire.broken()), ([0xF0; 4], vec![]));
    wire.commands(&[0xE8]);
    assert_eq!(wire.broken(), [WrongMode]);
}

/// Pages 8, 12 and 25.
#[test]
fn the_lower_half_of_a_dual_scan_lies_at_0x8000_and_cursor_row_0x10() {
    let wire = running(
        "panel.duty = 32\n\
         errata.dual = { key = 'panel.duty', waives = 'duty', printed = '1/32', used = '1/32', why = 'Two scans.' }",
    );
    store(&wire, 0x1000, &[0x81]);
    store(&wire, 0x9000, &[0x42]);
    store(&wire, 0x8000, &[0x00, 0x21]);
    assert_eq!((wire.codes()[4][1], ask(&wire, 0x9000, 0xE0)), (0x21, (0, 0x42)));
    set(&wire, 0x1102, 0x21);
    wire.commands(&[0x9A]);
    assert_eq!([wire.row(0, 0), wire.row(0, 32), wire.row(16, 47)], [0x81, 0x42, 0xFF]);
    assert_eq!(wire.broken(), []);
    wire.commands(&[0xE8]);
    assert_eq!(wire.broken(), [WrongMode]);
}
