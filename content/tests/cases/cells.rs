//! Messages on character displays, through the macro.

use content::{Language::*, messages::*, *};
use embassy_futures::block_on;
use lcd_content::{CellTarget, Unbuffered};
use lcd_runtime::{
    Error, glyph,
    modules::{Rc1602b, Weh001602aEuropean1},
    panels::{Lcd20x4, Lcd40x4},
};
use lcd_sim::{Signal, Simulator};

mod content {
    lcd_content_macros::content!("specs/cells.toml");
}

mod german {
    lcd_content_macros::content!("specs/cells.toml", languages = ["de"]);
}

const SCREENS: [[&str; 3]; 4] = [
    ["Pressure  12 bar", "Close the", "inlet valve"],
    ["Druck  12 bar", "Einlass-", "ventil zu"],
    ["Давление  12 бар", "Закройте", "кран"],
    ["Πίεση  12 bar", "Κλείστε το", "νερό"],
];

fn sim(part: &str) -> Simulator {
    Simulator::new(part).unwrap()
}

/// Shows each message by itself in each language. `finish` flushes, or does nothing.
fn shows_every_language<T: CellTarget<Error: std::fmt::Debug>>(
    sim: &Simulator,
    lcd: &mut T,
    [clear, finish]: [fn(&mut T); 2],
) {
    for (language, [reading, first, second]) in Language::ALL.into_iter().zip(SCREENS) {
        clear(lcd);
        pressure(language, 12).show(lcd, 0, 1).unwrap();
        finish(lcd);
        sim.assert_text(&["", reading]);
        clear(lcd);
        alarm(language).show(lcd, 0, 0).unwrap();
        finish(lcd);
        sim.assert_text(&[first, second]);
    }
    sim.assert_clean();
}

#[test]
fn every_language_shows_on_every_rom_with_and_without_a_buffer() {
    macro_rules! on {
        ($part:literal, $module:ident $(, $second:ident)?) => {
            let sim = sim($part);
            let start = || $module::builder(sim.gpio4()$(.$second(sim.pin(Signal::Enable(1))))?, sim.delay()).init().unwrap();
            let lcd = &mut Unbuffered::new(start());
            shows_every_language(&sim, lcd, [|lcd| lcd.clear().unwrap(), |_| ()]);
            shows_every_language(&sim, &mut start().buffered(), [|lcd| lcd.clear(), |lcd| lcd.flush().unwrap()]);
        };
    }
    on!("RC1602B", Rc1602b);
    on!("LCD20X4", Lcd20x4);
    on!("LCD40X4", Lcd40x4, second_enable);
    on!("WEH001602A", Weh001602aEuropean1);
}

#[test]
fn async_drivers_show_the_same() {
    let sim = sim("LCD20X4");
    let start = || block_on(Lcd20x4::builder(sim.gpio4(), sim.delay()).init_async()).unwrap();
    shows_every_language(
        &sim,
        &mut start().buffered(),
        [|lcd| lcd.clear(), |lcd| block_on(lcd.flush()).unwrap()],
    );
    let mut lcd = Unbuffered::new(start());
    block_on(pressure(Ru, 7u8).show_async(&mut lcd, 4, 3)).unwrap();
    sim.assert_text(&["", "", "", "    Давление   7 бар"]);
}

#[test]
fn a_letter_comes_from_the_rom_or_a_look_alike_before_it_takes_a_slot() {
    // The codes are those of the modules' font tables.
    let (cyrillic, latin) = (sim("RC1602B"), sim("LCD20X4"));
    let lcd = Rc1602b::builder(cyrillic.gpio4(), cyrillic.delay()).init().unwrap();
    pressure(Ru, 0).show(&mut Unbuffered::new(lcd), 0, 0).unwrap();
    assert_eq!(cyrillic.codes()[0][..8], [0xE0, b'a', 0xB3, 0xBB, b'e', 0xBD, 0xB8, b'e']);
    let lcd = Lcd20x4::builder(latin.gpio4(), latin.delay()).init().unwrap();
    pressure(Ru, 0).show(&mut Unbuffered::new(lcd), 0, 0).unwrap();
    assert_eq!(latin.text()[0], "⑦a⑥⑤e④③e   0 ②ap    ");
    assert_eq!(latin.glyph_at(0, 0), [0x06, 0x0A, 0x0A, 0x0A, 0x0A, 0x0A, 0x1F, 0x11]);
}

#[test]
fn a_message_fills_its_box_and_nothing_else() {
    let sim = sim("LCD20X4");
    let mut lcd = Unbuffered::new(Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap());
    lcd.write_str(&"x".repeat(80)).unwrap();
    alarm(De).show(&mut lcd, 3, 1).unwrap();
    for (column, row) in [(9, 0), (0, 3), (255, 0), (0, 255)] {
        assert_eq!(alarm(En).show(&mut lcd, column, row), Err(Error::OutOfRange));
    }
    let full = "x".repeat(20);
    sim.assert_text(&[&full, "xxxEinlass-    xxxxx", "xxxventil zu   xxxxx", &full]);
}

#[test]
fn fields_follow_their_language_and_never_show_another_number() {
    let sim = sim("LCD20X4");
    let mut lcd = Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap().buffered();
    range(En, -5, 75u8).show(&mut lcd, 0, 0).unwrap();
    range(De, -100i32, 999usize).show(&mut lcd, 0, 1).unwrap();
    network(En, "Büro").show(&mut lcd, 0, 2).unwrap();
    network(En, "Lab\n中 2nd").show(&mut lcd, 10, 2).unwrap();
    pressure(En, 1000).show(&mut lcd, 0, 3).unwrap();
    lcd.flush().unwrap();
    sim.assert_text(&[
        "    -0.5 to 07.5",
        "    99,9 ab ####",
        "[Büro  ]  [Lab??#]",
        "Pressure ### bar",
    ]);
}

