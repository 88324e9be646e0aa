//! Glyph coverage, and what the two image formats show.

use lcd_panel::{Lighting, Picture, glyph, is_picture};
use lcd_spec::{Loader, Module, Spec};
use std::{io::Cursor, sync::Arc};

fn module(part: &str) -> Arc<Module> {
    Loader::new().module(part).unwrap()
}

/// The brightness of each pixel, by row.
fn brightness(picture: &Picture) -> Vec<Vec<u32>> {
    let mut decoder = png::Decoder::new(Cursor::new(picture.png()));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    let sum = |pixel: &[u8]| pixel.iter().copied().map(u32::from).sum();
    pixels.chunks(frame.line_size).map(|row| row.chunks(3).map(sum).collect()).collect()
}

#[test]
fn every_character_of_every_rom_has_a_glyph() {
    let specs = Loader::new().check_catalogue().unwrap();
    let roms = specs.iter().filter_map(|spec| match spec {
        Spec::Charset(rom) => Some(rom),
        _ => None,
    });
    let characters: Vec<char> = roms.flat_map(|rom| rom.charset.by_code().into_values()).collect();
    let drawn = |c: char| glyph(c).is_some_and(|rows| (rows == [0; 8]) == c.is_whitespace());
    assert!(characters.len() > 1000);
    assert_eq!(characters.into_iter().filter(|&c| !drawn(c)).collect::<String>(), "");
}

#[test]
fn bit_4_is_leftmost_and_unknown_characters_have_no_glyph() {
    assert_eq!(glyph('L'), Some([0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1F, 0]));
    assert_eq!([glyph('漢'), glyph('\n')], [None, None]);
}

#[test]
fn cells_lie_a_dot_apart() {
    let picture = Picture::new(&module("RC1602B"), |x, y| y == 8 && (4..=5).contains(&x));
    assert!(picture.svg().contains(r#"d="M24 54h6M36 54h6""#));
    let row = &brightness(&picture)[30 + 54];
    assert_eq!(row[30 + 24], row[30 + 36]);
    assert!(row[30 + 24] < row[30 + 30]);
}

#[test]
fn dots_are_dark_on_positive_glass_and_bright_on_an_oled() {
    for (part, bright) in [("RC1602B", false), ("WEH001602A", true)] {
        let row = &brightness(&Picture::new(&module(part), |x, _| x == 0))[30];
        assert_eq!(row[30] > row[36], bright, "{part}");
    }
}

#[test]
fn a_full_graphic_panel_makes_a_small_svg() {
    assert!(Picture::new(&module("RG160160B"), |_, _| true).svg().len() < 5_000);
}

#[test]
fn the_part_number_stays_text() {
    let mut module = Module::clone(&module("RC1602B"));
    module.spec.part = "<b>&".into();
    assert!(Picture::of_text(&module, &[]).svg().contains("<title>&lt;b&gt;&amp;</title>"));
}

#[test]
fn each_grey_level_is_brighter_than_the_last() {
    let picture = Picture::shaded(&module("WEA012864D"), Lighting::default(), 15, |x, _| x as u8);
    let row = &brightness(&picture)[20];
    let levels: Vec<u32> = (0..16).map(|x| row[20 + 4 * x]).collect();
    assert!(levels.is_sorted_by(|darker, brighter| darker < brighter), "{levels:?}");
    assert_eq!(picture.svg().matches("d=\"M").count(), 16);
}

#[test]
fn pictures_with_and_without_greys_are_recognised() {
    for brightest in [1, 3, 15, 255] {
        let picture =
            Picture::shaded(&module("WEA012864D"), Lighting::default(), brightest, |x, _| x as u8);
        assert!(is_picture(&picture.png()) && is_picture(picture.svg().as_bytes()));
        let mut other = picture.raster();
        other.palette.push([0; 3]);
        assert!(!is_picture(&other.png()));
    }
}

#[test]
fn lighting_changes_the_glass_and_the_dots() {
    let dark_and_lit = |backlight, contrast| {
        let lighting = Lighting { backlight, contrast };
        let picture = Picture::shaded(&module("RC1602B"), lighting, 1, |x, _| (x == 0).into());
        let row = &brightness(&picture)[30];
        (row[36], row[30])
    };
    let (unlit, lit) = dark_and_lit(true, 0);
    assert!(dark_and_lit(false, 0).0 < unlit * 3 / 4);
    assert!(dark_and_lit(true, -100).1 > lit * 3);
    assert!(dark_and_lit(true, 100).0 < unlit / 2);
}
