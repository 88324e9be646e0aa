//! Compares a picture with a stored PNG, by its pixels and not by its bytes.

use crate::{Raster, Rgb};
use std::io::{self, Cursor};

/// The places in the palette of a difference.
const SAME_DARK: u8 = 0;
const SAME_LIGHT: u8 = 1;
const DARKER: u8 = 2;
const LIGHTER: u8 = 3;
const PALETTE: [Rgb; 4] = [[0x20; 3], [0x58; 3], [0xFF, 0x40, 0x40], [0x40, 0xC8, 0xFF]];

/// How a picture differs from an older one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// How many pixels have changed, or are in only one of the two.
    pub pixels: usize,
    /// The picture in greys, with red where it has become darker and blue where lighter.
    pub image: Raster,
}

impl Raster {
    /// Compares it with the bytes of a PNG file. It is an error if they are none.
    pub fn difference_from(&self, png: &[u8]) -> io::Result<Difference> {
        let old = decode(png)?;
        let colour = |&index: &u8| self.palette[usize::from(index)];
        let new =
            self.pixels.chunks(self.width as usize).map(|row| row.iter().map(colour).collect());
        let new: Vec<Vec<Rgb>> = new.collect();
        let (width, height) = (old[0].len().max(new[0].len()), old.len().max(new.len()));
        let light = |pixel: Option<Rgb>| pixel.map(|it| it.into_iter().map(u16::from).sum::<u16>());
        let mark = |x: usize, y: usize| {
            let [old, new] = [&old, &new].map(|rows| rows.get(y)?.get(x).copied());
            match old == new {
                true if light(new) < Some(384) => SAME_DARK,
                true => SAME_LIGHT,
                false if light(new) < light(old) => DARKER,
                false => LIGHTER,
            }
        };
        let pixels: Vec<u8> = (0..width * height).map(|at| mark(at % width, at / width)).collect();
        let changed = pixels.iter().filter(|mark| **mark >= DARKER).count();
        let (width, height) = (width as u32, height as u32);
        let image = Raster { width, height, palette: PALETTE.into(), pixels };
        Ok(Difference { pixels: changed, image })
    }
}

/// The pixels by row, however an optimiser has stored them.
fn decode(file: &[u8]) -> io::Result<Vec<Vec<Rgb>>> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let size = reader.output_buffer_size().filter(|bytes| *bytes < 1 << 28);
    let mut bytes = vec![0; size.ok_or_else(|| io::Error::other("it is too large for a panel"))?];
    let frame = reader.next_frame(&mut bytes)?;
    let pixel = |samples: &[u8]| match *samples {
        [red, green, blue, ..] => [red, green, blue],
        _ => [samples[0]; 3],
    };
    let row = |row: &[u8]| row.chunks(frame.color_type.samples()).map(pixel).collect();
    Ok(bytes.chunks(frame.line_size).map(row).collect())
}
