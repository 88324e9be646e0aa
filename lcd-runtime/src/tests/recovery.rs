use super::{Notes, Wide, started};
use crate::{
    Module,
    bus::Kind,
    capability::{HasGraphics, HasText},
    link::Flag,
    modules::{Rc1602b, Rg12864b},
};

#[test]
fn the_table_starts_an_hd44780_by_instruction() {
    let (mut chips, _, mut notes) = started(Rc1602b::TEXT);
    chips.unroll(&mut notes, Kind::INIT, 0);
    assert_eq!(notes.take(), "s30 s30 s30 i38 i08 i01 i06");
}

#[test]
fn a_call_that_ended_well_is_followed_by_no_recovery() {
    let (mut chips, _, mut notes) = started(Rc1602b::TEXT);
    chips.begin(&mut notes);
    chips.commit::<Notes, Wide>().unwrap();
    chips.begin(&mut notes);
    assert_eq!(notes.take(), "");
}

#[test]
fn a_call_that_did_not_end_is_followed_by_a_resync_without_a_clear() {
    let (mut chips, _, mut notes) = started(Rc1602b::TEXT);
    chips.begin(&mut notes);
    chips.text.cell = [5, 1];
    chips.begin(&mut notes);
    assert_eq!(notes.take(), "wait idle wait s30 s30 s30 i38 i06 i02 i0C");
    assert_eq!(chips.text.cell, [0, 0]);
    assert!(chips.flags.has(Flag::Stale));
}

#[test]
fn a_recovery_restores_the_settled_shift_and_the_cursor() {
    let (mut chips, _, mut notes) = started(Rc1602b::TEXT);
    chips.customise::<Wide>();
    (chips.settled.shift, chips.text.shift) = (2, 3);
    chips.flags.set(Flag::Cursor, true);
    chips.caret = 0x44;
    chips.begin_anew(&mut notes);
    assert_eq!(notes.take(), "wait idle wait s30 s30 s30 i38 i06 i02 i18 i18 i0E iC4");
}

#[test]
fn each_chip_is_started_in_turn() {
    let (mut chips, _, mut notes) = started(Rg12864b::GRAPHICS);
    chips.unroll(&mut notes, Kind::INIT, 0);
    let steps = notes.take();
    let (first, second) = steps.strip_prefix("chip0 ").unwrap().split_once(" chip1 ").unwrap();
    assert_eq!((first, Rg12864b::LAYOUT.chips), (second, 2));
    assert!(first.contains("iC0"), "the start line is set: {first}");
}
