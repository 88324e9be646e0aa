use super::{Notes, started};
use crate::{
    Module,
    capability::HasText,
    link::{Chips, Place},
    modules::{Rc1602b, Rg160160b, Rg240128b},
    text::{Text, format::narrow_chars, pen::Symbol, stride},
};
use std::{string::String, vec::Vec};

use super::std;

fn write<M: Module>((chips, mode, notes): &mut (Chips<M>, Text, Notes), text: &str) -> String {
    narrow_chars(text).for_each(|c| chips.write_symbol(notes, &mut mode.pen, Symbol::Char(c)));
    notes.take()
}

#[test]
fn text_seeks_only_where_the_address_does_not_follow() {
    let lcd = &mut started(Rc1602b::TEXT);
    assert_eq!(write(lcd, "Hi"), "i80 d48 d69");
    assert_eq!(write(lcd, "!"), "d21");
    assert_eq!(write(lcd, "\nA\rB"), "iC0 d41 iC0 d42");
}

#[test]
fn a_full_row_goes_on_in_the_next_and_the_last_in_the_first() {
    let lcd = &mut started(Rc1602b::TEXT);
    lcd.1.pen.column = 15;
    assert_eq!(write(lcd, "ab"), "i8F d61 iC0 d62");
    lcd.1.pen.column = 15;
    assert_eq!(write(lcd, "cd"), "iCF d63 i80 d64");
}

#[test]
fn a_character_that_the_rom_lacks_is_the_fallback() {
    assert_eq!(write(&mut started(Rc1602b::TEXT), "語😀"), "i80 d3F d3F");
}

#[test]
fn autoscroll_shifts_the_display_after_each_character() {
    let lcd = &mut started(Rc1602b::TEXT);
    lcd.1.pen.autoscroll = true;
    stride::generalise::<Rc1602b>(&mut lcd.1.pen, &mut lcd.1.caret);
    assert_eq!(write(lcd, "ab"), "i80 d61 i18 d62 i18");
    assert_eq!(lcd.0.text.shift, 2);
}

#[test]
fn text_after_a_glyph_seeks_back_out_of_glyph_memory() {
    let lcd = &mut started(Rc1602b::TEXT);
    write(lcd, "a");
    lcd.0.write_glyph(&mut lcd.2, 0, 8, &[0x1F, 0x11]);
    assert_eq!(write(lcd, "b"), "i48 d1F d11 i81 d62");
}

#[test]
fn a_visible_cursor_follows_the_pen() {
    let (mut chips, mut mode, mut notes) = started(Rc1602b::TEXT);
    (mode.pen.column, mode.pen.row) = (3, 1);
    chips.park_pen(&mut notes, &mut mode);
    assert_eq!(notes.take(), "");
    mode.caret = stride::caret::<Rc1602b>(&mode.pen, true);
    chips.park_pen(&mut notes, &mut mode);
    assert_eq!(notes.take(), "iC3");
}

#[test]
fn an_lc7981_selects_each_instruction_and_the_write_once() {
    let (mut chips, _, mut notes) = started(Rg160160b::TEXT);
    chips.put_cell(&mut notes, Place { chip: 0, address: 0x123 }, 0x41);
    chips.put_cell(&mut notes, Place { chip: 0, address: 0x124 }, 0x42);
    assert_eq!(notes.take(), "i0A d23 i0B d01 i0C d41 d42");
}

#[test]
fn an_ra6963_takes_operands_first_and_memory_in_a_burst() {
    let (mut chips, _, mut notes) = started(Rg240128b::TEXT);
    chips.put_cell(&mut notes, Place { chip: 0, address: 1 }, 0x21);
    chips.put_cell(&mut notes, Place { chip: 0, address: 5 }, 0x22);
    assert_eq!(notes.take(), "d01 d00 i24 iB0 d21 iB2 d05 d00 i24 iB0 d22");
}

#[test]
fn characters_are_narrowed_to_sixteen_bits() {
    let text: String = ('\0'..=char::MAX).step_by(37).collect();
    let expected: Vec<_> = text.chars().map(|c| u16::try_from(c).unwrap_or(u16::MAX)).collect();
    assert_eq!(narrow_chars(&text).collect::<Vec<_>>(), expected);
}
