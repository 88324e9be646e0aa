use crate::mcu::{Mcu, load};
use lcd_sim::{Signal, ViolationKind::*};

fn select(mcu: &Mcu, left: bool, right: bool) {
    mcu.set(Signal::Select(0), !left);
    mcu.set(Signal::Select(1), !right);
}

/// Both chips on, blank and selected.
fn blank() -> Mcu {
    let mcu = Mcu::new(load("RG12864B"));
    select(&mcu, true, true);
    for page in 0..8 {
        mcu.commands(&[0x3F, 0xB8 | page, 0x40]);
        mcu.data(&[0; 64]);
    }
    mcu
}

#[test]
fn each_select_takes_its_half_and_the_column_wraps_in_its_page() {
    let mcu = blank();
    mcu.commands(&[0xB9, 0x40 | 63]);
    select(&mcu, false, true);
    mcu.data(&[0x01, 0x80]);
    select(&mcu, true, false);
    mcu.data(&[0x02]);
    select(&mcu, false, false);
    mcu.data(&[0xFF]);
    assert_eq!(mcu.lit(), [(127, 8), (63, 9), (64, 15)]);
    mcu.assert_clean();
}

#[test]
fn the_start_line_scrolls_around() {
    let mcu = blank();
    mcu.commands(&[0xB8, 0x40]);
    mcu.data(&[0x01]);
    mcu.commands(&[0xC0 | 2]);
    assert_eq!(mcu.lit(), [(0, 62), (64, 62)]);
}

#[test]
fn the_first_read_is_a_dummy() {
    let mcu = blank();
    select(&mcu, true, false);
    mcu.data(&[0x12, 0x34]);
    mcu.commands(&[0x40]);
    assert_eq!(mcu.fetch::<3>(true)[1..], [0x12, 0x34]);
    mcu.assert_clean();
}

#[test]
fn reading_both_chips_is_contention() {
    let mcu = blank();
    mcu.read(false);
    assert_eq!(mcu.broken(), [Contention]);
}

#[test]
fn the_status_has_busy_off_and_reset_bits() {
    let mcu = blank();
    select(&mcu, true, false);
    assert_eq!(mcu.read(false), 0x00);
    mcu.write(false, 0x3E);
    assert_eq!(mcu.fetch(false), [0xA0, 0x20]);
    mcu.set(Signal::Reset, false);
    assert_eq!(mcu.read(false), 0xB0);
    mcu.assert_clean();
}

#[test]
fn busy_lasts_three_periods_of_the_slowest_clock() {
    let mcu = blank();
    select(&mcu, true, false);
    mcu.write(true, 0);
    mcu.write(true, 0);
    assert_eq!(mcu.broken_times(), [(Busy, 3000, 60_000)]);
}
