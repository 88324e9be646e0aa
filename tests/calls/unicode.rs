use crate::{block_on, buffered, direct, sim};
use lcd_runtime::{
    glyph,
    modules::*,
    text::{Bar, CellFont},
};
use std::collections::HashMap;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The rows that a buffered driver and an unbuffered one by choice both show.
fn shown(text: &str) -> Vec<String> {
    let ((first, mut buffer), (second, lcd)) = (buffered(), direct());
    buffer.write_str(text).and_then(|()| buffer.flush()).unwrap();
    write!(lcd.unicode(), "{text}").unwrap();
    assert_eq!(first.dots(), second.dots(), "{text}");
    second.assert_clean();
    first.text().iter().map(|row| row.trim_end().to_owned()).collect()
}

#[test]
fn a_lacking_letter_is_drawn_in_a_free_slot() {
    assert_eq!(shown("Gdańsk")[0], "Gda⑦sk");
    let (sim, mut lcd) = buffered();
    lcd.write_str("ń").and_then(|()| lcd.flush()).unwrap();
    assert_eq!(
        sim.glyph_at(0, 0),
        [0b00010, 0b00100, 0b10110, 0b11001, 0b10001, 0b10001, 0b10001, 0]
    );
}

#[test]
fn every_european_latin_letter_has_its_own_glyph_and_its_base_letter() {
    let letters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝÞàáâãäåæèêëìíîïñòóôõöøùúûüýþÿßĀāĂăĄąĆćĊċČčĎďĐđĒēĖėĘęĚěĞğĠġĢģĦħ\
        ĪīĮįİıĶķĹĺĻļĽľĿŀŁłŃńŅņŇňŐőŒœŔŕŘřŚśŠšŤťŦŧŪūŮůŰűŲųŴŵŶŷŸŹźŻżŽžȘșȚț";
    let bases = "AAAAAAACEEEEIIIINOOOOOOUUUUYTaaaaaaaeeeiiiinoooooouuuuytysAaAaAaCcCcCcDdDdEeEeEeEeGgGgGgHh\
        IiIiIiKkLlLlLlLlLlNnNnNnOoOoRrRrSsSsTtTtUuUuUuUuWwYyYZzZzZzSsTt";
    assert_eq!(letters.chars().count(), bases.len());
    let ((free, mut drawing), (full, mut plain)) = (buffered(), buffered());
    for slot in 0..8 {
        plain.define_glyph(&plain.text_panel().try_glyph_bits(slot, [0; 8]).unwrap()).unwrap();
    }
    let mut seen = HashMap::new();
    for (letter, base) in letters.chars().zip(bases.chars()) {
        for lcd in [&mut drawing, &mut plain] {
            write!(lcd, "\r{letter}").and_then(|()| lcd.flush()).unwrap();
        }
        assert_eq!(full.text()[0].trim_end(), base.to_string(), "{letter}");
        assert_eq!(seen.insert(free.glyph_at(0, 0), letter), None, "{letter}");
    }
}

#[test]
fn typographic_signs_show_as_their_plain_twins() {
    assert_eq!(shown("It’s\u{A0}‘a’ – “b\u{2009}−1")[0], "It's 'a' - \"b -1");
}

#[test]
fn a_mark_or_a_variation_selector_takes_no_cell() {
    assert_eq!(shown("мои\u{306}|"), shown("мой|"));
    assert_eq!(shown("n\u{301}s\u{326}q\u{301}!"), shown("ńșq!"));
    assert_eq!(shown("❤\u{FE0F}!")[0], "⑦!");
    assert_eq!(shown("👍\u{1F3FD}!")[0], "?!");
}

#[test]
fn voiced_katakana_take_two_cells_of_a_japanese_rom() {
    let sim = sim::<Weh001602a>();
    let mut lcd = Weh001602a::builder(sim.gpio4(), sim.delay()).init().unwrap().buffered();
    lcd.write_str("ガスパンデヴカ\u{3099}ッ").and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["ｶﾞｽﾊﾟﾝﾃﾞｳﾞｶﾞｯ"]);
}

#[test]
fn without_a_buffer_slots_stay_taken_until_a_clear() {
    let sim = sim::<Rc1602b>();
    let mut lcd =
        block_on(Rc1602b::builder(sim.gpio4(), sim.delay()).init_async()).unwrap().unicode();
    Bar::glyphs().iter().for_each(|glyph| block_on(lcd.define_glyph(glyph)).unwrap());
    block_on(write!(lcd, "ąćęłą")).unwrap();
    sim.assert_text(&["⑦⑥⑤l⑦"]);
    block_on(lcd.clear()).and_then(|()| block_on(lcd.write_str("ł"))).unwrap();
    sim.assert_text(&["⑦"]);
}

#[test]
fn a_freed_slot_is_lent_again() {
    let (sim, mut lcd) = buffered();
    lcd.define_glyph(&glyph!(Rc1602b, 7, ["#####"; 8])).unwrap();
    lcd.write_str("ż").and_then(|()| lcd.flush()).unwrap();
    lcd.free_glyph(7).and_then(|()| lcd.write_str("ó")).and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["⑥⑦"]);
    assert_eq!(lcd.free_glyph(8), Err(lcd_runtime::Error::OutOfRange));
}

