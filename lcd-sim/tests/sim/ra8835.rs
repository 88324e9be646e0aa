//! The RA8835 against the bytes of its datasheet.

use crate::{
    player::Player,
    wire::{Wire, common},
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_sim::{BusKind, Options, Signal, ViolationKind::*};
use lcd_spec::{Mode, values::Arg};

fn send(wire: &Wire, opcode: u8, bytes: &[u8]) {
    wire.commands(&[opcode]);
    wire.data(bytes);
}

fn store(wire: &Wire, address: u16, bytes: &[u8]) {
    send(wire, 0x46, &address.to_le_bytes());
    send(wire, 0x42, bytes);
}

/// The set-up of pages 61 and 62, with blocks at 0x0000, 0x2580 and 0x4B00, and no cursor.
fn running() -> Wire {
    let wire = Wire::to("WG320240B0", BusKind::Intel);
    send(&wire, 0x40, &[0x30, 0x87, 0x07, 0x27, 0x2F, 0xEF, 0x28, 0x00]);
    send(&wire, 0x44, &[0x00, 0x00, 0xF0, 0x80, 0x25, 0xF0, 0x00, 0x4B, 0x00, 0x00]);
    send(&wire, 0x5A, &[0x00]);
    send(&wire, 0x5B, &[0x01]);
    send(&wire, 0x4C, &[]);
    send(&wire, 0x59, &[0x54]);
    wire
}

#[test]
fn it_reads_data_with_a0_high_and_takes_a_list_cut_short() {
    let wire = Wire::to("common-ra8835", BusKind::Intel);
    for (opcode, bytes) in
        [(0x4C, &[][..]), (0x46, &[0, 2]), (0x42, &[0x11, 0x22]), (0x46, &[1]), (0x43, &[])]
    {
        wire.commands(&[opcode]);
        wire.data(bytes);
    }
    assert_eq!((wire.port(BusKind::Intel).read(true), wire.broken()), (Ok(0x22), vec![]));
    assert!(wire.instructions().contains(&"set_address(..)".to_owned()));
}

#[test]
fn the_example_of_page_63_shows_inverse_text() {
    let wire = running();
    store(&wire, 0x0000, b" RAIO");
    send(&wire, 0x4F, &[]);
    store(&wire, 0x2580, &[0xFF; 9]);
    store(&wire, 0x2583, &[0xFF; 9]);
    assert!(wire.text()[0].starts_with(" RAIO"));
    // Page 78 draws the I with a bar of three dots on top, in the second to fourth column.
    assert_eq!([wire.column(0, 0), wire.row(24, 0), wire.row(24, 1)], [0xFF, !0x70, !0x20]);
    assert_eq!(wire.broken(), []);
}

/// Table 17.
#[test]
fn two_layers_combine_as_told_and_a_third_by_or() {
    let wire = running();
    for (address, byte) in [(0x0000, 0xC0), (0x2580, 0xA0), (0x4B00, 0x01)] {
        store(&wire, address, &[byte]);
    }
    let seen = [0x0C, 0x0D, 0x0E, 0x0F, 0x1E].map(|overlay| {
        send(&wire, 0x5B, &[overlay]);
        wire.row(0, 0)
    });
    assert_eq!(seen, [0xE0, 0x60, 0x80, 0xE0, 0x81]);
}

/// Page 25: a block has one row more than its SL says.
#[test]
fn the_third_block_follows_the_first() {
    let wire = running();
    send(&wire, 0x44, &[0x00, 0x00, 0x0F]);
    send(&wire, 0x5B, &[0x0C]);
    send(&wire, 0x59, &[0x44]);
    store(&wire, 15 * 40, &[0x11]);
    store(&wire, 0x4B00, &[0x33]);
    assert_eq!([wire.row(0, 15), wire.row(0, 16)], [0x11, 0x33]);
}

/// Note 1b of page 12.
#[test]
fn half_a_blocks_address_is_ignored() {
    let wire = running();
    store(&wire, 0, b"ab");
    send(&wire, 0x44, &[0x01]);
    assert_eq!(wire.codes()[0][0], b'a');
    send(&wire, 0x44, &[0x01, 0x00]);
    assert_eq!(wire.codes()[0][0], b'b');
}

/// Table 23, the correction of page 55 and the solid codes of page 78.
#[test]
fn glyphs_lie_at_their_code_times_their_height() {
    let wire = running();
    send(&wire, 0x40, &[0x36, 0x87, 0x0F]);
    send(&wire, 0x59, &[0x04]);
    send(&wire, 0x5C, &[0x00, 0x40]);
    store(&wire, 0x4800, &[0x70, 0x88]);
    store(&wire, 0x4A0F, &[0x5A]);
    store(&wire, 0, &[0x80, 0xE0, 0x1F]);
    let seen = [(0, 0), (0, 1), (8, 15), (16, 7)].map(|(x, y)| wire.row(x, y));
    assert_eq!(seen, [0x70, 0x88, 0x5A, 0xFC]);
}

/// Figure 6-6, with the cells of ten dots from page 59.
#[test]
fn a_wide_cell_has_two_bytes_and_hides_the_rest_of_the_second() {
    let wire = running();
    send(&wire, 0x40, &[0x30, 0x89]);
    send(&wire, 0x59, &[0x10]);
    store(&wire, 0x2580, &[0x81, 0x7F, 0x90]);
    assert_eq!([wire.row(0, 0), wire.row(8, 0)], [0x81, 0x64]);
}

/// Pages 21, 35 and 36.
#[test]
fn only_a_system_set_with_its_first_operand_ends_sleep() {
    let wire = running();
    store(&wire, 0, b"a");
    wire.commands(&[0x53, 0x40]);
    store(&wire, 0, b"b");
    assert_eq!((wire.is_asleep(), wire.broken()), (true, vec![WrongMode, WrongMode]));
    send(&wire, 0x40, &[0x30]);
    assert!(!wire.is_asleep() && !wire.is_on());
    send(&wire, 0x59, &[0x04]);
    assert_eq!((wire.is_on(), wire.codes()[0][0], wire.broken()), (true, b'a', vec![]));
}

/// Page 83: the cycle is four clocks, the strobe and 30 ns, however long the strobe is.
#[test]
fn a_long_strobe_does_not_shorten_the_gap() {
    for (gap_ns, expected) in [(530, vec![]), (529, vec![EnableLow])] {
        let wire = running();
        wire.commands(&[0x42]);
        let (mut strobe, mut delay) = (wire.pin(Signal::Write), wire.delay());
        for _ in 0..2 {
            strobe.set_low().unwrap();
            delay.delay_us(1);
            strobe.set_high().unwrap();
            delay.delay_ns(gap_ns);
        }
        assert_eq!(wire.broken(), expected);
    }
}

fn started(keys: &str, mode: Mode) -> Player {
    let wire = Wire::new(common("ra8835", keys), BusKind::Intel, Options::default());
    let player = Player::new(wire, mode);
    player.run("init", &[]);
    player
}

#[test]
fn the_spec_keeps_the_frame_rate_of_page_61_at_any_height() {
    for height in [64, 128, 240] {
        let keys = format!("panel = {{ width = 240, height = {height}, duty = {height} }}");
        let sent = started(&keys, Mode::Graphics).sim().transfers();
        let bytes_in_frame = (u32::from(sent[5].byte) + 1) * (u32::from(sent[6].byte) + 1);
        assert_eq!((sent[0].byte, bytes_in_frame), (0x40, 48 * 240));
    }
}

/// Table 21.
#[test]
fn the_spec_sets_m2_for_cells_of_more_than_eight_rows() {
    for (rows, first_operand) in [(8, 0x30), (10, 0x34)] {
        let player = started(&format!("settings.fy = {rows}"), Mode::Text);
        assert_eq!(player.sim().transfers()[1].byte, first_operand);
    }
}

#[test]
fn the_spec_fills_both_halves_of_a_dual_panel() {
    let player = started("settings.panels = 'dual'", Mode::Graphics);
    let mut text = vec![" ".repeat(40); 30];
    text[29].replace_range(..1, "x");
    player.print(&text);
    player.draw(|x, y| x == y);
    player.run("show", &[(Arg::On, 1)]);
    assert_eq!(player.sim().text(), text);
    assert!((0..232).all(|y| (0..320).all(|x| player.sim().dot(x, y) == (x == y))));
}
