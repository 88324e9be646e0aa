use crate::{Picture, Rgb};

/// The places in a raster's palette. The shades of the dots follow, from the darkest.
const BEZEL: u8 = 0;
const BACKGROUND: u8 = 1;
const UNLIT: u8 = 2;

/// An image with a palette.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    /// Pixels across.
    pub width: u32,
    /// Pixels down.
    pub height: u32,
    /// The colours, 256 at most.
    pub palette: Vec<Rgb>,
    /// The place of each pixel's colour in the palette, row by row.
    pub pixels: Vec<u8>,
}

impl Raster {
    /// The bytes of a PNG file.
    pub fn png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(self.palette.concat());
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&self.pixels))
            .expect("the pixels match the header, and writing to memory cannot fail");
        file
    }
}

impl Picture {
    /// The bytes of a PNG file, as many pixels in size as the [SVG](Self::svg).
    pub fn png(&self) -> Vec<u8> {
        self.raster().png()
    }

    /// The pixels of the [PNG](Self::png).
    pub fn raster(&self) -> Raster {
        let (width, height) = (self.outline().0 * self.pitch, self.outline().1 * self.pitch);
        let pixels = (0..height).flat_map(|y| (0..width).map(move |x| self.ink(x, y))).collect();
        let shades = (0..=self.brightest).map(|shade| self.palette.shade(shade, self.brightest));
        let palette = [self.palette.bezel, self.palette.background].into_iter().chain(shades);
        Raster { width, height, palette: palette.collect(), pixels }
    }

    fn ink(&self, x: u32, y: u32) -> u8 {
        let (column, row) = (x / self.pitch, y / self.pitch);
        let (width, height) = self.outline();
        let depth = column.min(row).min(width - 1 - column).min(height - 1 - row);
        if depth < Self::BEZEL {
            return BEZEL;
        }
        if depth < Self::MARGIN
            || (x + 1).is_multiple_of(self.pitch)
            || (y + 1).is_multiple_of(self.pitch)
        {
            return BACKGROUND;
        }
        self.shade(column - Self::MARGIN, row - Self::MARGIN).map_or(BACKGROUND, |it| UNLIT + it)
    }
}
