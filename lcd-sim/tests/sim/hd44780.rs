use crate::mcu::{Mcu, load, made_up, plain_16x2};
use lcd_sim::ViolationKind::*;

const HEART: [u8; 8] = [0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00];

#[test]
fn both_bus_widths_write_and_read() {
    for four_bit in [false, true] {
        let mut mcu = Mcu::new(plain_16x2());
        mcu.four_bit = four_bit;
        mcu.hitachi_init();
        mcu.data(b"HITACHI");
        mcu.commands(&[0xC2]);
        mcu.data(b"MICRO");
        mcu.assert_text(&["HITACHI", "  MICRO"]);
        assert_eq!((mcu.read(false), mcu.cursor()), (0x47, Some((7, 1))));
        mcu.commands(&[0x81]);
        assert_eq!(&mcu.fetch(true), b"ITA");
        mcu.assert_clean();
    }
}

#[test]
fn memory_starts_as_the_same_junk_every_time() {
    let [first, second] = [(); 2].map(|()| Mcu::new(plain_16x2()).codes());
    assert_eq!(first, second);
    assert!(first[0].iter().filter(|&&code| code != 0x20).count() > 12);
}

#[test]
fn switching_off_hides_the_text_and_keeps_it() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.data(b"a");
    mcu.commands(&[0x08]);
    mcu.assert_text(&[]);
    assert_eq!((mcu.is_on(), mcu.lit(), mcu.codes()[0][0]), (false, vec![], b'a'));
}

#[test]
fn the_address_runs_from_0x27_to_0x40_and_from_0x67_to_0() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x80 | 0x27]);
    mcu.data(b"-a");
    mcu.commands(&[0x80 | 0x67]);
    mcu.data(b"-b");
    mcu.assert_text(&["b", "a"]);
    mcu.commands(&[0x04, 0xC0]);
    mcu.data(b"c");
    assert_eq!((mcu.read(false), mcu.cursor()), (0x27, None));
    mcu.assert_clean();
}

#[test]
fn address_0x28_is_reported_and_lands_on_0x40() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x80 | 0x28]);
    mcu.data(b"a");
    mcu.assert_text(&["", "a"]);
    let detail = "address is 0x28, must be 0x00 to 0x27 or 0x40 to 0x67";
    assert_eq!(mcu.violations()[0].detail, detail);
    mcu.commands(&[0x30, 0x80 | 0x4F, 0x80 | 0x50, 0x00]);
    assert_eq!(mcu.broken(), [OutOfRange, OutOfRange, UnknownInstruction]);
}

#[test]
fn a_shift_rotates_each_line_in_40_cells_and_leaves_the_address() {
    let mcu = Mcu::ready(plain_16x2());
    for (address, text) in [(0xA7, b"z"), (0x80, b"a"), (0xC0, b"b")] {
        mcu.commands(&[address]);
        mcu.data(text);
    }
    mcu.commands(&[0x1C]);
    mcu.assert_text(&["za", " b"]);
    assert_eq!((mcu.read(false), mcu.cursor()), (0x41, Some((2, 1))));
    mcu.commands(&[0x18; 41]);
    mcu.assert_text(&["a", "b"]);
}

#[test]
fn autoscroll_follows_only_character_writes() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x07, 0x84]);
    mcu.data(b"ab");
    mcu.commands(&[0x40]);
    mcu.data(&HEART);
    mcu.commands(&[0x84]);
    assert_eq!(&mcu.fetch(true), b"ab");
    mcu.assert_text(&["  ab"]);
}

#[test]
fn clear_forces_increment_and_home_does_not() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x04, 0x1C, 0x02]);
    mcu.data(b"a");
    mcu.assert_text(&["a"]);
    assert_eq!(mcu.read(false), 0x67);
    mcu.commands(&[0x1C, 0x01]);
    mcu.data(b"bc");
    mcu.assert_text(&["bc"]);
}

#[test]
fn a_read_after_a_write_is_stale_until_an_address_or_cursor_move() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.data(b"abc");
    mcu.commands(&[0x80]);
    mcu.data(b"x");
    assert_eq!((&mcu.fetch(true), mcu.broken()), (b"xc", vec![StaleRead]));
    mcu.data(b"d");
    mcu.commands(&[0x10]);
    assert_eq!((&mcu.fetch(true), mcu.broken()), (b"d", vec![]));
}

#[test]
fn the_address_counter_lags_the_busy_flag() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.write(true, b'a');
    let mut seen: Vec<u8> = (0..25).map(|_| mcu.read(false)).collect();
    seen.dedup();
    assert_eq!(seen, [0x80, 0x00, 0x01]);
}

#[test]
fn custom_glyphs_are_mirrored_at_0x08() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x40 | 8]);
    mcu.data(&HEART);
    assert_eq!(mcu.cursor(), None);
    mcu.commands(&[0x80]);
    mcu.data(&[0x01, 0x09]);
    mcu.assert_text(&["①①"]);
    assert_eq!([mcu.glyph_at(0, 0), mcu.glyph_at(1, 0)], [HEART; 2]);
    assert_eq!(mcu.lit()[..4], [(1, 1), (3, 1), (6, 1), (8, 1)]);
    mcu.commands(&[0x40 | 8]);
    assert_eq!(mcu.fetch(true), HEART);
}

#[test]
fn tall_glyphs_take_16_bytes_and_ignore_bit_0_of_the_code() {
    let mcu = Mcu::new(made_up("panel = { columns = 8, rows = 1, duty = 11 }"));
    let rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    mcu.commands(&[0x34, 0x0C, 0x01, 0x40 | 16]);
    mcu.data(&rows);
    mcu.commands(&[0x80]);
    mcu.data(&[0x02, 0x03]);
    mcu.assert_text(&["①①"]);
    assert_eq!(mcu.glyph_at(1, 0), rows);
}

#[test]
fn the_cursor_is_the_eighth_row() {
    let mcu = Mcu::ready(plain_16x2());
    mcu.commands(&[0x0E, 0xC1]);
    assert_eq!(mcu.lit(), [5, 6, 7, 8, 9].map(|x| (x, 15)));
    assert_eq!((mcu.cursor_underlines(), mcu.cursor_blinks()), (true, false));
    mcu.commands(&[0x0D]);
    assert_eq!((mcu.cursor_underlines(), mcu.cursor_blinks()), (false, true));
}

#[test]
fn text_is_read_through_the_modules_rom() {
    let mcu = Mcu::ready(load("RC1602B"));
    mcu.data(&[0xA8, 0x70, 0xB8, 0xB3, 0x65, 0xBF]);
    assert_eq!(mcu.text()[0], "Пpивeт          ");
    mcu.assert_text(&["Привет"]);
}
