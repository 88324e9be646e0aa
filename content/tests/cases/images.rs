//! From the kinds of PNG that designers save to dots.

use crate::{
    Folder, art,
    files::{encoded, png},
};
use png::{BitDepth, ColorType::*};

const CROSS: &str = "....... ...1... ..111.. ...1... .......";

fn is_ink(x: u32, y: u32) -> bool {
    x.abs_diff(3) + y.abs_diff(2) <= 1
}

fn shown_on(display: &str, file: Vec<u8>, keys: &str) -> String {
    let spec = format!("displays = ['{display}']\n[images.i]\nfile = 'i.png'\n{keys}");
    let proof = Folder::new().with("i.png", file).content(&spec).proof(|_| [0; 8]);
    art(&proof.images[0].rows[0].pictures[0].as_ref().unwrap().0)
}

fn shown(file: Vec<u8>, keys: &str) -> String {
    shown_on("OLED128X64-SSD1306", file, keys)
}

fn cross<const N: usize>(colours: png::ColorType, ink: [u8; N], paper: [u8; N]) -> Vec<u8> {
    png((7, 5), colours, |x, y| if is_ink(x, y) { ink } else { paper })
}

#[test]
fn the_drawing_is_on_and_its_background_is_off_in_every_kind_of_file() {
    let rows: Vec<u8> =
        (0..5).map(|y| (0..7).filter(|x| is_ink(*x, y)).map(|x| 0x80 >> x).sum()).collect();
    let deep: Vec<u8> =
        (0..35).flat_map(|at| [if is_ink(at % 7, at / 7) { 0x10 } else { 0xF0 }; 6]).collect();
    let files = [
        ("black on white", cross(Grayscale, [0], [255])),
        ("white on black", cross(Grayscale, [255], [0])),
        ("yellow on white", cross(Rgb, [255, 220, 0], [255; 3])),
        ("blue on black", cross(Rgb, [0, 0, 200], [0; 3])),
        ("black on clear black", cross(Rgba, [0, 0, 0, 255], [0; 4])),
        ("white on clear white", cross(Rgba, [255; 4], [255, 255, 255, 0])),
        ("orange on clear", cross(Rgba, [255, 140, 0, 255], [0; 4])),
        ("grey with opacity", cross(GrayscaleAlpha, [40, 255], [40, 0])),
        ("one bit", encoded((7, 5), &rows, |it| it.set_depth(BitDepth::One))),
        (
            "sixteen bits",
            encoded((7, 5), &deep, |it| {
                it.set_color(Rgb);
                it.set_depth(BitDepth::Sixteen);
            }),
        ),
        (
            "a palette with a clear entry",
            encoded((7, 5), &rows, |it| {
                it.set_color(Indexed);
                it.set_depth(BitDepth::One);
                it.set_palette(vec![200, 0, 0, 200, 0, 0]);
                it.set_trns(vec![0]);
            }),
        ),
    ];
    for (kind, file) in files {
        assert_eq!(
            [shown(file.clone(), ""), shown_on("RG160160B", file, "")],
            [CROSS; 2],
            "{kind}"
        );
    }
}

#[test]
fn the_ink_and_the_threshold_can_be_chosen() {
    let ramp = || png((5, 1), Grayscale, |x, _| [[0, 64, 127, 191, 255][x as usize]]);
    assert_eq!(shown(ramp(), "ink = 'dark'"), "111..");
    assert_eq!(shown(ramp(), "ink = 'light'\nthreshold = 25"), ".1111");
    assert_eq!(shown(ramp(), "ink = 'light'\nthreshold = 100"), "....1");
    assert_eq!(shown_on("OLED256X64-SSD1322", ramp(), ""), ".47bf");
    assert_eq!(shown_on("LCD256X128-ST75256", ramp(), "ink = 'dark'"), "3221.");
}

#[test]
fn scaling_keeps_the_shape_and_takes_the_mean() {
    let large = || png((70, 50), Grayscale, |x, y| [if is_ink(x / 10, y / 10) { 0 } else { 255 }]);
    for keys in ["width = 7", "height = 5", "width = 100\nheight = 5"] {
        assert_eq!(shown(large(), keys), CROSS, "{keys}");
    }
    let stripes = png((6, 3), Grayscale, |x, _| [if x == 0 { 255 } else { 0 }]);
    assert_eq!(shown_on("OLED256X64-SSD1322", stripes, "width = 2\nink = 'light'"), "5.");
    assert_eq!(
        shown(png((2, 1), Grayscale, |x, _| [x as u8 * 255]), "width = 4\nink = 'light'"),
        "..11 ..11"
    );
}

#[test]
fn dithering_keeps_the_mean_of_a_shade() {
    let dots = shown(png((40, 40), Grayscale, |_, _| [64]), "dither = true\nink = 'light'");
    assert!((380..=420).contains(&dots.matches('1').count()) && !dots.contains("111"), "{dots}");
}

#[test]
fn an_image_that_comes_out_blank_is_a_warning() {
    let folder = Folder::new().with("i.png", cross(Grayscale, [220], [255]));
    let spec = "displays = ['RG160160B']\nimages.i.file = 'i.png'";
    assert_eq!(
        folder.problems(spec),
        ["content.toml:3 image: the image `i` has no dot that is on"]
    );
    assert!(folder.check(spec).content.is_some());
}

#[test]
fn an_image_of_5x8_is_a_glyph_and_can_stand_for_a_character() {
    let frame = png((5, 8), Grayscale, |x, y| [if x % 4 == 0 || y == 7 { 0 } else { 255 }]);
    let folder = Folder::new().with("i.png", frame);
    let spec = "languages = ['en']\nimages.tank = { file = 'i.png', character = '🛢' }\nmessages.m = { columns = 1, text = '🛢' }";
    let on = |display| folder.pictures(&format!("displays = ['{display}']\n{spec}")).remove(0);
    assert_eq!(art(&on("LCD16X2")), "1...1 ".repeat(7) + "11111");
    assert_eq!(art(&on("RG160160B")), "1...1. ".repeat(7) + "11111.");
    let source = folder.content(&format!("displays = ['LCD16X2']\n{spec}")).source(&[]).unwrap();
    assert!(source.contains("Glyph::new(slot, [17, 17, 17, 17, 17, 17, 17, 31])"));
}
