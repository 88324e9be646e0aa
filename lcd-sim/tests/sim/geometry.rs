use crate::mcu::{Mcu, made_up, plain_16x2};
use lcd_sim::Signal;

fn label(mcu: &Mcu, addresses: &[u8]) {
    for (address, letter) in addresses.iter().zip(b'a'..) {
        mcu.commands(&[0x80 | address]);
        mcu.data(&[letter]);
    }
}

#[test]
fn four_row_panels_interleave_their_lines() {
    for (columns, starts) in [(16, [0x00, 0x40, 0x10, 0x50]), (20, [0x00, 0x40, 0x14, 0x54])] {
        let mcu = Mcu::ready(made_up(&format!("panel = {{ columns = {columns}, rows = 4 }}")));
        label(&mcu, &starts);
        mcu.assert_text(&["a", "b", "c", "d"]);
    }
}

#[test]
fn a_split_row_continues_at_0x40() {
    let mcu = Mcu::ready(made_up("panel = { columns = 16, rows = 1, split = true }"));
    label(&mcu, &[0x07, 0x40, 0x08]);
    mcu.assert_text(&["       ab"]);
}

#[test]
fn one_line_mode_shifts_through_80_cells() {
    let mcu = Mcu::ready(made_up("panel = { columns = 16, rows = 1, duty = 8 }"));
    mcu.commands(&[0x30, 0x1C]);
    label(&mcu, &[0x4F, 0x0E]);
    mcu.assert_text(&["a              b"]);
}

#[test]
fn one_line_mode_leaves_the_second_row_dark() {
    let mcu = Mcu::ready(plain_16x2());
    label(&mcu, &[0x00, 0x40]);
    mcu.commands(&[0x30]);
    mcu.assert_text(&["a", ""]);
}

#[test]
fn a_40x4_has_two_controllers() {
    let mut mcu = Mcu::ready(made_up(
        "pins = ['VSS', 'VDD', 'VO', 'RS', 'RW', 'E1', 'E2', 'DB0', 'DB1', 'DB2', 'DB3', 'DB4', \
         'DB5', 'DB6', 'DB7', 'A', 'K']\npanel = { columns = 40, rows = 4 }",
    ));
    label(&mcu, &[0x00, 0x40]);
    assert_eq!((mcu.is_on(), mcu.cursor()), (false, Some((1, 1))));
    mcu.enable = Signal::Enable(1);
    mcu.commands(&[0x38, 0x0C, 0x01]);
    label(&mcu, &[0x41, 0x01]);
    mcu.assert_text(&["a", "b", " b", " a"]);
    assert_eq!((mcu.is_on(), mcu.cursor()), (true, Some((2, 2))));
    assert_eq!(mcu.transfers().last().unwrap().chip, 1);
    mcu.assert_clean();
}
