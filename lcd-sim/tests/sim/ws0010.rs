use crate::mcu::{Mcu, load};
use lcd_sim::ViolationKind::*;

fn oled() -> Mcu {
    Mcu::ready(load("WEH001602A"))
}

#[test]
fn function_set_chooses_the_font_table() {
    let mcu = oled();
    mcu.data(&[0xB1]);
    mcu.assert_text(&["ｱ"]);
    for (byte, table) in [(0x39, "european1"), (0x3A, "russian"), (0x3B, "european2")] {
        let (code, expected) =
            mcu.module().controller.roms[table].charset.by_code().pop_last().unwrap();
        mcu.commands(&[byte, 0x80]);
        mcu.data(&[code]);
        mcu.assert_text(&[&expected.to_string()]);
    }
    mcu.assert_clean();
}

#[test]
fn lines_are_64_cells_long() {
    let mcu = oled();
    mcu.commands(&[0x80 | 0x3F]);
    mcu.data(b"ab");
    mcu.commands(&[0x1C]);
    mcu.assert_text(&["a", " b"]);
    mcu.assert_clean();
}

#[test]
fn graphic_mode_has_two_pages_of_100_columns() {
    let mcu = oled();
    mcu.commands(&[0x1F, 0x80 | 3, 0x41]);
    mcu.data(&[0x01, 0x80]);
    mcu.commands(&[0x80 | 99, 0x40]);
    mcu.data(&[0xFF, 0x02]);
    assert_eq!((mcu.lit(), mcu.text()), (vec![(0, 1), (3, 8), (4, 15)], vec![]));
    mcu.commands(&[0x80 | 3, 0x41]);
    assert_eq!((mcu.fetch(true), mcu.broken()), ([0x01, 0x80], vec![]));
    mcu.commands(&[0x80 | 100, 0x42]);
    assert_eq!(mcu.broken(), [OutOfRange, OutOfRange]);
}

#[test]
fn the_converter_switches_the_panel() {
    let mcu = oled();
    mcu.data(b"a");
    mcu.commands(&[0x13]);
    assert!(!mcu.is_on());
    mcu.commands(&[0x17]);
    mcu.assert_text(&["a"]);
}

#[test]
fn clear_takes_6200_us() {
    let mcu = oled();
    mcu.write(false, 0x01);
    mcu.write(true, b'a');
    assert_eq!(mcu.broken_times(), [(Busy, 3000, 6_200_000)]);
}
