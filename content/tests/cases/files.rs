//! Fonts and images that tests make for themselves.

/// A bitmap font. Each glyph has a full top row and left column, and elsewhere [`is_lit`] dots.
pub fn bdf((width, height): (u32, u32), characters: impl Iterator<Item = char>) -> String {
    let glyph = |c: char| {
        let row = |y| (0..width).filter(|x| is_lit(c, *x, y)).map(|x| 0x8000 >> x).sum::<u32>();
        let digits = width.div_ceil(8) as usize * 2;
        let rows: String =
            (0..height).map(|y| format!("{}\n", &format!("{:04X}", row(y))[..digits])).collect();
        let (code, advance) = (u32::from(c), width + u32::from(width < 16));
        format!(
            "STARTCHAR U+{code:X}\nENCODING {code}\nDWIDTH {advance} 0\nBBX {width} {height} 0 0\nBITMAP\n{rows}ENDCHAR\n"
        )
    };
    let glyphs: String = characters.map(glyph).collect();
    format!("STARTFONT 2.1\nFONTBOUNDINGBOX {width} {height} 0 0\n{glyphs}ENDFONT\n")
}

/// No two characters have the same dots.
pub fn is_lit(c: char, x: u32, y: u32) -> bool {
    x == 0
        || y == 0
        || u32::from(c).wrapping_mul(0x9E37_79B9).rotate_left(y * 7 + x * (y / 8 + 1)) & 1 == 1
}

/// An image with eight bits for each of `N` channels.
pub fn png<const N: usize>(
    size: (u32, u32),
    colours: png::ColorType,
    pixel: impl Fn(u32, u32) -> [u8; N],
) -> Vec<u8> {
    let bytes: Vec<_> =
        (0..size.0 * size.1).flat_map(|at| pixel(at % size.0, at / size.0)).collect();
    encoded(size, &bytes, |encoder| encoder.set_color(colours))
}

pub fn encoded(
    size: (u32, u32),
    bytes: &[u8],
    set_up: impl FnOnce(&mut png::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, size.0, size.1);
    set_up(&mut encoder);
    encoder.write_header().unwrap().write_image_data(bytes).unwrap();
    file
}