#[test]
fn ascii_stays_in_its_row_and_marks_what_is_not_ascii() {
    let (sim, mut lcd) = direct();
    lcd.try_set_position(2, 0).unwrap();
    lcd.ascii().write_str("Я\n\x01=").unwrap();
    write!(lcd.ascii(), "{:>8} mV", 4980).unwrap();
    lcd.ascii().write_str("dropped").unwrap();
    sim.assert_text(&["  ??①=    4980 m", ""]);
    sim.assert_clean();
}

/// What the character mode draws, blocking and async alike.
fn in_dots(text: &str) -> Vec<Vec<bool>> {
    let sims = [sim::<Wea012864d>(), sim::<Wea012864d>()];
    let builder = |at: usize| Wea012864d::builder(sims[at].native_i2c(400), sims[at].delay());
    builder(0).init().unwrap().characters(CellFont::EUROPEAN).write_str(text).unwrap();
    block_on(write!(
        block_on(builder(1).init_async()).unwrap().characters(CellFont::EUROPEAN),
        "{text}"
    ))
    .unwrap();
    assert_eq!(sims[0].dots(), sims[1].dots());
    sims[0].dots()
}

#[test]
fn the_character_mode_cleans_up_as_a_buffer_does() {
    assert_eq!(in_dots("It’s\u{A0}“a” – −1"), in_dots("It's \"a\" - -1"));
    assert_eq!(
        in_dots("\u{301}мои\u{306} n\u{301}q\u{301}❤\u{FE0F}\n\u{308}a\u{AD}b"),
        in_dots("мой ńq❤\nab")
    );
    // The letter of the last cell has wrapped by the time that its mark comes.
    let row = "x".repeat(20);
    assert_eq!(in_dots(&format!("{row}e\u{301}e\u{300}!")), in_dots(&format!("{row}éè!")));
}

const FURTHER: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωΆΈΉΊΌΎΏάέήίόύώϊϋΐΰ\
    ЂЃЅЈЉЊЋЌЏђѓѕјљњћќџДЖЯджя¿¡←↑→↓³×÷½¼¾§©·№≤≥";

#[test]
fn greek_serbian_macedonian_and_signs_have_shapes_that_a_buffer_can_opt_in_to() {
    let sim = sim::<Weh001602a>();
    let mut lcd = Weh001602a::builder(sim.gpio4(), sim.delay()).init().unwrap().buffered();
    lcd.write_str("Џψ¿").and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["???"]);
    lcd.draw_all_letters();
    let mut shapes = HashMap::new();
    for c in FURTHER.chars() {
        assert_ne!(CellFont::EUROPEAN.columns(c), CellFont::EUROPEAN.columns('?'), "{c}");
        let alphabet = u32::from(c) >> 8;
        assert_eq!(shapes.insert((alphabet, CellFont::EUROPEAN.columns(c)), c), None, "{c}");
        write!(lcd, "\r{c}  ").and_then(|()| lcd.flush()).unwrap();
        sim.assert_text(&[&c.to_string()]);
    }
    lcd.clear();
    lcd.write_str("Давление ΓГ").and_then(|()| lcd.flush()).unwrap();
    assert_eq!(sim.text()[0].chars().filter(|c| "ae".contains(*c)).count(), 3);
    assert_eq!(sim.codes()[0][9], sim.codes()[0][10]);
    sim.assert_text(&["Давление ΓГ"]);
}

#[test]
fn a_letter_with_several_accents_shows_as_its_base() {
    let (sim, mut lcd) = buffered();
    let mut count = 0;
    for c in ('À'..='ɏ').chain('\u{1E00}'..='\u{1FFF}') {
        let parts: String = [c].into_iter().nfd().collect();
        let base = parts.chars().next().filter(|base| base.is_alphabetic());
        let (Some(base), 2..) = (base, parts.chars().filter(|c| is_combining_mark(*c)).count())
        else {
            continue;
        };
        assert_eq!(CellFont::EUROPEAN.columns(c), CellFont::EUROPEAN.columns(base), "{c}");
        if base.is_ascii() {
            write!(lcd, "\r{c}")
                .and_then(|()| lcd.write_str(&parts))
                .and_then(|()| lcd.flush())
                .unwrap();
            assert_eq!(sim.text()[0].trim_end(), format!("{base}{base}"), "{c}");
            count += 1;
        }
    }
    assert!(count > 100);
    assert_eq!(in_dots("Tie\u{302}\u{301}ng Vie\u{323}\u{302}t"), in_dots("Tieng Viet"));
}

#[test]
fn assert_text_takes_a_drawn_letter_as_itself_or_as_its_slot_and_as_no_other() {
    let (sim, mut lcd) = buffered();
    lcd.write_str("Überdruck").and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["Überdruck"]);
    sim.assert_text(&["⑦berdruck"]);
    for other in ["Uberdruck", "Öberdruck", "überdruck", "⑥berdruck"] {
        let asserts = std::panic::AssertUnwindSafe(|| sim.assert_text(&[other]));
        assert!(std::panic::catch_unwind(asserts).is_err(), "{other}");
    }
}
