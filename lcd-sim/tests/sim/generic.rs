//! A controller that has a spec but no model.

use crate::mcu::{Mcu, load};
use lcd_sim::{Module, ViolationKind::*};
use std::sync::Arc;

fn without_model(part: &str) -> Mcu {
    let mut module = Module::clone(&load(part));
    Arc::make_mut(&mut module.controller).spec.simulator = None;
    Mcu::new(Arc::new(module))
}

#[test]
fn it_decodes_and_gets_busy_but_shows_nothing() {
    let mcu = without_model("WG16080A");
    mcu.write(true, 0x01);
    mcu.write(false, 0x75);
    assert_eq!(mcu.fetch(true), [0x80, 0x00]);
    assert_eq!(
        mcu.instructions(),
        ["character_pitch(vp = 8, hp = 6)", "read_busy(busy = yes)", "read_busy(busy = no)"]
    );
    mcu.write(false, 0x75);
    mcu.write(false, 0x75);
    assert_eq!((mcu.broken(), mcu.lit()), (vec![Busy], vec![]));
}

#[test]
fn it_takes_nibbles_when_only_four_lines_are_wired() {
    for four_bit in [false, true] {
        let mut mcu = without_model("RC1602B");
        mcu.four_bit = four_bit;
        mcu.commands(&[0x01, 0xC5]);
        assert_eq!(mcu.instructions(), ["clear", "set_ddram_address(ddram_address = 0x45)"]);
    }
}
