//! Text on graphic panels without a frame, glyphs on dots, and the controls of any driver.

use crate::rig::*;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use lcd_runtime::{
    Error,
    controls::Controls,
    modules::*,
    text::{Bar, CellFont, CellSize, Glyph, Screen},
};
use lcd_sim::Simulator;

/// Some dots of the panel, with a space between rows.
fn art(sim: &Simulator, (left, top): (usize, usize), (width, height): (usize, usize)) -> String {
    let row = |dots: &Vec<bool>| {
        dots[left..left + width].iter().map(|&on| if on { '#' } else { '.' }).collect()
    };
    sim.dots()[top..top + height].iter().map(row).collect::<Vec<String>>().join(" ")
}

const F: &str = "##### #.... #.... ####. #.... #.... #.... .....";

/// The same rows with each dot `across` times as wide and `down` times as high.
fn scaled(rows: &str, across: usize, down: usize) -> String {
    let wide = |row: &str| row.chars().flat_map(|dot| vec![dot; across]).collect::<String>();
    rows.split(' ').flat_map(|row| vec![wide(row); down]).collect::<Vec<_>>().join(" ")
}

/// Checks a module whose small cells are `$width` dots wide, with each dot `$stretch` times.
macro_rules! characters {
    ($name:ident, $module:ident, $width:literal, $stretch:literal, |$sim:ident| $builder:expr) => {
        #[test]
        fn $name() {
            let $sim = sim::<$module>();
            let mut lcd = $builder.init().unwrap().characters(CellFont::ASCII);
            let (columns, rows) = lcd.cells();
            let (width, height) = $sim.module().dots();
            assert_eq!((u16::from(columns), u16::from(rows)), (width / $width, height / 8));
            let cell = |column: u8, row: u8, zoom: usize| {
                art(
                    &$sim,
                    (usize::from(column) * $width, usize::from(row) * 8),
                    (5 * $stretch * zoom, 8 * zoom),
                )
            };

            // Every cell, and one more that goes round to the first.
            let count = usize::from(columns) * usize::from(rows);
            lcd.write_str(&("F".repeat(count) + " ")).unwrap();
            for (column, row) in
                (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))).skip(1)
            {
                assert_eq!(cell(column, row, 1), scaled(F, $stretch, 1), "{column}, {row}");
            }
            assert_eq!(lit(&$sim).len(), (count - 1) * 14 * $stretch);

            lcd.clear().and_then(|()| lcd.try_set_position(3, 0)).unwrap();
            lcd.set_size(CellSize::Double);
            write!(lcd, "{}", 'F').unwrap();
            assert_eq!(cell(3, 0, 2), scaled(F, 2 * $stretch, 2));
            assert_eq!(lit(&$sim).len(), 4 * 14 * $stretch);
            lcd.set_size(CellSize::Small);
            lcd.set_inverse(true);
            lcd.write_str("F").unwrap();
            assert_eq!(lit(&$sim).len(), 3 * 14 * $stretch + 8 * $width);
            assert_eq!(lcd.try_set_position(columns, 0), Err(Error::OutOfRange));

            let blocking = $sim.dots();
            complete(async {
                let mut lcd = $builder.init_async().await?.characters(CellFont::ASCII);
                lcd.set_size(CellSize::Double);
                lcd.try_set_position(3, 0)?;
                write!(lcd, "{}", 'F').await?;
                lcd.set_size(CellSize::Small);
                lcd.set_inverse(true);
                lcd.write_str("F").await
            })
            .unwrap();
            assert!($sim.dots() == blocking);
        }
    };
}

characters!(pages_on_i2c, Wea012864d, 6, 1, |sim| Wea012864d::builder(
    sim.native_i2c(400),
    sim.delay()
));
characters!(two_chips, Rg12864b, 6, 1, |sim| Rg12864b::builder(sim.gpio8(), sim.delay())
    .chip_selects(selects(&sim)));
characters!(a_character_oled, Weh001602a, 6, 1, |sim| Weh001602a::builder(
    sim.gpio4(),
    sim.delay()
)
.graphic());
characters!(rows, Wg16080a, 8, 1, |sim| Wg16080a::builder(sim.gpio8(), sim.delay()));
characters!(rows_in_bursts, Rg240128b, 8, 1, |sim| Rg240128b::builder(
    readable8080(&sim),
    sim.delay()
));
characters!(folded_words, CommonSt7920, 16, 2, |sim| CommonSt7920::builder(
    sim.gpio8(),
    sim.delay()
)
.graphic());

