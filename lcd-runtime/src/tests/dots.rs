use super::started;
use crate::{
    capability::HasGraphics,
    modules::{Rg12864b, Rg160160b},
};

#[test]
fn a_run_ends_with_its_chip_and_the_next_chooses_the_other() {
    let (mut chips, _, mut notes) = started(Rg12864b::GRAPHICS);
    assert_eq!(chips.start_run(&mut notes, 128 + 60, 10), 4);
    assert_eq!(notes.take(), "chip0 iB9 i7C");
    assert_eq!(chips.start_run(&mut notes, 128 + 64, 6), 6);
    assert_eq!(notes.take(), "chip1 iB9 i40");
}

#[test]
fn a_run_that_follows_on_needs_no_seek() {
    let (mut chips, _, mut notes) = started(Rg12864b::GRAPHICS);
    chips.start_run(&mut notes, 0, 6);
    notes.take();
    assert_eq!(chips.start_run(&mut notes, 6, 6), 6);
    assert_eq!(notes.take(), "");
}

#[test]
fn rows_of_an_lc7981_are_filled_in_one_run() {
    let (mut chips, _, mut notes) = started(Rg160160b::GRAPHICS);
    assert_eq!(chips.fill_run(&mut notes, 0, 3200, 0xFF), 3200);
    assert_eq!(notes.take(), "i0A d00 i0B d00 i0C dFFx3200");
}