#[test]
fn without_a_buffer_no_message_takes_the_letters_of_another() {
    let sim = sim("LCD20X4");
    let mut lcd = Unbuffered::new(Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap());
    lcd.define_glyph(&glyph!(Lcd20x4, 7, ["#####"; 8])).unwrap();
    first(En).show(&mut lcd, 0, 0).and_then(|()| second(En).show(&mut lcd, 0, 1)).unwrap();
    assert_eq!(third(En).show(&mut lcd, 0, 2), Err(Error::OutOfRange));
    sim.assert_text(&["ĀĒĪŌ", "ĀŪāē"]);
    // It covers the letters that it replaces, but for the one that another message shows too.
    third(En).show(&mut lcd, 0, 0).unwrap();
    lcd.write_str("\x07").unwrap();
    sim.assert_text(&["ĀĄĘĮ⑦", "ĀŪāē"]);
    assert_eq!(sim.glyph_at(4, 0), [0x1F; 8]);
}

#[test]
fn random_messages_show_what_a_grid_of_characters_would() {
    let (sim, mut random) = (sim("LCD20X4"), fastrand::Rng::with_seed(30));
    let mut lcd = Unbuffered::new(Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap());
    let (mut grid, mut refused) = ([[' '; 20]; 2], 0);
    for _ in 0..200 {
        let choices = [(first(En), "ĀĒĪŌ"), (second(En), "ĀŪāē"), (third(En), "ĀĄĘĮ")];
        let ((message, text), column, row) =
            (choices[random.usize(..3)], random.usize(..3), random.usize(..2));
        let mut wanted = grid;
        wanted[row][column..].iter_mut().zip(text.chars()).for_each(|(cell, c)| *cell = c);
        let letters: std::collections::BTreeSet<_> =
            wanted.iter().flatten().filter(|c| **c != ' ').collect();
        let fits = letters.len() <= 8;
        assert_eq!(message.show(&mut lcd, column as u8, row as u8).is_ok(), fits);
        (grid, refused) = if fits { (wanted, refused) } else { (grid, refused + 1) };
        sim.assert_text(&[&String::from_iter(grid[0]), &String::from_iter(grid[1])]);
    }
    assert!((1..100).contains(&refused), "{refused}");
}

#[test]
fn a_buffer_needs_slots_only_for_what_it_flushes_and_shares_them_with_other_text() {
    let sim = sim("LCD20X4");
    let mut lcd = Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap().buffered();
    pressure(Ru, 1).show(&mut lcd, 0, 0).and_then(|()| lcd.flush()).unwrap();
    first(En).show(&mut lcd, 0, 1).and_then(|()| lcd.write_str(" ń")).unwrap();
    pressure(El, 1).show(&mut lcd, 0, 0).and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["Πίεση   1 bar", "ĀĒĪŌ ń"]);
}

#[test]
fn the_messages_of_two_specs_share_a_buffer() {
    let sim = sim("LCD20X4");
    let mut lcd = Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap().buffered();
    pressure(El, 1).show(&mut lcd, 0, 0).unwrap();
    german::messages::third(Default::default()).show(&mut lcd, 0, 2).unwrap();
    lcd.flush().and_then(|()| lcd.flush()).unwrap();
    sim.assert_text(&["Πίεση   1 bar", "", "ĀĄĘĮ"]);
}

#[test]
fn the_images_of_two_specs_are_not_taken_for_each_other() {
    mod left {
        include!(concat!(env!("OUT_DIR"), "/left.rs"));
    }
    mod right {
        include!(concat!(env!("OUT_DIR"), "/right.rs"));
    }
    let sim = sim("LCD20X4");
    let mut lcd = Unbuffered::new(Lcd20x4::builder(sim.gpio4(), sim.delay()).init().unwrap());
    left::messages::icon(Default::default()).show(&mut lcd, 0, 0).unwrap();
    right::messages::icon(Default::default()).show(&mut lcd, 1, 0).unwrap();
    assert_eq!([sim.glyph_at(0, 0), sim.glyph_at(1, 0)], [[0x10; 8], [0x01; 8]]);
    let mut lcd = lcd.into_inner().buffered();
    right::messages::icon(Default::default()).show(&mut lcd, 0, 0).unwrap();
    left::messages::icon(Default::default()).show(&mut lcd, 1, 0).unwrap();
    lcd.flush().unwrap();
    assert_eq!([sim.glyph_at(0, 0), sim.glyph_at(1, 0)], [[0x01; 8], [0x10; 8]]);
}

#[test]
fn a_language_can_be_fixed_while_compiling() {
    let sim = sim("RC1602B");
    let mut lcd = Unbuffered::new(Rc1602b::builder(sim.gpio4(), sim.delay()).init().unwrap());
    assert_eq!(german::Language::ALL.map(german::Language::tag), ["de"]);
    german::messages::pressure(Default::default(), 3).show(&mut lcd, 0, 0).unwrap();
    sim.assert_text(&["Druck   3 bar"]);
}

#[test]
fn the_same_message_serves_a_graphic_display_in_the_built_in_font() {
    use embedded_graphics::prelude::Point;
    let sim = sim("OLED128X64-SSD1306");
    let builder = lcd_runtime::panels::Oled128x64Ssd1306::builder(sim.native_i2c(400), sim.delay());
    let mut oled = builder.init().unwrap().buffered();
    pressure(El, 12).at(Point::zero()).show(&mut oled).unwrap();
    alarm(Ru).at(Point::new(6, 8)).show(&mut oled).and_then(|()| oled.flush()).unwrap();
    sim.assert_text(&["Πίεση  12 bar", " Закройте", " кран"]);
}