#[test]
fn the_european_font_has_every_letter_of_the_character_roms() {
    let sim = sim::<Wea012864d>();
    let lcd = Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    let mut lcd = lcd.characters(CellFont::EUROPEAN);
    let mut shape = |c: char| {
        write!(lcd, "\r{c}").unwrap();
        art(&sim, (0, 0), (5, 8))
    };
    let unknown = shape('?');
    let letters = ('А'..='я').chain('À'..='ÿ').chain("ЁёЄєІіЇї".chars()).chain('!'..='~');
    let lacking: String = letters.filter(|c| c.is_alphanumeric() && shape(*c) == unknown).collect();
    assert_eq!((lacking.as_str(), shape('中')), ("", unknown));
}

#[test]
fn a_bar_is_one_piece_in_cells_and_on_a_terminal() {
    let sim = sim::<Wea012864d>();
    let start = || Wea012864d::builder(sim.native_i2c(400), sim.delay()).init().unwrap();
    let mut lcd = start().characters(CellFont::ASCII);
    Bar::glyphs().iter().try_for_each(|glyph| lcd.define_glyph(glyph)).unwrap();
    write!(lcd, "{}", Bar::new(12, 15, 3)).unwrap();
    assert_eq!(art(&sim, (0, 0), (18, 8)), scaled("##############....", 1, 8));
    assert_eq!(lcd.define_glyph(&Glyph::new(8, [0; 8])), Err(Error::OutOfRange));

    let mut terminal = start().buffered().terminal(&FONT_6X10);
    Bar::glyphs().iter().try_for_each(|glyph| terminal.define_glyph(glyph)).unwrap();
    write!(terminal, "{}", Bar::new(12, 15, 3)).and_then(|()| terminal.flush()).unwrap();
    assert_eq!(art(&sim, (0, 0), (18, 10)), scaled("###############...", 1, 10));
}

/// Dims a display and puts it to sleep, and tells whether it has a contrast and a backlight.
fn retire<S: Screen + Controls<S::Error>>(lcd: &mut S) -> Result<[bool; 2], S::Error> {
    let least = lcd.contrast_range().map_or(0, |levels| *levels.start());
    let has = [lcd.set_contrast(least)?, lcd.set_backlight(false)?];
    lcd.set_sleeping(true)?;
    lcd.resync()?;
    Ok(has)
}

#[test]
fn the_controls_work_on_any_driver_and_tell_what_it_lacks() {
    let oled = sim::<Wea012864d>();
    let lcd = Wea012864d::builder(oled.native_i2c(400), oled.delay()).init().unwrap();
    let mut lcd = lcd.buffered().terminal(&FONT_6X10);
    assert_eq!((lcd.contrast_range(), retire(&mut lcd)), (Some(0..=255), Ok([true, false])));
    assert_eq!((oled.contrast(), oled.is_asleep()), (Some(0), true));

    let text = sim::<Rc1602b>();
    let i2c = pcf8574(&text, 100);
    let bus =
        lcd_runtime::bus::Backpack::pcf8574(i2c, 0x27, lcd_runtime::bus::Wiring::PCF8574_COMMON);
    let mut lcd = Rc1602b::builder(bus, text.delay()).init().unwrap();
    assert_eq!((lcd.contrast_range(), retire(&mut lcd)), (None, Ok([false, true])));
    assert!(!text.is_on() && !text.backlight());
}

#[test]
fn the_ra6963_and_the_ra8835_keep_glyphs_in_their_ram_under_codes_from_0x80() {
    const ROWS: [u8; 8] = [0x10, 0x18, 0x1C, 0x1E, 0x1F, 0, 0, 0x01];
    macro_rules! shows_glyphs {
        ($module:ident, $left:literal) => {
            let sim = sim::<$module>();
            let mut lcd = $module::builder(readable8080(&sim), sim.delay()).text().init().unwrap();
            lcd.define_glyph(&Glyph::new(1, ROWS)).and_then(|()| lcd.write_str("\x01")).unwrap();
            assert_eq!((sim.codes()[0][0], lcd.read_glyph(1).unwrap().rows()), (0x81, ROWS));
            assert_eq!(
                art(&sim, ($left, 0), (5, 8)),
                "#.... ##... ###.. ####. ##### ..... ..... ....#"
            );
            let mut lcd = lcd.buffered();
            lcd.write_str("ő").and_then(|()| lcd.flush()).unwrap();
            assert_eq!(sim.codes()[0][1], 0x87);
            sim.assert_clean();
        };
    }
    shows_glyphs!(Rg240128b, 3);
    shows_glyphs!(Wg320240b0, 0);
}
